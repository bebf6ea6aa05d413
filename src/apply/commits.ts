/** The commits that `rebase --commit` makes and the Action pushes. */
import { UserError } from "../core/errors.ts";
import type { Report } from "../core/report.ts";
import { sameEntry } from "../core/tree.ts";
import { listed, quoted } from "../core/words.ts";
import { type Content, type NewCommit, writeCommit, writeTree } from "../git/commits.ts";
import type { Comparison } from "../load/comparison.ts";
import { commitMessage } from "../output/moves.ts";
import type { Plan } from "../rebase/plan.ts";
import { contentsAfter, plannedContent, unresolvedConflicts } from "./merge-result.ts";

export interface RebaseCommit extends NewCommit {
  readonly id: string;
}

/**
 * Writes a commit with the renumbering, then a merge of the base if the branch lacks it. No ref moves: the caller points
 * the branch at the last commit. The analysis must be of a commit (not the work tree), with the verdict "ready".
 */
export async function buildCommits({
  comparison,
  plan,
  report,
}: {
  comparison: Comparison;
  plan: Plan;
  report: Report;
}): Promise<RebaseCommit[]> {
  const { repository, base, head, hasBase, mergedGraph } = comparison;
  const { git, objects } = repository;
  const { trees } = mergedGraph.sides;
  const write = async (commit: NewCommit): Promise<RebaseCommit> => ({ ...commit, id: await writeCommit(git, commit) });

  const renumbered = contentsAfter(plan.changes, trees.head);
  const renumbering = await write({
    tree: await writeTree(git, head.commit, renumbered),
    parents: [head.commit],
    message: commitMessage(report),
  });
  if (hasBase) return [renumbering];

  const merge = await repository.merge(renumbering.id, base.commit);
  const conflicts = unresolvedConflicts(comparison, plan, merge);
  if (conflicts.length > 0) {
    throw new UserError(
      `After the renumbering, ${listed(conflicts.map(quoted))} would conflict with ${quoted(base.name)}. Nothing was changed.`,
      "Run `oneleaf rebase` without `--commit`, commit the result, and merge the base by hand.",
    );
  }
  const gitTree = await objects.tree(merge.tree);
  const planned = plannedContent(comparison, plan);
  const corrections = new Map<string, Content>();
  for (const path of new Set([...gitTree.entries.keys(), ...trees.merged.entries.keys(), ...renumbered.keys()])) {
    const content = planned(path);
    if (content === undefined) continue;
    if ((content && "bytes" in content) || !sameEntry(content ?? undefined, gitTree.entries.get(path)))
      corrections.set(path, content);
  }
  const merged = await write({
    tree: await writeTree(git, merge.tree, corrections),
    parents: [renumbering.id, base.commit],
    message: `Merge ${base.name}${head.branch ? ` into ${head.branch}` : ""}\n\nThe rebased migrations depend on those of ${base.name}.\n`,
  });
  return [renumbering, merged];
}
