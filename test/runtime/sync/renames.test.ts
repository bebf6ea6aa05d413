import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { addField, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { BOOKS, Developer, EMMA, PAGES } from "./support.ts";

const AFTER_YEAR = "library.0003_year";
const appendToTitles = (parent, mark) =>
  dataMigration(parent, [BOOKS, "for book in books.all():", `    book.title += "${mark}"`, "    book.save()"]);

test("after a rebase, it runs what is missing and keeps the data", () => {
  const developer = new Developer();
  const before = developer.migrate(EMMA);
  developer.rebase("--commit");
  expect(developer.sync(["--dry-run"])).toContain(`Plan:
  Apply \`library.0003_year\`
  Record \`library.0003_pages\` as \`library.0004_pages\`, without running it again
`);
  expect(developer.database()).toEqual(before);
  developer.sync();
  expect(developer.book()).toMatchObject({ pages: 474, year: 1999 });
  expect(developer.sync()).toContain("Nothing to do");
  expect(developer.repository.git("status", "--porcelain", "--ignored")).toBe("");
});

test("renamed twice, in a new clone that has only the history", () => {
  const developer = new Developer();
  developer.migrate(EMMA);
  developer.rebase("--commit");
  developer.repository
    .switch("main")
    .commit({ "library.0004_shelf": migration(AFTER_YEAR, addField("book", "shelf")) });
  developer.repository.switch("feature");
  developer.rebase("--commit").repository.git("reflog", "expire", "--expire=all", "--all");
  expect(developer.sync()).toContain("`library.0003_pages` as `library.0005_pages`");
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("the base took the branch by fast-forward, so it once had the old name too", () => {
  const developer = new Developer();
  developer.migrate(EMMA);
  developer.rebase("--commit").repository.switch("main").git("merge", "--ff-only", "feature");
  developer.sync();
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("`rebase` keeps a copy of a file that was never committed", () => {
  const developer = new Developer({ head: {} });
  developer.repository.write(PAGES);
  developer.migrate(EMMA);
  developer.repository.git("merge", "--quiet", "main");
  developer.rebase().sync();
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("an app that moved to another folder", () => {
  const developer = new Developer({ more: 'import sys\nsys.path.append("apps")' });
  developer.migrate(EMMA);
  developer.rebase("--commit").repository.write({ "apps/notes.md": "" }).git("mv", "library", "apps/library");
  developer.sync();
  expect(developer.book()).toMatchObject({ pages: 474 });
});

const sameName = (files) => ({ "library.0003_more": Object.values(files)[0] });

function twoDataMigrations() {
  const developer = new Developer({
    base: sameName([appendToTitles(LEAF, "?")]),
    head: sameName([appendToTitles(LEAF, "!")]),
  });
  // A reflog counts in seconds, and a person leaves at least one between checking out and migrating.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  const before = developer.migrate("INSERT INTO library_book (title) VALUES ('Emma')");
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  return [developer.rebase("--commit"), before];
}

test("both sides used one name for a data migration, and the reflog shows which ran", () => {
  const [developer] = twoDataMigrations();
  developer.sync();
  expect(developer.book().title).toBe("Emma?");
  expect(developer.sync()).toContain("Nothing to do");
});

test("when nothing shows which ran, it asks, and `--yes` is no answer", () => {
  const [developer, before] = twoDataMigrations();
  rmSync(join(developer.repository.folder, ".git/logs"), { recursive: true });
  expect(developer.refusal(before, ["--yes"])).toContain("Neither git nor the schema shows which of these ran");
  expect(developer.syncAtTerminal("2")).toMatch(/2\. `library\/migrations\/0003_more.py` of commit/);
  expect(developer.book().title).toBe("Emma?");
});
