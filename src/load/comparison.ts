/** Loads everything that planning a rebase needs. */
import { appsNeedingHistory, MergedGraph } from "../branch/merged-graph.ts";
import type { PastChange } from "../branch/rename-history.ts";
import { type Sides, separateSides } from "../branch/sides.ts";
import type { Config } from "../core/config.ts";
import type { FileChange } from "../core/report.ts";
import { mayBeText } from "../core/tree.ts";
import type { Project } from "../django/project/project.ts";
import { commitsChanging, fileHistory } from "../git/history.ts";
import { loadParser } from "./parser.ts";
import { type LoadedProject, loadMergedProject } from "./project.ts";
import type { Request } from "./request.ts";
import { type ComparedTrees, loadTrees, treesAfter } from "./trees.ts";

export interface Comparison extends Request, ComparedTrees {
  readonly config: Config;
  readonly project: Project;
  readonly mergedGraph: MergedGraph;
}

export async function loadComparison(request: Request): Promise<Comparison> {
  const [compared] = await Promise.all([loadTrees(request), loadParser()]);
  const { config, project } = await loadMergedProject(request, compared);
  await loadChangedText(request, compared, project);
  return compare(request, compared, { config, project });
}

/** With `changes` made to the branch. The project stays the same, so that no other file is read twice. */
export async function loadComparisonAfter(comparison: Comparison, changes: readonly FileChange[]): Promise<Comparison> {
  return compare(comparison, await treesAfter(comparison, changes), comparison);
}

async function compare(
  request: Request,
  compared: ComparedTrees,
  { config, project }: LoadedProject,
): Promise<Comparison> {
  const sides = separateSides(request.base.name, project, compared.trees, compared.changedPaths);
  const mergedGraph = new MergedGraph(sides, await loadHistory(request, sides));
  return { ...request, ...compared, config, project, mergedGraph };
}

/** If a migration of the branch is renamed, any text file that the branch changed may hold its old name. */
async function loadChangedText(
  { repository }: Request,
  { trees, changedPaths }: ComparedTrees,
  project: Project,
): Promise<void> {
  if (!changedPaths.some((path) => project.appOf(path))) return;
  await repository.objects.load([trees.mergeBase, trees.base, trees.head], changedPaths.filter(mayBeText));
}

/** Earlier versions of migrations, for apps in which a dependency names a file that is gone. */
async function loadHistory({ repository, base, head }: Request, sides: Sides): Promise<PastChange[]> {
  const folders = appsNeedingHistory(sides).map((app) => app.path);
  if (folders.length === 0) return [];
  // `git rebase` replaces commits, so an old name may exist only in the commits that the branch had before.
  const earlier = head.workTree ? ["ORIG_HEAD", ...(head.workTree.incoming ? [head.workTree.incoming] : [])] : [];
  // Both walks would fetch the history, and two fetches cannot run at once.
  await repository.remote?.history();
  const [events, onBase] = await Promise.all([
    fileHistory(repository, [head.commit, base.commit, ...earlier], folders),
    commitsChanging(repository, [base.commit], folders).then((commits) => new Set(commits)),
  ]);
  const ofMigrations = events.filter(({ path }) => sides.project.appOf(path));
  await repository.objects.loadIds(ofMigrations.map(({ id }) => id));
  return ofMigrations.flatMap(({ commit, kind, path, id }) => {
    const app = sides.project.appOf(path);
    if (!app) return [];
    const migration = sides.project.migration(app, path, repository.objects.blob(id));
    return [{ commit, kind, migration, isOnBase: onBase.has(commit) }];
  });
}
