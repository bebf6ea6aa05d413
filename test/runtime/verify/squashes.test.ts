// A squash must do what its originals do, and a database at the base must be able to take the branch.
import { expect, test } from "vitest";
import { addField, LEAF, migration, PROJECT } from "../../support/sources.ts";
import { branch, verify } from "./support.ts";

const ISBN = addField("book", "isbn", "CharField(max_length=13, null=True)");
const PAGES = addField("book", "pages");
const SEED = "migrations.RunSQL(\"INSERT INTO library_author VALUES (1, 'Austen')\", '')";
const fork = { "library.0003_pages": migration(LEAF, PAGES) };
const SQUASH = "library.0002_squashed_0003";
const squash = (...operations) => ({
  [SQUASH]: migration("library.0001_initial", operations, { replaces: [LEAF, "library.0003_pages"] }),
});
const DELETED = { [LEAF]: null, "library.0003_pages": null };

test.each([
  ["keeps", {}],
  ["deletes", DELETED],
])("a squash that does more than the originals, which the branch %s, is an error", (_, originals) => {
  const { findings } = verify(
    branch({ ...squash(ISBN, PAGES, addField("book", "year"), SEED), ...originals }, { fork }),
  );
  expect(findings).toMatchObject([
    { rule: "unsound-squash", severity: "error", path: "library/migrations/0002_squashed_0003.py" },
  ]);
  expect(findings[0].message).toContain("column `library_book.year` is extra; `library_author` has 1 row instead of 0");
});

test("a true squash passes, and so does retiring it later", () => {
  expect(verify(branch(squash(PAGES, ISBN), { fork })).brief).toEqual([]);
  const retired = { [SQUASH]: migration("library.0001_initial", [PAGES, ISBN]), ...DELETED };
  expect(verify(branch(retired, { fork: { ...fork, ...squash(PAGES, ISBN) } })).brief).toEqual([]);
});

test("squashing and retiring at once fails on a database at the base", () => {
  const head = { [SQUASH]: migration("library.0001_initial", [ISBN, PAGES]), ...DELETED };
  const [found, ...rest] = verify(branch(head, { fork })).findings;
  expect([found.severity, rest]).toEqual(["error", []]);
  expect(found.message).toContain("duplicate column name: isbn");
  expect(found.help).toContain("has applied what this branch deletes: library.0002_isbn; library.0003_pages");
});

test("so does a new first migration that another app is made to follow", () => {
  const head = {
    "library.0001_initial": null,
    [LEAF]: null,
    "library.0001_all": PROJECT["library.0001_initial"],
    "library.0002_more": migration("library.0001_all", ISBN),
    "loans.0001_initial": PROJECT["loans.0001_initial"].replace("0001_initial", "0001_all"),
  };
  const { status, findings } = verify(branch(head));
  expect(status).toBe(1);
  expect(findings[0].message).toContain("InconsistentMigrationHistory");
  expect(findings[0].help).toContain("Retire them in a later release");
});
