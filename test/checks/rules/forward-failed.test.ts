import { expect, test } from "vitest";
import { alone, build, RETURNS, VIEWS } from "../../database/cases-apart.ts";
import { addField, alterField, migration, removeField } from "../../support/sources.ts";
import { casesOf, chain, following, sql } from "./support.ts";

const on = (database) => casesOf("forward-failed", { "oneleaf.toml": `database = "${database}"\n` });
const { reports, passes, found } = on("postgresql");
const TITLES = sql("CREATE VIEW titles AS SELECT title FROM library_book");

reports("error", {
  "a field that becomes many-to-many": chain([alterField("book", "author", 'ManyToManyField("library.author")')]),
  "a field that loses `through`": following(
    [addField("book", "fans", 'ManyToManyField("library.author", through="loans.Loan")')],
    [alterField("book", "fans", 'ManyToManyField("library.author")')],
  ),
});

reports("error", { ...VIEWS.fail, ...RETURNS.fail });
reports("error", {
  "a view that the base has just added": {
    base: { "loans.0002_titles": migration("loans.0001_initial", TITLES) },
    head: chain([alterField("book", "title", "TextField()")]),
  },
});
passes({ ...VIEWS.work, ...RETURNS.work });

reports("warning", {
  "a drop that depends on Django's version": following([TITLES], [removeField("book", "title")]),
  "a table that takes its view along": following([TITLES], ['migrations.DeleteModel("Book")']),
  "a view that unreadable code may drop": following(
    [TITLES],
    [sql("CALL drop_views()"), alterField("book", "title", "TextField()")],
  ),
});
casesOf("forward-failed").reports("warning", { "a view where no database is set": VIEWS.fail["a wider column"] });

test("names the view, and points at the migration that made it", async () => {
  const [{ message, related }] = await found(following([TITLES], [removeField("book", "title")]));
  expect(message).toContain("The view `titles` uses `library_book.title`");
  expect(related.path).toBe("library/migrations/0003_step.py");
});

on("mysql").reports("error", { "a concurrent build on MySQL": alone(build("i")) });
on("mysql").passes({ "a wider column under a view on MySQL": VIEWS.fail["a wider column"] });
