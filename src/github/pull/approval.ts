/** Asking for a push: the comment's checkbox, and `/oneleaf rebase`. */
import * as v from "valibot";
import { messageOf } from "../../core/errors.ts";
import { quoted } from "../../core/words.ts";
import { CHECKBOX_LABEL, withRefusal } from "../../output/comment.ts";
import { type Api, hasStatus } from "../api/client.ts";
import type { Pull } from "../api/pulls.ts";
import { explain, log, warn } from "../runner.ts";
import { amendComment, describes, isOwnLogin, ownComments } from "./comment.ts";
import { hasHeader, readHeader } from "./comment-header.ts";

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

export type Approval = { readonly approver: string } | { readonly refusal: string };

function isCommand({ action, comment }: CommentEvent): boolean {
  return action === "created" && /^\s*\/oneleaf[ \t]+rebase(\s|$)/i.test(comment.body);
}

/** Undefined if there is no checkbox. The first counts, since a diff further down can hold any line. */
function isTicked(body: string): boolean | undefined {
  const line = body.split("\n").find((each) => /^- \[[ x]\] /i.test(each) && each.startsWith(CHECKBOX_LABEL, 6));
  return line === undefined ? undefined : line[3] !== " ";
}

export async function asksForPush(api: Api, event: CommentEvent): Promise<boolean> {
  const { action, issue, comment, changes } = event;
  if (!issue.pull_request) return false;
  if (isCommand(event)) return true;
  const wasTicked = isTicked(changes?.body?.from ?? "");
  const ticks =
    action === "edited" && hasHeader(comment.body) && wasTicked === false && isTicked(comment.body) === true;
  return ticks && isOwnLogin(api, comment.user?.login);
}

/** Whether the sender may approve, and has seen the current plan. If GitHub does not say, the answer is a refusal. */
export async function checkApproval(api: Api, event: CommentEvent, pull: Pull): Promise<Approval> {
  const { login } = event.sender;
  try {
    if (!(await mayWrite(api, login))) {
      return {
        refusal: `${quoted(`@${login}`)} asked for the rebase, but approving it takes write access to this repository.`,
      };
    }
    const refusal = await whyOutdated(api, event, pull);
    return refusal === undefined ? { approver: login } : { refusal };
  } catch (error) {
    log(explain(error));
    return {
      refusal: `GitHub did not answer when oneleaf checked the approval of ${quoted(`@${login}`)}. Approve again.`,
    };
  }
}

/** `author_association` says nothing about access, so the permission API is asked. */
async function mayWrite({ octokit, repo }: Api, username: string): Promise<boolean> {
  try {
    const { data } = await octokit.rest.repos.getCollaboratorPermissionLevel({ ...repo, username });
    return ["admin", "maintain", "write"].includes(data.permission);
  } catch (error) {
    if (hasStatus(error, 404)) return false;
    throw error;
  }
}

const MOVED = "The branch has moved since the plan that was approved. This is the plan for its new head.";

/** An approval holds for the head that the comment showed when it was given. */
async function whyOutdated(api: Api, event: CommentEvent, pull: Pull): Promise<string | undefined> {
  if (!isCommand(event)) {
    const bodies = [event.comment.body, event.changes?.body?.from ?? ""];
    return bodies.every((body) => describes(readHeader(body), pull)) ? undefined : MOVED;
  }
  const [own] = await ownComments(api, pull);
  if (!own) return "No plan had been shown yet, so there was none to approve.";
  // Between the command and this run, the author may have pushed and another run may have updated the comment.
  const shownLater = Date.parse(own.since) > Date.parse(event.comment.created_at ?? "");
  return describes(own.header, pull) && !shownLater ? undefined : MOVED;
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
