/** Why a branch cannot be pushed to, in words for the comment. Each is followed there by the local commands. */
import { mergesBase, offerOf, type Report } from "../../core/report.ts";
import { quoted } from "../../core/words.ts";
import type { PushRefusal } from "../../output/comment.ts";
import { USE_LINEAR_COMMANDS } from "../../output/recipes.ts";
import { type TokenKind, tokenKind } from "../api/accounts.ts";
import type { Api } from "../api/client.ts";
import { isFromFork, isQueued, type Pull } from "../api/pulls.ts";
import type { Session } from "../session.ts";

const QUEUED = "This pull request is in the merge queue, which locks its branch. Take it out of the queue first.";

export function refused(cause: string): PushRefusal {
  return { kind: "refused", cause };
}

/** Finds the refusals that can be known without trying. `pull` must come from `readPull`. */
export async function whyPushWouldFail(api: Api, pull: Pull, report: Report): Promise<string | undefined> {
  if (!pull.head.repo) return "The fork that held this branch has been deleted.";
  if (isFromFork(api, pull) && !pull.maintainer_can_modify) {
    return 'This branch is in a fork that does not allow edits by maintainers. Its author can tick "Allow edits by maintainers", unless an organisation owns the fork.';
  }
  if (pull.stack && mergesBase(report)) {
    return `This pull request is part of a stack, which must have a linear history, and the rebase needs a merge commit. ${USE_LINEAR_COMMANDS}`;
  }
  return (await isQueued(api, pull)) ? QUEUED : undefined;
}

const REJECTIONS: readonly (readonly [RegExp, string])[] = [
  [/due to timeout/, "GitHub timed out while it checked the push for workflow files. Try again."],
  [/merge queue/i, QUEUED],
  [
    /merge commits|linear history/i,
    `This branch is protected by a rule that allows no merge commits. ${USE_LINEAR_COMMANDS}`,
  ],
  [
    /verified signatures|signed commits/i,
    "This branch is protected by a rule that requires signed commits. Set `sign-commits: true`, with the workflow's token or an App's.",
  ],
  [
    /GH006|GH013|protected branch|rule violations/i,
    "This branch is protected, and its rules do not let this token push.",
  ],
];

const DENIED = /error: 40[13]|permission|denied|not granted|Authentication failed|could not read Username|not found/i;

/** @param said is git's output. */
export async function explainRejection(session: Session, pull: Pull, report: Report, said: string): Promise<string> {
  if (said.includes("create or update workflow")) return explainWorkflowRefusal(session, report);
  const known = REJECTIONS.find(([pattern]) => pattern.test(said));
  if (known) return known[1];
  if (DENIED.test(said)) {
    return isFromFork(session.api, pull)
      ? "GitHub did not let this token push to the fork. That takes the permission `contents: write`, and is not promised even then."
      : "The token may not push to this branch. Give it the permission `contents: write`.";
  }
  const relevant = said.split("\n").filter((line) => /^(remote: *\S|fatal:|error:|!|it was stopped)/.test(line));
  // Commit ids differ at each try. Leaving them out spares an edit of the comment each time.
  const words = relevant
    .join(" ")
    .replace(/\b[\da-f]{40,}:?/g, "")
    .replace(/[\s`]+/g, " ");
  return `The push failed. git says: ${quoted(words.trim().slice(0, 500) || "nothing")}`;
}

const WORKFLOW_PERMISSION: Record<TokenKind, string> = {
  workflow:
    "The workflow's own token can never change workflow files, but that of an App with the permission `workflows` can.",
  app: "To let oneleaf change workflow files, give the App the permission `workflows`, and add `permission-workflows: write` to the step that makes its token if that step lists permissions.",
  personal:
    "To let oneleaf change workflow files, give the token the scope `workflow`, or the permission `workflows` if it is fine-grained.",
};

/** A branch that is older than a workflow file gets that file with the merge of the base. */
export async function explainWorkflowRefusal({ api, clone }: Session, report: Report): Promise<string> {
  const { base, head } = report;
  const name = quoted(base.name.replace(/^origin\//, ""));
  const cause = `${mergesBase(report) ? `Merging ${name}` : `The ${offerOf(report)}`} would change a workflow file, and this token may not do that.`;
  const mergesCleanly =
    mergesBase(report) && (await clone.repository.merge(head.commit, base.commit)).conflicts.length === 0;
  const wayOut = mergesCleanly
    ? `Merge ${name} into this branch yourself, with GitHub's "Update branch" button or with git, and then approve the rebase. It then needs no merge from oneleaf.`
    : "Use the commands below, and push the result yourself.";
  return `${cause} ${wayOut} ${WORKFLOW_PERMISSION[await tokenKind(api)]}`;
}
