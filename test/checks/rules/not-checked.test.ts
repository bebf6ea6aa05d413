import { expect, test } from "vitest";
import { forked } from "../../support/repository.ts";
import { addField, LEAF, migration } from "../../support/sources.ts";
import { reportOn } from "../clash/support.ts";
import { casesOf, change, code, sql } from "./support.ts";

const { reports, passes } = casesOf("not-checked");
const ADD = addField("book", "x");
const based = (body) => ({
  "library/bases.py": `from django.db import migrations\n\n\nclass Base(migrations.Migration):\n    ${body}\n`,
  "library.0003_change": change(ADD, { above: "from library.bases import Base" }).replace(
    "migrations.Migration",
    "Base",
  ),
});

const UNREAD = {
  "a custom operation": change("kit.AddView()", { above: "import kit" }),
  "a computed field": change('migrations.AddField("book", "x", make_field())'),
  "a helper that is given `apps`": code("fill(apps)", { above: "from kit import fill" }),
  "a change through the schema editor": code("schema_editor.delete_model(Book)"),
  "SQL of another database": change(sql("ALTER TABLE library_book MODIFY isbn int")),
  "computed SQL": change("migrations.RunSQL(make_sql())"),
  "an optional parent": `${change(ADD)}    if X:\n        dependencies += [("loans", "0009_x")]\n`,
  "parents that a helper adds": `${change(ADD)}    add_parents(dependencies)\n`,
  "a computed `atomic`": change(ADD, { inside: "atomic = is_postgres()" }),
  "a decorator": change(ADD).replace("class", "@careful\nclass"),
  "a base class of another package": change(ADD, { above: "import kit" }).replace(
    "migrations.Migration",
    "kit.Migration",
  ),
  "a base class with its own `apply`": based("def apply(self, *args): pass"),
};

reports("note", UNREAD);

passes({
  "Django's operations": change([ADD, sql("UPDATE library_book SET x = 1")]),
  "a marker that does nothing": change("IgnoreMigration()", {
    above: "from django_migration_linter import IgnoreMigration",
  }),
  "code that is followed": code('Book.objects.update(isbn="")'),
  "a base class that changes nothing": based("is_reviewed = True"),
  constants: migration("(APP, PARENT)", ADD, { above: 'APP = "library"\nPARENT = "0002_isbn"' }),
});

test.each(Object.entries(UNREAD))("%s does not block a rebase", async (_, head) => {
  const base = { "library.0003_pages": migration(LEAF, addField("author", "y")) };
  const report = await reportOn({ base, head: typeof head === "string" ? { "library.0003_change": head } : head });
  expect(report.rebase).toBe("ready");
});

test.each([
  ["a constant", migration("(APP, PARENT)", ADD, { above: 'APP = "library"\nPARENT = "0002_isbn"' }), 1],
  [
    "each side of an `if`",
    `${change(ADD)}    if X:\n        dependencies = [("library", "0002_isbn"), ("loans", "0001_initial")]\n`,
    2,
  ],
])("a rebase moves a parent in %s", async (_, source, count) => {
  const base = { "library.0003_other": migration(LEAF, addField("author", "y")) };
  const { plan } = await reportOn({ base, head: { "library.0003_change": source } });
  expect(String(plan[0].after).match(/0002_isbn|0003_other/g)).toEqual(Array(count).fill("0003_other"));
});

test("every format shows it", () => {
  const repository = forked({ head: { "library.0003_change": UNREAD["a custom operation"] } });
  for (const format of ["text", "json", "markdown", "sarif", "gitlab"]) {
    const { stdout, status } = repository.oneleaf(["check", "--base", "main", "--format", format]);
    expect([format, status, stdout]).toEqual([format, 0, expect.stringMatching(/not-checked.*AddView/s)]);
  }
});

test("the terminal says what a clean check leaves out", () => {
  const { stdout } = forked({ head: { "library.0003_change": change(ADD) } }).oneleaf(["check", "--base", "main"]);
  expect(stdout).toMatch(/^Not checked: .*models\.py.*\nNo problems/);
});
