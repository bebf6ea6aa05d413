/** The plan, not git, decides how migration files and marker files are merged. This gives their merged content. */
import type { FileChange } from "../core/report.ts";
import { bytesIfFile, type Tree } from "../core/tree.ts";
import type { Content } from "../git/commits.ts";
import type { GitMerge } from "../git/repository.ts";
import type { Comparison } from "../load/comparison.ts";
import type { Plan } from "../rebase/plan.ts";

/** The content of each path that `changes` touch, once they are applied to the branch. */
export function contentsAfter(changes: readonly FileChange[], head: Tree): Map<string, Content> {
  const contents = new Map<string, Content>();
  const sourceOf = (change: FileChange): string => (change.kind === "rename" ? change.from : change.path);
  for (const change of changes) contents.set(sourceOf(change), null);
  for (const change of changes) {
    if (change.kind === "delete") continue;
    const mode = head.entries.get(sourceOf(change))?.mode ?? "100644";
    contents.set(change.kind === "rename" ? change.to : change.path, { bytes: change.after, mode });
  }
  return contents;
}

/** Gives a path's content after the merge, or undefined if git is to merge that path. */
export function plannedContent(
  { mergedGraph, changedByBoth }: Comparison,
  plan: Plan,
): (path: string) => Content | undefined {
  const { trees, project } = mergedGraph.sides;
  const changed = contentsAfter(plan.changes, trees.head);
  const editedByBoth = new Set(changedByBoth.filter((path) => trees.mergeBase.entries.has(path)));
  return (path) => {
    const marker = plan.markers.get(path);
    if (marker) return { bytes: marker, mode: trees.merged.entries.get(path)?.mode ?? "100644" };
    if (!project.appOf(path) || editedByBoth.has(path)) return undefined;
    // Where the plan moves the branch's file away, the base's file of the same name remains.
    if (changed.has(path)) return changed.get(path) ?? trees.base.entries.get(path) ?? null;
    return trees.merged.entries.get(path) ?? null;
  };
}

/** The conflicts of git's merge that the plan does not resolve. */
export function unresolvedConflicts(comparison: Comparison, plan: Plan, { conflicts }: GitMerge): string[] {
  const planned = plannedContent(comparison, plan);
  // In a stacked branch, a file may differ from the base's only by a migration name that the plan is about to rewrite.
  const agreesOnceEdited = (path: string): boolean =>
    plan.changes.some(
      (change) =>
        change.kind === "edit" &&
        change.path === path &&
        bytesIfFile(comparison.mergedGraph.sides.trees.base, path)?.equals(change.after),
    );
  return conflicts.filter((path) => planned(path) === undefined && !agreesOnceEdited(path));
}
