/** The one comment that the bot keeps on a pull request. */
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../core/errors.ts";
import { COMMENT_BYTES } from "../../output/comment.ts";
import type { SizeLimit } from "../../output/markdown.ts";
import { type Api, ApiFailure } from "../api/client.ts";
import { type Pull, readPull } from "../api/pulls.ts";
import { explain, log } from "../runner.ts";
import { WORKFLOW_BOT } from "../session.ts";
import { type CommentHeader, hasHeader, readHeader, writeHeader } from "./comment-header.ts";

export const COMMENT_LIMIT: SizeLimit = { bytes: COMMENT_BYTES, elsewhere: "The job summary has the whole report." };

const PAUSES_MS = [1000, 2000];

interface OwnComment {
  readonly id: number | bigint;
  readonly body: string;
  readonly header: CommentHeader | undefined;
  /** When it began to describe the head in its header. */
  readonly since: string;
}

interface Wanted {
  readonly page: string;
  /** The page with the result of this run's push or refusal. It stays up for as long as `page` does not change. */
  readonly pageWithResult?: string;
  /** Whether an earlier run's result stays up. A second approval must not erase the news of the first one's push. */
  readonly keepsEarlierResult: boolean;
  /** It differs from run to run, so a change in it alone causes no edit. */
  readonly footer: string;
  /** If false, an existing comment is updated, but no new one is posted. */
  readonly isWorthPosting: boolean;
  /** A head that the API may still report, because the bot has only just pushed. */
  readonly formerHead?: string;
}

export async function isOwnLogin(api: Api, login: string | undefined): Promise<boolean> {
  const own = (await api.login()) ?? WORKFLOW_BOT;
  return login === own || login === `${own}[bot]`;
}

/** The oldest first. Anyone can paste the header, so the author counts too. */
export async function ownComments(api: Api, { number }: Pick<Pull, "number">): Promise<OwnComment[]> {
  const { octokit, repo } = api;
  const all = await octokit.paginate(octokit.rest.issues.listComments, {
    ...repo,
    issue_number: number,
    per_page: 100,
  });
  const marked = all.filter(({ body }) => hasHeader(body ?? ""));
  const own: OwnComment[] = [];
  for (const { id, body = "", user, updated_at } of marked) {
    const header = readHeader(body);
    if (await isOwnLogin(api, user?.login)) own.push({ id, body, header, since: header?.since ?? updated_at });
  }
  const mayBeOwn = marked.some(({ user }) => api.isPersonal !== (user?.login ?? "").endsWith("[bot]"));
  if (own.length === 0 && mayBeOwn && (await api.login()) === undefined) {
    throw new UserError("GitHub did not say whose token this is, so an earlier comment may be its own.", "Run again.");
  }
  return own;
}

export async function showComment(api: Api, pull: Pull, wanted: Wanted): Promise<void> {
  for (const pause of PAUSES_MS) {
    const lost = await writeComment(api, pull, wanted);
    if (!lost) return;
    log(`The comment may not have been posted. ${lost.message}`);
    await sleep(pause);
  }
  const lost = await writeComment(api, pull, wanted);
  if (lost) throw lost;
}

/** Edits the existing comment, if any, for a run that could not check. The comment still describes the same head. */
export async function amendComment(
  api: Api,
  pull: Pick<Pull, "number">,
  amend: (page: string) => string,
): Promise<void> {
  const [own] = await ownComments(api, pull);
  if (!own?.header) return;
  const page = own.body.replaceAll("\r\n", "\n").replace(/^.*\n/, "");
  const amended = amend(page);
  const body = `${writeHeader({ ...own.header, since: own.since })}\n${amended}`;
  if (amended !== page) await api.octokit.rest.issues.updateComment({ ...api.repo, comment_id: own.id, body });
}

/** Returns the failure if the write may have arrived anyway. The caller must then list the comments again to know. */
async function writeComment(api: Api, pull: Pull, wanted: Wanted): Promise<ApiFailure | undefined> {
  const { issues } = api.octokit.rest;
  const [own, ...duplicates] = await ownComments(api, pull);
  // Two runs at once can each have posted one.
  for (const { id } of duplicates) {
    await issues.deleteComment({ ...api.repo, comment_id: id }).catch((error) => log(explain(error)));
  }
  if (own ? isUpToDate(own, pull, wanted) : !wanted.isWorthPosting) return undefined;
  if (await hasMovedOn(api, pull, wanted)) return undefined;

  const header = writeHeader({
    version: 1,
    head: pull.head.sha,
    base: pull.base.ref,
    since: own && describes(own.header, pull) ? own.since : undefined,
    standsFor: wanted.pageWithResult && digest(wanted.page),
  });
  const body = `${header}\n${wanted.pageWithResult ?? wanted.page}\n\n${wanted.footer}`;
  try {
    if (own) await issues.updateComment({ ...api.repo, comment_id: own.id, body });
    else await issues.createComment({ ...api.repo, issue_number: pull.number, body, request: { retries: 0 } });
    return undefined;
  } catch (error) {
    // An edit meets 404 when someone has just deleted the comment.
    if (error instanceof ApiFailure && (own ? error.status === 404 : error.status >= 500)) return error;
    throw error;
  }
}

export function describes(header: CommentHeader | undefined, { head, base }: Pull): boolean {
  return header?.head === head.sha && header.base === base.ref;
}

function isUpToDate(
  { body, header }: OwnComment,
  pull: Pull,
  { page, pageWithResult, keepsEarlierResult }: Wanted,
): boolean {
  if (!describes(header, pull)) return false;
  if (keepsEarlierResult && header?.standsFor === digest(page)) return true;
  const shown = body.replaceAll("\r\n", "\n").replace(/^.*\n|\n\n<sub>.*\s*$/g, "");
  return shown === (pageWithResult ?? page);
}

/** A slow run must not write over what a later one said about a newer head. */
async function hasMovedOn(api: Api, pull: Pull, { formerHead }: Wanted): Promise<boolean> {
  const { state, head, base } = await readPull(api, pull.number).catch((error) => {
    log(`Assuming that #${pull.number} has not moved. ${explain(error)}`);
    return pull;
  });
  return state !== "open" || base.ref !== pull.base.ref || ![pull.head.sha, formerHead].includes(head.sha);
}

function digest(page: string): string {
  return createHash("sha256").update(page).digest("hex").slice(0, 16);
}
