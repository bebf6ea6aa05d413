/** The base's own status. Two pull requests that merge at nearly the same time can both be green, and still break it. */
import { baseConflict } from "../../checks/graph/rules.ts";
import { unique } from "../../core/collections.ts";
import type { Finding } from "../../core/finding.ts";
import { detachedHead } from "../../load/request.ts";
import { analyse, type BranchTips, tipOf } from "../analyse.ts";
import { isFromFork, type Pull } from "../api/pulls.ts";
import { isRepositoryFault } from "../pull/review.ts";
import { postBaseVerdict, postError, readStatus, type StatusResult } from "../pull/status.ts";
import { explain, log } from "../runner.ts";
import type { Session } from "../session.ts";

export type BaseOutcome = { readonly branch: string; readonly status: StatusResult } & (
  | { readonly findings: readonly Finding[] }
  | { readonly error: unknown }
);

export interface BaseEvent {
  /** The branch that was pushed to. Without it, the default branch and the base of each pull request are checked. */
  readonly pushed?: { readonly branch: string; readonly before: string | undefined };
  readonly defaultBranch: string | undefined;
}

/** @param pulls are all the open pull requests. */
export async function checkBases(session: Session, pulls: readonly Pull[], event: BaseEvent): Promise<BaseOutcome[]> {
  const knownBases = unique([event.defaultBranch ?? [], pulls.map(({ base }) => base.ref)].flat());
  const branches = event.pushed ? [event.pushed.branch] : knownBases;
  const tips = await session.clone.branches();
  const outcomes: BaseOutcome[] = [];
  for (const branch of branches) {
    const commit = tips.get(branch);
    // The status on a pull request's head is that pull request's verdict, and must not be overwritten.
    const isHead = (pull: Pull): boolean =>
      pull.head.sha === commit || (pull.head.ref === branch && !isFromFork(session.api, pull));
    if (commit === undefined || pulls.some(isHead)) continue;
    // Any other branch may be about to become a head. It gets a status only when it is broken, and once it is mended.
    const isWatched = knownBases.includes(branch) || (await wasRed(session, event.pushed?.before));
    outcomes.push(await checkBase(session, tips, branch, isWatched));
  }
  return outcomes;
}

async function checkBase(session: Session, tips: BranchTips, branch: string, isWatched: boolean): Promise<BaseOutcome> {
  const commit = tipOf(tips, branch);
  try {
    const { report } = await analyse(session, tips, branch, detachedHead(commit));
    // On a pull request these are warnings, because its author did not cause them.
    const findings = report.findings
      .filter(({ rule, severity }) => rule === baseConflict.id && severity !== "note")
      .map((finding): Finding => ({ ...finding, severity: "error" }));
    const isWanted = isWatched || findings.length > 0;
    return { branch, findings, status: isWanted ? await postBaseVerdict(session, commit, findings) : "off" };
  } catch (error) {
    if (!isRepositoryFault(error)) return { branch, error, status: "failed" };
    return { branch, error, status: isWatched ? await postError(session, commit) : "off" };
  }
}

async function wasRed({ api, inputs }: Session, commit: string | undefined): Promise<boolean> {
  if (inputs.mode === "check" || commit === undefined || /^0+$/.test(commit)) return false;
  try {
    const { state } = await readStatus(api, commit);
    return state === "failure" || state === "error";
  } catch (error) {
    log(`The status of the previous commit could not be read. ${explain(error)}`);
    return false;
  }
}
