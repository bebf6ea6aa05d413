// The advice for a database that has applied a migration under its old name, followed on real Django.
import { join } from "node:path";
import { expect, test } from "vitest";
import { adds, PAGES, YEAR } from "../support/rebasing.ts";
import { forked } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";

function applied(sides) {
  const repository = forked({ base: PAGES, head: YEAR, ...sides });
  const env = { SQLITE_FILE: join(scratchFolder(), "db.sqlite3") };
  const manage = (...args) => repository.manage(args, { env });
  const sql = (query) => {
    const code = `from django.db import connection; c = connection.cursor(); c.execute("${query}"); print(c.fetchall())`;
    return manage("shell", "-v0", "-c", code).stdout.trim();
  };
  manage("migrate");
  sql("insert into library_book (title, year) values ('Emma', 1815)");
  return { repository, manage, sql };
}

test("unapplying with the old files, then migrating, gives the right schema and keeps the other columns", () => {
  const { repository, manage, sql } = applied({
    head: { ...YEAR, "library.0004_size": adds("size", "library.0003_year") },
  });
  expect(manage("migrate", "library", "0002_isbn").stdout).toMatch(
    /Unapplying library.0004_size... OK\s+Unapplying library.0003_year... OK/,
  );
  repository.oneleaf(["rebase", "--commit"]);
  expect(manage("migrate").status).toBe(0);
  expect(sql("select title, pages, year, size from library_book")).toBe("[('Emma', None, None, None)]");
});

test("just migrating fails", () => {
  const { repository, manage } = applied();
  repository.oneleaf(["rebase", "--commit"]);
  expect(manage("migrate").stderr).toContain("duplicate column name: year");
});

test("where the data matters, `deployed` keeps it", () => {
  const { repository, manage, sql } = applied({ fork: { "oneleaf.toml": 'deployed = ["feature"]' } });
  repository.oneleaf(["rebase", "--commit"]);
  expect(manage("migrate").status).toBe(0);
  expect(sql("select title, pages, year from library_book")).toBe("[('Emma', None, 1815)]");
});
