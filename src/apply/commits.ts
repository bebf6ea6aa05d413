/** The commits that `rebase --commit` and `fix --commit` make, and that the Action pushes. */
import { UserError } from "../core/errors.ts";
import type { FileChange, Report } from "../core/report.ts";
import { sameEntry } from "../core/tree.ts";
import { listed, quoted } from "../core/words.ts";
import { type Content, type NewCommit, writeCommit, writeTree } from "../git/commits.ts";
import type { Git } from "../git/run.ts";
import type { Comparison } from "../load/comparison.ts";
import { commitMessage } from "../output/moves.ts";
import type { Plan } from "../rebase/plan.ts";
import { contentsAfter, plannedContent, unresolvedConflicts } from "./merge-result.ts";

export interface RebaseCommit extends NewCommit {
  readonly id: string;
}

async function write(git: Git, commit: NewCommit): Promise<RebaseCommit> {
  return { ...commit, id: await writeCommit(git, commit) };
}

/** Writes one commit on top of the branch's last. No ref moves. */
export async function commitChanges(
  { repository: { git }, head, trees }: Comparison,
  changes: readonly FileChange[],
  message: string,
): Promise<RebaseCommit> {
  const tree = await writeTree(git, head.commit, contentsAfter(changes, trees.head));
  return write(git, { tree, parents: [head.commit], message });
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

  const renumbered = contentsAfter(plan.changes, trees.head);
  const renumbering = await commitChanges(comparison, plan.changes, commitMessage(report));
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
  const merged = await write(git, {
    tree: await writeTree(git, merge.tree, corrections),
    parents: [renumbering.id, base.commit],
    message: `Merge ${base.name}${head.branch ? ` into ${head.branch}` : ""}\n\nThe rebased migrations depend on those of ${base.name}.\n`,
  });
  return [renumbering, merged];
}
