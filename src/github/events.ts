/** What each event asks of the Action. */
import { context } from "@actions/github";
import * as v from "valibot";
import { UserError } from "../core/errors.ts";
import { quoted } from "../core/words.ts";
import { detachedHead } from "../load/request.ts";
import { analyse } from "./analyse.ts";
import { CommitId, openPulls, Pull, parsed, readPull } from "./api/pulls.ts";
import { CommentEvent, checkApproval, pushAskedFor, react, reportFailedApproval } from "./pull/approval.ts";
import { type Outcome, pushOf } from "./pull/outcome.ts";
import { isRepositoryFault } from "./pull/review.ts";
import { postError, postVerdict } from "./pull/status.ts";
import { explain, log } from "./runner.ts";
import type { Session } from "./session.ts";
import { type BaseEvent, type BaseOutcome, checkBases } from "./sweep/base.ts";
import { reviewPulls, sweepPulls } from "./sweep/recheck.ts";
import type { SweepDepth } from "./sweep/sweep.ts";

interface Handled {
  /** A sweep runs for a base branch, so the findings of the pull requests that it checks do not fail it. */
  readonly isSweep: boolean;
  readonly outcomes: readonly Outcome[];
  readonly bases?: readonly BaseOutcome[];
}

const HANDLERS: Readonly<Record<string, (session: Session) => Promise<Handled>>> = {
  pull_request: onPullRequest,
  pull_request_target: onPullRequest,
  issue_comment: onComment,
  workflow_run: onWorkflowRun,
  merge_group: onMergeGroup,
  push: onPush,
  schedule: (session) => onTimerOrRequest(session, "statuses"),
  workflow_dispatch: (session) => onTimerOrRequest(session, "everything"),
};

export function handleEvent(session: Session): Promise<Handled> {
  const handler = HANDLERS[context.eventName];
  if (handler) return handler(session);
  throw new UserError(
    `oneleaf has nothing to do on the event ${quoted(context.eventName ?? "")}.`,
    `Run it on ${Object.keys(HANDLERS).map(quoted).join(", ")}.`,
  );
}

function payload<Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema> {
  return parsed(schema, context.payload, `The ${context.eventName} event`);
}

function nothingToDo(reason: string): Handled {
  log(`${reason} Nothing to do.`);
  return { isSweep: false, outcomes: [] };
}

async function onPullRequest(session: Session): Promise<Handled> {
  const { pull_request: announced } = payload(v.object({ pull_request: Pull }));
  // A re-run gets the first run's payload, so that is only a fallback. The pull request is read again before a push.
  const pull = await readPull(session.api, announced.number).catch((error) => {
    log(`Going by the event's payload. ${explain(error)}`);
    return announced;
  });
  if (pull.state !== "open") return nothingToDo(`#${pull.number} is closed.`);
  return { isSweep: false, outcomes: await reviewPulls(session, [pull]) };
}

async function onComment(session: Session): Promise<Handled> {
  const { api, inputs } = session;
  const event = payload(CommentEvent);
  if (inputs.mode === "check") return nothingToDo("`mode: check` never pushes.");
  const asked = await pushAskedFor(api, event);
  if (!asked) return nothingToDo("This comment does not ask for a rebase or a fix.");
  const pull = await readPull(api, event.issue.number).catch(async (error) => {
    await reportFailedApproval(api, event, error);
    await react(api, event, "confused");
    throw error;
  });
  if (pull.state !== "open") return nothingToDo(`#${pull.number} is closed.`);
  const outcomes = await reviewPulls(session, [pull], await checkApproval(api, event, pull, asked));
  const [first] = outcomes;
  if (first && "error" in first && !isRepositoryFault(first.error)) await reportFailedApproval(api, event, first.error);
  await react(api, event, outcomes.some(pushOf) ? "rocket" : "confused");
  return { isSweep: false, outcomes };
}

async function onWorkflowRun(session: Session): Promise<Handled> {
  const { workflow_run: run } = payload(v.object({ workflow_run: v.object({ head_sha: CommitId }) }));
  // The payload's own list of pull requests is empty for a fork.
  const pulls = (await openPulls(session.api)).filter(({ head }) => head.sha === run.head_sha);
  if (pulls.length === 0) return nothingToDo("That run's commit is not the head of an open pull request.");
  return { isSweep: false, outcomes: await reviewPulls(session, pulls) };
}

async function onMergeGroup(session: Session): Promise<Handled> {
  const { merge_group: group } = payload(
    v.object({ merge_group: v.object({ head_sha: CommitId, base_ref: v.string() }) }),
  );
  const head = detachedHead(group.head_sha);
  try {
    // `base_sha` is the previous entry. Compared with that, a conflict among earlier entries would count as the base's.
    const base = group.base_ref.replace(/^refs\/heads\//, "");
    const { report } = await analyse(session, await session.clone.branches(), base, head);
    return { isSweep: false, outcomes: [{ report, status: await postVerdict(session, report) }] };
  } catch (error) {
    return { isSweep: false, outcomes: [{ error, status: await postError(session, head.commit) }] };
  }
}

const Repository = v.optional(v.object({ default_branch: v.optional(v.string()) }));

async function onPush(session: Session): Promise<Handled> {
  const { ref, deleted, before, repository } = payload(
    v.object({
      ref: v.optional(v.string(), context.ref),
      deleted: v.optional(v.boolean()),
      before: v.optional(CommitId),
      repository: Repository,
    }),
  );
  if (deleted || !ref.startsWith("refs/heads/")) return nothingToDo("This push moved no branch.");
  const pushed = { branch: ref.slice("refs/heads/".length), before };
  return sweepBases(session, { pushed, defaultBranch: repository?.default_branch }, "sample");
}

function onTimerOrRequest(session: Session, depth: SweepDepth): Promise<Handled> {
  // A scheduled run has no such payload, but is always on the default branch.
  const { repository } = payload(v.object({ repository: Repository }));
  const defaultBranch = repository?.default_branch ?? context.ref?.replace(/^refs\/heads\//, "");
  return sweepBases(session, { defaultBranch }, depth);
}

async function sweepBases(session: Session, event: BaseEvent, depth: SweepDepth): Promise<Handled> {
  const all = await openPulls(session.api);
  const pulls = all.filter(({ base }) => !event.pushed || base.ref === event.pushed.branch);
  const outcomes = await sweepPulls(session, pulls, depth);
  return { isSweep: true, outcomes, bases: await checkBases(session, all, event) };
}
