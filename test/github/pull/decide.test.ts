// Each reason to push or not, on real reports. push.test.ts and approval.test.ts run the Action itself.
import { describe, expect, test } from "vitest";
import { once } from "../../../src/core/collections.ts";
import { decide, editsOffered } from "../../../src/github/pull/decide.ts";
import { Branches } from "../../support/in-process.ts";
import { adds, PAGES, YEAR } from "../../support/rebasing.ts";
import { alterField, LEAF, migration, PROJECT } from "../../support/sources.ts";

const branches = new Branches({ ...PROJECT, "oneleaf.toml": 'database = "postgresql"\nlarge-tables = ["*"]\n' });
const title = (name, field) => ({ [`library.0003_${name}`]: migration(LEAF, alterField("book", "title", field)) });
const INDEX = 'migrations.AddIndex("book", models.Index(fields=["title"], name="by_title"))';

const SIDES = {
  sound: { head: YEAR },
  conflict: { base: PAGES, head: YEAR },
  blocked: { head: { "library.0003_year": adds("year", "library.0009_absent") } },
  resolution: {
    base: title("longer", "CharField(max_length=80)"),
    head: title("optional", "CharField(max_length=40, blank=True)"),
  },
  fix: { head: { "library.0003_index": migration(LEAF, INDEX) } },
};
const REPORTS = Object.fromEntries(
  Object.entries(SIDES).map(([name, sides]) => [name, once(() => branches.check(sides))]),
);

/** "push", the cause of a refusal, or undefined. */
async function decision(branch, { inputs, pull, sharedHead, approval } = {}) {
  const session = { api: { repo: { owner: "acme", repo: "library" } }, inputs: { mode: "push", ...inputs } };
  const usual = { head: { repo: { full_name: "Acme/Library" } }, labels: [], draft: false, auto_merge: null };
  const decided = decide(session, { ...usual, ...pull }, { report: await REPORTS[branch](), sharedHead }, approval);
  return decided?.cause ?? decided?.kind;
}

const HELD_BACK = [
  ["is in a fork", { pull: { head: { repo: { full_name: "other/library" } } } }],
  ["is in a fork", { pull: { head: { repo: null } } }],
  ["is a draft", { pull: { draft: true } }],
  ["has the label `oneleaf:skip`", { pull: { labels: [{ name: "Oneleaf:Skip" }] } }],
  ["Auto-merge is off", { inputs: { pushWhen: "auto-merge" } }],
];

describe("unasked", () => {
  test.each([
    ["conflict", {}, "push"],
    ["conflict", { inputs: { pushWhen: "auto-merge" }, pull: { auto_merge: {} } }, "push"],
    ["conflict", { inputs: { mode: "comment" } }, undefined],
    ["sound", {}, undefined],
    ["blocked", {}, undefined],
    ["resolution", {}, undefined],
    ["fix", {}, undefined],
  ])("%s with %j gives %s", async (branch, given, expected) => {
    expect(await decision(branch, given)).toBe(expected);
  });

  test.each(HELD_BACK)("a refusal says: %s", async (words, given) => {
    expect(await decision("conflict", given)).toContain(words);
  });
});

describe("on approval", () => {
  const REBASE = { asked: "rebase", approver: "writer", edits: undefined };

  test.each(HELD_BACK)("it does not matter that it says: %s", async (_, given) => {
    expect(await decision("conflict", { ...given, approval: REBASE })).toBe("push");
  });

  test.each([
    ["resolution", "rebase"],
    ["fix", "fix"],
  ])("a %s is pushed only with the edits that were shown", async (branch, asked) => {
    const approving = (edits) => decision(branch, { approval: { ...REBASE, asked, edits } });
    expect(await approving(editsOffered(await REPORTS[branch]()))).toBe("push");
    for (const edits of [undefined, "other"]) expect(await approving(edits)).toContain("no longer the ones");
  });

  test.each([
    ["sound", REBASE, "nothing to rebase"],
    ["fix", REBASE, "nothing to rebase"],
    ["sound", { ...REBASE, asked: "fix" }, "nothing to fix"],
    ["conflict", { ...REBASE, asked: "fix" }, "a rebase first"],
    ["blocked", REBASE, "is blocked"],
    ["conflict", { ...REBASE, edits: "of a resolution" }, "no longer the ones"],
    ["conflict", { asked: "rebase", refusal: "The branch has moved." }, "The branch has moved."],
  ])("%s with %j is refused", async (branch, approval, words) => {
    expect(await decision(branch, { approval })).toContain(words);
  });

  test.each([[REBASE], [undefined]])("with %j, unknown rules of the branch stop the push", async (approval) => {
    expect(await decision("conflict", { approval, sharedHead: { isOutage: true } })).toContain("did not answer");
  });
});
