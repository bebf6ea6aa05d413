/** The commit status `oneleaf`, which is the gate: unlike a job's result, a later run can correct it. */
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

/** "denied" is what a read-only token gets, and "off" means that there is to be no status. */
export type Gate = "posted" | "denied" | "failed" | "off";

/** The status that a commit has. Both parts are absent if it has none. */
export interface Shown {
  readonly state?: string;
  readonly description?: string | null;
}

export function stateFor({ inputs }: Session, { findings }: Report): Status["state"] {
  return failsOn(inputs, findings) ? "failure" : "success";
}

/** @param shown spares a request, where the status has just been read. */
export function postVerdict(session: Session, report: Report, shown?: Shown): Promise<Gate> {
  return post(
    session,
    report.head.commit,
    { state: stateFor(session, report), description: conclusion(report) },
    shown,
  );
}

export function postError(session: Session, commit: string): Promise<Gate> {
  return post(session, commit, {
    state: "error",
    description: "The migrations could not be checked. See the job's log.",
  });
}

async function post(
  { api, inputs, runUrl, failing }: Session,
  sha: string,
  status: Status,
  known?: Shown,
): Promise<Gate> {
  if (inputs.mode === "check") return "off";
  // Two pull requests can share a head, and so a status. The one that passes must not hide the other.
  if (status.state === "success" && failing.has(sha)) return "posted";
  if (status.state !== "success") failing.add(sha);
  try {
    const shown = known ?? (await shownStatus(api, sha).catch(() => undefined));
    if (shown?.state === status.state && shown.description === status.description) return "posted";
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

export async function shownStatus({ octokit, repo }: Api, ref: string): Promise<Shown> {
  for (let page = 1, seen = 0; ; page++) {
    const { data } = await octokit.rest.repos.getCombinedStatusForRef({ ...repo, ref, page, per_page: 100 });
    const ours = data.statuses.find(({ context }) => context === CONTEXT);
    if (ours) return ours;
    seen += data.statuses.length;
    if (!(data.statuses.length > 0 && seen < data.total_count)) return {};
  }
}
