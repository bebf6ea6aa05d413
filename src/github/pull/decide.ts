/** Whether to push a pull request's plan. This reads nothing and writes nothing. */
import type { Report } from "../../core/report.ts";
import { quoted } from "../../core/words.ts";
import type { Refusal } from "../../output/comment.ts";
import type { Pull } from "../api/pulls.ts";
import { isFromFork } from "../api/pulls.ts";
import type { Session } from "../session.ts";
import type { Approval } from "./approval.ts";
import { refused } from "./refusals.ts";

const SKIP_LABEL = "oneleaf:skip";

interface Push {
  readonly kind: "push";
  /** Undefined when `mode: push` acts by itself. */
  readonly approver: string | undefined;
}

/** Undefined when nobody expects a push, so that there is nothing to explain either. */
export function decide(session: Session, pull: Pull, report: Report, approval?: Approval): Push | Refusal | undefined {
  if (approval) {
    if (report.rebase === "not-needed") return refused("There is nothing to rebase.");
    if (report.rebase === "blocked") return refused("The rebase is blocked, for the reasons below.");
    return "refusal" in approval ? refused(approval.refusal) : { kind: "push", approver: approval.approver };
  }
  if (report.rebase !== "ready" || session.inputs.mode !== "push") return undefined;
  const cause = whyApprovalIsNeeded(session, pull);
  return cause ? refused(cause) : { kind: "push", approver: undefined };
}

/** Why `mode: push` does not push to this pull request by itself. */
export function whyApprovalIsNeeded({ api }: Session, pull: Pull): string | undefined {
  if (isFromFork(api, pull)) return "This branch is in a fork, so oneleaf pushes to it only on approval.";
  if (pull.draft) return "This pull request is a draft, so oneleaf pushes to it only on approval.";
  if (!pull.labels.some(({ name }) => name.toLowerCase() === SKIP_LABEL)) return undefined;
  return `This pull request has the label ${quoted(SKIP_LABEL)}, so oneleaf pushes to it only on approval.`;
}
