import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { run } from "../../support/repository.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { addField, LEAF, migration, PROJECT } from "../../support/sources.ts";
import { runAction } from "../support/action.ts";
import { pullRequest, push, says } from "../support/events.ts";
import { ALL_PERMISSIONS, adding, conflicted } from "../support/hub.ts";
import { paste, shellBlocks } from "../support/terminal.ts";

const PUSH = { mode: "push" };
const APP = { ...PUSH, login: "migrator[bot]" };

/** Does `step` just before the server handles the first call of this name. */
function just(hub, name, step) {
  hub.intercept = (call) => {
    if (call.name !== name) return;
    hub.intercept = () => undefined;
    step();
  };
}

test("pushes two commits that the author can pull, and the comment's advice mends a database", async () => {
  const { hub, pull } = await conflicted();
  const [before, clone] = [hub.head(pull), hub.clone("feature")];
  const env = { SQLITE_FILE: join(scratchFolder(), "db.sqlite3") };
  expect(clone.manage(["migrate"], { env }).status).toBe(0);
  const { status, outputs } = await runAction(hub, pullRequest(hub, pull), PUSH);

  expect([status, outputs.rebase, outputs.commit]).toEqual([0, "ready", hub.head(pull)]);
  expect(hub.git("rev-parse", "feature~2", "feature^2").split("\n")).toEqual([before, hub.git("rev-parse", "main")]);
  expect([hub.state(before), hub.state(pull)]).toEqual(["failure", "success"]);
  expect(hub.said(pull)).toContain("CI now waits for approval");

  clone.git("pull", "--quiet", "--ff-only");
  const PATH = `${dirname(python())}${delimiter}${process.env.PATH}`;
  const synced = paste(/`(oneleaf sync [^`]+)`/.exec(hub.said(pull))[1], clone, { ...env, PATH });
  expect(synced.status, synced.output).toBe(0);
  expect(clone.manage(["showmigrations"], { env }).stdout).toMatch(/\[X\] 0003_pages\n \[X\] 0004_genre/);
});

test("with an App's token it rests on its own commits, and rebases again when the base moves", async () => {
  const { hub, pull } = await conflicted();
  await runAction(hub, pullRequest(hub, pull), APP);
  expect(hub.said(pull, APP.login)).toContain("CI starts on the new commit by itself");
  expect((await runAction(hub, pullRequest(hub, pull), APP)).writes).toEqual([]);

  hub.commit("main", adding("0004_year", "library.0003_pages"));
  await runAction(hub, push(hub), APP);
  expect(hub.migrations(pull)).toEqual(["0003_pages", "0004_year", "0005_genre"]);
  expect(hub.said(pull, APP.login)).toContain("| `0004_genre` | `0005_genre` |");
});

test("the pushed head stays red if the rebase does not mend all of it", async () => {
  const { hub, pull } = await conflicted({
    head: { "library.0003_genre": migration(LEAF, addField("book", "genre", "IntegerField()")) },
  });
  const { log } = await runAction(hub, pullRequest(hub, pull), PUSH);
  expect([hub.migrations(pull), hub.state(pull)]).toEqual([["0003_pages", "0004_genre"], "failure"]);
  expect(hub.said(pull)).toContain("1 error that the rebase did not mend");
  expect(log).toMatch(/^::error .*file=library\/migrations\/0004_genre.py/m);
});

test("a conflict in another file blocks the push, and the comment has the plan and commands that finish it", async () => {
  const files = (text) => ({ "notes.md": text, "todo.md": text });
  const { hub, pull } = await conflicted({ base: files("One.\n"), head: files("Two.\n") });
  const { outputs, writes } = await runAction(hub, pullRequest(hub, pull, "pull_request_target"), PUSH);
  const page = hub.said(pull);
  expect([outputs.rebase, writes.includes("git push")]).toEqual(["blocked", false]);
  expect(page).toContain("| `library` | `0003_genre` | `0004_genre` | `0003_pages` |");
  expect(page.match(/notes\.md|todo\.md|multiple-leaves|duplicate-number|- \[ \]/g)).toEqual([
    "multiple-leaves",
    "notes.md",
    "todo.md",
  ]);

  const [merge, finish] = shellBlocks(page);
  const clone = hub.clone("feature");
  paste(merge, clone);
  clone.write(files("Both.\n")).git("add", "notes.md", "todo.md");
  expect(paste(finish, clone).status).toBe(0);
  expect(hub.migrations(pull)).toEqual(["0003_pages", "0004_genre"]);
});

test("push-when: auto-merge pushes unasked only where auto-merge is on", async () => {
  const { hub, pull } = await conflicted();
  const merging = hub.open("merging", adding("0003_year"), { from: "main~", autoMerge: true });
  const inputs = { ...PUSH, "push-when": "auto-merge" };
  await runAction(hub, push(hub), inputs);
  expect([hub.migrations(pull), hub.migrations(merging)]).toEqual([["0003_genre"], ["0003_pages", "0004_year"]]);
  expect(hub.said(pull)).toMatch(/Auto-merge is off.*- \[ \]/s);
  await runAction(hub, says(hub, pull, "writer"), inputs);
  expect(hub.migrations(pull)).toEqual(["0003_pages", "0004_genre"]);
});

test("a protected head, and one that a deployed tag holds, keep their names", async () => {
  const { hub, pull } = await conflicted({ branch: "release/2", base: { "oneleaf.toml": 'deployed = ["v*"]' } });
  hub.protectedBranches.add("release/2");
  const tagged = hub.open("tagged", adding("0003_year"), { from: "main~" });
  hub.git(
    "-c",
    "user.name=A",
    "-c",
    "user.email=a@example.com",
    "tag",
    "--message=One",
    "v1",
    hub.commit("side", {}, { from: "tagged" }),
  );
  await runAction(hub, push(hub), PUSH);
  expect(hub.migrations(pull)).toEqual(["0003_genre", "0003_pages", expect.stringMatching(/^0004_merge/)]);
  expect(hub.migrations(tagged)).toEqual(["0003_pages", "0003_year", expect.stringMatching(/^0004_merge/)]);
});

test("a pull request that is stacked on the pushed branch follows it", async () => {
  const { hub, pull } = await conflicted();
  const above = hub.open("above", adding("0004_year", "library.0003_genre"), { from: "feature", base: "feature" });
  await runAction(hub, pullRequest(hub, pull), PUSH);
  expect([hub.migrations(above), hub.state(above)]).toEqual([["0003_pages", "0004_genre", "0005_year"], "success"]);
});

describe("during the run", () => {
  test.each(["GET /branches/{branch}", "git connect to push", "git push"])(
    "the author's push wins, just before %s",
    async (call) => {
      const { hub, pull } = await conflicted();
      let theirs = "";
      just(hub, call, () => {
        theirs = hub.commit("feature", { "notes.md": "More.\n" });
      });
      const { status, outputs } = await runAction(hub, pullRequest(hub, pull), PUSH);
      expect([status, outputs.commit, hub.head(pull), hub.state(pull)]).toEqual([0, "", theirs, "failure"]);
      expect(hub.said(pull)).toContain(theirs);
    },
  );

  test("a rewound branch stays rewound", async () => {
    const { hub, pull } = await conflicted();
    const earlier = hub.head(pull);
    hub.commit("feature", { "notes.md": "A secret.\n" });
    just(hub, "git connect to push", () => hub.git("update-ref", "refs/heads/feature", earlier));
    await runAction(hub, pullRequest(hub, pull), { ...PUSH, "sign-commits": "true" });
    expect(hub.head(pull)).toBe(earlier);
  });

  test("a deleted branch is not brought back", async () => {
    const { hub, pull } = await conflicted();
    just(hub, "git connect to push", () => hub.git("update-ref", "-d", "refs/heads/feature"));
    await runAction(hub, pullRequest(hub, pull), PUSH);
    expect([hub.tips().has("refs/heads/feature"), hub.comments]).toEqual([false, []]);
  });

  test("a pull request that is closed is left alone", async () => {
    const { hub, pull } = await conflicted();
    just(hub, "POST /statuses/{sha}", () => Object.assign(pull, { state: "closed" }));
    expect((await runAction(hub, pullRequest(hub, pull), PUSH)).writes).toEqual(["POST /statuses/{sha}"]);
  });
});

test("sign-commits pushes the same trees as commits that GitHub made", async () => {
  const marker = (name) => ({ "library/migrations/max_migration.txt": `${name}\n` });
  const { hub, pull } = await conflicted({
    hub: { files: { ...PROJECT, ...marker("0002_isbn"), "long.txt": "a\nb\nc\nd\ne\n", "old.txt": "Old.\n" } },
    base: { ...marker("0003_pages"), "long.txt": "A\nb\nc\nd\ne\n" },
    head: { ...marker("0003_genre"), "long.txt": "a\nb\nc\nd\nE\n", "old.txt": null, "née.txt": "New.\n" },
  });
  const clone = hub.clone("feature");
  clone.oneleaf(["rebase", "--commit", "--base", "origin/main"]);
  await runAction(hub, pullRequest(hub, pull), { ...PUSH, "sign-commits": "true" });

  const history = ["log", "--first-parent", "--format=%T %B", "feature"];
  expect(hub.git(...history)).toBe(clone.git(...history));
  for (const commit of ["feature", "feature~"]) expect(hub.git("cat-file", "commit", commit)).toContain("\ngpgsig ");
  expect(hub.state(pull)).toBe("success");
});

describe("a refusal becomes a comment with the cause and the commands", () => {
  test.each([
    [
      "This branch is protected",
      (hub) => hub.rejectPushes("error: GH006: Protected branch update failed for refs/heads/feature."),
    ],
    ["in the merge queue", (_, pull) => Object.assign(pull, { queued: true })],
    ["part of a stack", (_, pull) => Object.assign(pull, { stack: { base: { ref: "main", sha: "0".repeat(40) } } })],
    ["`contents: write`", () => ({ permissions: { ...ALL_PERMISSIONS, contents: "read" } })],
  ])("%s", async (cause, arrange) => {
    const { hub, pull } = await conflicted();
    const head = hub.head(pull);
    const { status } = await runAction(hub, pullRequest(hub, pull), {
      ...PUSH,
      permissions: arrange(hub, pull)?.permissions,
    });
    expect([status, hub.head(pull), hub.state(pull)]).toEqual([0, head, "failure"]);
    expect(hub.said(pull)).toContain(cause);
    const ending = cause.includes("stack") ? "git push --force-with-lease" : "git push";
    expect(hub.said(pull)).toMatch(new RegExp(`To do it yourself.*--commit\\n${ending}\\n`, "s"));
  });

  test("and the same refusal again changes nothing", async () => {
    const { hub, pull } = await conflicted();
    hub.rejectPushes("The policy server says no, @everyone.");
    await runAction(hub, pullRequest(hub, pull), PUSH);
    expect(hub.said(pull)).toMatch(/git says: `remote: The policy server says no, @everyone\.[^`]*`/);
    expect((await runAction(hub, pullRequest(hub, pull), PUSH)).writes).toEqual(["git push"]);
  });
});

test("the token is in no argument of git and no file, and replaces one that the machine has set", async () => {
  const { hub, pull } = await conflicted();
  const bin = scratchFolder();
  const record = join(bin, "record");
  const realGit = run("sh", ["-c", "command -v git"]).stdout.trim();
  const spy = `#!/bin/sh\necho "$@" >> '${record}'\n[ "$1" = push ] && grep -rha '' "$RUNNER_TEMP" >> '${record}'\nexec '${realGit}' "$@"\n`;
  writeFileSync(join(bin, "git"), spy, { mode: 0o755 });
  writeFileSync(
    join(bin, "config"),
    `[http "${hub.url}/"]\nextraheader = Authorization: Basic b2xk\n[commit]\ngpgSign = true\n`,
  );
  const env = {
    PATH: `${bin}${delimiter}${process.env.PATH}`,
    GIT_CONFIG_GLOBAL: join(bin, "config"),
    GIT_WORK_TREE: bin,
  };
  const { secrets, outputs } = await runAction(hub, pullRequest(hub, pull), { ...PUSH, env });

  expect(outputs.commit).toBe(hub.head(pull));
  expect(readFileSync(record, "latin1")).toMatch(
    /^push .*--force-with-lease=refs\/heads\/feature:\w{40}.*bare = true/ms,
  );
  for (const secret of secrets) expect(readFileSync(record, "latin1")).not.toContain(secret);
});
