// Has the Action meet real GitHub. .github/workflows/smoke-test.yml runs this, and answers the events that it causes.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { context, getOctokit } from "@actions/github";

/**
 * What the test asks of GitHub besides git, acting as someone with write access.
 * @typedef {object} GitHub
 * @property {(head: string, base: string) => Promise<number>} open
 * @property {(pull: number) => Promise<unknown>} merge
 * @property {(pull: number, body: string) => Promise<unknown>} comment
 * @property {(pull: number) => Promise<string[]>} comments
 * @property {(branch: string) => Promise<string | undefined>} status oneleaf's, on the branch's newest commit.
 */

const MIGRATIONS = "smoke/shop/migrations";
const PATIENCE_MS = 8 * 60_000;

/**
 * @param {GitHub} github
 * @param {string} clone a work tree whose `origin` is the repository.
 * @param {string} prefix starts the names of the branches, which are deleted at the end.
 * @returns {Promise<void>}
 */
export async function smokeTest(github, clone, prefix) {
  /** @type {(...args: string[]) => string} */
  const git = (...args) => execFileSync("git", args, { cwd: clone, encoding: "utf8", stdio: "pipe" }).trim();
  /** @type {string[]} */
  const pushed = [];
  /** @type {(name: string, from: string, file: string, parent?: string) => string} */
  const pushBranch = (name, from, file, parent) => {
    const branch = `${prefix}/${name}`;
    git("switch", "--create", branch, from);
    mkdirSync(join(clone, MIGRATIONS), { recursive: true });
    writeFileSync(join(clone, MIGRATIONS, "__init__.py"), "");
    writeFileSync(join(clone, MIGRATIONS, `${file}.py`), migration(parent));
    git("add", "smoke");
    git("-c", "user.name=Smoke test", "-c", "user.email=smoke@example.com", "commit", "--message", `Add ${file}`);
    git("push", "origin", branch);
    pushed.push(branch);
    return branch;
  };

  try {
    const base = pushBranch("base", "HEAD", "0001_initial");
    const weight = pushBranch("weight", base, "0002_weight", "0001_initial");
    const colour = pushBranch("colour", base, "0002_colour", "0001_initial");
    const [first, second] = [await github.open(weight, base), await github.open(colour, base)];
    /** @type {(branch: string, state: string) => () => Promise<boolean>} */
    const hasStatus = (branch, state) => async () => (await github.status(branch)) === state;
    await until("The first pull request is green", hasStatus(weight, "success"));
    await until("The second pull request is green", hasStatus(colour, "success"));

    await github.merge(first);
    await until("Once the first is merged, the second turns red", hasStatus(colour, "failure"));
    await until("Its comment shows the plan", async () =>
      (await github.comments(second)).some((body) => body.includes("0003_colour") && body.includes("- [ ]")),
    );

    await github.comment(second, "/oneleaf rebase");
    await until("After the approval it is green again", hasStatus(colour, "success"));
    git("fetch", "origin", `refs/heads/${prefix}/*:refs/remotes/origin/${prefix}/*`);
    assert.equal(git("show", `origin/${colour}:${MIGRATIONS}/0003_colour.py`), migration("0002_weight").trim());
    assert.equal(git("rev-list", `origin/${base}`, colour, `^origin/${colour}`), "", "The push dropped commits.");
    console.log("ok: The pushed commits hold the rebase and the base");
  } finally {
    // Deleting its branch also closes a pull request.
    for (const branch of pushed.reverse()) {
      if (git("ls-remote", "--heads", "origin", branch)) git("push", "--delete", "origin", branch);
    }
  }
}

/** @type {(parent?: string) => string} */
const migration = (parent) => `from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [${parent ? `("shop", "${parent}")` : ""}]
`;

/**
 * @param {string} claim
 * @param {() => Promise<boolean>} holds
 * @returns {Promise<void>}
 */
async function until(claim, holds) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await holds())) {
    assert.ok(Date.now() < deadline, `Not seen in time: ${claim}. Read this workflow's other runs.`);
    await setTimeout(10_000);
  }
  console.log(`ok: ${claim}`);
}

/**
 * @param {string} token
 * @returns {GitHub}
 */
function realGitHub(token) {
  const { issues, pulls, repos } = getOctokit(token).rest;
  const { repo } = context;
  return {
    open: async (head, base) => (await pulls.create({ ...repo, head, base, title: `Smoke test: ${head}` })).data.number,
    merge: (pull_number) => pulls.merge({ ...repo, pull_number, merge_method: "squash" }),
    comment: (issue_number, body) => issues.createComment({ ...repo, issue_number, body }),
    comments: async (issue_number) =>
      (await issues.listComments({ ...repo, issue_number })).data.map(({ body }) => body ?? ""),
    status: async (ref) =>
      (await repos.getCombinedStatusForRef({ ...repo, ref })).data.statuses.find((each) => each.context === "oneleaf")
        ?.state,
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await smokeTest(realGitHub(process.env.SMOKE_TOKEN ?? ""), process.cwd(), `smoke/${context.runId}`);
}
