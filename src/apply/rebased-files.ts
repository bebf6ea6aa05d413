import type { FileChange } from "../core/report.ts";
import { sameEntry } from "../core/tree.ts";
import { isMarkerFile } from "../django/project/marker-files.ts";
import { moveInIndex, requireCheckedOut, requireUnlockedIndex, stage } from "../git/checkout.ts";
import { changedByLaterCommits, stopMergesAt } from "../git/merge-stops.ts";
import type { Comparison } from "../load/comparison.ts";
import { applyChanges } from "./work-tree.ts";

/**
 * Writes a rebase to the work tree. Renames and new files are staged, so that `git commit --all` loses nothing. If git
 * has stopped on a conflict, all of the migrations and marker files are.
 */
export async function writeRebasedFiles(
  { repository: { git }, head, project, resolvablePaths }: Comparison,
  changes: readonly FileChange[],
  modes: ReadonlyMap<string, number>,
): Promise<void> {
  const paths = changes.flatMap((change) => (change.kind === "rename" ? [change.from, change.to] : [change.path]));
  const hasStopped = head.workTree?.operation !== undefined || resolvablePaths.size > 0;
  const renames = changes.filter((change) => change.kind === "rename");
  const created = changes.flatMap((change) => (change.kind === "create" ? change.path : []));
  await requireCheckedOut(git, paths);
  if (hasStopped || renames.length + created.length > 0) await requireUnlockedIndex(git);
  applyChanges(git.folder, changes, modes);
  // Other files may hold the author's unstaged work.
  const isMigrationOrMarker = (path: string): boolean => project.appOf(path) !== undefined || isMarkerFile(path);
  if (!hasStopped) await moveInIndex(git, renames);
  await stage(git, hasStopped ? [...paths, ...resolvablePaths].filter(isMigrationOrMarker) : created);
}

/**
 * If a later commit of a `git rebase` amends a migration that has been renamed, git must stop before it puts that change
 * into one of the base's. Tells whether it will. Outside a `git rebase`, this lifts the stops of an earlier one.
 */
export async function guardBaseMigrations(
  { repository, base, head, project, trees }: Comparison,
  changes: readonly FileChange[],
): Promise<boolean> {
  const { git, objects } = repository;
  const { operation, incoming, branch = "" } = head.workTree ?? {};
  const later = operation === "rebase" && incoming ? await changedByLaterCommits(git, branch, incoming) : [];
  const isRenamed = (path: string): boolean =>
    changes.some((change) => change.kind === "rename" && change.from === path) ||
    sameEntry(trees.head.entries.get(path), trees.base.entries.get(path));
  const amended = later.filter((path) => project.appOf(path) && isRenamed(path));
  const guarded: string[] = [];
  if (incoming && amended.length > 0) {
    const [forkCommit = base.commit] = await repository.mergeBases(base, [incoming]);
    const [fork, replayed] = await Promise.all([objects.tree(forkCommit), objects.tree(incoming)]);
    const own = amended.filter((path) => replayed.entries.has(path) && !fork.entries.has(path));
    const apps = new Set(own.map((path) => project.appOf(path)));
    guarded.push(
      ...[...trees.base.entries.keys()].filter((path) => apps.has(project.appOf(path)) && !fork.entries.has(path)),
    );
  }
  await stopMergesAt(git, guarded);
  return guarded.length > 0;
}
