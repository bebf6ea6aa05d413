// released-comments/ holds comments exactly as the first release posted them. They must keep working.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runAction } from "../support/action.ts";
import { edits, pullRequest, says } from "../support/events.ts";
import { BOT, conflicted } from "../support/hub.ts";

async function withReleasedComment(name) {
  const { hub, pull } = await conflicted();
  const sample = readFileSync(new URL(`released-comments/${name}.txt`, import.meta.url), "utf8");
  const comment = hub.comment(pull, BOT, sample.replace(/(?<="head":")\w+/, hub.head(pull)));
  return { hub, pull, comment };
}

test.each([
  ["ready", ({ hub, comment }) => edits(hub, comment, "writer")],
  ["refused", ({ hub, pull }) => says(hub, pull, "writer")],
])("the plan in a comment that says %s can be approved", async (name, approve) => {
  const { hub, pull, comment } = await withReleasedComment(name);
  await runAction(hub, approve({ hub, pull, comment }));
  expect(hub.migrations(pull)).toEqual(["0003_pages", "0004_genre"]);
  expect(hub.said(pull)).toContain("Pushed a rebase");
});

test.each(["pushed", "blocked", "not-checked"])("a comment that says %s is replaced, not doubled", async (name) => {
  const { hub, pull } = await withReleasedComment(name);
  await runAction(hub, pullRequest(hub, pull));
  expect(hub.said(pull)).toContain("- [ ] **Push this rebase**");
});
