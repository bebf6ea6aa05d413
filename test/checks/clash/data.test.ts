import { describe, expect, test } from "vitest";
import {
  addField,
  alterField,
  dataMigration,
  foreignKey,
  LEAF,
  migration,
  removeField,
} from "../../support/sources.ts";
import { expectClash, expectNoClash, findingsOf, op, pair, reportOn, separately, steadyReport } from "./support.ts";

const BOOK = 'Book = apps.get_model("library", "Book")';
const NO_PAGES = removeField("book", "pages");
const code = (...lines) => dataMigration(LEAF, [BOOK, ...lines]);

describe("RunPython", () => {
  test.each([
    [op('DeleteModel("Shelf")'), 'apps.get_model("library.shelf")', "the model `Shelf`"],
    [op('RenameModel("Book", "Work")'), "Book.objects.filter(pages=1)", "renamed `Book` to `Work`"],
    [NO_PAGES, "Book.objects.update(pages=1)", "`Book.pages`"],
    [NO_PAGES, "[book.pages for book in Book.objects.all()]", "`Book.pages`"],
    [NO_PAGES, "Book.objects.first().pages = 1", "`Book.pages`"],
    [removeField("book", "author"), "Book.objects.filter(author_id=1)", "`Book.author_id`"],
    [removeField("author", "name"), 'Book.objects.filter(author__name__in=[""])', "`Author.name`"],
    [removeField("book", "author"), 'apps.get_model("library", "Author").objects.get().book_set.all()', "book_set"],
    [NO_PAGES, 'apps.get_model("library", "Author").objects.filter(book__pages=1)', "`Book.pages`"],
    [alterField("book", "author", foreignKey("shelf")), "Book.objects.filter(author__name=1)", "`author.name`"],
    [op('AlterModelManagers("book", [("stock", Stock())])'), "Book.objects.count()", "`Book.objects`"],
  ])("%s, then %s", (base, line, words) => expectClash(pair(base, code(line)), words));

  test.each([
    [NO_PAGES, ['Book.objects.filter(title="pages")']],
    [NO_PAGES, ["pages = 1", "print(pages)"]],
    [NO_PAGES, ['Book.objects.annotate(pages=models.F("year")).filter(pages=1)']],
    [removeField("shelf", "code"), ["Book.objects.get().code"]],
    [op('DeleteModel("Shelf")'), ["try:", '    apps.get_model("library", "Shelf")', "except LookupError:", "    pass"]],
    [alterField("book", "pages", "BigIntegerField(null=True)"), ["Book.objects.update(pages=1)"]],
  ])("%s, then %s is no clash", (base, lines) => expectNoClash(pair(base, code(...lines))));

  test("a field that the model inherits", () => {
    const proxy = op('CreateModel("Novel", [], {"proxy": True}, ("library.book",))');
    const head = dataMigration(LEAF, ['apps.get_model("library", "Novel").objects.filter(pages=1)']);
    return expectClash(pair(NO_PAGES, head, { [LEAF]: migration("library.0001_initial", proxy) }), "`Novel.pages`");
  });

  test("the reverse function", () => {
    const above = `def back(apps, _):\n    ${BOOK}\n    Book.objects.update(pages=1)`;
    const head = migration(LEAF, op("RunPython(migrations.RunPython.noop, back)"), { above });
    return expectClash(pair(NO_PAGES, head), "when it is reversed");
  });

  const elsewhere = (dependencies) => ({
    "archive.0002_fill": dataMigration(
      ["archive.0001_initial", ...dependencies],
      [BOOK, "Book.objects.update(pages=1)"],
    ),
  });
  const removal = { "library.0003_base": migration(LEAF, NO_PAGES) };

  test("from another app", () => expectClash({ base: removal, head: elsewhere([LEAF]) }, "`Book.pages`"));

  test("with no dependency on the model, only a new removal blocks", async () => {
    expect((await reportOn({ base: removal, head: elsewhere([]) })).rebase).toBe("blocked");
    const report = await reportOn({ fork: removal, head: elsewhere([]) });
    expect(findingsOf(report, "operation-clash")).toMatchObject([{ severity: "warning" }]);
  });

  test("the base's code, which a new database runs after the branch's removal", async () => {
    const reader = (line) => ({ "loans.0002_fill": dataMigration(["loans.0001_initial"], [BOOK, line]) });
    const ready = await reportOn({ base: reader("Book.objects.update(pages=1)"), head: removal });
    expect(findingsOf(ready, "missing-order")).toHaveLength(1);
    const report = await reportOn({ fork: reader("[book.pages for book in Book.objects.all()]"), head: removal });
    expect(findingsOf(report, "missing-order")).toMatchObject([{ severity: "warning" }]);
    expect([ready, report].flatMap((each) => findingsOf(each, "operation-clash"))).toEqual([]);
  });
});

describe("SQL", () => {
  const sql = (text) => op(`RunSQL('${text}')`);
  test.each([
    [NO_PAGES, sql('UPDATE "library_book" SET PAGES = 1'), "the column `library_book.pages`"],
    [removeField("book", "author"), sql("SELECT author_id FROM library_book"), "`library_book.author_id`"],
    [op('RenameModel("Shelf", "Rack")'), sql("SELECT code FROM library_shelf"), "the table `library_shelf`"],
    [op('AlterModelTable("shelf", "racks")'), sql("DELETE FROM library_shelf"), "the table `library_shelf`"],
    [NO_PAGES, code('schema_editor.execute("UPDATE library_book SET pages = 1")'), "`library_book.pages`"],
  ])("%s, then %s only warns", async (base, head, words) => {
    const report = await steadyReport(pair(base, head));
    expect(findingsOf(report, "operation-clash")).toMatchObject([
      { severity: "warning", message: expect.stringContaining(words) },
    ]);
    expect(report.rebase).toBe("ready");
  });

  test.each([
    [op('AlterModelTable("shelf", "racks")'), op('DeleteModel("Shelf")'), "DELETE FROM racks"],
    [addField("book", "a", 'TextField(db_column="b")'), removeField("book", "a"), "SELECT b FROM library_book"],
    [
      addField("book", "on_show", 'ManyToManyField("Shelf")'),
      removeField("book", "on_show"),
      "TABLE library_book_on_show",
    ],
  ])("finds the name that %s gives", async (earlier, base, text) => {
    const report = await reportOn(pair(base, sql(text), { [LEAF]: migration("library.0001_initial", earlier) }));
    expect(findingsOf(report, "operation-clash")).toHaveLength(1);
  });

  test.each([
    [NO_PAGES, sql("UPDATE library_book SET year = 1 -- not pages")],
    [NO_PAGES, sql("UPDATE other SET pages = 1")],
    [separately([], NO_PAGES), sql("UPDATE library_book SET pages = 1")],
    [addField("book", "x"), sql("UPDATE library_book SET pages = 1")],
  ])("%s, then %s is quiet", (base, head) => expectNoClash(pair(base, head)));
});

test.each([
  ["numbers", (at) => `(${at})`],
  ["names of tables", (at) => `library_t${at}`],
])("a megabyte of SQL that is all %s still shows its clash", async (_, word) => {
  const words = Array.from({ length: 140_000 }, (_, at) => word(at));
  const head = op(`RunSQL("SELECT pages FROM library_book, ${words}, ${"a_".repeat(100_000)}")`);
  const report = await reportOn(pair(removeField("book", "pages"), head));
  expect(findingsOf(report, "operation-clash")).toMatchObject([
    { message: expect.stringContaining("library_book.pages") },
  ]);
});
