/** `sign-commits`: GitHub signs a commit that a bot creates through the API without naming an author. */
import type { RebaseCommit } from "../../apply/commits.ts";
import { UserError } from "../../core/errors.ts";
import type { Report } from "../../core/report.ts";
import { quoted } from "../../core/words.ts";
import { type BlobAndMode, changesBetween, type PathChange } from "../../git/changes.ts";
import { readCommit } from "../../git/github.ts";
import type { PushRefusal } from "../../output/comment.ts";
import { hasStatus } from "../api/client.ts";
import { isFromFork, type Pull } from "../api/pulls.ts";
import { warn } from "../runner.ts";
import type { Session } from "../session.ts";
import { explainWorkflowRefusal, refused } from "./refusals.ts";

const SUBMODULE = "160000";

/** The commits to push. Unsigned ones would be accepted on the head, and then block the merge into such a base. */
export async function signIfWanted(
  session: Session,
  pull: Pull,
  report: Report,
  commits: readonly RebaseCommit[],
): Promise<readonly RebaseCommit[] | PushRefusal> {
  const { inputs, clone } = session;
  if (inputs.signCommits === "false") return commits;
  if (inputs.signCommits === "auto" && !(await branchRequiringSignatures(session, pull))) return commits;

  const recreated = await recreateThroughApi(session, commits);
  if (!recreated) return refused(await explainWorkflowRefusal(session, report));
  const stored = await Promise.all(recreated.map(({ id }) => readCommit(clone.git, id)));
  if (stored.every(({ isSigned }) => isSigned)) return recreated;

  const cause =
    "GitHub did not sign oneleaf's commits. It signs for the workflow's token and an App's, never for a personal one.";
  const branch = await branchRequiringSignatures(session, pull);
  if (branch) {
    return refused(
      `${quoted(branch)} requires signed commits, so unsigned ones would keep this pull request from merging. ${cause} Use the commands below, with git set to sign.`,
    );
  }
  warn(cause);
  return recreated;
}

async function branchRequiringSignatures({ api, protection }: Session, pull: Pull): Promise<string | undefined> {
  for (const branch of isFromFork(api, pull) ? [pull.base.ref] : [pull.base.ref, pull.head.ref]) {
    if (await protection.requiresSignatures(branch)) return branch;
  }
  return undefined;
}

/**
 * The same commits, made by GitHub and fetched back, so that git can push them under a lease. No ref moves. Undefined
 * if GitHub refuses because they change a workflow file.
 */
async function recreateThroughApi(
  session: Session,
  commits: readonly RebaseCommit[],
): Promise<RebaseCommit[] | undefined> {
  const { api, clone } = session;
  const recreated = new Map<string, RebaseCommit>();
  for (const commit of commits) {
    const tree = await uploadTree(session, commit);
    if (tree === undefined) return undefined;
    if (tree !== commit.tree) {
      throw new UserError("The files that GitHub put together differ from the plan's.", "Use the commands below.");
    }
    const parents = commit.parents.map((parent) => recreated.get(parent)?.id ?? parent);
    const { data } = await api.octokit.rest.git.createCommit({ ...api.repo, message: commit.message, tree, parents });
    recreated.set(commit.id, { ...commit, id: data.sha, parents });
  }
  const made = [...recreated.values()];
  await clone.fetch(made.map(({ id }) => id));
  return made;
}

/** A merge is sent as changes to the base, which are no more than the pull request's own. */
async function uploadTree({ api, clone }: Session, { id, parents }: RebaseCommit): Promise<string | undefined> {
  const { git, objects } = clone.repository;
  const { rest } = api.octokit;
  const againstParents = await changesBetween(
    git,
    parents.map((parent) => [parent, id]),
  );
  const changes = againstParents.at(-1) ?? [];
  const start = (await readCommit(git, parents.at(-1) ?? id)).tree;
  if (changes.length === 0) return start;

  const notInFirstParent = new Set(againstParents[0]?.map(({ path }) => path));
  const fresh = new Set(
    changes.flatMap(({ path, after }) =>
      after && after.mode !== SUBMODULE && notInFirstParent.has(path) ? [after.id] : [],
    ),
  );
  await objects.loadIds(fresh);
  for (const blob of fresh) {
    await rest.git.createBlob({
      ...api.repo,
      encoding: "base64",
      content: objects.blob(blob)?.toString("base64") ?? "",
    });
  }
  const tree = changes.map(({ path, before, after }) => ({ path, ...kindOf(after ?? before), sha: after?.id ?? null }));
  try {
    return (await rest.git.createTree({ ...api.repo, base_tree: start, tree })).data.sha;
  } catch (error) {
    if (hasStatus(error, 403) && againstParents.flat().some(isWorkflowFile)) return undefined;
    throw error;
  }
}

function isWorkflowFile({ path }: PathChange): boolean {
  return path.startsWith(".github/workflows/");
}

function kindOf(version: BlobAndMode | undefined): {
  mode: "100644" | "100755" | "120000" | typeof SUBMODULE;
  type: "blob" | "commit";
} {
  const mode = (["100755", "120000", SUBMODULE] as const).find((each) => each === version?.mode) ?? "100644";
  return { mode, type: mode === SUBMODULE ? "commit" : "blob" };
}
