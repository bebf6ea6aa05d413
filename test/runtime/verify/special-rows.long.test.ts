// Rows at the edges of what the base allows, and rows that match the filters of data code.
import { expect, test } from "vitest";
import { usePostgres } from "../../support/postgres.ts";
import { addField, alterField, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { BOOK, branch, causesOf, lineWith, NARROWING, SQLITE, verifyApartFromLocks, withTimeouts } from "./support.ts";

const postgres = await usePostgres();
const database = withTimeouts(postgres.database());
const DATABASES = [
  ["SQLite", SQLITE],
  ["PostgreSQL", database],
];

test.each(DATABASES)("on %s, each narrowed column is a warning that names the value", (_, database) => {
  expect(causesOf(verifyApartFromLocks(branch(NARROWING.head, { database, fork: NARROWING.fork })))).toEqual(
    NARROWING.causes,
  );
});

test("so is text that PostgreSQL would silently cut short", () => {
  const fork = { "library.0003_blurb": migration(LEAF, addField("book", "blurb", "TextField(null=True)")) };
  const narrow = alterField("book", "blurb", "CharField(max_length=200, null=True)");
  const repository = branch({ "library.0004_x": migration("library.0003_blurb", narrow) }, { database, fork });
  expect(verifyApartFromLocks(repository).findings).toMatchObject([
    { severity: "warning", message: expect.stringMatching(/1000 characters.*too long for `max_length=200`/) },
  ]);
});

test("a pair that may repeat names both columns, and widening or cleaning up first is quiet", () => {
  const pair = 'migrations.AlterUniqueTogether("book", {("title", "author")})';
  expect(causesOf(verifyApartFromLocks(branch({ "library.0003_x": migration(LEAF, pair) })))).toEqual([
    "warning: two rows have the same `Book.author` and two rows have the same `Book.title`",
  ]);
  const head = {
    "library.0003_cut": migration(LEAF, 'migrations.RunSQL("UPDATE library_book SET title = left(title, 20)", "")'),
    "library.0004_x": migration("library.0003_cut", [
      alterField("book", "title", "CharField(max_length=20)"),
      alterField("book", "isbn", "TextField(null=True)"),
    ]),
  };
  expect(verifyApartFromLocks(branch(head, { database })).brief).toEqual([]);
});

test.each(DATABASES)(
  "on %s, rows match filters across tables, after a rename, inside a loop and in Python",
  (_, database) => {
    const lines = [
      BOOK,
      'for book in Book.objects.filter(name__in=["Emma"], author__name__startswith="Jane").iterator():',
      '    for other in Book.objects.filter(isbn="old"):',
      "        other.first_fault()",
      "for book in Book.objects.all():",
      '    if book.isbn == "lost":',
      "        book.second_fault()",
    ];
    const repository = branch(
      {
        "library.0003_rename": migration(LEAF, 'migrations.RenameField("book", "title", "name")'),
        "library.0004_x": dataMigration("library.0003_rename", lines),
      },
      { database },
    );
    expect(verifyApartFromLocks(repository).brief).toEqual(
      ["second_fault", "first_fault"].map(
        (text) => `error forward-failed ${lineWith(repository, "library.0004_x", text)}`,
      ),
    );
  },
);

test("rows match raw SQL, and a guard that they set off is only a warning", () => {
  const sql = "migrations.RunSQL(\"SELECT 1; UPDATE library_book SET title = NULL WHERE isbn = 'old'\", '')";
  const guard = [BOOK, 'if Book.objects.filter(title="Draft").exists():', '    raise RuntimeError("Publish first")'];
  const head = { "library.0003_x": migration(LEAF, sql), "library.0004_y": dataMigration("library.0003_x", guard) };
  expect(causesOf(verifyApartFromLocks(branch(head, { database })))).toEqual([
    "warning: `Book.isbn` is `'old'`",
    "warning: `Book.title` is `'Draft'`",
  ]);
});

test("data code that still touches no row is said not to be exercised", () => {
  const head = {
    "library.0003_x": dataMigration(LEAF, [BOOK, 'Book.objects.filter(title="Emma").update(isbn="1")']),
    "library.0004_y": dataMigration("library.0003_x", [BOOK, 'Book.objects.filter(title__regex="^x+$").delete()']),
  };
  expect(verifyApartFromLocks(branch(head)).findings).toMatchObject([
    { severity: "note", message: expect.stringContaining("of `library.0004_y` was not exercised") },
  ]);
});

test("a field that adds a second column leaves neither its table nor a child without rows", () => {
  const fields = `from django.db import models

class PriceField(models.IntegerField):
    def contribute_to_class(self, model, name, **options):
        super().contribute_to_class(model, name, **options)
        if not any(each.name == f"{name}_currency" for each in model._meta.local_fields):
            models.CharField(max_length=3, default="EUR").contribute_to_class(model, f"{name}_currency")
`;
  const price = 'migrations.AddField("book", "price", PriceField(default=0))';
  const fork = {
    "library/fields.py": fields,
    "library.0003_price": migration(
      LEAF,
      [price, addField("book", "price_currency", 'CharField(max_length=3, default="EUR")')],
      {
        above: "from library.fields import PriceField",
      },
    ),
    "library.0004_raw": migration("library.0003_price", [
      'migrations.RunSQL("ALTER TABLE library_author ADD COLUMN born integer NOT NULL")',
    ]),
  };
  const head = {
    "loans.0002_x": migration("loans.0001_initial", addField("loan", "code", "IntegerField(default=1, unique=True)")),
  };
  expect(verifyApartFromLocks(branch(head, { database, fork })).findings).toMatchObject([
    { severity: "error", message: expect.stringContaining("with rows: IntegrityError") },
  ]);
});
