import { expect, test } from "vitest";
import { casesOf, code, findingsOf } from "./support.ts";

const { reports, passes } = casesOf("database-alias", { "oneleaf.toml": 'rules = { database-alias = "note" }\n' });
const DB = "db = schema_editor.connection.alias";

reports("note", {
  "a query": code("Book.objects.count()"),
  "a loop": code("[row for row in Book.objects.all()]"),
  "a new row": code("Book().save()"),
  "a fixed name": code('Book.objects.using("default").count()'),
  "one query of two": code([DB, "Book.objects.using(db).count()", "Book.objects.count()"]),
});

passes({
  using: code([DB, "rows = Book.objects.filter(isbn=None)", "rows.using(db).delete()"]),
  db_manager: code([DB, "Book.objects.db_manager(db).create()"]),
  "rows that remember their database": code([
    DB,
    "for row in Book.objects.using(db):",
    "    row.loan_set.count()",
    "    row.save()",
  ]),
  "a new row saved with using": code([DB, "row = Book()", "row.save(using=db)", "row.save()"]),
  "a subquery": code([DB, "Book.objects.using(db).filter(pk__in=Book.objects.all()).delete()"]),
  "a test of the alias": code([
    'if schema_editor.connection.alias != "default":',
    "    return",
    "Book.objects.count()",
  ]),
});

test("is off by default", async () => {
  expect(await findingsOf({ head: code("Book.objects.count()") })).toEqual([]);
});
