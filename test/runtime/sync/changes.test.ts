import { expect, test } from "vitest";
import { addField, alterField, createModel, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { ADD_PAGES, BOOKS, Developer, EMMA, PAGES } from "./support.ts";

const AFTER_YEAR = "library.0003_year";
const RENAME_TITLE = 'migrations.RenameField("book", "title", "name")';
const index = (field) => `migrations.AddIndex("book", models.Index(fields=["${field}"], name="by_${field}"))`;

/** The branch starts again from the base, with these files. */
function rewrite(developer, files) {
  developer.repository.git("reset", "--quiet", "--hard", "main");
  developer.repository.commit(files);
  return developer;
}

test.each([
  {
    clash: "both sides alter one field, and the base's definition is too strict for the rows",
    base: alterField("book", "title", "CharField(max_length=40, db_index=True)"),
    head: alterField("book", "title", "CharField(max_length=40, null=True)"),
    sql: "INSERT INTO library_book (title, pages) VALUES (NULL, 474)",
    book: { title: null },
  },
  {
    clash: "both sides add one field",
    base: addField("book", "year", "IntegerField(default=1999)"),
    head: addField("book", "year", "IntegerField(default=1999)"),
    sql: "INSERT INTO library_book (title, pages, year) VALUES ('Emma', 474, 1815)",
    book: { year: 1815 },
  },
  {
    clash: "the base renames what the branch alters and indexes",
    base: RENAME_TITLE,
    head: [alterField("book", "title", "CharField(max_length=90)"), index("title")],
    book: { name: "Emma" },
  },
  {
    clash: "the branch renames what the base indexes",
    base: index("title"),
    head: RENAME_TITLE,
    sql: EMMA.replace("title", "name"),
    book: { name: "Emma" },
  },
])("after `rebase --resolve`, where $clash", ({ base, head, sql = EMMA, book }) => {
  const developer = new Developer({
    base: { "library.0003_theirs": migration(LEAF, base) },
    head: { "library.0003_ours": migration(LEAF, [head, ADD_PAGES].flat()) },
  });
  developer.migrate(sql);
  developer.rebase("--commit", "--resolve").sync();
  expect(developer.book()).toMatchObject({ pages: 474, ...book });
});

test("the base renames the model that the branch adds a field to", () => {
  const rename = migration([LEAF, "loans.0001_initial"], 'migrations.RenameModel("Book", "Volume")');
  const developer = new Developer({ base: { "library.0003_volume": rename } });
  developer.migrate(EMMA);
  developer.rebase("--commit", "--resolve").sync();
  expect(developer.inLine().library_volume).toMatchObject([{ title: "Emma", pages: 474 }]);
});

test("three migrations regenerated as one, with a field more", () => {
  const developer = new Developer({
    head: {
      "library.0003_shelf": migration(LEAF, createModel("Shelf", { label: "CharField(max_length=9)" })),
      "library.0004_height": migration("library.0003_shelf", addField("shelf", "size")),
      "library.0005_rename": migration("library.0004_height", 'migrations.RenameField("shelf", "size", "height")'),
    },
  });
  developer.migrate("INSERT INTO library_shelf (label, height) VALUES ('A', 180)");
  const fields = {
    label: "CharField(max_length=20)",
    height: "IntegerField(null=True)",
    depth: "IntegerField(default=30)",
  };
  rewrite(developer, { "library.0004_shelf": migration(AFTER_YEAR, createModel("Shelf", fields)) }).sync();
  expect(developer.inLine().library_shelf).toEqual([{ id: 1, label: "A", height: 180, depth: 30 }]);
});

test("amended under the same name", () => {
  const developer = new Developer();
  developer.migrate(EMMA);
  const operations = [addField("book", "pages", "BigIntegerField(null=True)"), addField("book", "words")];
  developer.repository
    .write({ "library.0003_pages": migration(LEAF, operations) })
    .git("commit", "-a", "--amend", "-mx");
  expect(developer.sync()).toContain("since an earlier version has run");
  expect(developer.book()).toMatchObject({ pages: 474, words: null });
});

test("regenerated under the same name, and the first version was never committed", () => {
  const developer = new Developer({ head: {} });
  developer.repository.write(PAGES);
  developer.migrate(EMMA);
  developer.repository.write({ "library.0003_pages": migration(LEAF, [ADD_PAGES, addField("book", "words")]) });
  developer.sync();
  expect(developer.book()).toMatchObject({ pages: 474, words: null });
});

test("a version without one of the fields loses only that, and only after a yes", () => {
  const developer = new Developer({
    head: { "library.0003_pages": migration(LEAF, [addField("book", "words"), ADD_PAGES]) },
  });
  const before = developer.migrate(EMMA, "UPDATE library_book SET words = 155887");
  rewrite(developer, { "library.0004_pages": migration(AFTER_YEAR, ADD_PAGES) });
  expect(developer.refusal(before)).toContain("loses the column `library_book.words`, which has a value in 1 row");
  developer.sync(["--yes"]);
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("a definition that the values do not fit is a rollback", () => {
  const note = (length) => addField("book", "note", `CharField(max_length=${length}, null=True)`);
  const developer = new Developer({ head: { "library.0003_note": migration(LEAF, note(20)) } });
  const before = developer.migrate("INSERT INTO library_book (title, note) VALUES ('Emma', 'Slightly foxed')");
  rewrite(developer, { "library.0004_note": migration(AFTER_YEAR, note(5)) });
  expect(developer.refusal(before)).toContain("loses the column `library_book.note`");
  developer.sync(["--yes"]);
  expect(developer.book()).toMatchObject({ title: "Emma", note: null });
});

test("changed data code is rolled back and run again after a yes, or kept with the SQL that it gives", () => {
  const fill = (parent, pages) => dataMigration(parent, [BOOKS, `books.update(pages=${pages})`]);
  const developer = new Developer({ head: { ...PAGES, "library.0004_fill": fill("library.0003_pages", 1) } });
  const before = developer.migrate(EMMA);
  const files = (pages) => ({
    "library.0004_pages": migration(AFTER_YEAR, ADD_PAGES),
    "library.0005_fill": fill("library.0004_pages", pages),
  });
  const [sql] = /UPDATE django_migrations .*/.exec(rewrite(developer, files(2)).refusal(before));
  developer.database({ sql: [sql] });
  developer.sync();
  expect(developer.book().pages).toBe(474);

  developer.repository.write(files(3));
  expect(developer.sync(["--yes"])).toContain("Undo: Run the function forwards");
  expect(developer.book().pages).toBe(3);
});

test("the base's newer migration overwrites a definition that a forced rebase puts last", () => {
  const title = (length) => alterField("book", "title", `CharField(max_length=${length})`);
  const developer = new Developer({
    base: { "library.0003_theirs": migration(LEAF, title(50)) },
    head: { "library.0003_ours": migration(LEAF, [title(60), ADD_PAGES]) },
  });
  developer.migrate(EMMA);
  developer.rebase("--commit", "--force").sync();
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("where only a part of a migration runs, the plan lists all of that part", () => {
  const title = (options) => alterField("book", "title", `CharField(${options})`);
  const developer = new Developer({
    base: { "library.0003_year": migration(LEAF, [addField("book", "year"), title("max_length=40, db_index=True")]) },
    head: { "library.0003_pages": migration(LEAF, [ADD_PAGES, title("max_length=90")]) },
  });
  developer.migrate(EMMA);
  expect(developer.rebase("--commit", "--resolve").sync(["--dry-run"])).toMatch(
    /only what is new in `library.0003_year`.*\n +Add field year to book\n +Alter field title on book\n/,
  );
});
