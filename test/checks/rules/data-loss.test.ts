import { expect, test } from "vitest";
import { addField, alterField, createModel, foreignKey, LEAF, migration, removeField } from "../../support/sources.ts";
import { casesOf, chain, change, code, following, RUN, sql, stateOnly } from "./support.ts";

const { reports, passes, found } = casesOf("data-loss");
const ISBN = "CharField(max_length=13, null=True)";
const DROP = removeField("book", "isbn");
const AS_CODE = addField("book", "code", ISBN);
const price = (places, make = alterField) =>
  make("book", "price", `DecimalField(max_digits=9, decimal_places=${places}, null=True)`);
const SHELF = { label: "CharField(max_length=9)" };
const DELETE_SHELF = 'migrations.DeleteModel("Shelf")';
const withShelf = (...added) => following([createModel("Shelf", SHELF)], added);
const FANS = 'ManyToManyField("library.author", related_name="+")';

reports("warning", {
  "a field added again under its name": change([DROP, addField("book", "isbn")]),
  "under its column": change([DROP, addField("book", "code", 'IntegerField(null=True, db_column="isbn")')]),
  "under a new name": change([DROP, AS_CODE]),
  "added before it is removed": change([AS_CODE, DROP]),
  "in a later migration": chain([DROP, AS_CODE]),
  "with a one-off default": change([
    removeField("book", "title"),
    'migrations.AddField("book", "name", models.CharField(max_length=40, default=""), preserve_default=False)',
  ]),
  "a many-to-many field": following(
    [addField("book", "fans", FANS)],
    [[removeField("book", "fans"), addField("book", "readers", FANS)]],
  ),
  "a column in SQL": change(sql("ALTER TABLE library_book DROP isbn; ALTER TABLE library_book ADD isbn text")),
  "a model created again": withShelf([DELETE_SHELF, createModel("Shelf")]),
  "a model under a new name": withShelf([createModel("Rack", SHELF), DELETE_SHELF]),
  "a model in another app": {
    fork: chain([createModel("Shelf", SHELF)]),
    head: {
      ...chain([DELETE_SHELF], 4),
      "loans.0002_shelf": migration("loans.0001_initial", createModel("Shelf", SHELF)),
    },
  },
  TRUNCATE: change(sql("TRUNCATE loans_loan")),
  "DELETE without a condition": change(sql("delete from library_book")),
  "delete() without a filter": code("Book.objects.all().delete()"),
  "fewer decimal places": following([price(4, addField)], [price(2)]),
  "fewer decimal places in SQL": following(
    [price(4, addField)],
    [sql("ALTER TABLE library_book ALTER price TYPE numeric(9)")],
  ),
  "text cut to a length": following(
    [alterField("book", "title", "TextField()")],
    [alterField("book", "title", "CharField(max_length=9)")],
  ),
  "a copy that comes too late": chain([[DROP, AS_CODE], { lines: 'Book.objects.update(code=models.F("title"))' }]),
  "code that only overwrites the field": chain([{ lines: 'Book.objects.update(isbn="")' }, [DROP, AS_CODE]]),
  "code that only reads the field": chain([{ lines: 'print(Book.objects.values("isbn"))' }, [DROP, AS_CODE]]),
});

reports("note", {
  "a plain drop": change(DROP),
  "a drop beside an unlike field": change([DROP, addField("book", "pages")]),
  "a deleted model": withShelf(DELETE_SHELF),
  "a drop that makes a script safe to run twice": change(
    sql("DROP TABLE IF EXISTS scratch; CREATE TABLE scratch (a int)"),
  ),
  "a rename after code that cannot be read": change([AS_CODE, "migrations.RunPython(copy, copy)", DROP], {
    above: "from library.copying import copy",
  }),
});

passes({
  "a rename": change('migrations.RenameField("book", "isbn", "code")'),
  "a copy by F": chain([AS_CODE, { lines: 'Book.objects.update(code=models.F("isbn"))' }, DROP]),
  "a copy by rows": code(["for row in Book.objects.all():", "    row.code = row.isbn", "    row.save()"], {
    operations: [AS_CODE, RUN, DROP],
  }),
  "a copy in SQL": chain([AS_CODE, sql("UPDATE library_book SET code = isbn"), DROP]),
  "a copy to a new model": withShelf(
    createModel("Rack", SHELF),
    {
      lines: [
        'for row in apps.get_model("library.Shelf").objects.all():',
        '    apps.get_model("library.Rack").objects.create(label=row.label)',
      ],
    },
    DELETE_SHELF,
  ),
  "a copy of a table": change(sql("CREATE TABLE old_loans AS SELECT * FROM loans_loan; TRUNCATE loans_loan")),
  "a column that the branch added": chain([addField("book", "n"), removeField("book", "n"), addField("book", "n")]),
  "a table that the branch created": chain([createModel("Shelf"), sql("TRUNCATE library_shelf"), DELETE_SHELF]),
  "the state alone": change([stateOnly(DROP), stateOnly(AS_CODE)]),
  "DELETE with a condition": change(sql("DELETE FROM library_book WHERE isbn IS NULL")),
  "DELETE with a computed ending": change('migrations.RunSQL(f"DELETE FROM library_book {where()}", "")'),
  "a delete in the reverse": change('migrations.RunSQL("SELECT 1", "DELETE FROM library_book")'),
  "rows deleted one by one": code(["for row in Book.objects.all():", "    if not row.isbn:", "        row.delete()"]),
  "more decimal places": following([price(2, addField)], [price(4)]),
  "a shorter CharField, which fails and cuts nothing": change(alterField("book", "title", "CharField(max_length=9)")),
});

test("gives the rename that was meant", async () => {
  expect((await found(change([DROP, AS_CODE])))[0].help).toContain('migrations.RenameField("book", "isbn", "code")');
});

test("tells of a deleted model once, and not of the keys that go before it", async () => {
  const fork = {
    "library.0003_shelf": migration(LEAF, createModel("Shelf", { book: foreignKey("library.book"), fans: FANS })),
  };
  const head = {
    "library.0004_gone": migration("library.0003_shelf", [
      removeField("shelf", "book"),
      removeField("shelf", "fans"),
      DELETE_SHELF,
    ]),
  };
  expect((await found({ fork, head })).map(({ message }) => message)).toEqual([
    expect.stringContaining("`library_shelf`"),
  ]);
});

const MANY = (to) => `ManyToManyField(to="library.${to}")`;
const COPY = "for book in Book.objects.all(): book.authors.add(book.author)";
test.each([
  [
    "a key that becomes a many-to-many field",
    following([], [[removeField("book", "author"), addField("book", "authors", MANY("author"))]]),
    "`Book.authors`",
  ],
  [
    "one of the same name",
    following([], [[removeField("book", "author"), addField("book", "author", MANY("author"))]]),
    "`Book.author` takes",
  ],
  [
    "one on the other side",
    following([], [[addField("author", "books", MANY("book")), removeField("book", "author")]]),
    "`Author.books`",
  ],
  [
    "a many-to-many field that moves",
    following(
      [addField("book", "editors", MANY("author"))],
      [[removeField("book", "editors"), addField("author", "edited", MANY("book"))]],
    ),
    "`Author.edited`",
  ],
])("reports %s", async (_, sides, words) => {
  expect(await found(sides)).toMatchObject([
    { severity: "warning", message: expect.stringContaining(words), help: expect.stringContaining("Copy the links") },
  ]);
});

passes({
  "links that are copied first": following(
    [],
    [addField("book", "authors", MANY("author")), { lines: COPY }, removeField("book", "author")],
  ),
});
