// What `sync` takes from git besides a migration's own file: a retired squash's past, and data files.
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { namedPaths } from "../../../src/load/sync-data-files.ts";
import { addField, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { BOOKS, Developer, EMMA, PAGES } from "./support.ts";

test("a database that missed a migration, `squash` and `squash --retire` gets that migration and no other", () => {
  const shout = dataMigration(LEAF, [BOOKS, 'books.update(title="EMMA")']);
  const developer = new Developer({ fork: { "library.0003_shout": shout }, base: {}, head: {} });
  developer.migrate("INSERT INTO library_book (title) VALUES ('Emma')");
  const { repository } = developer;
  repository
    .switch("main")
    .commit({ "library.0004_pages": PAGES["library.0003_pages"].replace("0002_isbn", "0003_shout") });
  for (const flags of [["--python", developer.python], ["--retire"]]) {
    const done = repository.oneleaf(["squash", ...flags]);
    expect(done.status, done.output).toBe(0);
    repository.commit({});
  }
  expect(developer.sync()).toContain("Applied `library.0004_pages`");
  expect(developer.database({ compare: true })).toMatchObject({
    differences: [],
    unapplied: [],
    tables: { library_book: [{ title: "Emma", pages: 0 }] },
  });
});

const BESIDE = migration(
  LEAF,
  'migrations.RunSQL(INSERT, INSERT.replace("INSERT INTO library_book (title) VALUES", "DELETE FROM library_book WHERE title IN"))',
  {
    above: 'from pathlib import Path\n\nINSERT = Path(__file__).with_suffix(".sql").read_text()',
  },
);
const beside = (name, title, text = BESIDE) => ({
  [`library.${name}`]: text,
  [`library/migrations/${name}.sql`]: `INSERT INTO library_book (title) VALUES ('${title}')`,
});
const titles = (developer) => developer.inLine().library_book.map(({ title }) => title);

test("one code with another data file is another migration, and the old one is undone with its own file", () => {
  const developer = new Developer({ base: beside("0003_seed", "Persuasion"), head: beside("0003_books", "Emma") });
  developer.migrate();
  developer.repository.switch("main");
  developer.sync(["--yes"]);
  expect(titles(developer)).toEqual(["Persuasion"]);
});

test("with one name and one text on both sides, each data file is loaded once", async () => {
  const developer = new Developer({ base: beside("0003_seed", "Persuasion"), head: beside("0003_seed", "Emma") });
  developer.sync();
  const renumbered = beside("0004_seed", "Emma", BESIDE.replace("0002_isbn", "0003_seed"));
  // The reflog's times are whole seconds.
  await setTimeout(1000);
  developer.repository.switch("main").commit(renumbered);
  expect(developer.sync()).toContain("Applied `library.0003_seed`");
  expect(developer.sync()).toContain("Nothing to do");
  expect(titles(developer)).toEqual(["Emma", "Persuasion"]);
});

test("a migration that was renumbered together with its data file does not run again", () => {
  const code = [BOOKS, "books.create(title=DATA.read_text())"];
  const loading = (parent) =>
    `from pathlib import Path\n\nDATA = Path(__file__).with_suffix(".sql")\n${dataMigration(parent, code)}`;
  const developer = new Developer({ head: beside("0003_seed", "Emma", loading(LEAF)) });
  developer.migrate();
  developer.repository.switch("main").commit(beside("0004_load", "Emma", loading("library.0003_year")));
  developer.sync();
  expect(titles(developer)).toHaveLength(1);
});

test.each([
  ["0003_pens", ["shop/data/0003_pens/red.csv", "shop/migrations/0003_pens.json"]],
  ["inks", ["shop/fixtures/inks.json"]],
  ["../data/rates.csv", ["data/rates.csv"]],
  ["sizes.csv", ["shop/sizes.csv"]],
  ["shop.product", []],
])("the string %s names its data files", (name, expected) => {
  const paths = `shop/migrations/0003_pens.py shop/migrations/0003_pens.json shop/migrations/0003_pensions.json
    shop/data/0003_pens/red.csv stock/migrations/0003_pens.json shop/fixtures/inks.json shop/templates/inks.html
    data/rates.csv shop/sizes.csv stock/sizes.csv`.split(/\s+/);
  expect(namedPaths(paths, { path: "shop/migrations/0003_pens.py", names: [name], version: null })).toEqual(expected);
});

test("another branch's column of that name starts empty, but a backup of this branch is no other branch", () => {
  const developer = new Developer({ base: {} });
  const { repository } = developer;
  const wider = (name) => ({
    [`library.0003_${name}`]: migration(LEAF, addField("book", "pages", "BigIntegerField(null=True)")),
  });
  developer.migrate(EMMA);
  repository.git("branch", "backup");
  repository.git("reset", "--quiet", "--hard", "main");
  repository.commit(wider("again"));
  developer.sync();
  expect(developer.book().pages).toBe(474);
  repository.git("switch", "--quiet", "--create", "other", "main");
  repository.commit(wider("length"));
  developer.sync(["--keep"]);
  expect(developer.book().pages).toBe(null);
});

test("a file that bears its migration's name without the number", () => {
  const query = { path: "shop/migrations/0004_pens.py", names: ["0004_pens"], version: null };
  expect(namedPaths(["shop/data/pens.csv", "shop/data/inks.csv"], query)).toEqual(["shop/data/pens.csv"]);
});
