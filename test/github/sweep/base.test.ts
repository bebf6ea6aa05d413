import { expect, test } from "vitest";
import { migration } from "../../support/sources.ts";
import { runAction } from "../support/action.ts";
import { pullRequest, push, schedule } from "../support/events.ts";
import { adding, conflicted, startHub } from "../support/hub.ts";

const FORK = { ...adding("0003_genre"), ...adding("0003_pages") };
const MERGE = { "library.0004_merge": migration(["library.0003_genre", "library.0003_pages"]) };

test("two close merges that fork the base turn its commit red, with the fix, and mending it turns it green", async () => {
  const hub = await startHub();
  const forked = hub.commit("main", FORK);
  const { status, summary } = await runAction(hub, push(hub));
  expect([status, hub.state(forked)]).toEqual([0, "failure"]);
  expect(summary).toMatch(/1 error in the migrations of `main`.*2 leaves.*makemigrations --merge/s);
  // Where no status can be posted, the step is red in its place.
  expect(await runAction(hub, push(hub), { mode: "check" })).toMatchObject({ status: 1, writes: [] });

  // A merge by the workflow's token starts no run, so the schedule checks the base too.
  const mended = hub.commit("main", MERGE);
  await runAction(hub, schedule(), { env: { GITHUB_REF: "refs/heads/main" } });
  expect(hub.state(mended)).toBe("success");
});

test("another branch without pull requests gets a green status only after a red one", async () => {
  const hub = await startHub();
  const states = [];
  let before = hub.git("rev-parse", "main");
  for (const files of [{ "notes.md": "More.\n" }, FORK, MERGE]) {
    const commit = hub.commit("release", files, { from: before });
    await runAction(hub, push(hub, "refs/heads/release", { before }));
    states.push(hub.state(commit));
    before = commit;
  }
  expect(states).toEqual([undefined, "failure", "success"]);
});

test("a base that is also a pull request's head keeps that pull request's status", async () => {
  const { hub, pull } = await conflicted();
  hub.open("above", { "notes.md": "More.\n" }, { from: "feature", base: "feature" });
  await runAction(hub, pullRequest(hub, pull));
  await runAction(hub, push(hub, "refs/heads/feature"));
  expect(hub.state(pull)).toBe("failure");
});
