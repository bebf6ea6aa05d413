/** `oneleaf rebase`: applies the plan to the work tree, or commits it. */

import { buildCommits } from "../apply/commits.ts";
import { changesOnDisk, modesOnDisk } from "../apply/conflicted-files.ts";
import { guardBaseMigrations, writeRebasedFiles } from "../apply/rebased-files.ts";
import { gitConflict } from "../checks/graph/rules.ts";
import { UserError } from "../core/errors.ts";
import type { Report } from "../core/report.ts";
import { listed, quoted } from "../core/words.ts";
import { isMarkerFile } from "../django/project/marker-files.ts";
import { fastForward } from "../git/checkout.ts";
import type { Checkout } from "../git/repository.ts";
import { saveUncommitted } from "../git/saved-migrations.ts";
import { requireWorkTree, resolveRequest } from "../load/request.ts";
import type { RebaseResult } from "../output/text.ts";
import { type Analysis, check } from "./check.ts";

export interface RebaseOptions {
  readonly base?: string;
  readonly dryRun?: boolean;
  readonly commit?: boolean;
  readonly force?: boolean;
  readonly resolve?: boolean;
}

export interface Rebased extends RebaseResult {
  readonly analysis: Analysis;
}

export async function rebase(checkout: Checkout, options: RebaseOptions): Promise<Rebased> {
  requireWorkTree(checkout, "Run `oneleaf rebase` in a clone that has the branch checked out.");
  const request = await resolveRequest(checkout, options.base);
  const { repository, head } = request;
  const { operation, dirty = new Set<string>() } = head.workTree ?? {};
  if (options.commit && operation) throw operationInProgress(operation);

  const analysis = await check(
    options.commit ? { ...request, head: { ...head, workTree: undefined } } : request,
    options.force,
  );
  const { report, comparison, plan } = analysis;
  const isMigrationOrMarker = (path: string): boolean => Boolean(comparison.project.appOf(path)) || isMarkerFile(path);
  if (options.commit) refuseUncommitted([...dirty].filter(isMigrationOrMarker));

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
  // A database may have applied an uncommitted migration, and `sync` will need the file as it was.
  const oldPaths = changes.map((change) => (change.kind === "rename" ? change.from : change.path));
  if (head.workTree) await saveUncommitted(repository.git, head.workTree, oldPaths.filter(isMigrationOrMarker));
  await writeRebasedFiles(comparison, changes, modesOnDisk(comparison, plan));
  return result;
}

/** The work tree can take a proposal before git's conflicts in other files are resolved, but a merge commit cannot. */
function canApplyProposal({ proposal, findings }: Report, { commit }: RebaseOptions): boolean {
  return proposal.length > 0 && !(commit && findings.some(({ rule }) => rule === gitConflict.id));
}

function operationInProgress(operation: string): UserError {
  return new UserError(
    `A ${operation} is in progress, so \`--commit\` cannot add commits.`,
    `Run \`oneleaf rebase\` without \`--commit\`, then \`git ${operation} --continue\`.`,
  );
}

function refuseUncommitted(paths: readonly string[]): void {
  if (paths.length === 0) return;
  throw new UserError(
    `\`--commit\` rebases what is committed, but there are uncommitted changes to ${listed(paths.map(quoted))}.`,
    "Commit or stash them first, or run `oneleaf rebase` without `--commit`.",
  );
}
