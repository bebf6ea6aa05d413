import type { FileChange } from "../core/report.ts";
import { isMarkerFile } from "../django/project/marker-files.ts";
import { requireCheckedOut, requireUnlockedIndex, stage } from "../git/checkout.ts";
import type { Comparison } from "../load/comparison.ts";
import { applyChanges } from "./work-tree.ts";

/** Writes a rebase to the work tree. If git has stopped on a conflict, it also stages the migrations and marker files. */
export async function writeRebasedFiles(
  { repository: { git }, head, project, resolvablePaths }: Comparison,
  changes: readonly FileChange[],
  modes: ReadonlyMap<string, number>,
): Promise<void> {
  const paths = changes.flatMap((change) => (change.kind === "rename" ? [change.from, change.to] : [change.path]));
  const hasStopped = head.workTree?.operation !== undefined || resolvablePaths.size > 0;
  await requireCheckedOut(git, paths);
  if (hasStopped) await requireUnlockedIndex(git);
  applyChanges(git.folder, changes, modes);
  // Other files may hold the author's unstaged work.
  const isMigrationOrMarker = (path: string): boolean => project.appOf(path) !== undefined || isMarkerFile(path);
  if (hasStopped) await stage(git, [...paths, ...resolvablePaths].filter(isMigrationOrMarker));
}
