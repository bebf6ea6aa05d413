/** `oneleaf rebase`: applies the plan to the work tree, or commits it. */

import { buildCommits } from "../apply/commits.ts";
import { changesOnDisk, modesOnDisk } from "../apply/conflicted-files.ts";
import { guardBaseMigrations } from "../apply/rebased-files.ts";
import { gitConflict } from "../checks/graph/rules.ts";
import type { Report } from "../core/report.ts";
import { fastForward } from "../git/checkout.ts";
import type { Checkout } from "../git/repository.ts";
import type { RebaseResult } from "../output/text.ts";
import type { Analysis } from "./check.ts";
import { checkForEditing, type EditOptions, writeToWorkTree } from "./editing.ts";

export interface RebaseOptions extends EditOptions {
  readonly resolve?: boolean;
}

export interface Rebased extends RebaseResult {
  readonly analysis: Analysis;
}

export async function rebase(checkout: Checkout, options: RebaseOptions): Promise<Rebased> {
  const analysis = await checkForEditing(checkout, "rebase", options);
  const { report, comparison, plan } = analysis;
  const { repository, head } = comparison;
  const operation = head.workTree?.operation;

  const goesAhead = report.rebase !== "blocked" || (options.resolve && canApplyProposal(report, options));
  const changes = goesAhead ? changesOnDisk(comparison, plan) : [];
  const stopsAgain = !options.dryRun && goesAhead === true && (await guardBaseMigrations(comparison, plan.changes));
  const result = { analysis, report, changes, commits: [], operation, stopsAgain };
  if (options.dryRun || changes.length === 0) return result;
  if (options.commit) {
    const commits = await buildCommits(analysis);
    await fastForward(repository.git, commits.at(-1)?.id ?? head.commit);
    return { ...result, commits };
  }
  await writeToWorkTree(comparison, changes, modesOnDisk(comparison, plan));
  return result;
}

/** The work tree can take a proposal before git's conflicts in other files are resolved, but a merge commit cannot. */
function canApplyProposal({ proposal, findings }: Report, { commit }: RebaseOptions): boolean {
  return proposal.length > 0 && !(commit && findings.some(({ rule }) => rule === gitConflict.id));
}
