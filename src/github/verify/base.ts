/** Tells the branch's migrations from the base's in a workspace, which is by default a test merge with no history. */
import { context } from "@actions/github";
import * as v from "valibot";
import { type Analysis, check } from "../../commands/check.ts";
import { loadBaseVersions } from "../../commands/verify.ts";
import { isKnownAncestor, readCommit } from "../../git/github.ts";
import { type Checkout, isObjectId, type Repository } from "../../git/repository.ts";
import { detachedHead, resolveRequest } from "../../load/request.ts";
import { tipOf } from "../analyse.ts";
import { CommitId, parsed } from "../api/pulls.ts";
import type { Inputs } from "../inputs.ts";
import { withSession } from "../session.ts";

const Event = v.object({
  pull_request: v.optional(v.object({ head: v.object({ sha: CommitId }), base: v.object({ ref: v.string() }) })),
  merge_group: v.optional(v.object({ base_sha: CommitId, base_ref: v.string() })),
  repository: v.optional(v.object({ default_branch: v.optional(v.string()) })),
  before: v.optional(CommitId),
  forced: v.optional(v.boolean()),
});

interface Sides {
  readonly branch: string;
  /** The base's commit, if the event names one. Otherwise the tip of `branch` is used. */
  readonly base?: string;
  /** A commit that the server has. */
  readonly head: string;
}

/** The workspace is only read. History that it lacks is fetched into a folder that is gone before Python starts. */
export async function analyseWorkspace(checkout: Checkout, inputs: Inputs): Promise<Analysis> {
  const { branch, base, head } = await sidesOf(checkout.repository);
  const [name, scope] = [`origin/${branch}`, { folder: checkout.folder, confined: true }];
  const local = await comparableCommit(checkout.repository, base ? [base] : [name, branch]);
  if (local) {
    const sides = await resolveRequest(checkout, local);
    return check({ ...sides, base: { name, commit: local }, scope });
  }
  return withSession(inputs, async ({ clone }) => {
    const commit = base ?? tipOf(await clone.branches(), branch);
    await clone.connect({ base: commit, head });
    const analysis = await check({
      repository: clone.repository,
      base: { name, commit },
      head: detachedHead(head),
      scope,
    });
    await loadBaseVersions(analysis);
    return analysis;
  });
}

async function sidesOf(repository: Repository): Promise<Sides> {
  const event = parsed(Event, context.payload, `The ${context.eventName} event`);
  const { pull_request: pull, merge_group: group } = event;
  const { commit: head } = await repository.resolve("HEAD");
  if (group) return { branch: group.base_ref.replace(/^refs\/heads\//, ""), base: group.base_sha, head };
  if (pull) {
    const [first, second] = (await readCommit(repository.git, head)).parents;
    const isTestMerge = second === pull.head.sha;
    return isTestMerge ? { branch: pull.base.ref, base: first, head: second } : { branch: pull.base.ref, head };
  }
  // A scheduled run has no such payload, and is always on the default branch.
  const branch = event.repository?.default_branch ?? context.ref.replace(/^refs\/heads\//, "");
  if (context.ref !== `refs/heads/${branch}`) return { branch, head };
  const followsOn = event.before && !event.forced && !/^0+$/.test(event.before);
  return { branch, base: followsOn ? event.before : head, head };
}

/** The first of these revisions that the workspace has, with enough history to show where the branch left it. */
async function comparableCommit(repository: Repository, revisions: readonly string[]): Promise<string | undefined> {
  const commit = (await repository.commitsOf(revisions)).find(isObjectId);
  if (!commit || !(await repository.isShallow())) return commit;
  return (await isKnownAncestor(repository.git, commit, "HEAD")) ? commit : undefined;
}
