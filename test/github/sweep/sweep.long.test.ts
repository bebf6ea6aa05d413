import { expect, test } from "vitest";
import { addField, LEAF, migration, PROJECT } from "../../support/sources.ts";
import { runAction } from "../support/action.ts";
import { dispatch, mergeGroup, pullRequest, push, schedule } from "../support/events.ts";
import { adding, conflicted, startHub } from "../support/hub.ts";

test("a push to the base turns a green pull request red, whatever is wrong with the others", async () => {
  const hub = await startHub();
  const marker = (name) => ({ "library/migrations/max_migration.txt": `${name}\n` });
  hub.commitAll([
    { branch: "main", files: marker("0002_isbn") },
    { branch: "release", from: "main" },
  ]);
  const broken = hub.open("broken", { "oneleaf.toml": "[" });
  const unrelated = hub.open("unrelated", PROJECT, { from: null });
  const green = hub.open("green", { ...adding("0003_genre"), ...marker("0003_genre") });
  const forked = hub.open("patch-1", { ...adding("0003_year"), ...marker("0003_year") }, { fork: "visitor" });
  const elsewhere = hub.open("elsewhere", adding("0003_shelf"), { base: "release" });
  await runAction(hub, pullRequest(hub, green));
  expect(hub.state(green)).toBe("success");

  hub.commit("main", { ...adding("0003_pages"), ...marker("0003_pages") });
  const { status, log, summary } = await runAction(hub, push(hub));
  const all = [broken, unrelated, green, forked, elsewhere];
  expect(status).toBe(0);
  expect(all.map((pull) => hub.state(pull))).toEqual(["error", "error", "failure", "failure", undefined]);
  expect(hub.said(green)).toContain("`0004_genre`");
  expect(hub.said(forked)).toContain("`0004_year`");
  expect(summary).toContain("| #3 | `green` | ready |");
  expect(log).not.toContain("::error");

  // A change that has nothing to do with migrations is no news, but the schedule reaches the other base too.
  hub.commit("main", { "notes.md": "More.\n" });
  const later = await runAction(hub, schedule());
  expect(later.writes.filter((name) => name.includes("comments"))).toEqual(["POST /issues/{issue_number}/comments"]);
  expect(hub.said(elsewhere)).toContain("max_migration.txt");
});

test("mode: push checks drafts and those labelled oneleaf:skip, but does not push to them", async () => {
  const { hub, pull } = await conflicted();
  const draft = hub.open("draft", adding("0003_year"), { from: "main~", draft: true });
  const skipped = hub.open("skipped", adding("0003_shelf"), { from: "main~", labels: ["oneleaf:skip"] });
  const { outputs, writes } = await runAction(hub, dispatch(hub), { mode: "push" });
  expect([pull, draft, skipped].map((each) => hub.state(each))).toEqual(["success", "failure", "failure"]);
  expect([outputs.commit, writes.filter((name) => name === "git push")]).toEqual([hub.head(pull), ["git push"]]);
  expect(hub.said(skipped)).toContain("has the label `oneleaf:skip`");
});

test("a head that the server has lost does not stop the others", async () => {
  const { hub, pull } = await conflicted();
  hub.register("lost", { sha: "1".repeat(40) });
  const { status, log } = await runAction(hub, push(hub));
  expect([status, hub.state(pull)]).toEqual([0, "failure"]);
  expect(log).toContain("::warning::#2 could not be checked.");
});

test("a pull request that removes what a new migration of the base imports through a re-export turns red", async () => {
  const hub = await startHub({
    files: {
      ...PROJECT,
      "library/fields/__init__.py": "from library.fields.codes import new_code as make_code\n",
      "library/fields/codes.py": "def new_code():\n    return 1\n",
    },
  });
  const pull = hub.open("tidy", { "library/fields/codes.py": "" });
  // Enough newer pull requests that the sweep does not review this one just for being recent.
  const branches = Array.from({ length: 15 }, (_, index) => ({ branch: `b${index}`, from: "main" }));
  hub.commitAll(branches);
  const tips = hub.tips();
  for (const each of [pull, ...branches.map(({ branch }) => hub.register(branch))])
    hub.giveStatus(hub.head(each, tips), "success");
  const field = addField("book", "code", "IntegerField(default=make_code)");
  hub.commit("main", {
    "library.0003_code": migration(LEAF, field, { above: "from library.fields import make_code" }),
  });

  await runAction(hub, push(hub));
  expect(hub.state(pull)).toBe("failure");
  expect(hub.said(pull)).toContain("broken-import");
});

test("tags and deletions start no sweep", async () => {
  const { hub } = await conflicted();
  for (const event of [push(hub, "refs/tags/main"), push(hub, "refs/heads/main", { deleted: true })]) {
    expect(await runAction(hub, event)).toMatchObject({ status: 0, api: [], outputs: { rebase: "not-needed" } });
  }
});

test("a base that moves during the run leaves no stale green status", async () => {
  const hub = await startHub();
  const pull = hub.open("feature", adding("0003_genre"));
  hub.intercept = ({ name }) => {
    if (name === "POST /statuses/{sha}" && hub.statuses.length === 0) hub.commit("main", adding("0003_pages"));
  };
  await runAction(hub, pullRequest(hub, pull));
  expect(hub.statuses.map(({ state }) => state)).toEqual(["success", "failure"]);
});

test("200 pull requests, 10 with migrations, take under 50 requests and five fetches when nothing changed", async () => {
  const helper = migration("library.0001_initial", [], { above: "from library.helpers import tidy" });
  const hub = await startHub({
    files: { ...PROJECT, "library/helpers.py": "def tidy(): pass\n", "library.0002_isbn": helper },
  });
  const files = (index) => {
    if (index === 10) return { "library/helpers.py": null };
    return index < 10 ? adding(`0003_field_${index}`) : { [`library/view_${index}.py`]: "pass\n" };
  };
  const branches = Array.from({ length: 200 }, (_, index) => ({
    branch: `b${index}`,
    from: "main",
    files: files(index),
  }));
  hub.commitAll([...branches, { branch: "main", files: adding("0003_pages") }]);
  const pulls = branches.map(({ branch }) => hub.register(branch));
  const tips = hub.tips();
  const give = (pull, state) => hub.giveStatus(hub.head(pull, tips), state);
  for (const pull of pulls) give(pull, "success");

  await runAction(hub, push(hub));
  expect(pulls.filter((pull) => hub.commentsBy(pull).length > 0)).toEqual(pulls.slice(0, 11));
  expect(hub.said(pulls[10])).toContain("broken-import");
  const { api, writes } = await runAction(hub, push(hub));
  expect(writes).toEqual([]);
  expect(api.length).toBeLessThan(50);
  expect(hub.calls.filter(({ name }) => name === "git fetch").length).toBeLessThanOrEqual(5);

  give(pulls[50], "error");
  give(pulls[90], "failure");
  const scheduled = await runAction(hub, schedule());
  expect([hub.state(pulls[50]), hub.state(pulls[90]), scheduled.writes.length]).toEqual(["success", "success", 2]);
  expect(scheduled.api.length).toBeLessThan(300);
});

test("the first push with a new token gives every pull request its status, with or without migrations", async () => {
  const hub = await startHub();
  const branches = Array.from({ length: 21 }, (_, index) => ({ branch: `b${index}`, from: "main" }));
  hub.commitAll(branches);
  const pulls = branches.map(({ branch }) => hub.register(branch));
  const tips = hub.tips();
  for (const pull of pulls.slice(0, 10)) hub.giveStatus(hub.head(pull, tips), "success", "earlier[bot]");
  await runAction(hub, push(hub));
  const posted = hub.statuses.slice(10).map(({ sha, state }) => [sha, state]);
  expect(posted).toEqual(expect.arrayContaining(pulls.map((pull) => [hub.head(pull, tips), "success"])));
});

test("a base's broken configuration is no reason to write to a pull request without migrations", async () => {
  const { hub, pull } = await conflicted({ base: { "oneleaf.toml": "[" } });
  const unrelated = hub.open("notes", { "notes.md": "More.\n" });
  await runAction(hub, push(hub));
  expect([hub.state(pull), hub.state(unrelated), hub.commentsBy(unrelated)]).toEqual(["error", "error", []]);
  expect(hub.said(pull)).toContain("not valid TOML");
});

test("in a merge queue, the entry that forks an app fails, and so does any behind it", async () => {
  const hub = await startHub();
  const entries = [adding("0003_genre"), adding("0003_pages"), { "notes.md": "More.\n" }];
  const states = [];
  let parent = hub.git("rev-parse", "main");
  for (const [index, files] of entries.entries()) {
    const commit = hub.commit(`gh-readonly-queue/main/pr-${index + 1}-${parent}`, files, { from: parent });
    const { writes } = await runAction(hub, mergeGroup(hub, commit, parent), { mode: "push" });
    expect(writes).toEqual(["POST /statuses/{sha}"]);
    states.push(hub.state(commit));
    parent = commit;
  }
  expect(states).toEqual(["success", "failure", "failure"]);
});
