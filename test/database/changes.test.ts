import { expect, test } from "vitest";
import { change, code, RUN, sql, stateOnly } from "../checks/rules/support.ts";
import { Branches } from "../support/in-process.ts";
import { addField, alterField, createModel, foreignKey, PROJECT, removeField } from "../support/sources.ts";

const branches = new Branches(PROJECT);
const reportOf = (source) => branches.check({ head: { "library.0003_change": source } });

function row({ table, change, blocks, work, losesData, reversible, checked }) {
  const marks = [losesData && "loses data", !reversible && "irreversible", !checked && "not checked"];
  return [table, change, blocks, work, ...marks].filter(Boolean).join(" | ");
}

test.each([
  [change(addField("book", "pages")), ["library_book | Add column `pages` | reads and writes | none"]],
  [
    change(addField("book", "editor", foreignKey("library.author"))),
    [
      "library_book | Add column `editor_id`, add the foreign key on `editor_id` and add the index on `editor_id` | reads and writes | scan",
    ],
  ],
  [
    change(createModel("Card", { book: foreignKey("library.book") })),
    ["library_card | Create the table | nothing | none"],
  ],
  [change(removeField("book", "isbn")), ["library_book | Drop column `isbn` | reads and writes | none | loses data"]],
  [
    change(removeField("book", "title")),
    ["library_book | Drop column `title` | reads and writes | none | loses data | irreversible"],
  ],
  [
    change(alterField("book", "id", "BigAutoField(primary_key=True)")),
    [
      "loans_loan | Change `book_id` to `bigint` and check the foreign key on `book_id` again | reads and writes | rewrite",
      "library_book | Change `id` to `bigint` | reads and writes | rewrite",
    ],
  ],
  [code('Book.objects.update(isbn="")'), ["library_book | Update every row | nothing | none"]],
  [
    code("Book.objects.update(n=0)", { operations: [addField("book", "n"), RUN] }),
    [
      "library_book | Add column `n` | reads and writes | none",
      "library_book | Update every row | reads and writes | scan",
    ],
  ],
  [
    change('migrations.RunSQL("CREATE INDEX i ON library_book (title)")'),
    ["library_book | Add index `i` | writes | scan | irreversible"],
  ],
  [change('migrations.RunSQL("CREATE VIEW v AS SELECT 1")'), ["Run `RunSQL` | nothing | none | irreversible"]],
  [
    change('AddHypertable("book")', { above: "from timescale import AddHypertable" }),
    ["Run `AddHypertable` | nothing | none | not checked"],
  ],
  [
    change([
      stateOnly(removeField("book", "isbn")),
      alterField("book", "title", 'CharField(max_length=40, help_text="x")'),
    ]),
    [],
  ],
])("case %#", async (source, expected) => {
  expect((await reportOf(source)).tableChanges.map(row)).toEqual(expected);
});

test("SQL that cannot be parsed shows as not checked, and its table is still found", async () => {
  const { tableChanges, findings } = await reportOf(change(sql("ALTER TABLE library_book MODIFY isbn int")));
  expect(tableChanges).toMatchObject([{ migration: "library.0003_change", table: "library_book", checked: false }]);
  expect(findings).toMatchObject([{ rule: "not-checked", line: 10 }]);
});
