import { expect, test } from "vitest";
import { addField, alterField, dataMigration, LEAF, migration } from "../../support/sources.ts";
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

test("a version without one of the fields loses only that, and only after a yes", () => {
  const developer = new Developer({
    head: { "library.0003_pages": migration(LEAF, [addField("book", "words"), ADD_PAGES]) },
  });
  const before = developer.migrate(EMMA, "UPDATE library_book SET words = 155887");
  rewrite(developer, { "library.0004_pages": migration(AFTER_YEAR, ADD_PAGES) });
  expect(developer.refusal(before)).toContain("sets aside the column `library_book.words`, which has a value in 1 row");
  developer.sync(["--yes"]);
  expect(developer.book()).toMatchObject({ pages: 474 });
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
