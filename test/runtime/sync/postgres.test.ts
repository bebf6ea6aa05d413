import { expect, test } from "vitest";
import { usePostgres } from "../../support/postgres.ts";
import { createModel, LEAF, migration } from "../../support/sources.ts";
import { Developer, EMMA, newDatabase, PAGES, sqlite } from "./support.ts";

const postgres = await usePostgres();

test("any change to a database on another machine needs a yes, and its password is never shown", () => {
  // With `hostaddr`, the driver connects to loopback and never looks the name up.
  const remote = '"HOST": "db.invalid", "PASSWORD": "hunter2", "OPTIONS": {"hostaddr": "127.0.0.1"}';
  const developer = new Developer({ database: `{**${newDatabase(postgres)}, ${remote}}` });
  const before = developer.migrate(EMMA);
  expect(developer.sync()).toContain("Nothing to do");
  const output = developer.rebase("--commit").refusal(before);
  expect(output).toMatch(/not on this machine: `default`, the PostgreSQL database `\w+` on db.invalid, port \d+/);
  expect(output + developer.sync(["--yes"])).not.toContain("hunter2");
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("an index is made and rolled back concurrently", () => {
  const index = (name) =>
    migration(LEAF, `AddIndexConcurrently("book", models.Index(fields=["title"], name="${name}"))`, {
      inside: "atomic = False",
      above: "from django.contrib.postgres.operations import AddIndexConcurrently",
    });
  const files = (name) => ({ [`library.0003_${name}`]: index(name) });
  const developer = new Developer({ database: newDatabase(postgres), base: files("theirs"), head: files("ours") });
  developer.migrate();
  developer.repository.switch("main");
  developer.sync(["--yes"]);
  developer.inLine();
});

test("with a router, each database gets only its own tables", () => {
  const router = `
DATABASES["lending"] = ${sqlite()}

class Router:
    def allow_migrate(self, db, app_label, **hints):
        return (hints.get("model_name") == "fine") == (db == "lending")

DATABASE_ROUTERS = [Router()]`;
  const fine = migration("library.0003_pages", createModel("Fine", { pence: "IntegerField()" }));
  const developer = new Developer({
    database: newDatabase(postgres),
    more: router,
    head: { ...PAGES, "library.0004_fine": fine },
  });
  const before = developer.migrate(EMMA);
  developer.database({ alias: "lending", migrate: [], sql: ["INSERT INTO library_fine (pence) VALUES (20)"] });
  developer.rebase("--commit").sync(["--database", "lending"]);
  expect(developer.inLine({ alias: "lending" })).toEqual({ library_fine: [{ id: 1, pence: 20 }] });
  expect(developer.database()).toEqual(before);

  developer.repository.switch("main");
  const output = developer.sync(["--yes"]);
  expect(output).toContain("`library_book.pages`");
  expect(output).not.toContain("`library_fine`");
  developer.inLine();
});
