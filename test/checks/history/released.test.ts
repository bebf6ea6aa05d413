import { expect, test } from "vitest";
import { adds, PAGES } from "../../support/rebasing.ts";
import { forked } from "../../support/repository.ts";
import { addField, LEAF, migration, PROJECT } from "../../support/sources.ts";

const RELEASED = { "oneleaf.toml": 'released = ["v*"]\n' };
const AMENDED = { "library.0003_pages": migration(LEAF, [addField("book", "pages"), addField("book", "size")]) };

/** A branch off a `main` that has gained `base` since the release v1. */
function afterRelease({ fork = RELEASED, base = PAGES, head, tag = "v1" }) {
  const repository = forked({ fork, base });
  repository.git("tag", tag, "main~");
  repository.git("reset", "--hard", "main");
  return repository.commit(head);
}

const edits = (repository) =>
  repository
    .check()
    .findings.filter(({ rule }) => rule === "edited-history")
    .map(({ severity, help }) => `${severity}: ${help}`);

test("editing or deleting a migration is a warning until a release holds it", () => {
  const repository = afterRelease({ head: AMENDED });
  expect(edits(repository)).toEqual([expect.stringMatching(/^warning: No ref that matches/)]);
  expect(edits(repository.commit({ "library.0003_pages": null }))).toEqual([expect.stringMatching(/^warning/)]);
  repository.git("tag", "--annotate", "--message=Release", "v2", "main");
  expect(edits(repository)).toEqual([expect.stringMatching(/^error: .*A ref that matches `released` holds it/)]);
});

test("without a matching ref, the edit stays an error", () => {
  expect(edits(afterRelease({ head: AMENDED, tag: "nightly" }))).toEqual([
    expect.stringMatching(/^error: .*git fetch --tags/),
  ]);
});

test("a branch cannot add the key, and the help names it", () => {
  const repository = afterRelease({ fork: {}, head: { ...AMENDED, ...RELEASED } });
  expect(edits(repository)).toEqual([expect.stringMatching(/^error: Set `released = \["v\*"\]` in .* on `main`/)]);
});

test.each([
  ["2.1.0", /^error: Set `released = \["\[0-9\]\*\.\*"\]`/],
  ["nightly", /^error: Undo that/],
])("with the tag %s and no key, the help is %s", (tag, help) => {
  expect(edits(afterRelease({ fork: {}, head: AMENDED, tag }))).toEqual([expect.stringMatching(help)]);
});

test("the help does not name the key where a version tag holds the migration", () => {
  const repository = afterRelease({ fork: {}, head: { [LEAF]: adds("size", "library.0001_initial") } });
  expect(edits(repository)).toEqual([expect.not.stringContaining("released")]);
});

test("a squash counts as released when its originals are", () => {
  const squash = (column) => ({ "library.0002_squashed": adds(column, "library.0001_initial", { replaces: [LEAF] }) });
  const repository = afterRelease({ base: { ...squash("isbn"), [LEAF]: null }, head: squash("size") });
  expect(edits(repository)).toEqual([expect.stringMatching(/^error/)]);
});

test("so does a migration whose app has moved since the release", () => {
  const repository = forked({ fork: RELEASED }).switch("main");
  repository.git("tag", "v1");
  repository.write({ "apps/__init__.py": "" }).git("mv", "library", "apps/library");
  repository.commit({}).switch("--create", "edit");
  repository.commit({ "apps/library/migrations/0002_isbn.py": PROJECT[LEAF].replace("13", "17") });
  expect(edits(repository)).toEqual([expect.stringMatching(/^error/)]);
});
