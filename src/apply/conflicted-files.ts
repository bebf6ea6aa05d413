/** Applies a plan to a work tree in which `git merge` or `git rebase` has stopped on a conflict. */
import type { FileChange } from "../core/report.ts";
import { bytesIfFile } from "../core/tree.ts";
import type { Comparison } from "../load/comparison.ts";
import type { Plan } from "../rebase/plan.ts";
import { plannedContent } from "./merge-result.ts";

/** The plan's changes, plus those that replace files in which git left conflict markers. */
export function changesOnDisk(comparison: Comparison, plan: Plan): FileChange[] {
  const { resolvablePaths, head, repository } = comparison;
  const planned = plannedContent(comparison, plan);
  const resolved = new Map<string, FileChange>();
  for (const path of resolvablePaths) {
    const [content, before] = [planned(path), head.workTree && bytesIfFile(head.workTree.tree, path)];
    if (content === undefined) continue;
    const after = content && ("bytes" in content ? content.bytes : repository.objects.blob(content.id));
    if (before) resolved.set(path, after ? { kind: "edit", path, before, after } : { kind: "delete", path, before });
    else if (after && !head.workTree?.tree.entries.has(path)) resolved.set(path, { kind: "create", path, after });
  }
  const remaining = plan.changes.flatMap((change): FileChange[] => {
    if (change.kind !== "rename") return resolved.has(change.path) ? [] : [change];
    const { from, to, before, after } = change;
    if (resolved.has(to)) return resolved.has(from) ? [] : [{ kind: "delete", path: from, before }];
    return [resolved.has(from) ? { kind: "create", path: to, after } : change];
  });
  return [...remaining, ...resolved.values()];
}

/** The modes to give the files that git stopped on. On disk each has the mode of only one side, which may be the wrong one. */
export function modesOnDisk(comparison: Comparison, plan: Plan): Map<string, number> {
  const { resolvablePaths } = comparison;
  const planned = plannedContent(comparison, plan);
  const moved = plan.changes.flatMap((change) =>
    change.kind === "rename" && resolvablePaths.has(change.from) ? change.to : [],
  );
  return new Map(
    [...resolvablePaths, ...moved].map((path) => [path, planned(path)?.mode === "100755" ? 0o755 : 0o644]),
  );
}
