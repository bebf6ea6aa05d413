/** The one comment that the bot keeps on a pull request. */
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../core/errors.ts";
import { COMMENT_BYTES } from "../../output/comment.ts";
import { retired, urgencyOf } from "../../output/comment-posted.ts";
import type { SizeLimit } from "../../output/markdown.ts";
import { isBot, isOwnLogin, mayWrite } from "../api/accounts.ts";
import { type Api, ApiFailure } from "../api/client.ts";
import { type Pull, readPull } from "../api/pulls.ts";
import { explain, log, warn } from "../runner.ts";
import { type CommentHeader, describes, digest, hasHeader, readHeader, writeHeader } from "./comment-header.ts";

export const COMMENT_LIMIT: SizeLimit = { bytes: COMMENT_BYTES, elsewhere: "The job summary has the whole report." };

const PAUSES_MS = [1000, 2000];

interface PostedComment {
  readonly id: number | bigint;
  readonly login: string | undefined;
  readonly header: CommentHeader | undefined;
  /** All that follows the header. */
  readonly page: string;
  /** When it began to describe the head and the edits in its header. */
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
  /** Whether this run's push waits for a person who did not ask for it, and who must therefore be notified. */
  readonly notifies: boolean;
  /** The digest of the edits to operations that the page offers to push. */
  readonly edits?: string;
  /** A head that the API may still report, because the bot has only just pushed. */
  readonly formerHead?: string;
}

/** The comments that begin with oneleaf's header, the oldest first. Anyone can paste that, so the author counts too. */
export async function listComments(
  api: Api,
  { number }: Pick<Pull, "number">,
): Promise<{ own: PostedComment[]; others: PostedComment[] }> {
  const { octokit, repo } = api;
  const all = await octokit.paginate(octokit.rest.issues.listComments, {
    ...repo,
    issue_number: number,
    per_page: 100,
  });
  const own: PostedComment[] = [];
  const others: PostedComment[] = [];
  for (const { id, body = "", user, updated_at } of all.filter((each) => hasHeader(each.body ?? ""))) {
    const header = readHeader(body);
    const page = body.replaceAll("\r\n", "\n").replace(/^.*\n/, "");
    const comment = { id, login: user?.login, header, page, since: header?.since ?? updated_at };
    ((await isOwnLogin(api, comment.login)) ? own : others).push(comment);
  }
  const mayBeOwn = others.some(({ login }) => api.isPersonal !== isBot(login));
  if (own.length === 0 && mayBeOwn && (await api.login()) === undefined) {
    throw new UserError("GitHub did not say whose token this is, so an earlier comment may be its own.", "Run again.");
  }
  return { own, others };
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
  const own = (await listComments(api, pull)).own.at(-1);
  if (!own?.header) return;
  const amended = amend(own.page);
  const body = `${writeHeader({ ...own.header, since: own.since })}\n${amended}`;
  if (amended !== own.page) await api.octokit.rest.issues.updateComment({ ...api.repo, comment_id: own.id, body });
}

/** Returns the failure if the write may have arrived anyway. The caller must then list the comments again to know. */
async function writeComment(api: Api, pull: Pull, wanted: Wanted): Promise<ApiFailure | undefined> {
  const { issues } = api.octokit.rest;
  const { own, others } = await listComments(api, pull);
  const kept = own.find((comment) => !needsNewComment(comment, pull, wanted));
  if (kept ? !isUpToDate(kept, pull, wanted) : wanted.isWorthPosting) {
    if (await hasMovedOn(api, pull, wanted)) return undefined;
    const body = bodyOf(kept, pull, wanted);
    try {
      if (kept) await issues.updateComment({ ...api.repo, comment_id: kept.id, body });
      else await issues.createComment({ ...api.repo, issue_number: pull.number, body, request: { retries: 0 } });
    } catch (error) {
      // An edit meets 404 when someone has just deleted the comment.
      if (error instanceof ApiFailure && (kept ? error.status === 404 : error.status >= 500)) return error;
      throw error;
    }
  }

  // These are the comment that was just replaced, and the duplicates that two simultaneous runs can post.
  for (const { id } of own.filter((comment) => comment !== kept)) {
    await issues
      .deleteComment({ ...api.repo, comment_id: id })
      .catch((error) => warn(`An outdated comment on #${pull.number} could not be deleted. ${explain(error)}`));
  }
  for (const comment of others) {
    await retireIfOfEarlierToken(api, comment).catch((error) =>
      warn(`An earlier token's comment on #${pull.number} could not be marked as outdated. ${explain(error)}`),
    );
  }
  return undefined;
}

/** An edit notifies nobody, so a comment that asks more of people than the old one did is posted anew. */
function needsNewComment({ header, page }: PostedComment, pull: Pull, wanted: Wanted): boolean {
  if (wanted.notifies && !describes(header, pull)) return true;
  return wanted.isWorthPosting && urgencyOf(wanted.page) > urgencyOf(page);
}

function bodyOf(kept: PostedComment | undefined, pull: Pull, { page, pageWithResult, edits, footer }: Wanted): string {
  const header = writeHeader({
    version: 1,
    head: pull.head.sha,
    base: pull.base.ref,
    edits,
    since: kept && describes(kept.header, pull) && kept.header?.edits === edits ? kept.since : undefined,
    standsFor: pageWithResult && digest(page),
  });
  return `${header}\n${pageWithResult ?? page}\n\n${footer}`;
}

function isUpToDate({ page, header }: PostedComment, pull: Pull, wanted: Wanted): boolean {
  if (!describes(header, pull) || header?.edits !== wanted.edits) return false;
  if (wanted.keepsEarlierResult && header?.standsFor === digest(wanted.page)) return true;
  return page.replace(/\n\n<sub>.*\s*$/, "") === (wanted.pageWithResult ?? wanted.page);
}

/** A slow run must not write over what a later one said about a newer head. */
async function hasMovedOn(api: Api, pull: Pull, { formerHead }: Wanted): Promise<boolean> {
  const { state, head, base } = await readPull(api, pull.number).catch((error) => {
    log(`Assuming that #${pull.number} has not moved. ${explain(error)}`);
    return pull;
  });
  return state !== "open" || base.ref !== pull.base.ref || ![pull.head.sha, formerHead].includes(head.sha);
}

/**
 * After a change of token, the earlier token's comment would keep a box that does nothing. That token was a bot's, or
 * belonged to someone with write access. Anyone else's comment is a pasted copy, and is left alone.
 */
async function retireIfOfEarlierToken(api: Api, { id, login, header, page }: PostedComment): Promise<void> {
  if (!header || login === undefined || (await api.login()) === undefined) return;
  if (!isBot(login) && !(await mayWrite(api, login))) return;
  await api.octokit.rest.issues.updateComment({ ...api.repo, comment_id: id, body: retired(page) });
}
