// `mode: verify`, in workspaces as actions/checkout leaves them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { runAction } from "../../github/support/action.ts";
import { mergeGroup, pullRequest } from "../../github/support/events.ts";
import { adding, conflicted, startHub } from "../../github/support/hub.ts";
import { Repository } from "../../support/repository.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { addField, dataMigration, LEAF, migration, PROJECT } from "../../support/sources.ts";
import { QUIET_RULES } from "./support.ts";

const files = { ...PROJECT, "oneleaf.toml": QUIET_RULES };
const UNIQUE = {
  "library.0003_code": migration(LEAF, addField("book", "code", "IntegerField(default=1, unique=True)")),
};

function shallowCheckout(hub, commit) {
  const workspace = new Repository();
  workspace.git("fetch", "--quiet", "--depth=1", `file://${hub.folder}`, commit);
  workspace.git("checkout", "--quiet", "--detach", "FETCH_HEAD");
  return workspace;
}

function run(hub, event, workspace, { env, ...inputs } = {}) {
  return runAction(hub, event, {
    mode: "verify",
    python: python(),
    permissions: { contents: "read" },
    env: { GITHUB_WORKSPACE: workspace.folder, ...env },
    ...inputs,
  });
}

test("a shallow test merge is verified against its first parent, and stays as it is", async () => {
  const hub = await startHub({ files });
  const pull = hub.open("feature", UNIQUE);
  hub.commit("main", { "loans.0002_due": migration("loans.0001_initial", addField("loan", "due")) });
  const workspace = shallowCheckout(hub, hub.commit("merged", UNIQUE, { from: "main", merge: "feature" }));
  const { status, log, summary, outputs, api, writes } = await run(hub, pullRequest(hub, pull), workspace);

  expect(status).toBe(1);
  expect(log).toContain("::error title=oneleaf%3A forward-failed,file=library/migrations/0003_code.py,line=10::");
  expect(log).toContain("Ran 5 migrations from empty, the branch's 1 on top of origin/main, and 0 data tests.\n");
  expect(summary).toMatch(/1 error in running the migrations.*forward-failed/s);
  expect(JSON.parse(readFileSync(outputs.report, "utf8")).findings).toHaveLength(1);
  expect([api, writes]).toEqual([[], []]);
  expect([workspace.git("status", "--porcelain"), workspace.git("rev-list", "--count", "--all", "HEAD")]).toEqual([
    "",
    "1",
  ]);
});

test("a full clone needs no request, and Python gets no token and gives the runner no command", async () => {
  const seen = join(scratchFolder(), "environment");
  const hub = await startHub({ files });
  const lines = ["import os", `open(${JSON.stringify(seen)}, "w").write(repr(os.environ))`, 'print("::error::forged")'];
  const pull = hub.open("feature", { "library.0003_look": dataMigration(LEAF, lines) });
  const token = "a-token-of-no-known-form";
  const env = {
    RENAMED: `Bearer ${token}`,
    GH_TOKEN: "withheld",
    ACTIONS_RUNTIME_TOKEN: "withheld",
    DATABASE_URL: "kept",
  };
  const { status, log, summary } = await run(hub, pullRequest(hub, pull), hub.clone("feature"), { token, env });

  expect([status, hub.calls]).toEqual([0, []]);
  expect(summary).toContain("No problems");
  expect(log).not.toMatch(/^::error/m);
  expect(readFileSync(seen, "utf8")).toContain("'DATABASE_URL': 'kept'");
  expect(readFileSync(seen, "utf8")).not.toMatch(new RegExp(`${token}|withheld|GITHUB_OUTPUT`));
});

test("a merge group is verified against the entry before it, and `fail-on` decides the step", async () => {
  const hub = await startHub({ files });
  const before = hub.commit("queue", adding("0003_pages"), { from: "main" });
  const head = hub.commit("queue", {
    "library.0004_x": migration("library.0003_pages", 'migrations.RunSQL("SELECT 1")'),
  });
  const { status, log } = await run(hub, mergeGroup(hub, head, before), shallowCheckout(hub, head), {
    "fail-on": "warning",
  });
  expect([status, log]).toEqual([1, expect.stringMatching(/1 warning\. Ran 5 migrations from empty, the branch's 1 /)]);
});

test("a conflict says to rebase", async () => {
  const { hub, pull } = await conflicted();
  const { status, log, outputs } = await run(hub, pullRequest(hub, pull), shallowCheckout(hub, hub.head(pull)));
  expect([status, outputs.rebase, log]).toEqual([
    1,
    "ready",
    expect.stringContaining("oneleaf rebase --base origin/main"),
  ]);
});

test.each(["pull_request_target", "workflow_run", "issue_comment"])("it refuses to run under %s", async (name) => {
  const hub = await startHub({ files });
  const pull = hub.open("feature", UNIQUE);
  const { status, log } = await run(hub, pullRequest(hub, pull, name), hub.clone("feature"));
  expect([status, log]).toEqual([1, expect.stringContaining(`refuses to run under \`${name}\``)]);
  expect(log).not.toContain("Applied");
});

test("it asks for a checkout", async () => {
  const hub = await startHub({ files });
  const { status, log } = await run(hub, pullRequest(hub, hub.open("feature", {})), { folder: scratchFolder() });
  expect([status, log]).toEqual([1, expect.stringContaining("needs `actions/checkout`")]);
});
