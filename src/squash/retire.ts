/** The second step of a squash: the migrations that it replaces are deleted, and it becomes an ordinary migration. */
import type { FileChange } from "../core/report.ts";
import { bytesIfFile, isInstalled, type Tree } from "../core/tree.ts";
import { quoted } from "../core/words.ts";
import { Graph } from "../django/graph/graph.ts";
import type { Reference } from "../django/graph/header.ts";
import { type App, fullName, isSquash, type Migration, readMigration } from "../django/graph/migration.ts";
import { isSettingsFile } from "../django/project/settings.ts";
import { type MentionOfDeleted, mentionsOfDeleted } from "../rebase/mentions.ts";
import { dependencyEdits, replacesRemoval } from "./header-edits.ts";
import { markerFileChanges } from "./marker-files.ts";
import type { LeftOut, Selection } from "./plan.ts";
import { graphRefusals, type SquashRefusal } from "./refusal.ts";

export interface Retirement {
  readonly squashes: readonly Migration[];
  readonly changes: readonly FileChange[];
  readonly leftOut: readonly LeftOut[];
  /** Code outside the migrations' lists that names a deleted file. */
  readonly mentions: readonly MentionOfDeleted[];
  readonly refusals: readonly SquashRefusal[];
}

/** @param tree has every Python file loaded. */
export function planRetirement(tree: Tree, graph: Graph, selection: Selection): Retirement {
  const candidates = selection.apps
    .flatMap((app) => graph.nodesOf(app))
    .filter((migration) => isSquash(migration) && selection.isOldEnough(migration));
  const settings = [...tree.entries.keys()]
    .filter((path) => isSettingsFile(path) && !isInstalled(path))
    .map((path) => bytesIfFile(tree, path)?.toString());
  const inSettings = new Set(settings.join().match(/\w+(?=["']|\.apps\b)/g));
  const leftOut = candidates.flatMap((squash) => {
    const why = whyNotRetired(squash, graph, inSettings);
    return why ? [{ squash, name: fullName(squash), why }] : [];
  });
  const squashes = candidates.filter((squash) => !leftOut.some((each) => each.squash === squash));
  const retiring = new Set(squashes);
  const squashOf = squashLookup(retiring, graph);
  const deleted = graph.files.filter(({ app, name }) => squashOf(app, { label: app.label, name }));
  const gone = new Set(deleted);

  const changes: FileChange[] = deleted.map(({ path, file }) => ({ kind: "delete", path, before: file.bytes }));
  const remaining = graph.files
    .filter((migration) => !gone.has(migration))
    .map((migration) => {
      const after = rewritten(migration, retiring.has(migration), (reference) => squashOf(migration.app, reference));
      if (!after) return migration;
      changes.push({ kind: "edit", path: migration.path, before: migration.file.bytes, after });
      return readMigration(migration.app, migration.path, after);
    });
  const result = new Graph(remaining, graph.apps);
  changes.push(...markerFileChanges(tree, result, new Set(squashes.map(({ app }) => app))));

  const mentions = mentionsOfDeleted(deleted, tree, result);
  const refusals = [
    ...graphRefusals(result, selection.apps),
    ...lostEdges(graph, result),
    ...mentions.filter(({ breaks }) => breaks).map(brokenMention),
  ];
  return { squashes, changes, leftOut, mentions, refusals };
}

/**
 * `replaces` may name a label that no app in the repository has. That is usually the app's own former label, so it is
 * an obstacle only if the settings seem to install such an app.
 * @param inSettings the words in the settings that may be labels of installed apps.
 */
function whyNotRetired(squash: Migration, { apps }: Graph, inSettings: ReadonlySet<string>): string | undefined {
  const { app, replaces, gaps, file } = squash;
  const isComputed = gaps.some(({ list }) => list === "replaces") || replaces.some(({ conditional }) => conditional);
  if (isComputed || !replacesRemoval(file)) return "has a `replaces` that is not one plain list, so retire it by hand";
  const installed = replaces.find(({ label }) => !apps.resolve(label, app) && inSettings.has(label));
  return (
    installed && `replaces migrations of ${quoted(installed.label)}, which would run again if that app is installed`
  );
}

/** Gives a function that finds the retiring squash which replaces a migration. A squash does not replace itself. */
function squashLookup(
  retiring: ReadonlySet<Migration>,
  graph: Graph,
): (from: App, to: Reference) => Migration | undefined {
  const byOldName = new Map(
    [...retiring].flatMap((squash) => squash.replaces.map(({ label, name }) => [`${label}.${name}`, squash] as const)),
  );
  return (from, { label, name }) => {
    const app = graph.apps.resolve(label, from);
    if (!app) return byOldName.get(`${label}.${name}`);
    const squash = graph.nodeFor(app, name);
    return squash && retiring.has(squash) && squash !== graph.file(app, name) ? squash : undefined;
  };
}

function rewritten(
  { file, dependencies, runBefore }: Migration,
  isRetiring: boolean,
  squashOf: (reference: Reference) => Migration | undefined,
): Buffer | undefined {
  if (!isRetiring && ![...dependencies, ...runBefore].some(squashOf)) return undefined;
  const edits = dependencyEdits(file, (reference) => {
    const squash = squashOf(reference);
    return squash && { label: squash.app.label, name: squash.name };
  });
  const removal = isRetiring && replacesRemoval(file);
  return file.edited(removal ? [...edits, removal] : edits);
}

/** Finds edges that only a deleted file declares, as when `squashmigrations` did not copy a `run_before`. */
function lostEdges(before: Graph, after: Graph): SquashRefusal[] {
  return before.nodes.flatMap((child) => {
    const now = after.file(child.app, child.name);
    const direct = new Set(now && after.parents(now).map(({ path }) => path));
    const formerParents = before.parents(child).filter(({ path }) => !direct.has(path));
    if (!now || formerParents.length === 0) return [];
    const ancestors = new Set([...after.ancestors([now])].map(({ path }) => path));
    return formerParents
      .filter(({ path }) => !ancestors.has(path))
      .map((parent) => ({
        message: `${quoted(fullName(child))} runs after ${quoted(fullName(parent))} only because of a file that retiring deletes.`,
        help: `Add ("${parent.app.label}", "${parent.name}") to the dependencies of ${quoted(child.path)}, then retire again.`,
      }));
  });
}

function brokenMention({ path, line, migration }: MentionOfDeleted): SquashRefusal {
  return {
    message: `${quoted(`${path}:${line}`)} needs ${quoted(fullName(migration))}, which retiring deletes.`,
    help: "Copy what it imports into that file, or write its dependency as a literal pair. Then retire again.",
  };
}
