// A migration that both sides have is dropped from the branch only while its result still stands on the base.
import { expect, test } from "vitest";
import { branches, said } from "../checks/history/support.ts";
import { addField, alterField, createModel, LEAF, migration, removeField } from "../support/sources.ts";

const YEAR = addField("book", "year");
const title = (length) => alterField("book", "title", `CharField(max_length=${length})`);
const SQL = 'migrations.RunSQL("CREATE TABLE log (id int)", "DROP TABLE log")';
const VIEW = 'migrations.RunSQL("CREATE VIEW titles AS SELECT title FROM library_book", "DROP VIEW titles")';

/** One migration for each list of operations, in a line. */
function line(steps, comment = "") {
  const names = steps.map((_, index) => `library.000${3 + index}_step${index}`);
  return Object.fromEntries(
    steps.map((each, index) => [names[index], comment + migration(names[index - 1] ?? LEAF, each)]),
  );
}

async function dropped(shared, later) {
  const { plan, rebase } = await branches.check({ base: line([...shared, ...later]), head: line(shared, "# Mine.\n") });
  expect(rebase).toBe("ready");
  return plan.filter(({ kind }) => kind === "delete").length;
}

test.each([
  ["a field that is removed", [YEAR], [removeField("book", "year")]],
  ["a model that is deleted", [createModel("Shelf")], ['migrations.DeleteModel("Shelf")']],
  ["a length that is put back", [title(80)], [title(40)]],
  [
    "a name that is put back",
    ['migrations.RenameField("book", "title", "name")'],
    ['migrations.RenameField("book", "name", "title")'],
  ],
  [
    "an option that is unset",
    ['migrations.AlterModelOptions("book", {"ordering": ["id"]})'],
    ['migrations.AlterModelOptions("book", {})'],
  ],
  ["SQL whose reverse is run", [SQL], ['migrations.RunSQL("DROP TABLE  log")']],
  ["a view that is dropped", [VIEW], ['migrations.RunSQL("DROP VIEW  titles")']],
  [
    "a field and a later change to it",
    [YEAR, alterField("book", "year", "BigIntegerField(null=True)")],
    [removeField("book", "year")],
  ],
])("the branch keeps %s on the base", async (_, shared, later) => {
  expect(await dropped(shared, later)).toBe(0);
});

test.each([
  ["changed further", [title(80)], [title(120)]],
  ["renamed", [YEAR], ['migrations.RenameField("book", "year", "published")']],
  ["reverted and made again", [YEAR], [removeField("book", "year"), YEAR]],
  ["undone by both sides", [YEAR, removeField("book", "year")], [addField("book", "pages")]],
  ["a view that still stands", [VIEW], [YEAR]],
  ["followed by other SQL", [SQL], ['migrations.RunSQL("SELECT 1")']],
])("the branch's copy is dropped when the change was %s", async (_, shared, later) => {
  expect(await dropped(shared, later)).toBe(shared.length);
});

test("a view that the base dropped and then made in another way clashes with the branch's copy", async () => {
  const later = ['migrations.RunSQL("DROP VIEW titles")', VIEW.replace("SELECT title", "SELECT id")];
  expect(await said({ base: line([VIEW, ...later]), head: line([VIEW], "# Mine.\n") })).toContainEqual(
    expect.stringMatching(/^error operation-clash: .*the view `titles`/),
  );
});

test("a reverted migration goes after its revert", async () => {
  const { apps } = await branches.check({
    base: line([YEAR, removeField("book", "year")]),
    head: line([YEAR], "# Mine.\n"),
  });
  expect(apps[0].moves).toMatchObject([{ from: "0003_step0", to: "0005_step0", follows: ["0004_step1"] }]);
});

test("a file that is the base's byte for byte is a warning, once the base has reverted it", async () => {
  const head = line([YEAR]);
  expect(await said({ base: line([YEAR, addField("book", "pages")]), head })).toEqual([]);
  expect(await said({ base: line([YEAR, removeField("book", "year")]), head })).toEqual([
    expect.stringMatching(/^warning ignored-migration: .*has since undone it/),
  ]);
});
