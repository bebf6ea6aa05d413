// The branch adds a required column with an index to a large table. oneleaf can rewrite that, but only on approval.
import { expect, test } from "vitest";
import { addField, LEAF, migration, PROJECT } from "../../support/sources.ts";
import { runAction } from "../support/action.ts";
import { edits, pullRequest, push, says } from "../support/events.ts";
import { adding, startHub } from "../support/hub.ts";
import { paste, shellBlocks } from "../support/terminal.ts";

const config = (tables = "*") => ({
  "oneleaf.toml": `database = "postgresql"\nlarge-tables = ["${tables}"]\nrules = { breaks-running-code = "warning" }\n`,
});
const unsafe = (value = 0) => ({
  "library.0003_stock": migration(LEAF, addField("book", "stock", `IntegerField(default=${value}, db_index=True)`)),
});
const BOX = /^- \[ \] \*\*Push this fix\*\*/m;

async function offered({ inputs, base } = {}) {
  const hub = await startHub({ files: { ...PROJECT, ...config() } });
  const pull = hub.open("feature", unsafe());
  hub.commit("main", base ?? { "notes.md": "More.\n" });
  const head = hub.head(pull);
  await runAction(hub, pullRequest(hub, pull), inputs);
  return { hub, pull, head, comment: hub.commentsBy(pull)[0] };
}

const sourceOf = (hub, pull) =>
  hub
    .migrations(pull)
    .map((name) => hub.git("show", `feature:library/migrations/${name}.py`))
    .join("\n");

test("mode: push only shows the fix, and a tick pushes exactly that, as one commit", async () => {
  const { hub, pull, head, comment } = await offered({ inputs: { mode: "push" } });
  const shown = comment.body;
  expect(hub.head(pull)).toBe(head);
  expect(shown.split("<details>")[0]).toMatch(/^- \[ \] \*\*Push this fix.*^```diff.*^\+.*CONCURRENTLY/ms);
  // The `if` of a workflow that was copied from the first release.
  expect(shown).toContain("/oneleaf rebase");

  const { outputs } = await runAction(hub, edits(hub, comment, "writer"), { mode: "push" });
  expect([hub.git("rev-parse", "feature^@"), outputs.commit, hub.state(pull)]).toEqual([
    head,
    hub.head(pull),
    "success",
  ]);
  const added = hub.git("diff", head, "feature").match(/^\+(?!\+\+ ).+/gm);
  expect(added.filter((line) => !shown.includes(`\n${line}\n`))).toEqual([]);
  expect(hub.said(pull)).toMatch(/### ✅ Pushed the fix.*oneleaf sync.*oneleaf fix --finish/s);
  expect(hub.said(pull)).not.toMatch(BOX);

  const again = says(hub, pull, "writer", "/oneleaf fix");
  await runAction(hub, again);
  expect([hub.head(pull), again.reacted]).toEqual([outputs.commit, ["confused"]]);
  expect(hub.said(pull)).toContain("Pushed the fix");
});

test("only a writer's `/oneleaf fix` approves it", async () => {
  const { hub, pull, head, comment } = await offered();
  await runAction(hub, edits(hub, comment, "reader"));
  expect(hub.said(pull)).toMatch(/asked for the fix, but approving it takes write access.*^- \[ \]/ms);
  await runAction(hub, says(hub, pull, "writer", "/oneleaf rebase"));
  expect(hub.said(pull)).toContain("There is nothing to rebase.");
  expect(hub.head(pull)).toBe(head);

  const command = says(hub, pull, "writer", "/oneleaf fix");
  await runAction(hub, command);
  expect(command.reacted).toEqual(["rocket"]);
  expect(sourceOf(hub, pull)).toContain("CONCURRENTLY");
});

test("an approval holds neither for another head, nor for another fix of the same head", async () => {
  const { hub, pull, comment } = await offered();
  const tick = edits(hub, comment, "writer");
  hub.commit("feature", unsafe(5));
  const head = hub.head(pull);
  await runAction(hub, tick);
  expect(hub.said(pull)).toMatch(/The branch has moved.*^- \[ \].*^\+.*DEFAULT 5/ms);

  const second = edits(hub, hub.commentsBy(pull)[0], "writer");
  hub.commit("main", config("loans.*"));
  await runAction(hub, second);
  expect(hub.said(pull)).toContain("no longer the ones that were approved");
  expect(hub.head(pull)).toBe(head);
});

test("a rebase comes first, and the comment on its push offers the fix", async () => {
  const { hub, pull, head } = await offered({ base: adding("0003_year") });
  expect(hub.said(pull)).not.toMatch(BOX);
  await runAction(hub, says(hub, pull, "writer", "/oneleaf fix"));
  expect([hub.head(pull), hub.said(pull)]).toEqual([head, expect.stringContaining("need a rebase first")]);

  await runAction(hub, edits(hub, hub.commentsBy(pull)[0], "writer"));
  expect(hub.said(pull)).toMatch(/Pushed a rebase.*^- \[ \] \*\*Push this fix.*^```diff/ms);
  expect(sourceOf(hub, pull)).not.toContain("CONCURRENTLY");
  // A later run leaves the news of the push up, and its box still works. A refused tick is cleared.
  await runAction(hub, push(hub));
  await runAction(hub, edits(hub, hub.commentsBy(pull)[0], "reader"));
  expect(hub.said(pull)).toMatch(BOX);
  await runAction(hub, edits(hub, hub.commentsBy(pull)[0], "writer"));
  expect(hub.migrations(pull)).toEqual(["0003_year", "0004_stock", expect.stringMatching(/^0005_/)]);
});

test("the comment's commands make the same fix", async () => {
  const { hub, pull } = await offered();
  paste(shellBlocks(hub.said(pull))[0], hub.clone("feature"));
  await runAction(hub, pullRequest(hub, pull));
  expect(sourceOf(hub, pull)).toContain("CONCURRENTLY");
  expect(hub.said(pull)).toContain("### ✅");
});
