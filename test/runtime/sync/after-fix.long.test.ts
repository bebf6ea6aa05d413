// The author's database has run a migration as `makemigrations` wrote it, and `oneleaf fix` then rewrites that file.
import { expect, test } from "vitest";
import { usePostgres } from "../../support/postgres.ts";
import { addField, alterField, LEAF, migration, removeField } from "../../support/sources.ts";
import { ADD_PAGES, Developer, newDatabase } from "./support.ts";

const postgres = await usePostgres();

const CONFIGURATION = `database = "postgresql"
large-tables = ["*"]
rules = { breaks-running-code = "warning" }
`;

test.each([
  {
    change: "a required column with an index",
    operations: [ADD_PAGES, 'migrations.AddIndex("book", models.Index(fields=["pages"], name="by_pages"))'],
    sql: "UPDATE library_book SET pages = 474",
    book: { pages: 474 },
  },
  {
    change: "unique columns and a foreign key",
    operations: [
      addField("book", "code", "CharField(max_length=9, null=True, unique=True)"),
      addField("book", "editor", 'ForeignKey("library.author", models.SET_NULL, null=True, related_name="+")'),
      alterField("book", "isbn", "CharField(max_length=13, null=True, unique=True)"),
    ],
    sql: "UPDATE library_book SET code = 'E1', editor_id = 1",
    book: { code: "E1", editor_id: 1, isbn: "9780141439587" },
  },
  { change: "a dropped column", operations: [removeField("book", "isbn")], book: { isbn: "9780141439587" } },
])("`sync` follows the fix of $change, and keeps the rows", ({ operations, sql = "SELECT 1", book }) => {
  const database = newDatabase(postgres);
  const developer = new Developer({ database, fork: { "oneleaf.toml": CONFIGURATION }, base: {}, head: {} });
  developer.migrate(
    "INSERT INTO library_author (name) VALUES ('Austen')",
    "INSERT INTO library_book (title, isbn) VALUES ('Emma', '9780141439587')",
  );
  developer.repository.commit({ "library.0003_change": migration(LEAF, operations) });
  developer.sync();
  developer.database({ sql: [sql] });
  const fixed = developer.repository.oneleaf(["fix", "--base", "main", "--commit"]);
  expect(fixed.output).not.toContain("Nothing");
  expect(fixed.status, fixed.output).toBe(0);

  expect(developer.sync(["--keep"])).toContain("The database is in line");
  expect(developer.book()).toMatchObject({ title: "Emma", ...book });
});
