/** One pull request from start to end: check it, post the status, push if that is wanted, and comment. */
import type { Analysis } from "../../commands/check.ts";
import { UserError } from "../../core/errors.ts";
import type { Report } from "../../core/report.ts";
import { GitFailure } from "../../git/run.ts";
import { analyse, type Tips } from "../analyse.ts";
import { ApiFailure, hasStatus } from "../api/client.ts";
import { hasSharedHead, isFromFork, type Pull } from "../api/pulls.ts";
import { explain, log, warn } from "../runner.ts";
import type { Session } from "../session.ts";
import type { Approval } from "./approval.ts";
import { COMMENT_ROOM, showComment } from "./comment.ts";
import { footerOf, type Outcome, pageOf, pushOf } from "./outcome.ts";
import { type Attempt, pushRebase, refused } from "./push.ts";
import { whyNotUnasked } from "./refusals.ts";
import { postError, postVerdict, type Shown } from "./status.ts";

interface Occasion {
  readonly approval?: Approval;
  /** For one without migrations in a sweep. A broken base is no reason to write to everyone who has one open. */
  readonly isBystander?: boolean;
  /** The head's status, if it has just been read. */
  readonly shown?: Shown;
}

const OVERTAKEN = "The branch moved while oneleaf was working, and the author's push wins.";

export function analysePull(session: Session, tips: Tips, pull: Pull): Promise<Analysis> {
  const head = { commit: pull.head.sha, branch: pull.head.ref, isShared: () => hasSharedHead(session.api, pull) };
  return analyse(session, tips, pull.base.ref, head);
}

export async function review(session: Session, tips: Tips, pull: Pull, occasion: Occasion = {}): Promise<Outcome> {
  let analysis: Analysis;
  try {
    analysis = await analysePull(session, tips, pull);
  } catch (error) {
    return giveUp(session, pull, error, !occasion.isBystander);
  }
  // The status comes first, so that a stale green one is gone whatever happens next.
  const checked = { pull, report: analysis.report, gate: await postVerdict(session, analysis.report, occasion.shown) };
  const deed = await act(session, pull, analysis, occasion.approval);
  switch (deed?.kind) {
    case "gone":
      log(`#${pull.number} was closed meanwhile, or its branch deleted.`);
      return checked;
    case "overtaken":
      // With a refusal in hand the next review cannot try to push, so it cannot be overtaken in turn.
      return deed.pull.state === "open"
        ? review(session, tips, deed.pull, { approval: { refusal: OVERTAKEN } })
        : checked;
    case "pushed": {
      const moved = { ...pull, head: { ...pull.head, sha: deed.after.head.commit } };
      const gate = await postVerdict(session, deed.after);
      return comment(session, moved, { pull: moved, report: deed.after, gate, deed }, true);
    }
    default: {
      const isNews = occasion.isBystander ? blamesBranch : hasProblems;
      return comment(session, pull, { ...checked, deed }, deed !== undefined || isNews(analysis.report));
    }
  }
}

function hasProblems({ findings }: Report): boolean {
  return findings.some(({ severity }) => severity !== "note");
}

export function blamesBranch({ findings }: Report): boolean {
  return findings.some(({ rule, severity }) => severity !== "note" && rule !== "base-conflict");
}

/** For a pull request that could not be checked. Only a fault that its author can mend is worth a comment. */
export async function giveUp(session: Session, pull: Pull, error: unknown, isNews = true): Promise<Outcome> {
  const outcome = { pull, error, gate: await postError(session, pull.head.sha) };
  return isLasting(error) ? comment(session, pull, outcome, isNews) : outcome;
}

export function isLasting(error: unknown): boolean {
  return error instanceof UserError && !(error instanceof GitFailure || error instanceof ApiFailure);
}

async function act(
  session: Session,
  pull: Pull,
  analysis: Analysis,
  approval?: Approval,
): Promise<Attempt | undefined> {
  const { rebase } = analysis.report;
  if (approval) {
    if (rebase === "not-needed") return refused("There is nothing to rebase.");
    if (rebase === "blocked") return refused("The rebase is blocked, for the reasons below.");
    return "refusal" in approval ? refused(approval.refusal) : pushRebase(session, pull, analysis, approval.approver);
  }
  if (rebase !== "ready" || session.inputs.mode !== "push") return undefined;
  const cause = whyNotUnasked(session.api, pull);
  return cause ? refused(cause) : pushRebase(session, pull, analysis, undefined);
}

/** A comment that cannot be posted changes nothing about the outcome. */
async function comment(session: Session, pull: Pull, outcome: Outcome, isNews: boolean): Promise<Outcome> {
  const { api, inputs, runUrl } = session;
  if (inputs.mode === "check") return outcome;
  try {
    const { deed, report } = "report" in outcome ? outcome : {};
    await showComment(api, pull, {
      page: pageOf(session, { ...outcome, deed: undefined }, COMMENT_ROOM, true),
      pageWithDeed: deed && pageOf(session, outcome, COMMENT_ROOM, true),
      yields: !deed || (deed.kind === "refused" && report?.rebase === "not-needed"),
      footer: footerOf(outcome, runUrl) || "<sub>oneleaf checks again at the next push.</sub>",
      isNews,
      formerHead: pushOf(outcome)?.plan.head.commit,
    });
  } catch (error) {
    if (hasStatus(error, 403) && outcome.gate === "denied" && isFromFork(api, pull)) {
      log("A run for a fork has a read-only token, so the report is in the annotations and the job summary.");
    } else {
      warn(`The comment on #${pull.number} could not be written. ${explain(error)}`);
    }
  }
  return outcome;
}
