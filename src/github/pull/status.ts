/** The commit status `oneleaf`. Users require it and not the job, because a later run can correct a status. */
import type { Report } from "../../core/report.ts";
import { conclusion } from "../../output/text.ts";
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

/** The status that a commit has. Both parts are absent if it has none. */
export interface ExistingStatus {
  readonly state?: string;
  readonly description?: string | null;
}

export function stateFor({ inputs }: Session, { findings }: Report): Status["state"] {
  return failsOn(inputs, findings) ? "failure" : "success";
}

/** @param existing spares a request, where the status has just been read. */
export function postVerdict(session: Session, report: Report, existing?: ExistingStatus): Promise<StatusResult> {
  return post(
    session,
    report.head.commit,
    { state: stateFor(session, report), description: conclusion(report) },
    existing,
  );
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
    if (existing?.state === status.state && existing.description === status.description) return "posted";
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

export async function readStatus({ octokit, repo }: Api, ref: string): Promise<ExistingStatus> {
  for (let page = 1, seen = 0; ; page++) {
    const { data } = await octokit.rest.repos.getCombinedStatusForRef({ ...repo, ref, page, per_page: 100 });
    const ours = data.statuses.find(({ context }) => context === CONTEXT);
    if (ours) return ours;
    seen += data.statuses.length;
    if (!(data.statuses.length > 0 && seen < data.total_count)) return {};
  }
}
