import { expect, test } from "vitest";
import { openCheckout } from "../../src/git/repository.ts";
import { resolveRequest } from "../../src/load/request.ts";
import { Repository } from "../support/repository.ts";

/** `refs` maps each ref to "old", "new" (a child of "old") or "other" (another child). The local `main` is "old". */
function withRefs(refs, config = {}) {
  const repository = new Repository().commit({}, "old");
  const commits = { old: repository.git("rev-parse", "HEAD") };
  for (const name of ["new", "other"])
    commits[name] = repository.git("commit-tree", "-p", commits.old, "-m", name, "HEAD^{tree}");
  repository.switch("--create", "feature");
  for (const [ref, name] of Object.entries(refs)) {
    const remote = /^remotes\/(\w+)/.exec(ref)?.[1];
    if (remote && !repository.git("remote").includes(remote))
      repository.git("remote", "add", remote, repository.folder);
    repository.git("update-ref", `refs/${ref}`, commits[name]);
  }
  for (const [key, value] of Object.entries(config)) repository.git("config", key, value);
  return repository;
}

const baseOf = async ({ folder }, name) => (await resolveRequest(await openCheckout(folder), name)).base.name;
const tracking = (remote, branch) => ({ "branch.main.remote": remote, "branch.main.merge": `refs/heads/${branch}` });

test.each([
  ["a remote of another name", "company/main", { "remotes/company/main": "new" }],
  [
    "such a remote, diverged from the local branch",
    "company/main",
    { "remotes/company/main": "new", "heads/main": "other" },
  ],
  ["the newer of two remotes", "work/main", { "remotes/heroku/main": "old", "remotes/work/main": "new" }],
  ["a deploy remote that lags behind", "main", { "remotes/heroku/main": "old", "heads/main": "new" }],
  [
    "the remote that is tracked",
    "b/main",
    { "remotes/a/main": "new", "remotes/b/main": "other" },
    tracking("b", "main"),
  ],
  [
    "a tracked branch of another name",
    "company/trunk",
    { "remotes/company/trunk": "new" },
    tracking("company", "trunk"),
  ],
  ["a tracked branch that is gone", "main", { "remotes/company/topic": "new" }, tracking("company", "main")],
  ["origin beside another remote", "origin/main", { "remotes/a/main": "new", "remotes/origin/main": "old" }],
])("with %s and no remote HEAD, the base is %s", async (_, expected, refs, config) => {
  expect(await baseOf(withRefs(refs, config))).toBe(expected);
});

test("remotes that disagree are not chosen between", async () => {
  const repository = withRefs({ "remotes/a/main": "new", "remotes/b/main": "other" });
  await expect(baseOf(repository)).rejects.toThrow(/have diverged/);
  repository.git("remote", "set-head", "b", "main");
  expect(await baseOf(repository)).toBe("b/main");
});

test("advice names the remote that exists", async () => {
  await expect(baseOf(withRefs({ "remotes/company/main": "new" }), "company/next")).rejects.toMatchObject({
    help: expect.stringContaining("`git fetch company next:refs/remotes/company/next`"),
  });
});
