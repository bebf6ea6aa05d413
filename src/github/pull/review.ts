/** One pull request from start to end. */
import { UserError } from "../../core/errors.ts";
import { offerOf } from "../../core/report.ts";
import { GitFailure } from "../../git/run.ts";
import { analysePull, type BranchTips, type PullAnalysis } from "../analyse.ts";
import { ApiFailure, hasStatus } from "../api/client.ts";
import { isFromFork, type Pull } from "../api/pulls.ts";
import { explain, log, warn } from "../runner.ts";
import type { Session } from "../session.ts";
import type { Approval } from "./approval.ts";
import { COMMENT_LIMIT, showComment } from "./comment.ts";
import { decide, editsOffered } from "./decide.ts";
import { footerOf, hasOwnProblems, hasProblems, type Outcome, pageOf, pushOf } from "./outcome.ts";
import { pushOffer } from "./push.ts";
import { type ExistingStatus, postError, postVerdict } from "./status.ts";

interface ReviewOptions {
  readonly approval?: Approval;
  /** Set by a sweep for a pull request without migrations. It gets no comment about a fault of the base. */
  readonly isUnrelated?: boolean;
  /** The head's status, if it has just been read. */
  readonly existing?: ExistingStatus;
}

const BRANCH_MOVED = "The branch moved while oneleaf was working, and the author's push wins.";

/** Checks the pull request, posts its status, pushes the plan if that is wanted, and comments. */
export async function review(
  session: Session,
  tips: BranchTips,
  pull: Pull,
  { approval, isUnrelated, existing }: ReviewOptions = {},
): Promise<Outcome> {
  let analysis: PullAnalysis;
  try {
    analysis = await analysePull(session, tips, pull);
  } catch (error) {
    return reportFailure(session, pull, error, !isUnrelated);
  }
  const { report } = analysis;
  // The status comes first, so that an outdated green one is gone whatever happens next.
  const status = await postVerdict(session, report, existing);
  const checked = { pull, report, status, whyNamesStay: analysis.sharedHead?.reason };
  const decision = decide(session, pull, analysis, approval);
  const result = decision?.kind === "push" ? await pushOffer(session, pull, analysis, decision.approver) : decision;

  switch (result?.kind) {
    case "gone":
      log(`#${pull.number} was closed meanwhile, or its branch deleted.`);
      return checked;
    case "moved":
      // A review that starts with a refusal never pushes, so this cannot repeat.
      return review(session, tips, result.pull, {
        approval: { asked: approval?.asked ?? "rebase", refusal: BRANCH_MOVED },
      });
    case "pushed": {
      const moved = { ...pull, head: { ...pull.head, sha: result.after.head.commit } };
      const after = { pull: moved, report: result.after, status: await postVerdict(session, result.after) };
      return comment(session, moved, { ...checked, ...after, pushResult: result }, true);
    }
    default: {
      const isWorthPosting = result !== undefined || deservesComment(session, analysis, isUnrelated);
      return comment(session, pull, { ...checked, pushResult: result }, isWorthPosting);
    }
  }
}

function deservesComment({ inputs }: Session, { report, branch }: PullAnalysis, isUnrelated = false): boolean {
  if (inputs.commentWhen === "migrations" && branch.added.length + branch.squashes.length > 0) return true;
  return isUnrelated ? hasOwnProblems(report) : hasProblems(report);
}

/** For a pull request that could not be checked. An outage gets no comment, since the author cannot mend it. */
export async function reportFailure(
  session: Session,
  pull: Pull,
  error: unknown,
  isWorthPosting = true,
): Promise<Outcome> {
  const outcome = { pull, error, status: await postError(session, pull.head.sha) };
  return isRepositoryFault(error) ? comment(session, pull, outcome, isWorthPosting) : outcome;
}

/** Whether the cause is in the repository, as broken configuration is, so that running again would not help. */
export function isRepositoryFault(error: unknown): boolean {
  return error instanceof UserError && !(error instanceof GitFailure || error instanceof ApiFailure);
}

/** A comment that cannot be posted changes nothing about the outcome. */
async function comment(session: Session, pull: Pull, outcome: Outcome, isWorthPosting: boolean): Promise<Outcome> {
  const { api, inputs, runUrl } = session;
  if (inputs.mode === "check") return outcome;
  try {
    const { pushResult, report } = "report" in outcome ? outcome : {};
    const pushed = pushOf(outcome);
    await showComment(api, pull, {
      page: pageOf(session, { ...outcome, pushResult: undefined }, COMMENT_LIMIT, true),
      pageWithResult: pushResult && pageOf(session, outcome, COMMENT_LIMIT, true),
      keepsEarlierResult: !pushResult || (pushResult.kind === "refused" && report !== undefined && !offerOf(report)),
      footer: footerOf(outcome, runUrl) || "<sub>oneleaf checks again at the next push.</sub>",
      isWorthPosting,
      notifies: pushed !== undefined && pushed.approver === undefined && pushed.ci !== "starts",
      edits: report && editsOffered(report),
      formerHead: pushed?.plan.head.commit,
    });
  } catch (error) {
    if (hasStatus(error, 403) && outcome.status === "denied" && isFromFork(api, pull)) {
      log("A run for a fork has a read-only token, so the report is in the annotations and the job summary.");
    } else {
      warn(`The comment on #${pull.number} could not be written. ${explain(error)}`);
    }
  }
  return outcome;
}
