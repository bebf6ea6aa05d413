/** Tells from git alone which of many pull requests can have anything to do with migrations. */

import { isSqlFile } from "../../branch/sql-files.ts";
import { remember } from "../../core/collections.ts";
import { folderOf, isWithin, mayBeText } from "../../core/tree.ts";
import { isMarkerFile } from "../../django/project/marker-files.ts";
import { changesBetween, type PathChange } from "../../git/changes.ts";
import { TransferFailure } from "../../git/transfer.ts";
import { configPaths } from "../../load/config.ts";
import { loadImportedModules } from "../../load/imports.ts";
import { loadProject } from "../../load/project.ts";
import { type BranchTips, scopeOf, tipOf } from "../analyse.ts";
import type { Pull } from "../api/pulls.ts";
import { explain, log } from "../runner.ts";
import type { Session } from "../session.ts";

/**
 * "direct": it changes migrations or marker files, or that is not known.
 * "indirect": it changes configuration, a `.sql` file, or a module that the base's migrations may import.
 */
export type Relevance = "direct" | "indirect" | "none";

/** What the triage needs to know about a base. */
interface Layout {
  readonly folders: ReadonlySet<string>;
  /** Whether its migrations import this file, directly or through other modules. */
  isImported(path: string): boolean;
}

/** By the path alone, for an app that is new or when the base cannot be read. */
export function looksLikeMigration({ inputs }: Session, path: string): boolean {
  if (isMarkerFile(path)) return true;
  return isWithin(path, inputs.workingDirectory) && /(migrations\/[^/]+|(^|\/)\d[^/]*)\.py$/.test(path);
}

/** Fetches all heads in one request, and in another the files of those that will be checked. */
export async function triage(
  session: Session,
  tips: BranchTips,
  pulls: readonly Pull[],
): Promise<Map<Pull, Relevance>> {
  const { clone } = session;
  const mergeBases = await mergeBasesOf(session, tips, pulls);
  const changes = await changesBetween(
    clone.git,
    [...mergeBases].map(([pull, mergeBase]) => [mergeBase, pull.head.sha]),
  );
  const relevances = new Map(pulls.map((pull): [Pull, Relevance] => [pull, "direct"]));
  const layouts = new Map<string, Promise<Layout>>();
  const wanted: PathChange[][] = [];
  for (const [index, pull] of [...mergeBases.keys()].entries()) {
    const base = tipOf(tips, pull.base.ref);
    const layout = await remember(layouts, base, () => layoutOf(session, base));
    const changed = changes[index] ?? [];
    const relevance = relevanceOf(session, layout, changed);
    relevances.set(pull, relevance);
    wanted.push(
      changed.filter(({ path }) =>
        relevance === "direct" ? mayBeText(path) : relevance === "indirect" && path.endsWith(".py"),
      ),
    );
  }
  const versions = wanted.flat().flatMap(({ before, after }) => [before, after]);
  await clone
    .blobs(versions.flatMap((version) => (version?.mode.startsWith("100") ? [version.id] : [])))
    .catch(logUnlessOutage);
  return relevances;
}

/** One pull request's fault must not stop the others. Its own check will meet the fault again, and report it. */
function logUnlessOutage(error: unknown): undefined {
  if (error instanceof TransferFailure && !/not our ref|unadvertised|bad object/.test(error.message)) throw error;
  log(`The sweep goes on after an error. ${explain(error)}`);
}

/** Where each pull request left its base. One without a single such commit is left out. */
async function mergeBasesOf({ clone }: Session, tips: BranchTips, pulls: readonly Pull[]): Promise<Map<Pull, string>> {
  const sides = pulls.flatMap((pull) => {
    const base = tips.get(pull.base.ref);
    return base === undefined ? [] : [{ pull, base, head: pull.head.sha }];
  });
  // One head that the server has lost fails the whole request. Then each is fetched by itself.
  await clone.fetch(sides.flatMap(({ base, head }) => [base, head])).catch(logUnlessOutage);
  const mergeBases = new Map<Pull, string>();
  for (const { pull, base, head } of sides) {
    const [mergeBase, ...others] = (await clone.connect({ base, head }).catch(logUnlessOutage)) ?? [];
    if (mergeBase !== undefined && others.length === 0) mergeBases.set(pull, mergeBase);
  }
  return mergeBases;
}

/** If the base's configuration is broken, the paths alone decide. */
async function layoutOf(session: Session, base: string): Promise<Layout> {
  const { repository } = session.clone;
  const tree = await repository.objects.tree(base);
  const loaded = await loadProject(repository, tree, scopeOf(session)).catch(logUnlessOutage);
  if (!loaded) return { folders: new Set(), isImported: () => false };
  const folders = new Set(loaded.project.apps.all.map(({ path }) => path));
  return { folders, isImported: await loadImportedModules(repository, tree, loaded.project) };
}

function relevanceOf(session: Session, { folders, isImported }: Layout, changes: readonly PathChange[]): Relevance {
  if (changes.some(({ path }) => folders.has(folderOf(path)) || looksLikeMigration(session, path))) return "direct";
  const configuration = configPaths(session.inputs.workingDirectory);
  return changes.some(({ path }) => configuration.includes(path) || isImported(path) || isSqlFile(path))
    ? "indirect"
    : "none";
}
