/** Reads all that comparing a branch with its base takes. Everything after this is pure, or asks git one question. */
import { once, unique } from "../collections.ts";
import { type Config, readConfig } from "../config.ts";
import { isMarkerFile } from "../django/markers.ts";
import { Project } from "../django/project.ts";
import { UserError } from "../errors.ts";
import { fileHistory } from "../git/history.ts";
import type { GitMerge, Repository, Revision } from "../git/repository.ts";
import { Overlay } from "../overlay.ts";
import type { PastChange } from "../rebase/past.ts";
import { movedApps, type Sides, tellSides } from "../rebase/sides.ts";
import { mergeTrees, type Trees, uniteMergeBases } from "../rebase/trees.ts";
import { appsNeedingHistory, Union } from "../rebase/union.ts";
import { type Entry, mayBeText, type Tree } from "../tree.ts";
import { loadParser, parsingIfNeeded } from "./assets.ts";
import type { Head } from "./head.ts";
import { discover, type Scope } from "./load-project.ts";
import { untangle } from "./untangle.ts";

export interface Request {
  readonly repository: Repository;
  readonly base: Revision;
  readonly head: Head;
  readonly scope: Scope;
}

export interface Comparison extends Request {
  readonly config: Config;
  readonly union: Union;
  /** Whether the branch already holds the base's tip, or is merging it in. */
  readonly hasBase: boolean;
  /** Paths that both sides changed. */
  readonly contested: readonly string[];
  /** Unmerged paths that a plan may settle. */
  readonly untangled: ReadonlySet<string>;
  /** What git makes of merging the two commits. It runs at most once. */
  gitMerge(): Promise<GitMerge>;
}

export async function compare(request: Request): Promise<Comparison> {
  const { repository, base, head, scope } = request;
  const { objects } = repository;
  const { untangled, hasBase, ...sources } = await readTrees(request);
  const { entries, changedPaths, contested } = mergeTrees(sources.fork, sources.base, sources.head);
  const trees = { ...sources, merged: objects.treeOf(entries) };
  const everySide = Object.values(sources);

  const gitMerge = once(() => repository.merge(head.commit, base.commit));
  // A plan will want both. They start early to overlap with reading, except that a partial clone would fetch for a merge.
  const headStart = changedPaths.some((path) => path.includes("migrations/"))
    ? [loadParser(), hasBase || repository.remote ? undefined : gitMerge().catch(() => {})]
    : [];

  const searched = withRemovedFiles(trees, changedPaths);
  const configure = async (paths: readonly string[]): Promise<Config> => {
    const read = new Set(contested.length > 0 ? paths : []);
    const mixed = contested.filter((path) => read.has(path) && isLeftToGit(path, trees, head));
    for (const [path, entry] of mixed.length > 0 ? await cleanlyMerged(repository, await gitMerge(), mixed) : []) {
      entries.set(path, entry);
      searched.set(path, entry);
    }
    const config = readConfig(trees.merged, scope.folder);
    return { ...config, deployed: unique([...config.deployed, ...deployedOnBase(trees.base, scope)]) };
  };
  const changedCode = changedPaths.filter((path) => path.endsWith(".py"));
  const [{ config, apps, settings }] = await Promise.all([
    discover(repository, objects.treeOf(searched), scope, { trees: everySide, paths: changedCode, configure }),
    ...headStart,
  ]);

  const project = new Project(apps, settings, movedApps(apps, trees));
  if (changedPaths.some((path) => project.appOf(path))) {
    // A migration may move, and any text that the branch changed may name it.
    await Promise.all([objects.load(everySide, changedPaths.filter(mayBeText)), loadParser()]);
  }
  const sides = await parsingIfNeeded(() => tellSides(base.name, project, trees, changedPaths));
  const union = new Union(sides, await pastOf(request, sides));
  return { ...request, config, union, hasBase, contested, untangled, gitMerge };
}

async function readTrees({
  repository,
  base,
  head,
}: Request): Promise<Omit<Trees, "merged"> & Pick<Comparison, "hasBase" | "untangled">> {
  const { objects } = repository;
  const { commit, workTree } = head;
  const heads = workTree?.operation === "merge" && workTree.incoming ? [commit, workTree.incoming] : [commit];
  // The work tree is HEAD's tree with changes, and a sweep compares many heads with one base.
  const anchor = workTree ? commit : base.commit;
  const [mergeBases, anchorTree] = await Promise.all([repository.mergeBases(base, heads), objects.tree(anchor)]);
  const [baseTree = anchorTree, committed = anchorTree, ...forks] = await objects.treesNear(anchor, [
    base.commit,
    commit,
    ...mergeBases,
  ]);
  const headTree = workTree?.tree ?? committed;
  const fork = forks.length === 1 && forks[0] ? forks[0] : objects.treeOf(uniteMergeBases(forks, baseTree, headTree));
  const told = workTree
    ? await untangle(repository, fork, commit, workTree)
    : { fork, head: headTree, paths: new Set<string>() };
  return {
    fork: told.fork,
    base: baseTree,
    head: told.head,
    untangled: told.paths,
    hasBase: mergeBases.includes(base.commit),
  };
}

/** Apps are sought here, so that one which either side deletes or moves is still known. */
function withRemovedFiles({ fork, base, merged }: Trees, changedPaths: readonly string[]): Overlay {
  const entries = new Overlay(merged.entries);
  const changedOnBase = Overlay.pathsInQuestion([fork.entries, base.entries]);
  const packages = [...changedOnBase].filter((path) => path.endsWith("migrations/__init__.py"));
  for (const path of [...changedPaths, ...packages]) {
    const removed = entries.has(path) ? undefined : (base.entries.get(path) ?? fork.entries.get(path));
    if (removed && path.endsWith(".py")) entries.set(path, removed);
  }
  return entries;
}

/** Whether a file that both sides changed is for git to merge line by line. */
function isLeftToGit(path: string, { fork, head }: Trees, { workTree }: Head): boolean {
  return fork.entries.has(path) && head.entries.has(path) && !isMarkerFile(path) && !workTree?.dirty.has(path);
}

async function cleanlyMerged(
  { objects }: Repository,
  merge: GitMerge,
  paths: readonly string[],
): Promise<[string, Entry][]> {
  const tree = await objects.tree(merge.tree);
  const clean = paths.filter((path) => !merge.conflicts.includes(path));
  await objects.load([tree], clean);
  return clean.flatMap((path) => {
    const entry = tree.entries.get(path);
    return entry ? [[path, entry]] : [];
  });
}

/** A branch cannot shorten the base's list. It may well be the branch that mends the base's configuration, though. */
function deployedOnBase(base: Tree, { folder }: Scope): readonly string[] {
  try {
    return readConfig(base, folder).deployed;
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

async function pastOf({ repository, base, head }: Request, sides: Sides): Promise<PastChange[]> {
  const folders = appsNeedingHistory(sides).map((app) => app.path);
  if (folders.length === 0) return [];
  // `git rebase` replaces commits, so an old name may live on only where the branch was before.
  const earlier = head.workTree ? ["ORIG_HEAD", ...(head.workTree.incoming ? [head.workTree.incoming] : [])] : [];
  const events = await fileHistory(repository, [head.commit, base.commit, ...earlier], folders);
  const ofMigrations = events.filter(({ path }) => sides.project.appOf(path));
  await repository.objects.loadIds(ofMigrations.map(({ id }) => id));
  return ofMigrations.flatMap(({ commit, kind, path, id }) => {
    const app = sides.project.appOf(path);
    return app ? [{ commit, kind, migration: sides.project.migration(app, path, repository.objects.blob(id)) }] : [];
  });
}
