/** Pull requests, as the API and event payloads give them. */
import * as v from "valibot";
import { UserError } from "../../core/errors.ts";
import { isObjectId } from "../../git/repository.ts";
import { explain, log } from "../runner.ts";
import type { Api } from "./client.ts";

export const CommitId = v.pipe(v.string(), v.check(isObjectId, "is not a commit id"));

const Repo = v.nullish(v.object({ full_name: v.string(), default_branch: v.optional(v.string()) }));

export const Pull = v.object({
  number: v.number(),
  state: v.optional(v.string(), "open"),
  draft: v.nullish(v.boolean(), false),
  updated_at: v.nullish(v.string(), ""),
  labels: v.nullish(v.array(v.object({ name: v.string() })), []),
  /** Absent from lists. */
  maintainer_can_modify: v.nullish(v.boolean(), false),
  /** Null unless auto-merge is on. */
  auto_merge: v.optional(v.unknown()),
  stack: v.optional(v.unknown()),
  /** `repo` is null once a fork is deleted. */
  head: v.object({ ref: v.string(), sha: CommitId, repo: Repo }),
  /** Its `sha` lags behind the branch, so it is left out. */
  base: v.object({ ref: v.string(), repo: Repo }),
});

export type Pull = v.InferOutput<typeof Pull>;

export function parsed<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  what: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new UserError(
    `${what} is not as GitHub documents it, at \`${v.getDotPath(issue) ?? "its top"}\`: ${issue.message}.`,
    "Run again. If that does not help, please report it.",
  );
}

export async function readPull({ octokit, repo }: Api, number: number): Promise<Pull> {
  const { data } = await octokit.rest.pulls.get({ ...repo, pull_number: number });
  return parsed(Pull, data, "The pull request");
}

/** The open pull requests into `base`, or into any branch. */
export async function openPulls({ octokit, repo }: Api, base?: string): Promise<Pull[]> {
  const listed = await octokit.paginate(octokit.rest.pulls.list, { ...repo, state: "open", base, per_page: 100 });
  // If one is opened between two requests, another appears on both pages.
  const pulls = new Map(parsed(v.array(Pull), listed, "The list of pull requests").map((pull) => [pull.number, pull]));
  return [...pulls.values()].sort((a, b) => a.number - b.number);
}

export async function changedPaths({ octokit, repo }: Api, { number }: Pull): Promise<string[]> {
  const files = await octokit.paginate(octokit.rest.pulls.listFiles, { ...repo, pull_number: number, per_page: 100 });
  return files.map(({ filename }) => filename);
}

export function isFromFork({ repo }: Api, { head }: Pull): boolean {
  return head.repo?.full_name.toLowerCase() !== `${repo.owner}/${repo.repo}`.toLowerCase();
}

const IN_QUEUE = `query($owner: String!, $repo: String!, $number: Int!) {
  repository(owner: $owner, name: $repo) { pullRequest(number: $number) { isInMergeQueue } }
}`;

/** False if GitHub does not say: an older server has no queues, and a queued branch refuses a push anyway. */
export async function isQueued({ octokit, repo }: Api, { number }: Pull): Promise<boolean> {
  type Reply = { repository?: { pullRequest?: { isInMergeQueue?: boolean } } } | undefined;
  const reply = await octokit.graphql<Reply>(IN_QUEUE, { ...repo, number }).catch((error) => {
    log(`Assuming that #${number} is in no merge queue. ${explain(error)}`);
  });
  return reply?.repository?.pullRequest?.isInMergeQueue === true;
}
