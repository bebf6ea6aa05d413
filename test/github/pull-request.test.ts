import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { addField, appPackage, LEAF, migration, PROJECT, pathOf } from "../support/sources.ts";
import { runAction } from "./support/action.ts";
import { pullRequest } from "./support/events.ts";
import { adding, BOT, conflicted, startHub } from "./support/hub.ts";
import { paste, shellBlocks } from "./support/terminal.ts";

describe("mode: comment", () => {
  test("shows the plan once, and says so when the author has mended the branch", async () => {
    const { hub, pull } = await conflicted();
    const head = hub.head(pull);
    const first = await runAction(hub, pullRequest(hub, pull));

    expect(first.status).toBe(0);
    expect(hub.head(pull)).toBe(head);
    expect(hub.state(pull)).toBe("failure");
    expect(hub.said(pull)).toContain("| `library` | `0003_genre` | `0004_genre` | `0003_pages` |");
    expect(hub.said(pull)).toContain("- [ ] **Push this rebase**");
    expect(first.log).toContain(
      "::error title=oneleaf%3A multiple-leaves,file=library/migrations/0003_genre.py,line=6::",
    );
    const lines = hub.commentsBy(pull)[0].body.split("\n");
    expect(lines.length).toBeLessThanOrEqual(70);
    expect(
      lines
        .join("\n")
        .replace(/<details>(.*?<\/summary>).*?<\/details>/gs, "$1")
        .split("\n").length,
    ).toBeLessThanOrEqual(30);
    expect(shellBlocks(hub.said(pull))).toHaveLength(1);
    expect(first.summary).toContain("```mermaid");
    expect(first.summary).not.toContain("- [ ]");
    expect(first.outputs).toMatchObject({ rebase: "ready", commit: "" });
    expect(JSON.parse(readFileSync(first.outputs.report, "utf8")).plan).toEqual([
      { kind: "rename", from: "library/migrations/0003_genre.py", to: "library/migrations/0004_genre.py" },
    ]);

    // The author pastes the comment's commands.
    const clone = hub.clone("feature");
    const [, words] = /^oneleaf (rebase .*)$/m.exec(hub.said(pull));
    expect(clone.oneleaf(words.split(" ")).status).toBe(0);
    clone.git("push", "--quiet");
    const second = await runAction(hub, pullRequest(hub, pull));

    expect(second.outputs.rebase).toBe("not-needed");
    expect(hub.state(pull)).toBe("success");
    expect(hub.said(pull)).toContain("✅ The migrations are in order");
    expect(hub.said(pull)).not.toContain("- [ ]");
  });

  test("its recipe for a linear history works where git stops on a marker file", async () => {
    const marker = (name) => ({ "library/migrations/max_migration.txt": `${name}\n` });
    const files = { ...PROJECT, ...marker("0002_isbn") };
    const { hub, pull } = await conflicted({ hub: { files }, base: marker("0003_pages"), head: marker("0003_genre") });
    pull.stack = { base: { ref: "main", sha: "0".repeat(40) } };
    await runAction(hub, pullRequest(hub, pull, "pull_request_target"), { mode: "push" });
    paste(shellBlocks(hub.said(pull)).join("\n"), hub.clone("feature"));

    expect(hub.git("rev-parse", "feature^@")).toBe(hub.git("rev-parse", "main"));
    expect(hub.migrations(pull)).toEqual(["0003_pages", "0004_genre"]);
    expect(hub.git("show", "feature:library/migrations/max_migration.txt")).toBe("0004_genre");
  });

  test("leaves no comment on a sound pull request, in a repository with SHA-256 ids", async () => {
    const hub = await startHub({ objectFormat: "sha256" });
    const pull = hub.open("feature", adding("0003_genre"));
    const { status, writes } = await runAction(hub, pullRequest(hub, pull));
    expect([status, writes, hub.state(pull)]).toEqual([0, ["POST /statuses/{sha}"], "success"]);
  });

  test("finds its comment on a later page, ignores a pasted marker, and removes its own double", async () => {
    const { hub, pull } = await conflicted();
    const marked = '<!-- oneleaf {"version":99} -->\nFrom a later version.';
    const others = [
      hub.comment(pull, "reader", marked),
      hub.comment(pull, null, marked),
      hub.comment(pull, BOT, "Coverage: 90%"),
    ];
    for (let index = 0; index < 120; index++) hub.comment(pull, "reader", "Any news?");
    const own = hub.comment(pull, BOT, marked);
    hub.comment(pull, BOT, marked);
    await runAction(hub, pullRequest(hub, pull));

    expect(others.map(({ body }) => body)).toEqual([marked, marked, "Coverage: 90%"]);
    expect(hub.commentsBy(pull)).toEqual([others[2], own]);
    expect(own.body).toContain("0004_genre");
  });

  test("a re-run checks the head as it is now, and leaves a closed pull request alone", async () => {
    const { hub, pull } = await conflicted();
    const event = pullRequest(hub, pull);
    hub.commit("feature", { "library.0003_genre": null });
    await runAction(hub, event);
    expect(hub.statuses.map(({ sha, state }) => [sha, state])).toEqual([[hub.head(pull), "success"]]);

    pull.state = "closed";
    hub.commit("feature", adding("0003_genre"));
    expect(await runAction(hub, event, { mode: "push" })).toMatchObject({ status: 0, writes: [] });
  });

  test("broken configuration gives an error status and a comment that names the file", async () => {
    const { hub, pull } = await conflicted({ head: { "oneleaf.toml": "exclud = []\n" } });
    const { status, outputs } = await runAction(hub, pullRequest(hub, pull), { "fail-on": "never" });
    expect([status, outputs.rebase, hub.state(pull)]).toEqual([1, "blocked", "error"]);
    expect(hub.said(pull)).toContain("oneleaf.toml: `exclud` is not a key");
  });
});

describe("inputs", () => {
  test("mode: check writes nothing, so the step is the gate", async () => {
    const { hub, pull } = await conflicted();
    const { status, writes, summary } = await runAction(hub, pullRequest(hub, pull), {
      mode: "check",
      permissions: { contents: "read" },
    });
    expect([status, writes]).toEqual([1, []]);
    expect(summary).toContain("0004_genre");
  });

  test("fail-on sets what turns the status red", async () => {
    const { hub, pull } = await conflicted({
      head: { "oneleaf.toml": 'rules = { multiple-leaves = "warning", duplicate-number = "warning" }' },
    });
    const states = [];
    for (const level of ["error", "warning", "never"]) {
      await runAction(hub, pullRequest(hub, pull), { "fail-on": level });
      states.push(hub.state(pull));
    }
    expect(states).toEqual(["success", "failure", "success"]);
  });

  test("working-directory confines the check, and must exist", async () => {
    const inBackend = (files) =>
      Object.fromEntries(Object.entries(files).map(([key, text]) => [`backend/${pathOf(key)}`, text]));
    const hub = await startHub({
      files: { ...inBackend(PROJECT), ...appPackage("other"), "other.0001_initial": migration([]) },
    });
    const pull = hub.open("feature", {
      ...inBackend(adding("0003_genre")),
      "other.0002_x": migration("other.0009_absent"),
    });
    hub.commit("main", inBackend({ "library.0003_pages": migration(LEAF, addField("book", "pages")) }));

    expect((await runAction(hub, pullRequest(hub, pull), { "working-directory": "./backend/" })).outputs.rebase).toBe(
      "ready",
    );
    expect(hub.said(pull)).toContain("cd backend\n");
    const { log } = await runAction(hub, pullRequest(hub, pull), { "working-directory": "back" });
    expect(log).toContain("the repository has no such folder");
    expect(hub.state(pull)).toBe("error");
  });

  test.each([
    [
      { mode: "rebase" },
      "The input `mode` cannot be `rebase`.%0AIts values are `comment`, `check`, `push` and `verify`.",
    ],
    [{ "sign-commits": "yes" }, "The input `sign-commits` cannot be `yes`."],
    [{ "working-directory": "a/../.." }, "outside the repository"],
    [{ token: "" }, "The input `token` is empty"],
    [{ env: { GITHUB_EVENT_NAME: "release" } }, "nothing to do on the event `release`"],
  ])("%j is refused before any request", async (inputs, message) => {
    const hub = await startHub();
    const { status, log } = await runAction(hub, { name: "schedule", payload: {} }, inputs);
    expect([status, hub.calls]).toEqual([1, []]);
    expect(log).toContain(message);
  });
});
