// Both sides add a choice to one field. oneleaf can combine the two, but only a person may push that.
import { expect, test } from "vitest";
import { addField, alterField, LEAF, migration, PROJECT } from "../../support/sources.ts";
import { runAction } from "../support/action.ts";
import { edits, pullRequest, push, says } from "../support/events.ts";
import { adding, startHub } from "../support/hub.ts";
import { paste, shellBlocks } from "../support/terminal.ts";

const kind = (...values) =>
  `CharField(max_length=9, null=True, choices=[${values.map((value) => `("${value}", "${value}")`).join(", ")}])`;
const choosing = (name, after, ...values) => ({
  [`library.${name}`]: migration(after, alterField("book", "kind", kind(...values))),
});
const choicesIn = (hub, name) =>
  hub.git("show", `feature:library/migrations/${name}.py`).match(/(?<=\(")[a-z]+(?=", "[a-z]+"\))/g);

async function proposed(inputs) {
  const start = migration("library.0001_initial", addField("book", "kind", kind("novel")));
  const hub = await startHub({ files: { ...PROJECT, [LEAF]: start } });
  const pull = hub.open("feature", choosing("0003_poetry", LEAF, "novel", "poetry"));
  hub.commit("main", choosing("0003_essay", LEAF, "essay", "novel"));
  const head = hub.head(pull);
  const { outputs } = await runAction(hub, pullRequest(hub, pull), inputs);
  return { hub, pull, head, outputs, comment: hub.commentsBy(pull)[0] };
}

test("mode: push only shows the resolution, and a tick pushes it although the numbers have changed", async () => {
  const { hub, pull, head, outputs, comment } = await proposed({ mode: "push" });
  expect([outputs.rebase, hub.head(pull), hub.state(pull)]).toEqual(["blocked", head, "failure"]);
  const [unfolded] = comment.body.split("<details>");
  expect(unfolded).toMatch(/essay.*poetry.*^- \[ \] .*\/oneleaf rebase.*^```diff.*makemigrations --check/ms);

  hub.commit("main", adding("0004_year", "library.0003_essay"));
  await runAction(hub, edits(hub, comment, "writer"), { mode: "push" });
  expect([choicesIn(hub, "0005_poetry"), hub.state(pull)]).toEqual([["essay", "novel", "poetry"], "success"]);
  expect(hub.said(pull)).toMatch(/Pushed a rebase.*makemigrations --check/s);
});

test("an approval does not hold for edits that it was not shown", async () => {
  const { hub, pull, head, comment } = await proposed();
  const [tick, command] = [edits(hub, comment, "writer"), says(hub, pull, "writer")];
  hub.commit("main", choosing("0004_atlas", "library.0003_essay", "atlas", "essay", "novel"));
  await runAction(hub, tick);
  expect(hub.said(pull)).toMatch(/no longer the ones that were approved.*- \[ \].*^\+.*atlas/ms);
  // The comment now shows the new edits, but the command is older than that.
  await runAction(hub, command);
  expect([hub.head(pull), command.reacted]).toEqual([head, ["confused"]]);

  await runAction(hub, says(hub, pull, "writer"));
  expect(choicesIn(hub, "0005_poetry")).toEqual(["atlas", "essay", "novel", "poetry"]);
});

test("the approval of a plain rebase pushes no edit, and the comment's commands apply it", async () => {
  const start = migration("library.0001_initial", addField("book", "kind", kind("novel")));
  const hub = await startHub({ files: { ...PROJECT, [LEAF]: start } });
  const pull = hub.open("feature", choosing("0003_poetry", LEAF, "novel", "poetry"));
  const head = hub.head(pull);
  hub.commit("main", adding("0003_year"));
  await runAction(hub, push(hub));
  hub.commit("main", choosing("0004_essay", "library.0003_year", "essay", "novel"));
  await runAction(hub, says(hub, pull, "writer"));
  expect(hub.head(pull)).toBe(head);

  // This project has no models.py to compare with.
  paste(shellBlocks(hub.said(pull))[0].replace(/^python .*/m, ""), hub.clone("feature"));
  expect(choicesIn(hub, "0005_poetry")).toEqual(["essay", "novel", "poetry"]);
});
