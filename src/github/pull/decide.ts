/** Whether to push a pull request's plan or fix. This reads nothing and writes nothing. */
import { offerOf, type Report } from "../../core/report.ts";
import { quoted } from "../../core/words.ts";
import type { PushRefusal } from "../../output/comment.ts";
import { isApprovableFix } from "../../output/comment-fix.ts";
import { diffOf, isApprovableResolution } from "../../output/comment-plan.ts";
import type { PullAnalysis } from "../analyse.ts";
import { isFromFork, type Pull } from "../api/pulls.ts";
import type { Session } from "../session.ts";
import type { Approval } from "./approval.ts";
import { digest } from "./comment-header.ts";
import { refused } from "./refusals.ts";

const SKIP_LABEL = "oneleaf:skip";

interface Push {
  readonly kind: "push";
  /** Undefined when `mode: push` acts by itself. */
  readonly approver: string | undefined;
}

/** Undefined when nobody expects a push, so that there is nothing to explain either. */
export function decide(
  session: Session,
  pull: Pull,
  { report, sharedHead }: PullAnalysis,
  approval?: Approval,
): Push | PushRefusal | undefined {
  const decision = approval ? onApproval(report, approval) : unasked(session, pull, report);
  if (decision?.kind !== "push" || !sharedHead?.isOutage) return decision;
  return refused(
    "GitHub did not answer when oneleaf asked for this branch's rules, on which the plan depends. Try again.",
  );
}

function onApproval(report: Report, approval: Approval): Push | PushRefusal {
  const offer = offerOf(report);
  if (offer === "rebase" && approval.asked === "fix")
    return refused("The migrations need a rebase first. oneleaf offers any fix once that is done.");
  if (offer !== approval.asked) return refused(`There is nothing to ${approval.asked}.`);
  if (offer === "fix" && !isApprovableFix(report))
    return refused("The fix is too long to show, and so to approve, in a comment.");
  if (report.rebase === "blocked" && !isApprovableResolution(report)) {
    return refused("The rebase is blocked, for the reasons below.");
  }
  if ("refusal" in approval) return refused(approval.refusal);
  if (approval.edits === editsOffered(report)) return { kind: "push", approver: approval.approver };
  return refused("The edits to operations are no longer the ones that were approved. This is the plan as it is now.");
}

/** A resolution has the verdict "blocked" and a fix "not-needed", so an operation is never edited without approval. */
function unasked(session: Session, pull: Pull, { rebase }: Report): Push | PushRefusal | undefined {
  if (rebase !== "ready" || session.inputs.mode !== "push") return undefined;
  const cause = whyApprovalIsNeeded(session, pull);
  return cause ? refused(cause) : { kind: "push", approver: undefined };
}

/** A digest of the edits to operations that can be approved. For a resolution, new numbers alone do not change it. */
export function editsOffered(report: Report): string | undefined {
  if (isApprovableFix(report)) return digest(diffOf(report.fix));
  if (!isApprovableResolution(report)) return undefined;
  return digest(JSON.stringify(report.resolutions.map(({ path, source }) => [path, source])));
}

/** Why `mode: push` does not push to this pull request by itself. */
export function whyApprovalIsNeeded({ api, inputs }: Session, pull: Pull): string | undefined {
  const reason = [
    isFromFork(api, pull) && "This branch is in a fork",
    pull.draft && "This pull request is a draft",
    pull.labels.some(({ name }) => name.toLowerCase() === SKIP_LABEL) &&
      `This pull request has the label ${quoted(SKIP_LABEL)}`,
    inputs.pushWhen === "auto-merge" && !pull.auto_merge && "Auto-merge is off for this pull request",
  ].find(Boolean);
  return reason ? `${reason}, so oneleaf pushes to it only on approval.` : undefined;
}
