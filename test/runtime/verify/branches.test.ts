// What counts as the base, and what as the branch.
import { expect, test } from "vitest";
import { addField, appPackage, createModel, foreignKey, LEAF, migration } from "../../support/sources.ts";
import { branch, dataTest, lineWith, SQLITE, settingsFor, verify, verifyArguments } from "./support.ts";

const UNIQUE = "IntegerField(default=1, unique=True)";

test("a conflict says to rebase, and then to merge", () => {
  const repository = branch(
    { "library.0003_pages": migration(LEAF, addField("book", "pages")) },
    { base: { "library.0003_year": migration(LEAF, addField("book", "year")) } },
  );
  const conflicted = repository.oneleaf(verifyArguments());
  expect([conflicted.status, conflicted.stderr]).toEqual([2, expect.stringContaining("`oneleaf rebase --base main`")]);

  repository.oneleaf(["rebase", "--base", "main"]);
  const rebased = repository.oneleaf(verifyArguments());
  expect([rebased.status, rebased.stderr]).toEqual([2, expect.stringContaining("`git merge main`")]);
});

test("an uncommitted new app has empty tables, and the summary names what the work tree lacks", () => {
  const repository = branch({}, { base: { "library.0003_year": migration(LEAF, addField("book", "year")) } }).write({
    "settings.py": settingsFor(SQLITE, "", ["library", "loans", "shelves"]),
    ...appPackage("shelves"),
    "shelves.0001_initial": migration(LEAF, createModel("Shelf", { book: foreignKey("library.book") })),
    "shelves.0002_code": migration("shelves.0001_initial", addField("shelf", "code", UNIQUE)),
  });
  const { status, stdout } = repository.oneleaf(verifyArguments());
  expect([status, stdout.trim()]).toEqual([
    0,
    "No problems. Ran 5 migrations from empty, the branch's 2 on top of main, and 0 data tests. Not included until main is merged: library.0003_year.",
  ]);
});

test("a database at the base runs the originals of the branch's squash, and so does a data test", () => {
  const operations = [
    addField("book", "isbn", "CharField(max_length=13, null=True)"),
    addField("book", "code", UNIQUE),
  ];
  const repository = branch({
    "library.0003_code": migration(LEAF, operations[1]),
    "library.0002_squashed_0003": migration("library.0001_initial", operations, {
      replaces: [LEAF, "library.0003_code"],
    }),
    "migration_tests/test_isbn.py": dataTest("0002_isbn", { after: ["Book.objects.create(isbn='1')"] }),
  });
  const { brief, stderr } = verify(repository);
  expect(stderr).toContain("Applied library.0002_squashed_0003");
  expect(stderr).toContain("Passed migration_tests/test_isbn.py");
  expect(brief).toEqual([`error forward-failed ${lineWith(repository, "library.0003_code", "AddField")}`]);
});

test("a migration that must precede a merged one is an error, and one that Django never loads a warning", () => {
  const repository = branch({
    "library.0003_early": migration(LEAF, [], { runBefore: ["loans.0001_initial"] }),
    ...appPackage("shelves"),
    "shelves.0001_initial": migration([], createModel("Shelf")),
  });
  expect(verify(repository).findings).toMatchObject([
    { severity: "warning", message: expect.stringContaining("`shelves.0001_initial` was not run") },
    { severity: "error", message: expect.stringContaining("InconsistentMigrationHistory") },
  ]);
});

test("a migration that cannot be imported is a finding at its line", () => {
  const repository = branch({ "library.0003_x": migration(LEAF, [], { above: "import nothing_like_it" }) });
  expect(verify(repository).brief).toEqual(["error forward-failed library/migrations/0003_x.py:2"]);
});
