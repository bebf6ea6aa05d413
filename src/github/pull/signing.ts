/** `sign-commits`: GitHub signs a commit that a bot creates through the API without naming an author. */
import type { RebaseCommit } from "../../apply/commits.ts";
import { UserError } from "../../core/errors.ts";
import { changesBetween, type Version } from "../../git/changes.ts";
import { readCommit } from "../../git/github.ts";
import type { Session } from "../session.ts";

const SUBMODULE = "160000";

/** The same commits, made by GitHub and fetched back, so that git can push them under a lease. No ref moves. */
export async function recreateSigned(session: Session, commits: readonly RebaseCommit[]): Promise<RebaseCommit[]> {
  const { api, clone } = session;
  const signed = new Map<string, RebaseCommit>();
  for (const commit of commits) {
    const tree = await uploadTree(session, commit);
    if (tree !== commit.tree) {
      throw new UserError("The files that GitHub put together differ from the plan's.", "Turn `sign-commits` off.");
    }
    const parents = commit.parents.map((parent) => signed.get(parent)?.id ?? parent);
    const { data } = await api.octokit.rest.git.createCommit({ ...api.repo, message: commit.message, tree, parents });
    signed.set(commit.id, { ...commit, id: data.sha, parents });
  }
  const made = [...signed.values()];
  await clone.fetch(made.map(({ id }) => id));
  return made;
}

/** A merge is sent as changes to the base, which are no more than the pull request's own. */
async function uploadTree({ api, clone }: Session, { id, parents }: RebaseCommit): Promise<string> {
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
  return (await rest.git.createTree({ ...api.repo, base_tree: start, tree })).data.sha;
}

function kindOf(version: Version | undefined): {
  mode: "100644" | "100755" | "120000" | typeof SUBMODULE;
  type: "blob" | "commit";
} {
  const mode = (["100755", "120000", SUBMODULE] as const).find((each) => each === version?.mode) ?? "100644";
  return { mode, type: mode === SUBMODULE ? "commit" : "blob" };
}
