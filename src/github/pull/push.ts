/** From a plan or a fix to a moved branch, or to the reason why not. */
import { buildCommits, commitChanges } from "../../apply/commits.ts";
import { type Analysis, check } from "../../commands/check.ts";
import { messageOf, UserError } from "../../core/errors.ts";
import { offerOf, type Report } from "../../core/report.ts";
import { pushWithLease } from "../../git/transfer.ts";
import type { Pushed, PushRefusal } from "../../output/comment.ts";
import { fixCommitMessage } from "../../output/fix-text.ts";
import { tokenKind } from "../api/accounts.ts";
import { isFromFork, type Pull, readPull } from "../api/pulls.ts";
import { explain, log } from "../runner.ts";
import { isEnterpriseServer, repositoryUrl, type Session } from "../session.ts";
import { whyApprovalIsNeeded } from "./decide.ts";
import { explainRejection, refused, whyPushWouldFail } from "./refusals.ts";
import { signIfWanted } from "./signing.ts";

export type PushResult =
  /** `after` is the report on the new head. */
  | (Pushed & { readonly after: Report })
  | PushRefusal
  /** The author pushed or changed the base meanwhile. `pull` is as it is now. */
  | { readonly kind: "moved"; readonly pull: Pull }
  /** The pull request was closed, or its branch deleted. */
  | { readonly kind: "gone" };

/** @param approver is undefined when `mode: push` acts by itself. */
export async function pushOffer(
  session: Session,
  pull: Pull,
  analysis: Analysis,
  approver: string | undefined,
): Promise<PushResult> {
  try {
    return await buildAndPush(session, pull, analysis, approver);
  } catch (error) {
    if (error instanceof UserError)
      return refused(`${error.message} ${error.help}`.replace(/\s+/g, " ").slice(0, 1000));
    log(explain(error));
    return refused(
      `oneleaf has met a bug of its own, which the job's log describes: ${messageOf(error).slice(0, 200)}`,
    );
  }
}

async function buildAndPush(
  session: Session,
  pull: Pull,
  analysis: Analysis,
  approver: string | undefined,
): Promise<PushResult> {
  const { api, clone } = session;
  const from = pull.head.sha;
  const { comparison, report } = analysis;
  const built =
    offerOf(report) === "fix"
      ? [await commitChanges(comparison, report.fix, fixCommitMessage(report))]
      : await buildCommits(analysis);
  const reportAfter = await checkResult(analysis, built.at(-1)?.id ?? from);

  const current = await readPull(api, pull.number);
  const isUnchanged = current.state === "open" && current.head.sha === from && current.base.ref === pull.base.ref;
  if (!isUnchanged) return movedOrGone(current);
  const cause =
    (approver === undefined && whyApprovalIsNeeded(session, current)) || (await whyPushWouldFail(api, current, report));
  if (cause) return refused(cause);

  const commits = await signIfWanted(session, current, report, built);
  if ("cause" in commits) return commits;
  const to = commits.at(-1)?.id ?? from;
  const url = isFromFork(api, current) ? `${repositoryUrl(current.head.repo?.full_name ?? "")}.git` : "origin";
  const result = await pushWithLease(clone.git, { url, branch: current.head.ref, from, to });
  if (result.kind === "deleted") return { kind: "gone" };
  if (result.kind === "moved") return movedOrGone(await readPull(api, pull.number));
  if (result.kind === "rejected") {
    log(result.said);
    return refused(await explainRejection(session, current, report, result.said));
  }
  // A signed commit has the same tree and the same ancestors as the one that was checked.
  const after = { ...reportAfter, head: { ...reportAfter.head, commit: to } };
  return { kind: "pushed", plan: report, commits, approver, ci: await effectOnCi(session), after };
}

function movedOrGone(pull: Pull): PushResult {
  return pull.state === "open" ? { kind: "moved", pull } : { kind: "gone" };
}

/** The new head must need no rebase. Otherwise the run that its push starts would push again, without end. */
async function checkResult({ comparison }: Analysis, commit: string): Promise<Report> {
  const { repository, base, head, scope } = comparison;
  const { report } = await check({ repository, base, scope, head: { ...head, commit } });
  if (report.rebase === "not-needed") return report;
  throw new UserError(
    `The new head would still have a conflict: ${report.findings[0]?.message}`,
    "Please report this, and rebase by hand.",
  );
}

async function effectOnCi({ api }: Session): Promise<Pushed["ci"]> {
  if ((await tokenKind(api)) !== "workflow") return "starts";
  return isEnterpriseServer() ? "does-not-start" : "awaits-approval";
}
