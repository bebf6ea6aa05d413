/** Asking for a push: the comment's checkbox, and `/oneleaf rebase`. */
import * as v from "valibot";
import { messageOf } from "../../core/errors.ts";
import { quoted } from "../../core/words.ts";
import { isTicked, withRefusal } from "../../output/comment-posted.ts";
import { isBot, isOwnLogin, mayWrite } from "../api/accounts.ts";
import type { Api } from "../api/client.ts";
import type { Pull } from "../api/pulls.ts";
import { explain, log, warn } from "../runner.ts";
import { amendComment, listComments } from "./comment.ts";
import { describes, hasHeader, readHeader } from "./comment-header.ts";

const User = v.object({ login: v.string() });

export const CommentEvent = v.object({
  action: v.string(),
  sender: User,
  issue: v.object({ number: v.number(), pull_request: v.optional(v.unknown()) }),
  comment: v.object({
    id: v.number(),
    body: v.nullish(v.string(), ""),
    user: v.nullish(User),
    created_at: v.optional(v.string()),
  }),
  changes: v.nullish(v.object({ body: v.optional(v.object({ from: v.string() })) })),
});

type CommentEvent = v.InferOutput<typeof CommentEvent>;

export type Approval =
  /** `edits` is the digest of the edits to operations that the approver was shown, if any. */
  { readonly approver: string; readonly edits: string | undefined } | { readonly refusal: string };

function isCommand({ action, comment }: CommentEvent): boolean {
  return action === "created" && /^\s*\/oneleaf[ \t]+rebase(\s|$)/i.test(comment.body);
}

/** A tick in another bot's comment counts, so that someone who ticks an earlier token's box gets an answer. */
export async function asksForPush(api: Api, event: CommentEvent): Promise<boolean> {
  const { action, issue, comment, changes } = event;
  if (!issue.pull_request) return false;
  if (isCommand(event)) return true;
  const wasTicked = isTicked(changes?.body?.from ?? "");
  const ticks =
    action === "edited" && hasHeader(comment.body) && wasTicked === false && isTicked(comment.body) === true;
  return ticks && (isBot(comment.user?.login) || isOwnLogin(api, comment.user?.login));
}

/** Whether the sender may approve, and has seen the current head. If GitHub does not say, the answer is a refusal. */
export async function checkApproval(api: Api, event: CommentEvent, pull: Pull): Promise<Approval> {
  const sender = quoted(`@${event.sender.login}`);
  try {
    if (!(await mayWrite(api, event.sender.login))) {
      return { refusal: `${sender} asked for the rebase, but approving it takes write access to this repository.` };
    }
    return await (isCommand(event) ? checkCommand : checkTick)(api, event, pull);
  } catch (error) {
    log(explain(error));
    return { refusal: `GitHub did not answer when oneleaf checked the approval of ${sender}. Approve again.` };
  }
}

const MOVED = "The branch has moved since the plan that was approved. This is the plan for its new head.";

/** The event holds the comment as it was before and after the tick. */
async function checkTick(api: Api, { comment, changes, sender }: CommentEvent, pull: Pull): Promise<Approval> {
  if (!(await isOwnLogin(api, comment.user?.login))) {
    return { refusal: "The box that was ticked is in the comment of another token. Approve this plan instead." };
  }
  const [before, after] = [readHeader(changes?.body?.from ?? ""), readHeader(comment.body)];
  if (!describes(before, pull) || !describes(after, pull)) return { refusal: MOVED };
  return { approver: sender.login, edits: before?.edits };
}

/** A command approves what the bot's comment showed when the command was written. */
async function checkCommand(api: Api, { comment, sender }: CommentEvent, pull: Pull): Promise<Approval> {
  const { own } = await listComments(api, pull);
  if (own.length === 0) return { refusal: "No plan had been shown yet, so there was none to approve." };
  const shown = own.findLast(({ header }) => describes(header, pull));
  if (!shown) return { refusal: MOVED };
  // Between the command and this run, a branch may have moved and another run may have updated the comment.
  if (Date.parse(shown.since) > Date.parse(comment.created_at ?? "")) {
    return { refusal: "The plan has changed since it was approved. This is the plan as it is now." };
  }
  return { approver: sender.login, edits: shown.header?.edits };
}

/** For an approval that failed because git or the API did. The plan stays up, so it can be approved again. */
export async function reportFailedApproval(api: Api, { issue, sender }: CommentEvent, error: unknown): Promise<void> {
  const said = quoted(
    messageOf(error)
      .replace(/[\s`]+/g, " ")
      .trim()
      .slice(0, 300),
  );
  const cause = `${quoted(`@${sender.login}`)} asked for the rebase, but the branch could not be checked: ${said} Approve again.`;
  // A page without the box already tells why there is nothing to approve.
  const amend = (page: string): string => (isTicked(page) === undefined ? page : withRefusal(page, cause));
  await amendComment(api, issue, amend).catch((failure) =>
    warn(`The comment on #${issue.number} could not be written. ${explain(failure)}`),
  );
}

/** Only a command gets a reaction; a ticked box is answered by the edit of its own comment. */
export async function react(api: Api, event: CommentEvent, content: "rocket" | "confused"): Promise<void> {
  if (!isCommand(event)) return;
  await api.octokit.rest.reactions
    .createForIssueComment({ ...api.repo, comment_id: event.comment.id, content })
    .catch((error) => log(`The command got no reaction. ${explain(error)}`));
}
