import { copyFileSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  addField,
  appPackage,
  createModel,
  dataMigration,
  foreignKey,
  LEAF,
  migration,
  PROJECT,
} from "../../support/sources.ts";
import { ADD_PAGES, BOOKS, Developer, EMMA, PAGES, settingsFor, YEAR } from "./support.ts";

test("another branch's migrations are rolled back, followers first, also in an app that only it has", () => {
  const developer = new Developer();
  developer.repository.commit({
    "settings.py": settingsFor(developer.databaseSetting, "", ["library", "loans", "opinions"]),
    ...appPackage("opinions"),
    "opinions/apps.py":
      'from django.apps import AppConfig\n\nclass C(AppConfig):\n    name = "opinions"\n    label = "reviews"\n',
    "opinions.0001_initial": migration(
      "library.0003_pages",
      createModel("Review", { book: foreignKey("library.book") }),
    ),
  });
  const before = developer.migrate(EMMA, "INSERT INTO reviews_review (book_id) VALUES (1), (1)");
  developer.repository.switch("main");
  expect(developer.refusal(before)).toContain(`Plan:
  Roll back \`reviews.0001_initial\`
      Undo: Create model Review
      sets aside the table \`reviews_review\`, with 2 rows
  Roll back \`library.0003_pages\`
      Undo: Add field pages to book
      sets aside the column \`library_book.pages\`, which has a value in 1 row
  Apply \`library.0003_year\`
`);
  expect(developer.syncAtTerminal("n", 1)).toContain("The answer was no.");
  const [, backup] = /Copied the database to (.*\.git\/oneleaf\/backups\/\S+)/.exec(developer.syncAtTerminal("y"));
  expect(developer.book()).toMatchObject({ title: "Emma" });

  copyFileSync(backup, JSON.parse(developer.databaseSetting).NAME);
  expect(developer.database()).toEqual(before);
});

test("the other branch used the same name, so `migrate` would see nothing to do", () => {
  const developer = new Developer({ base: { "library.0003_pages": YEAR["library.0003_year"] } });
  const before = developer.migrate(EMMA);
  developer.repository.switch("main");
  expect(developer.refusal(before)).toContain("`library_book.pages`");
  developer.sync(["--yes"]);
  expect(developer.book()).toMatchObject({ year: 1999 });
});

test("a file that was only fetched is not run without a yes, even in a dry run", () => {
  const trace = 'import os\nopen(os.path.join(".git", "ran"), "w").close()';
  const developer = new Developer({ head: { "library.0003_pages": migration(LEAF, ADD_PAGES, { above: trace }) } });
  const before = developer.migrate(EMMA);
  const { repository } = developer;
  repository.switch("main").git("reflog", "expire", "--expire=all", "--all");
  rmSync(join(repository.folder, ".git/ran"));
  expect(developer.sync(["--dry-run"])).toContain("which has never been checked out here");
  developer.refusal(before);
  expect(existsSync(join(repository.folder, ".git/ran"))).toBe(false);
  developer.sync(["--yes"]);
  developer.inLine();
});

test("what the base has stays applied on a branch that is behind, and its columns survive", () => {
  const developer = new Developer();
  developer.repository.switch("main");
  developer.migrate("INSERT INTO library_book (title, year) VALUES ('Emma', 1815)");
  developer.repository.switch("feature");
  expect(developer.sync([], { status: 1 })).toMatch(
    /`library_book.year`.* inserts fail.*Merge `main` into your branch/s,
  );
  expect(developer.database().tables.library_book).toMatchObject([{ year: 1815, pages: 0 }]);
  developer.rebase("--commit").sync();
  expect(developer.book()).toMatchObject({ year: 1815 });
});

test("rows of the base's deleted migrations, of `replaces` and of other apps are left alone", () => {
  const isbn = addField("book", "isbn", "CharField(max_length=13, null=True)");
  const developer = new Developer({
    apps: ["library", "loans", "django.contrib.contenttypes"],
    fork: PAGES,
    head: {},
    base: {
      "library.0003_pages": null,
      [LEAF]: migration("library.0001_initial", [isbn, ADD_PAGES]),
      "loans.0001_initial": null,
      "loans.0001_squashed": PROJECT["loans.0001_initial"].replace(
        "    dep",
        '    replaces = [("loans", "0001_initial")]\n    dep',
      ),
      ...YEAR,
    },
  });
  const row = (app) =>
    `INSERT INTO django_migrations (app, name, applied) VALUES ('${app}', '0099_x', '2020-01-01 00:00:00')`;
  developer.migrate(EMMA, row("contenttypes"), row("silk"));
  developer.repository.switch("main");
  expect(developer.sync()).not.toContain("0099");
  const extraRows = ["contenttypes.0099_x", "library.0003_pages", "silk.0099_x"];
  expect(developer.book({ extraRows })).toMatchObject({ pages: 474 });
});

test("`sync` keeps a copy of an uncommitted file that it applies, so that it can roll it back", () => {
  const developer = new Developer({ head: {} });
  developer.repository.write({
    ...PAGES,
    "library.0004_seed": dataMigration("library.0003_pages", [BOOKS, "books.create(title='Emma')"]),
  });
  developer.sync();
  developer.repository.git("clean", "--force", "--quiet");
  expect(developer.sync(["--yes"])).toContain("Rolled back `library.0003_pages`");
  expect(developer.book()).toEqual({ id: 1, title: "Emma", isbn: null, author_id: null });
});
