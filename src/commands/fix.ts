/** `oneleaf fix`: applies the fix that `check` offers to the work tree, or commits it. `--finish` does so for the second halves. */
import { commitChanges } from "../apply/commits.ts";
import { UserError } from "../core/errors.ts";
import type { FileChange } from "../core/report.ts";
import { type FinishPlan, planFinish } from "../fix/finish.ts";
import { fastForward } from "../git/checkout.ts";
import type { Checkout } from "../git/repository.ts";
import { loadUnreleasedPaths } from "../load/released.ts";
import { type FinishResult, type FixResult, finishCommitMessage, fixCommitMessage } from "../output/fix-text.ts";
import { type Analysis, checkAfter } from "./check.ts";
import { checkForEditing, type EditOptions, writeToWorkTree } from "./editing.ts";

export async function fix(checkout: Checkout, options: EditOptions): Promise<FixResult & { analysis: Analysis }> {
  const analysis = await checkForFixing(checkout, options);
  const { report } = analysis;
  const commit = await deliver(analysis, report.fix, fixCommitMessage(report), options);
  return { analysis, report, commit };
}

export async function finishFixes(checkout: Checkout, options: EditOptions): Promise<FinishResult> {
  const analysis = await checkForFixing(checkout, options);
  const plan = await planFinishOf(analysis);
  return { ...plan, commit: await deliver(analysis, plan.changes, finishCommitMessage(plan), options) };
}

export function planFinishOf(analysis: Analysis): Promise<FinishPlan> {
  const { report, comparison, linted } = analysis;
  return planFinish(report, {
    mergedGraph: comparison.mergedGraph,
    context: linted.context,
    unreleased: (paths) => loadUnreleasedPaths(comparison, paths),
    checkAfter: (changes) => checkAfter(analysis, changes),
  });
}

async function checkForFixing(checkout: Checkout, options: EditOptions): Promise<Analysis> {
  const analysis = await checkForEditing(checkout, "fix", options);
  const operation = analysis.comparison.head.workTree?.operation;
  if (!operation) return analysis;
  throw new UserError(
    `A ${operation} is in progress.`,
    `Finish it with \`git ${operation} --continue\`, then run \`oneleaf fix\`.`,
  );
}

/** Gives the id of the commit, if it makes one. */
async function deliver(
  { comparison }: Analysis,
  changes: readonly FileChange[],
  message: string,
  options: EditOptions,
): Promise<string | undefined> {
  if (options.dryRun || changes.length === 0) return undefined;
  if (!options.commit) {
    await writeToWorkTree(comparison, changes);
    return undefined;
  }
  const { id } = await commitChanges(comparison, changes, message);
  await fastForward(comparison.repository.git, id);
  return id;
}
