import { expect, test } from "vitest";
import { addField, alterField, createModel, foreignKey, LEAF, removeField } from "../../support/sources.ts";
import { casesOf, chain, change, code, databaseOnly, RUN, sql, stateOnly } from "./support.ts";

const { reports, passes, found } = casesOf("schema-and-data");
const WRITE = "Book.objects.update(author_id=1)";
const PLAIN = 'Book.objects.update(isbn="")';
const DROP = removeField("book", "isbn");
const BOTH = "migrations.RunPython(forwards, forwards)";
const writing = (...operations) => code(WRITE, { operations });
const UPDATE = "UPDATE library_book\n   SET author_id = 1";
const CARD = createModel("Card", { book: foreignKey("library.book") });
const INSERT = 'apps.get_model("library.Card").objects.create()';
const ALTER = "ALTER TABLE library_book ADD x int";

reports("warning", {
  "a unique column that a key points at": chain([
    [
      addField("book", "n", "IntegerField(null=True, unique=True)"),
      addField("author", "best", 'ForeignKey("library.book", models.CASCADE, to_field="n", null=True)'),
    ],
    { lines: 'Book.objects.update(n=models.F("id"))', operations: [RUN, DROP] },
  ]),
  "rows, then schema": writing(RUN, DROP),
  "schema, then rows of a large table": {
    fork: { "oneleaf.toml": 'large-tables = ["library.*"]' },
    head: writing(addField("book", "n"), RUN),
  },
  "a reverse that cannot be read": code(WRITE, {
    above: "from library.undo import undo",
    operations: [addField("book", "n"), "migrations.RunPython(forwards, undo)"],
  }),
  "a plain column written twice": code([PLAIN, PLAIN], { operations: [RUN, DROP] }),
  "a renamed foreign key": writing(RUN, 'migrations.RenameField("book", "author", "writer")'),
  "a nested change": writing(RUN, databaseOnly(DROP)),
  "saved rows": code(["for row in Book.objects.all():", "    row.author_id = 1", "    row.save()"], {
    operations: [RUN, addField("book", "n")],
  }),
  "an index that Django builds last": writing(addField("book", "editor", foreignKey("library.author")), RUN),
  "SQL, then an operation": change([sql(UPDATE), DROP]),
  "both in one RunSQL": change(sql(`${UPDATE}; ${ALTER}`)),
  "rows of a new table whose key is in force": chain([
    CARD,
    { lines: INSERT, operations: [RUN, addField("card", "n")] },
  ]),
  "a delete that cascades": code('apps.get_model("library.Author").objects.all().delete()', {
    operations: [RUN, DROP],
  }),
  "a write through a relation": code('apps.get_model("library.Author").objects.get().book_set.update(author_id=1)', {
    operations: [RUN, DROP],
  }),
});

reports("note", {
  "a new unique column that no key points at": code('Book.objects.update(n=models.F("id"))', {
    operations: [addField("book", "n", "IntegerField(null=True, unique=True)"), RUN],
  }),
  "schema, then rows, with nothing to reverse": writing(addField("book", "n"), RUN),
  "schema, then rows, in one RunSQL": change(sql(`${ALTER}; ${UPDATE}`)),
  "a plain column written once": code(PLAIN, { operations: [RUN, DROP] }),
});

passes({
  "atomic = False": code(WRITE, { operations: [RUN, DROP], inside: "atomic = False" }),
  "separate migrations": chain([{ lines: WRITE }, DROP]),
  "code that only reads": code("Book.objects.count()", { operations: [RUN, DROP] }),
  "a dictionary's update": code("Book.objects.get().title.update(x=1)", { operations: [RUN, DROP] }),
  "another table": code(WRITE, { after: LEAF, operations: [RUN, addField("author", "born")] }),
  "changes that send no SQL": writing(
    RUN,
    stateOnly(DROP),
    'migrations.AlterModelOptions("book", {"ordering": ["id"]})',
    alterField("book", "title", 'CharField(max_length=40, help_text="x")'),
  ),
  "a new table": code(INSERT, { operations: [CARD, BOTH, addField("card", "n")] }),
  "constraints that are checked at once": writing(RUN, sql("SET CONSTRAINTS ALL IMMEDIATE"), DROP),
});

test("reports a rollback that changes rows and then schema", async () => {
  const [{ message }] = await found(writing(addField("book", "n"), BOTH));
  expect(message).toMatch(
    /^Rolling this migration back changes rows of `Book` and then undoes the AddField on line 15/,
  );
});

test("says that the other order holds a lock, and does not claim that it fails", async () => {
  const [{ message }] = await found(writing(addField("book", "n"), RUN));
  expect(message).toMatch(
    /^This migration runs the AddField on line \d+ and then changes rows of `Book`.*stays locked/,
  );
});
