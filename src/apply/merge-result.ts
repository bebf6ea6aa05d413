/** What the merge of base and branch holds at the paths that a plan covers: migration files and marker files. */

import type { FileChange } from "../core/report.ts";
import type { Tree } from "../core/tree.ts";
import type { Content } from "../git/commits.ts";
import type { GitMerge } from "../git/repository.ts";
import type { Comparison } from "../load/compare.ts";
import type { Plan } from "../rebase/plan.ts";

/** What the plan's changes put at each path of the branch. */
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

/** Undefined for a path whose merge is left to git. */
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

export function unresolvedConflicts(comparison: Comparison, plan: Plan, { conflicts }: GitMerge): string[] {
  const planned = plannedContent(comparison, plan);
  // A stacked branch and the base may each have a file that differs only in the name that the plan rewrites.
  const agreesOnceEdited = (path: string): boolean =>
    plan.changes.some(
      (change) =>
        change.kind === "edit" &&
        change.path === path &&
        comparison.mergedGraph.sides.trees.base.read(path)?.equals(change.after),
    );
  return conflicts.filter((path) => planned(path) === undefined && !agreesOnceEdited(path));
}
