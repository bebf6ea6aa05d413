/** Asking for a push: the comment's checkbox, `/oneleaf rebase` and `/oneleaf fix`. */
import * as v from "valibot";
import { messageOf } from "../../core/errors.ts";
import type { Offer } from "../../core/report.ts";
import { quoted } from "../../core/words.ts";
import { checkboxOf, withRefusal } from "../../output/comment-posted.ts";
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

export type Approval = { readonly asked: Offer } & Standing;

/** `edits` is the digest of the edits to operations that the approver was shown, if any. */
type Standing = { readonly approver: string; readonly edits: string | undefined } | { readonly refusal: string };

function commandIn({ action, comment }: CommentEvent): Offer | undefined {
  const word = action === "created" ? /^\s*\/oneleaf[ \t]+(rebase|fix)(\s|$)/i.exec(comment.body)?.[1] : undefined;
  return word?.toLowerCase() as Offer | undefined;
}

/** A tick in another bot's comment counts, so that someone who ticks an earlier token's box gets an answer. */
export async function pushAskedFor(api: Api, event: CommentEvent): Promise<Offer | undefined> {
  const { action, issue, comment, changes } = event;
  if (!issue.pull_request) return undefined;
  const [before, after] = [checkboxOf(changes?.body?.from ?? ""), checkboxOf(comment.body)];
  if (action !== "edited" || !hasHeader(comment.body) || before?.isTicked !== false || !after?.isTicked)
    return commandIn(event);
  return isBot(comment.user?.login) || (await isOwnLogin(api, comment.user?.login)) ? before.offer : undefined;
}

/** Whether the sender may approve, and has seen the current head. If GitHub does not say, the answer is a refusal. */
export async function checkApproval(api: Api, event: CommentEvent, pull: Pull, asked: Offer): Promise<Approval> {
  const sender = quoted(`@${event.sender.login}`);
  try {
    if (!(await mayWrite(api, event.sender.login))) {
      return {
        asked,
        refusal: `${sender} asked for the ${asked}, but approving it takes write access to this repository.`,
      };
    }
    return { asked, ...(await (commandIn(event) ? checkCommand : checkTick)(api, event, pull)) };
  } catch (error) {
    log(explain(error));
    return { asked, refusal: `GitHub did not answer when oneleaf checked the approval of ${sender}. Approve again.` };
  }
}

const MOVED = "The branch has moved since the plan that was approved. This is the plan for its new head.";

/** The event holds the comment as it was before and after the tick. */
async function checkTick(api: Api, { comment, changes, sender }: CommentEvent, pull: Pull): Promise<Standing> {
  if (!(await isOwnLogin(api, comment.user?.login))) {
    return { refusal: "The box that was ticked is in the comment of another token. Approve this plan instead." };
  }
  const [before, after] = [readHeader(changes?.body?.from ?? ""), readHeader(comment.body)];
  if (!describes(before, pull) || !describes(after, pull)) return { refusal: MOVED };
  return { approver: sender.login, edits: before?.edits };
}

/** A command approves what the bot's comment showed when the command was written. */
async function checkCommand(api: Api, { comment, sender }: CommentEvent, pull: Pull): Promise<Standing> {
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
  const cause = `${quoted(`@${sender.login}`)} asked for a push, but the branch could not be checked: ${said} Approve again.`;
  // A page without the box already tells why there is nothing to approve.
  const amend = (page: string): string => (checkboxOf(page) ? withRefusal(page, cause) : page);
  await amendComment(api, issue, amend).catch((failure) =>
    warn(`The comment on #${issue.number} could not be written. ${explain(failure)}`),
  );
}

/** Only a command gets a reaction; a ticked box is answered by the edit of its own comment. */
export async function react(api: Api, event: CommentEvent, content: "rocket" | "confused"): Promise<void> {
  if (!commandIn(event)) return;
  await api.octokit.rest.reactions
    .createForIssueComment({ ...api.repo, comment_id: event.comment.id, content })
    .catch((error) => log(`The command got no reaction. ${explain(error)}`));
}
