/** The first steps of every comparison: the trees of both sides, and the apps that they hold once merged. */

import { mergeTrees, type Trees, uniteMergeBases } from "../branch/trees.ts";
import { once, unique } from "../core/collections.ts";
import { type Config, readConfig } from "../core/config.ts";
import { UserError } from "../core/errors.ts";
import { Overlay } from "../core/overlay.ts";
import type { Entry, Tree } from "../core/tree.ts";
import type { Picker } from "../django/project/discovery.ts";
import { isMarkerFile } from "../django/project/marker-files.ts";
import type { GitMerge, Repository, Revision } from "../git/repository.ts";
import { untangle } from "./conflicted-files.ts";
import type { Head } from "./head.ts";
import { type Discovered, discover, type Scope } from "./project.ts";

export interface Request {
  readonly repository: Repository;
  readonly base: Revision;
  readonly head: Head;
  readonly scope: Scope;
}

export interface Reading extends Request {
  readonly trees: Trees;
  /** What the branch added, changed or deleted. */
  readonly changedPaths: readonly string[];
  /** What the base has added, changed or deleted since the branch left it. */
  readonly changedOnBase: readonly string[];
  /** Paths that both sides changed. */
  readonly changedByBoth: readonly string[];
  /** Whether the branch already holds the base's tip, or is merging it in. */
  readonly hasBase: boolean;
  /** Unmerged paths that a plan may settle. */
  readonly untangled: ReadonlySet<string>;
  /** What git makes of merging the two commits. It runs at most once. */
  gitMerge(): Promise<GitMerge>;
  /**
   * Loads the apps' files, or those that `pick` chooses, and the Python that the branch changed.
   * @param onCode is called as soon as that Python is loaded.
   */
  findApps(pick?: Picker, onCode?: () => void): Promise<Discovered>;
}

/** Reads no file's content, unless git has stopped on a conflict. */
export async function readSides(request: Request): Promise<Reading> {
  const { repository, base, head, scope } = request;
  const { objects } = repository;
  const { untangled, hasBase, ...sources } = await readTrees(request);
  const { entries, changedPaths, changedByBoth } = mergeTrees(sources.mergeBase, sources.base, sources.head);
  const changedOnBase = mergeTrees(sources.mergeBase, sources.mergeBase, sources.base).changedPaths;
  const trees = { ...sources, merged: objects.treeOf(entries) };
  const gitMerge = once(() => repository.merge(head.commit, base.commit));

  const searched = withRemovedFiles(trees, changedPaths, changedOnBase);
  const configure = async (paths: readonly string[]): Promise<Config> => {
    const read = new Set(changedByBoth.length > 0 ? paths : []);
    const mixed = changedByBoth.filter((path) => read.has(path) && isLeftToGit(path, trees, head));
    for (const [path, entry] of mixed.length > 0 ? await cleanlyMerged(repository, await gitMerge(), mixed) : []) {
      entries.set(path, entry);
      searched.set(path, entry);
    }
    const config = readConfig(trees.merged, scope.folder);
    return { ...config, deployed: unique([...config.deployed, ...deployedOnBase(trees.base, scope)]) };
  };
  const paths = changedPaths.filter((path) => path.endsWith(".py"));
  const findApps: Reading["findApps"] = (pick, onCode) =>
    discover(repository, objects.treeOf(searched), scope, {
      trees: Object.values(sources),
      paths,
      pick,
      configure: (loaded) => {
        onCode?.();
        return configure(loaded);
      },
    });
  return { ...request, trees, changedPaths, changedOnBase, changedByBoth, hasBase, untangled, gitMerge, findApps };
}

async function readTrees({
  repository,
  base,
  head,
}: Request): Promise<Omit<Trees, "merged"> & Pick<Reading, "hasBase" | "untangled">> {
  const { objects } = repository;
  const { commit, workTree } = head;
  const heads = workTree?.operation === "merge" && workTree.incoming ? [commit, workTree.incoming] : [commit];
  // The work tree is HEAD's tree with changes, and a sweep compares many heads with one base.
  const anchor = workTree ? commit : base.commit;
  const [mergeBases, anchorTree] = await Promise.all([repository.mergeBases(base, heads), objects.tree(anchor)]);
  const [baseTree = anchorTree, committed = anchorTree, ...mergeBaseTrees] = await objects.treesNear(anchor, [
    base.commit,
    commit,
    ...mergeBases,
  ]);
  const headTree = workTree?.tree ?? committed;
  const mergeBase =
    mergeBaseTrees.length === 1 && mergeBaseTrees[0]
      ? mergeBaseTrees[0]
      : objects.treeOf(uniteMergeBases(mergeBaseTrees, baseTree, headTree));
  const told = workTree
    ? await untangle(repository, mergeBase, commit, workTree)
    : { mergeBase, head: headTree, paths: new Set<string>() };
  return {
    mergeBase: told.mergeBase,
    base: baseTree,
    head: told.head,
    untangled: told.paths,
    hasBase: mergeBases.includes(base.commit),
  };
}

/** Apps are sought here, so that one which either side deletes or moves is still known. */
function withRemovedFiles(
  { mergeBase, base, merged }: Trees,
  changedPaths: readonly string[],
  changedOnBase: readonly string[],
): Overlay {
  const entries = new Overlay(merged.entries);
  const packages = changedOnBase.filter((path) => path.endsWith("migrations/__init__.py"));
  for (const path of [...changedPaths, ...packages]) {
    const removed = entries.has(path) ? undefined : (base.entries.get(path) ?? mergeBase.entries.get(path));
    if (removed && path.endsWith(".py")) entries.set(path, removed);
  }
  return entries;
}

/** Whether a file that both sides changed is for git to merge line by line. */
function isLeftToGit(path: string, { mergeBase, head }: Trees, { workTree }: Head): boolean {
  return mergeBase.entries.has(path) && head.entries.has(path) && !isMarkerFile(path) && !workTree?.dirty.has(path);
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
