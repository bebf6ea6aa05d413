/** Reads all that comparing a branch with its base takes. Everything after this is pure, or asks git one question. */
import { unique } from "../collections.ts";
import { type Config, readConfig } from "../config.ts";
import { isMarkerFile } from "../django/markers.ts";
import { Project } from "../django/project.ts";
import { UserError } from "../errors.ts";
import { fileHistory } from "../git/history.ts";
import type { GitMerge, Repository, Revision } from "../git/repository.ts";
import type { PastChange } from "../rebase/past.ts";
import { movedApps, type Sides, tellSides } from "../rebase/sides.ts";
import { mergeTrees, uniteMergeBases } from "../rebase/trees.ts";
import { appsNeedingHistory, Union } from "../rebase/union.ts";
import { mayBeText, type Tree } from "../tree.ts";
import { type Head, untangle } from "./head.ts";
import { discover, type Scope } from "./load-project.ts";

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
  const { workTree } = head;
  const heads = [head.commit, ...(workTree?.operation === "merge" && workTree.incoming ? [workTree.incoming] : [])];
  const [[mergeBases, forks], baseTree, committed] = await Promise.all([
    repository
      .mergeBases(base, heads)
      .then(async (ids) => [ids, await Promise.all(ids.map((id) => objects.tree(id)))] as const),
    objects.tree(base.commit),
    workTree?.tree ?? objects.tree(head.commit),
  ]);
  const united =
    forks.length === 1 && forks[0] ? forks[0] : objects.treeOf(uniteMergeBases(forks, baseTree, committed));
  const {
    fork,
    head: headTree,
    paths: untangled,
  } = workTree
    ? await untangle(repository, united, head.commit, workTree)
    : { fork: united, head: committed, paths: new Set<string>() };

  const { entries, changedPaths, contested } = mergeTrees(fork, baseTree, headTree);
  const trees = { fork, base: baseTree, head: headTree, merged: objects.treeOf(entries) };
  // Apps are sought among both sides' files, so that one which the branch deletes is still known.
  const everything = new Map(entries);
  for (const path of changedPaths) {
    const deleted = entries.has(path) ? undefined : (baseTree.entries.get(path) ?? fork.entries.get(path));
    if (deleted && path.endsWith(".py")) everything.set(path, deleted);
  }
  for (const [path, entry] of fork.entries)
    if (!everything.has(path) && path.endsWith("migrations/__init__.py")) everything.set(path, entry);

  let merging: Promise<GitMerge> | undefined;
  const gitMerge = (): Promise<GitMerge> => {
    merging ??= repository.merge(head.commit, base.commit);
    return merging;
  };
  const hasBase = mergeBases.includes(base.commit);
  // A plan will want this, and starting a process costs less while the heap is small. A partial clone would fetch for it.
  if (!hasBase && !repository.remote && changedPaths.some((path) => path.includes("migrations/")))
    gitMerge().catch(() => {});
  const settle = async (paths: readonly string[]): Promise<Config> => {
    const read = new Set(contested.length > 0 ? paths : []);
    const mixed = contested.filter(
      (path) => read.has(path) && fork.entries.has(path) && !isMarkerFile(path) && !workTree?.dirty.has(path),
    );
    if (mixed.length > 0) {
      const { tree, conflicts } = await gitMerge();
      const merged = await objects.tree(tree);
      for (const path of mixed) {
        const entry = conflicts.includes(path) ? undefined : merged.entries.get(path);
        if (entry && entries.has(path)) for (const target of [entries, everything]) target.set(path, entry);
      }
      await objects.load([trees.merged], mixed);
    }
    const config = readConfig(trees.merged, scope.folder);
    return { ...config, deployed: unique([...config.deployed, ...deployedOnBase(baseTree, scope)]) };
  };
  const { config, apps, settings } = await discover(
    repository,
    objects.treeOf(everything),
    scope,
    [fork, baseTree, headTree],
    settle,
  );

  const project = new Project(apps, settings, movedApps(apps, trees));
  const addsMigrations = changedPaths.some((path) => project.appOf(path));
  await objects.load(
    [fork, baseTree, headTree],
    changedPaths.filter((path) => path.endsWith(".py") || (addsMigrations && mayBeText(path))),
  );
  const sides = tellSides(base.name, project, trees, changedPaths);
  const union = new Union(sides, await pastOf(request, sides));
  return { ...request, config, union, hasBase, contested, untangled, gitMerge };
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
