import { expect, test } from "vitest";
import { useMysql } from "../../support/mysql.ts";
import { addField, createModel, foreignKey, LEAF, migration } from "../../support/sources.ts";
import { ADD_PAGES, Developer, EMMA, KILLING, newDatabase, syncInterruptedAtEachStep } from "./support.ts";

const mysql = await useMysql();

const onMysql = (options) => new Developer({ database: newDatabase(mysql), ...options });

test("a half-run migration says what was done, and goes on from there", () => {
  const together = (...fields) => `migrations.AlterUniqueTogether("book", {(${fields.map((each) => `"${each}"`)},)})`;
  const developer = onMysql({
    fork: { "library.0003_unique": migration(LEAF, together("title", "isbn")) },
    base: { "library.0004_year": migration("library.0003_unique", [addField("book", "year"), together("title")]) },
    head: { "library.0004_pages": migration("library.0003_unique", ADD_PAGES) },
  });
  const before = developer.migrate(EMMA, EMMA);
  const output = developer.rebase("--commit").sync([], { status: 1 });
  expect(output).toContain("Failed while applying `library.0004_year`: IntegrityError");
  expect(output).toMatch(
    /undone:\n.*0004_year: Add field year to book\n.*0004_year: ALTER TABLE `library_book` DROP INDEX/,
  );
  expect(developer.database({ sql: ["DELETE FROM library_book WHERE id = 2"] }).applied).toEqual(before.applied);
  developer.sync();
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("interrupted at each statement, with one name on both sides", () => {
  const shelf = createModel("Shelf", { book: foreignKey("library.book") });
  const developer = onMysql({
    more: KILLING,
    base: { "library.0003_auto": migration(LEAF, [shelf, addField("book", "year", "IntegerField(default=1999)")]) },
    head: { "library.0003_auto": migration(LEAF, ADD_PAGES) },
  });
  developer.migrate(EMMA);
  expect(syncInterruptedAtEachStep(developer.rebase("--commit"))).toHaveLength(5);
  expect(developer.book()).toMatchObject({ pages: 474, year: 1999 });
});

test("a rollback that is interrupted", () => {
  const head = { "library.0003_pages": migration(LEAF, [ADD_PAGES, addField("book", "words")]) };
  const developer = onMysql({ more: KILLING, base: {}, head });
  developer.migrate(EMMA);
  developer.repository.switch("main");
  expect(syncInterruptedAtEachStep(developer, ["--yes"])[0]).toContain("sets aside the column `library_book.pages`");
  expect(developer.book()).toMatchObject({ title: "Emma" });
});
