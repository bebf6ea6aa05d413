// A stand-in for GitHub: one repository, its forks, pull requests, comments and statuses.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { Repository } from "../../support/repository.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { addField, LEAF, migration, PROJECT, pathOf } from "../../support/sources.ts";
import { serve } from "./server.ts";

export const BOT = "github-actions[bot]";
export const ALL_PERMISSIONS = { contents: "write", "pull-requests": "write", statuses: "write" };

/** A migration of `library` that adds a field of its own name. */
export const adding = (name, after = LEAF) => ({
  [`library.${name}`]: migration(after, addField("book", name.slice(5))),
});

class Hub {
  fullName = "acme/library";
  root = scratchFolder();
  folder = join(this.root, `${this.fullName}.git`);
  pulls = [];
  comments = [];
  statuses = [];
  calls = [];
  violations = [];
  tokens = new Map();
  /** Branches under a classic protection rule, and those of them whose rule requires signatures. */
  protectedBranches = new Set();
  signedBranches = new Set();
  /** Each is `{ covers, types }`: a pattern of branch names, and the types of its rules. */
  rulesets = [];
  roles = { writer: "write", maintainer: "maintain", triager: "triage", reader: "read" };
  intercept = () => undefined;
  #ticks = 0;

  create(folder, objectFormat = "sha1") {
    execFileSync("git", [
      "init",
      "--quiet",
      "--bare",
      "--template=",
      "--initial-branch=main",
      `--object-format=${objectFormat}`,
      folder,
    ]);
    appendFileSync(
      join(folder, "config"),
      "[uploadpack]\nallowFilter = true\nallowAnySHA1InWant = true\n[receive]\nautogc = false\n",
    );
  }

  gitWith({ env, cwd = this.folder, input }, ...args) {
    const options = { cwd, input, env: { ...process.env, ...env }, encoding: "utf8", stdio: "pipe" };
    return execFileSync("git", args, options).trimEnd();
  }

  git(...args) {
    return this.gitWith({}, ...args);
  }

  /** A clock on which no two things happen in one second. */
  now() {
    return new Date(Date.UTC(2026, 0, 1, 0, 0, ++this.#ticks)).toISOString().replace(".000", "");
  }

  /** Adds commits, each `{ branch, files, from, merge }`, in one process. A new branch needs `from`. */
  commitAll(commits, cwd = this.folder) {
    const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
    const begun = new Set();
    const stream = commits.map(({ branch, files = {}, from, merge }) => {
      const revision = (name) => (begun.has(name) ? `refs/heads/${name}` : `${name}^0`);
      const parent = from === undefined ? !begun.has(branch) && `refs/heads/${branch}^0` : from && revision(from);
      const parents = `${parent ? `from ${parent}\n` : ""}${merge ? `merge ${revision(merge)}\n` : ""}`;
      const changes = Object.entries(files).map(([key, text]) =>
        text === null
          ? `D ${JSON.stringify(pathOf(key))}\n`
          : `M 100644 inline ${JSON.stringify(pathOf(key))}\n${data(text)}`,
      );
      begun.add(branch);
      const stamp = `Author <author@example.com> ${Date.parse(this.now()) / 1000} +0000`;
      return `commit refs/heads/${branch}\ncommitter ${stamp}\n${data("Change")}${parents}${changes.join("")}\n`;
    });
    this.gitWith({ cwd, input: stream.join("") }, "fast-import", "--quiet", "--force");
  }

  commit(branch, files, options = {}) {
    this.commitAll([{ branch, files, ...options }]);
    return this.git("rev-parse", `refs/heads/${branch}`);
  }

  /** Opens a pull request for a branch that exists. */
  register(branch, options = {}) {
    this.pulls.push({
      number: this.pulls.length + 1,
      branch,
      base: "main",
      state: "open",
      labels: [],
      updated: this.now(),
      ...options,
    });
    return this.pulls.at(-1);
  }

  open(branch, files, { from = "main", fork, ...options } = {}) {
    const forkFolder = fork && join(this.root, `${fork}/library.git`);
    if (fork) {
      this.create(forkFolder);
      this.git("push", "--quiet", forkFolder, `${this.git("rev-parse", from)}:refs/heads/main`);
    }
    this.commitAll([{ branch, files, from: fork ? "main" : from }], forkFolder);
    const pull = this.register(branch, { fork, forkFolder, ...options });
    this.mirrorForks();
    return pull;
  }

  mirrorForks() {
    for (const { forkFolder, branch, number } of this.pulls.filter(({ fork }) => fork)) {
      this.git("fetch", "--quiet", "--no-auto-gc", forkFolder, `+refs/heads/${branch}:refs/pull/${number}/head`);
    }
  }

  tips() {
    return new Map(
      this.git("for-each-ref", "--format=%(refname) %(objectname)")
        .split("\n")
        .map((line) => line.split(" ")),
    );
  }

  /** The last known head, once the branch is deleted. */
  head(pull, tips = this.tips()) {
    pull.sha = tips.get(pull.fork ? `refs/pull/${pull.number}/head` : `refs/heads/${pull.branch}`) ?? pull.sha;
    return pull.sha;
  }

  describe(pull, tips) {
    const repo = (full_name) => ({ full_name, default_branch: "main" });
    return {
      number: pull.number,
      state: pull.state,
      draft: pull.draft === true,
      updated_at: pull.updated,
      labels: pull.labels.map((name) => ({ name })),
      maintainer_can_modify: pull.maintainerCanModify === true,
      auto_merge: pull.autoMerge ? { merge_method: "squash" } : null,
      stack: pull.stack ?? null,
      head: {
        ref: pull.branch,
        sha: this.head(pull, tips),
        repo: repo(pull.fork ? `${pull.fork}/library` : this.fullName),
      },
      // GitHub's value lags behind the branch, so nothing may rely on it.
      base: { ref: pull.base, sha: "0".repeat(40), repo: repo(this.fullName) },
    };
  }

  comment({ number }, login, body) {
    const time = this.now();
    const user = login && { login, type: login.endsWith("[bot]") ? "Bot" : "User" };
    this.comments.push({
      id: 5_000_000_000 + this.#ticks,
      number,
      user,
      body,
      created_at: time,
      updated_at: time,
      reacted: [],
    });
    return this.comments.at(-1);
  }

  edit(comment, body) {
    return Object.assign(comment, { body, updated_at: this.now() });
  }

  /** Makes every push fail with these words, as a rule on GitHub would. */
  rejectPushes(words) {
    this.#beforeReceiving("cat hooks/words >&2; exit 1");
    writeFileSync(join(this.folder, "hooks/words"), `${words}\n`);
  }

  /** Refuses a push that changes a workflow file, unless its token has the permission `workflows`. */
  guardWorkflows() {
    this.#beforeReceiving(`read old new ref
      [ -n "$HAS_WORKFLOWS" ] || git diff --quiet $old $new -- .github/workflows && exit 0
      echo 'refusing to allow a GitHub App to create or update workflow without workflows permission' >&2; exit 1`);
  }

  #beforeReceiving(script) {
    mkdirSync(join(this.folder, "hooks"), { recursive: true });
    writeFileSync(join(this.folder, "hooks/pre-receive"), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }

  rulesOf(branch) {
    return this.rulesets.flatMap(({ covers, types }, index) =>
      covers.test(branch) ? types.map((type) => ({ type, ruleset_id: index + 1 })) : [],
    );
  }

  isSigned(commit) {
    return this.git("cat-file", "commit", commit).includes("\ngpgsig ");
  }

  /** Gives a commit the status `oneleaf`, as an earlier run would have. */
  giveStatus(sha, state, login = BOT) {
    this.statuses.push({ sha, context: "oneleaf", state, creator: { login } });
  }

  commentsBy(pull, login = BOT) {
    return this.comments.filter(({ number, user }) => number === pull.number && user?.login === login);
  }

  /** The text of the bot's comment, of which there must be exactly one. */
  said(pull, login = BOT) {
    const comments = this.commentsBy(pull, login);
    if (comments.length !== 1) throw new Error(`#${pull.number} has ${comments.length} comments by ${login}.`);
    return comments[0].body;
  }

  state(pullOrCommit) {
    const commit = typeof pullOrCommit === "string" ? pullOrCommit : this.head(pullOrCommit);
    return this.statuses.findLast(({ sha, context }) => sha === commit && context === "oneleaf")?.state;
  }

  /** The names of the migrations of `library` on the pull request's head, after the two that all share. */
  migrations(pull) {
    const files = this.git("ls-tree", "--name-only", `${this.head(pull)}:library/migrations`).split("\n");
    return files
      .filter((file) => /^\d/.test(file))
      .map((file) => file.slice(0, -3))
      .slice(2);
  }

  /** A developer's clone, on `branch`. */
  clone(branch) {
    const clone = new Repository();
    clone.git("remote", "add", "origin", this.folder);
    clone.git("fetch", "--quiet");
    clone.git("checkout", "--quiet", branch);
    return clone;
  }
}

export async function startHub({ files = PROJECT, enterprise = false, objectFormat } = {}) {
  const hub = new Hub();
  hub.create(hub.folder, objectFormat);
  hub.commitAll([{ branch: "main", files, from: null }]);
  const server = await serve(hub);
  hub.url = `http://127.0.0.1:${server.address().port}`;
  hub.apiUrl = `${hub.url}/api${enterprise ? "/v3" : ""}`;
  hub.graphqlUrl = `${hub.url}/api/graphql`;
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return hub;
}

/** `main` has gained 0003_pages, and the pull request adds 0003_genre. */
export async function conflicted({ hub: hubOptions, base = {}, head = {}, branch = "feature", ...options } = {}) {
  const hub = await startHub(hubOptions);
  const pull = hub.open(branch, { ...adding("0003_genre"), ...head }, options);
  hub.commitAll([{ branch: "main", files: { ...adding("0003_pages"), ...base } }]);
  return { hub, pull };
}
