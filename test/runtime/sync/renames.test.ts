import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { addField, dataMigration, LEAF, migration, removeField } from "../../support/sources.ts";
import { ADD_PAGES, BOOKS, Developer, EMMA, PAGES, YEAR } from "./support.ts";

const AFTER_YEAR = "library.0003_year";
const appendToTitles = (parent, mark) =>
  dataMigration(parent, [BOOKS, "for book in books.all():", `    book.title += "${mark}"`, "    book.save()"]);

test("after a rebase, it runs what is missing and keeps the data", () => {
  const developer = new Developer();
  const before = developer.migrate(EMMA);
  developer.rebase("--commit");
  expect(developer.sync(["--dry-run"])).toContain(`Plan:
  Apply \`library.0003_year\`
  Rename the row of \`library.0003_pages\` to \`library.0004_pages\`, without running it again
`);
  expect(developer.database()).toEqual(before);
  developer.sync();
  expect(developer.book()).toMatchObject({ pages: 474, year: 1999 });
  expect(developer.sync()).toContain("Nothing to do");
  expect(developer.repository.git("status", "--porcelain", "--ignored")).toBe("");
});

test("a migration that kept its name and gained a parent does not run again", () => {
  const developer = new Developer();
  developer.migrate(EMMA);
  developer.repository.git("merge", "--quiet", "main");
  developer.repository.commit({ "library.0003_pages": migration(AFTER_YEAR, ADD_PAGES) });
  expect(developer.sync()).toContain("Keep `library.0003_pages`");
  expect(developer.book()).toMatchObject({ pages: 474, year: 1999 });
});

test("after a squash merge under another name, with the branch deleted and the code reformatted", () => {
  const developer = new Developer({
    head: { ...PAGES, "library.0004_mark": appendToTitles("library.0003_pages", "!") },
  });
  developer.migrate(EMMA);
  developer.repository.switch("main").commit({
    "library.0004_auto": migration(AFTER_YEAR, 'migrations.AddField("Book", "pages", models.IntegerField(default=0))'),
    "library.0005_auto": appendToTitles("library.0004_auto", "!")
      .replaceAll("forwards", "mark")
      .replace('"!"', "'!'  # Loud"),
  });
  developer.repository.git("branch", "-D", "feature");
  developer.sync();
  expect(developer.book()).toMatchObject({ title: "Emma", pages: 474 });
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
  expect(developer.sync()).toContain("`library.0003_pages` to `library.0005_pages`");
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

test("a file that was never committed and is renamed by hand is recognised by the schema, after a yes", () => {
  const developer = new Developer({ head: {} });
  developer.repository.write(PAGES);
  const before = developer.migrate(EMMA);
  developer.repository.git("merge", "--quiet", "main");
  developer.repository.write({ "library.0003_pages": null, "library.0004_auto": migration(AFTER_YEAR, ADD_PAGES) });
  expect(developer.refusal(before)).toContain("It seems to be `library.0004_auto` under an earlier name.");
  developer.sync(["--yes"]);
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("a plain `migrate` got there first: the old row goes, and the column stays", () => {
  const developer = new Developer();
  developer.migrate();
  developer.rebase("--commit").migrate("INSERT INTO library_book (title, pages, year) VALUES ('Emma', 474, 1815)");
  expect(developer.sync()).toContain("Delete the row of `library.0003_pages`");
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("a plain `migrate` on the base has made SQLite drop the column, so it is added again", () => {
  const developer = new Developer();
  developer.migrate(EMMA);
  developer.rebase("--commit").database({ migrate: ["library", "0003_year"] });
  developer.sync();
  expect(developer.book()).toMatchObject({ title: "Emma", pages: 0 });
});

test("an app that moved to another folder", () => {
  const developer = new Developer({ more: 'import sys\nsys.path.append("apps")' });
  developer.migrate(EMMA);
  developer.rebase("--commit").repository.write({ "apps/notes.md": "" }).git("mv", "library", "apps/library");
  developer.sync();
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("the base's data migrations insert rows, though the branch has added a required column", () => {
  const insert = `migrations.RunSQL("INSERT INTO library_book (title) VALUES ('Sanditon')")`;
  const developer = new Developer({
    base: {
      "library.0003_seed": dataMigration(LEAF, [BOOKS, 'books.create(title="Persuasion")']),
      "library.0004_sql": migration("library.0003_seed", insert),
    },
    head: { "library.0003_pages": migration(LEAF, ADD_PAGES.replace("0))", "9), preserve_default=False)")) },
  });
  developer.migrate(EMMA);
  developer.rebase("--commit").sync();
  expect(developer.inLine().library_book.map(({ pages }) => pages)).toEqual([474, 9, 9]);
});

test("the base's data migration uses a name that the branch has renamed", () => {
  const developer = new Developer({
    base: { "library.0003_mark": appendToTitles(LEAF, "!") },
    head: { "library.0003_name": migration(LEAF, ['migrations.RenameField("book", "title", "name")', ADD_PAGES]) },
  });
  developer.migrate(EMMA.replace("title", "name"));
  developer.rebase("--commit").sync();
  expect(developer.book()).toMatchObject({ name: "Emma!", pages: 474 });
});

test("the base's data migration reads a column that the branch has removed, which needs a yes", () => {
  const developer = new Developer({
    base: { "library.0003_count": dataMigration(LEAF, [BOOKS, "books.filter(isbn='').update(isbn=None)"]) },
    head: { "library.0003_pages": migration(LEAF, [removeField("book", "isbn"), ADD_PAGES]) },
  });
  const before = developer.migrate(EMMA);
  expect(developer.rebase("--commit").refusal(before)).toContain("While it runs, empty: Add field isbn to book");
  developer.sync(["--yes"]);
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("the base's data migration means the old field of a name that the branch has given to a new one", () => {
  const reuse = ['migrations.RenameField("book", "isbn", "isbn10")', addField("book", "isbn", "TextField(null=True)")];
  const developer = new Developer({
    base: { "library.0003_fill": dataMigration(LEAF, [BOOKS, 'books.update(isbn="unknown")']) },
    head: { "library.0003_isbn13": migration(LEAF, reuse) },
  });
  developer.migrate("INSERT INTO library_book (title, isbn) VALUES ('Emma', '9780141439587')");
  developer.rebase("--commit").sync();
  expect(developer.book()).toMatchObject({ isbn10: "unknown", isbn: "9780141439587" });
});

test("the base has added and removed the branch's field, and rebuilds a table that the branch's SQL has indexed", () => {
  const index = 'migrations.RunSQL("CREATE UNIQUE INDEX lower_title ON library_book (lower(title))")';
  const developer = new Developer({
    base: {
      "library.0003_try": migration(LEAF, ADD_PAGES),
      "library.0004_revert": migration("library.0003_try", removeField("book", "pages")),
    },
    head: { "library.0003_pages": migration(LEAF, [ADD_PAGES, index]) },
  });
  developer.migrate(EMMA);
  developer.rebase("--commit").sync();
  expect(developer.book()).toMatchObject({ pages: 474 });
});

const sameName = (files) => ({ "library.0003_more": Object.values(files)[0] });

test.each(["feature", "main"])("both sides used one name, and the schema shows that %s ran", (branch) => {
  const developer = new Developer({ base: sameName(YEAR), head: sameName(PAGES) });
  developer.repository.switch(branch);
  developer.migrate(branch === "main" ? "INSERT INTO library_book (title, year) VALUES ('Emma', 1815)" : EMMA);
  developer.repository.switch("feature");
  developer.rebase("--commit").sync();
  expect(developer.book()).toMatchObject(branch === "main" ? { pages: 0, year: 1815 } : { pages: 474, year: 1999 });
  expect(developer.sync()).toContain("Nothing to do");
});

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
