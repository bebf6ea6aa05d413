/**
 * A shortcut for most branches: those that touch no migration, and nothing that one imports. Only the base can then be
 * at fault, so it reads the migrations in which that would show. It gives up on any doubt, and `check` then decides.
 */

import { unreadableFindings } from "../checks/graph/unreadable.ts";
import { exposureTo, lossesOf } from "../checks/rules/support/exposed.ts";
import { groupBy, once, remember } from "../core/collections.ts";
import type { Report } from "../core/report.ts";
import { folderOf, type Tree } from "../core/tree.ts";
import type { Graph } from "../django/graph/graph.ts";
import { type App, isMigrationFile } from "../django/graph/migration.ts";
import { isInUsualFolder, type Picker } from "../django/project/discovery.ts";
import { isMarkerFile, readMarker } from "../django/project/marker-files.ts";
import { Project } from "../django/project/project.ts";
import { sampledGraph, whereFaultsShow } from "../django/sample.ts";
import { filesWithWords } from "../git/search.ts";
import { parsingIfNeeded } from "../load/assets.ts";
import type { Reading } from "../load/sides.ts";
import { PythonFile } from "../python/file.ts";
import { type Losses, wordsLost } from "../python/outline.ts";

/** The sorted paths of each app's migrations. */
type Files = ReadonlyMap<App, readonly string[]>;

/** A report without findings, or undefined. */
export async function skim(reading: Reading): Promise<Report | undefined> {
  const { base, head, hasBase, trees, changedPaths } = reading;
  if (head.workTree?.unmerged.size) return undefined;
  // With no change at all, it is the base itself that the user asks about.
  if (changedPaths.length === 0) return undefined;
  const changedOnBase = new Set(reading.changedOnBase);
  // Deletions on the base count too, because what names a deleted migration can be anywhere.
  const touched = [...changedPaths, ...reading.changedOnBase.filter((path) => !trees.base.entries.has(path))];
  if (touched.some((path) => isInUsualFolder(path) || isMarkerFile(path))) return undefined;

  const folders = new Map<string, { all: string[]; sample: string[] }>();
  const pick: Picker = (folder, paths) =>
    remember(folders, folder, () => {
      const all = paths.toSorted();
      return { all, sample: whereFaultsShow(all, changedOnBase) };
    }).sample;
  const search = once(() => searchForLosses(reading, [...folders.keys()]));
  // The search starts early. If it fails, that is met below, or else does not matter.
  const { config, apps, settings } = await reading.findApps(pick, () => search().catch(() => {}));
  const project = new Project(apps, settings);
  // A fault that was passed over must not change the exit code.
  const mustBeSure = config.rules["base-conflict"] === "error";
  if (mustBeSure || touched.some((path) => path === config.path || project.appOf(path))) return undefined;

  const files = new Map(apps.map((app) => [app, folders.get(app.path)?.all ?? []]));
  const sample = new Map(apps.map((app) => [app, folders.get(app.path)?.sample ?? []]));
  const [exposed, read] = await Promise.all([
    search().then((found) => found && mayBreakImports(reading, project, files, found)),
    readIfSound(reading, project, files, sample),
  ]);
  if (exposed || read === undefined) return undefined;
  const migrations = [...files.values()].reduce((sum, paths) => sum + paths.length, 0);
  return {
    rebase: "not-needed",
    findings: [],
    plan: [],
    apps: [],
    whySafe: "",
    notChecked: [],
    base,
    head: { commit: head.commit, hasBase },
    checked: { apps: apps.length, migrations, passedOver: migrations - read },
  };
}

interface Search {
  readonly losses: Losses;
  /** For each folder that was searched, the files that name something lost. */
  readonly mentions: ReadonlyMap<string, readonly string[]>;
}

/** Undefined if the branch takes no name away. */
async function searchForLosses(reading: Reading, folders: readonly string[]): Promise<Search | undefined> {
  const losses = lossesOf(reading);
  const words = wordsLost(losses);
  if (words?.length === 0) return undefined;
  const found = words && (await filesWithWords(reading.repository.git, reading.base.commit, folders, words));
  const byFolder = groupBy(found?.filter(isMigrationFile) ?? [], folderOf);
  return { losses, mentions: new Map(found && folders.map((folder) => [folder, byFolder.get(folder) ?? []])) };
}

/** No file is passed over here, because a broken import would be the branch's fault. */
async function mayBreakImports(
  { repository, trees }: Reading,
  { apps }: Project,
  files: Files,
  { losses, mentions }: Search,
): Promise<boolean> {
  const paths = [...files].flatMap(([app, all]) => mentions.get(app.path) ?? all);
  await repository.objects.load([trees.base], paths);
  const isExposed = exposureTo(losses, trees.fork, apps);
  return paths.some((path) => {
    const bytes = trees.base.read(path);
    return bytes && isExposed({ file: PythonFile.of(bytes), path });
  });
}

/** How many migrations it took to see that the base is sound. Undefined if it may not be. */
async function readIfSound(
  reading: Reading,
  project: Project,
  files: Files,
  sample: Files,
): Promise<number | undefined> {
  const { repository, trees } = reading;
  const read = await parsingIfNeeded(() =>
    [...sample].flatMap(([app, paths]) => paths.map((path) => project.migration(app, path, trees.base.read(path)))),
  );
  const graph = sampledGraph(read, files, project.apps);
  const forked = [...files].filter(([app]) => graph.leaves(app).length > 1);
  if (forked.length === 0)
    return (await parsingIfNeeded(() => hasNoOtherFault(graph, trees.base))) ? read.length : undefined;

  // What joins a fork may be among the files that were passed over.
  if (forked.some(([app, paths]) => paths.length === sample.get(app)?.length)) return undefined;
  await repository.objects.load(
    [trees.base],
    forked.flatMap(([, paths]) => paths),
  );
  return readIfSound(reading, project, files, new Map([...sample, ...forked]));
}

function hasNoOtherFault(graph: Graph, tree: Tree): boolean {
  const namesTheLeaves = (path: string): boolean => {
    const bytes = tree.read(path);
    if (!bytes) return true;
    return (
      !bytes.includes(0) &&
      readMarker(path, bytes, graph.apps).every(({ app, name }) => !app || graph.leaves(app)[0]?.name === name)
    );
  };
  return (
    graph.missing.length + graph.cycles().length + unreadableFindings(graph).length === 0 &&
    [...tree.entries.keys()].filter(isMarkerFile).every(namesTheLeaves)
  );
}
