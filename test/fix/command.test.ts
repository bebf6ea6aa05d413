// The built command, in a real repository.
import { expect, test } from "vitest";
import { Developer, newDatabase } from "../runtime/sync/support.ts";
import { usePostgres } from "../support/postgres.ts";
import { forked } from "../support/repository.ts";
import { addField, alterField, LEAF, migration, removeField } from "../support/sources.ts";
import { CAREFUL } from "./support.ts";

const postgres = await usePostgres();
const UNSAFE = [removeField("book", "isbn"), addField("book", "pages", "IntegerField(default=0, db_index=True)")];
const head = { "library.0003_change": migration(LEAF, UNSAFE) };

function fix(repository, flags, status = 0) {
  const done = repository.oneleaf(["fix", "--base", "main", ...flags]);
  expect(done.status, done.output).toBe(status);
  return done.output;
}

test("shows the fix, commits it once, and finishes it after the release", () => {
  const repository = forked({ fork: { "oneleaf.toml": `${CAREFUL}released = ["v*"]` }, head });
  repository.git("tag", "v1", "main");
  expect(repository.check().findings[0]).toMatchObject({
    fixable: true,
    help: expect.stringContaining("Run `oneleaf fix --base main`."),
  });
  expect(fix(repository, ["--dry-run"])).toContain("+++ b/library/migrations/0004_change_concurrently.py");
  expect(repository.git("status", "--porcelain")).toBe("");

  expect(fix(repository, ["--commit"])).toContain("oneleaf fix --finish");
  expect(fix(repository, ["--commit"])).toContain("There is nothing to fix.");
  expect(repository.git("log", "--format=%s", "main..")).toBe("Make 0003_change safe to deploy\nChange the branch");
  expect(repository.git("status", "--porcelain")).toBe("");

  repository.git("branch", "--force", "main");
  expect(fix(repository, ["--finish"])).toContain("no ref that matches `released` has its first half yet");
  repository.git("tag", "v2");
  fix(repository, ["--finish"]);
  expect(repository.git("status", "--porcelain")).toBe("A  library/migrations/0005_finish_change.py");
  expect(fix(repository, ["--finish"])).toContain("Nothing is due");
  expect(fix(repository, ["--commit"], 2)).toContain("uncommitted changes");
});

test("exits with 1 while a finding remains, and gives the reason", () => {
  const retype = { "library.0003_change": migration(LEAF, alterField("book", "title", "IntegerField()")) };
  const repository = forked({ fork: { "oneleaf.toml": CAREFUL }, head: retype });
  expect(fix(repository, [], 1)).toMatch(/because `title` gets another type.*Nothing was changed. 1 finding is left./s);
  expect(repository.git("status", "--porcelain")).toBe("");
});

test("`sync` follows on a database that ran the unsafe form", () => {
  const follower = { "library.0004_next": migration("library.0003_change", addField("book", "year")) };
  const developer = new Developer({
    database: newDatabase(postgres),
    fork: { "oneleaf.toml": CAREFUL },
    base: {},
    head: { ...head, ...follower },
  });
  developer.migrate("INSERT INTO library_book (title, pages, year) VALUES ('Emma', 474, 1815)");
  fix(developer.repository, ["--commit"]);
  developer.sync(["--keep"]);
  expect(developer.inLine().library_book).toMatchObject([{ title: "Emma", pages: 474, year: 1815, isbn: null }]);
});
