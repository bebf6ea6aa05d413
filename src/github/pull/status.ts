/** The commit status `oneleaf`. Users require it and not the job, because a later run can correct a status. */
import type { Finding } from "../../core/finding.ts";
import type { Report } from "../../core/report.ts";
import { findingsToShow } from "../../output/shown-findings.ts";
import { conclusion, tally } from "../../output/text.ts";
import { isOwnLogin } from "../api/accounts.ts";
import { type Api, hasStatus } from "../api/client.ts";
import { failsOn } from "../inputs.ts";
import { explain, log, warn } from "../runner.ts";
import type { Session } from "../session.ts";

const CONTEXT = "oneleaf";

interface Status {
  readonly state: "success" | "failure" | "error";
  /** It holds no name from the repository, so it is always short enough, and does not change when the base moves. */
  readonly description: string;
}

/** What came of posting a status. A read-only token gets "denied", and "off" means that none is wanted. */
export type StatusResult = "posted" | "denied" | "failed" | "off";

/** The status that a commit has. All parts are absent if it has none. */
export interface ExistingStatus {
  readonly state?: string;
  readonly description?: string | null;
  /** A required check can be pinned to one App, so a status that another token posted must be posted again. */
  readonly isOwn?: boolean;
}

export function stateFor({ inputs }: Session, { findings }: Report): Status["state"] {
  return failsOn(inputs, findings) ? "failure" : "success";
}

/** @param existing spares a request, where the status has just been read. */
export function postVerdict(session: Session, report: Report, existing?: ExistingStatus): Promise<StatusResult> {
  const description = conclusion({ ...report, findings: findingsToShow(report.findings, report.base.name) });
  return post(session, report.head.commit, { state: stateFor(session, report), description }, existing);
}

/** For the tip of a base branch. */
export function postBaseVerdict(session: Session, commit: string, findings: readonly Finding[]): Promise<StatusResult> {
  const description =
    findings.length > 0
      ? `${tally(findings)} in the migration graph. The job summary has the fix.`
      : "No problems in the migration graph.";
  return post(session, commit, { state: failsOn(session.inputs, findings) ? "failure" : "success", description });
}

export function postError(session: Session, commit: string): Promise<StatusResult> {
  return post(session, commit, {
    state: "error",
    description: "The migrations could not be checked. See the job's log.",
  });
}

async function post(
  { api, inputs, runUrl, redCommits }: Session,
  sha: string,
  status: Status,
  known?: ExistingStatus,
): Promise<StatusResult> {
  if (inputs.mode === "check") return "off";
  // Two pull requests can share a head, and so a status. The one that passes must not hide the other.
  if (status.state === "success" && redCommits.has(sha)) return "posted";
  if (status.state !== "success") redCommits.add(sha);
  try {
    const existing =
      known ?? (await readStatus(api, sha).catch((error) => log(`The status could not be read. ${explain(error)}`)));
    if (existing?.isOwn && existing.state === status.state && existing.description === status.description)
      return "posted";
    await api.octokit.rest.repos.createCommitStatus({
      ...api.repo,
      sha,
      context: CONTEXT,
      target_url: runUrl,
      ...status,
    });
    return "posted";
  } catch (error) {
    const denied = hasStatus(error, 403, 404);
    (denied ? log : warn)(`The status could not be posted. ${explain(error)}`);
    // A head that could not be fetched because GitHub has lost it cannot be green either.
    if (status.state === "error" && hasStatus(error, 422)) return "off";
    return denied ? "denied" : "failed";
  }
}

/** The latest status. Only the list of all statuses says who posted each one. */
export async function readStatus(api: Api, ref: string): Promise<ExistingStatus> {
  const { octokit, repo } = api;
  const pages = octokit.paginate.iterator(octokit.rest.repos.listCommitStatusesForRef, { ...repo, ref, per_page: 100 });
  for await (const { data } of pages) {
    const latest = data.find(({ context }) => context === CONTEXT);
    if (!latest) continue;
    return {
      state: latest.state,
      description: latest.description,
      isOwn: await isOwnLogin(api, latest.creator?.login),
    };
  }
  return {};
}
