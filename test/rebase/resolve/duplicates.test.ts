import { expect, test } from "vitest";
import { addField, createModel, dataMigration, foreignKey, LEAF, migration } from "../../support/sources.ts";
import {
  addCheck,
  addIndex,
  alter,
  expectRefused,
  expectResolved,
  op,
  proposalFor,
  remove,
  renameField,
  renameModel,
} from "./support.ts";

const [WEIGHT, COLOUR] = [addField("book", "weight"), addField("book", "colour")];

test.each([
  WEIGHT,
  createModel("Series"),
  addIndex("by_size", "pages"),
  addCheck("sane", 'models.Q(("pages__gt", 0))'),
  remove("Field", "pages"),
  remove("Constraint", "dated"),
  op('DeleteModel(name="Shelf")'),
  renameField("pages", "leaves"),
  renameModel("Shelf", "Rack"),
])("drops %s when the base has it too", (operation) => expectResolved(operation, [operation, COLOUR], COLOUR));

test("drops an AlterField whose change is part of the base's", () =>
  expectResolved(
    alter("title", "CharField(blank=True, max_length=99)"),
    [alter("title", "CharField(max_length=99)"), COLOUR],
    COLOUR,
  ));

test("keeps what the branch goes on to do with the field", () => {
  const bigger = alter("weight", "BigIntegerField(null=True)");
  return expectResolved(WEIGHT, [WEIGHT, bigger], bigger);
});

test("a migration with no operation left is dropped, and its followers in every app are repointed", async () => {
  const { report, files } = await proposalFor(WEIGHT, {
    "library.0003_head": migration([LEAF, "archive.0001_initial"], WEIGHT),
    "library.0004_more": migration("library.0003_head", COLOUR),
    "loans.0002_fill": dataMigration(["loans.0001_initial", "library.0003_head"], ["pass"]),
  });
  expect(report.proposal).toContainEqual(
    expect.objectContaining({ kind: "delete", path: "library/migrations/0003_head.py" }),
  );
  expect(files).toEqual({
    "library.0004_more": migration(["archive.0001_initial", "library.0003_base"], COLOUR),
    "loans.0002_fill": dataMigration(["archive.0001_initial", "loans.0001_initial", "library.0003_base"], ["pass"]),
  });
  expect(report.resolutions[0].notes.join()).toContain("does not overwrite values");
});

const filledWith = (value) =>
  addField("book", "weight", `IntegerField(default=${value})`).replace(/\)$/, ", preserve_default=False)");

test.each([
  [
    "another definition",
    WEIGHT,
    addField("book", "weight", "FloatField(null=True)"),
    "both sides add `Book.weight`, with different definitions",
  ],
  [
    "a field that the base has changed since",
    [WEIGHT, alter("weight", "IntegerField(default=1)")],
    WEIGHT,
    "different definitions",
  ],
  [
    "a removal that may be half of a rename",
    [remove("Field", "pages"), WEIGHT],
    remove("Field", "pages"),
    "may be meant as a rename",
  ],
  [
    "a deletion that may be half of a rename",
    [createModel("Rack", { code: "TextField()" }), op('DeleteModel(name="Shelf")')],
    op('DeleteModel(name="Shelf")'),
    "may be meant as a rename",
  ],
  ["another one-off default", filledWith(1), filledWith(2), "different definitions"],
  [
    "a model with other fields",
    createModel("Series", { name: "TextField()" }),
    createModel("Series"),
    "different definitions",
  ],
  ["an index on other fields", addIndex("by_size", "pages"), addIndex("by_size", "year"), "different definitions"],
  [
    "altering what is removed",
    remove("Field", "pages"),
    alter("pages", "BigIntegerField(null=True)"),
    "`Book.pages` no longer exists",
  ],
  [
    "a column that the base only forgot",
    op(`SeparateDatabaseAndState(state_operations=[${remove("Field", "pages")}])`),
    remove("Field", "pages"),
    "keeps both sides' changes to `pages`",
  ],
  [
    "a constraint that the base removed and the branch changed",
    remove("Constraint", "dated"),
    [remove("Constraint", "dated"), addCheck("dated", 'models.Q(("year__gt", 9))')],
    "the constraint `dated`",
  ],
  [
    "an emptied migration that orders others",
    WEIGHT,
    migration(LEAF, WEIGHT, { runBefore: ["auth.0001_initial"] }),
    "also orders other migrations",
  ],
  [
    "keys to two models",
    addField("book", "place", foreignKey("library.shelf")),
    addField("book", "place", foreignKey("library.author")),
    "different definitions",
  ],
])("refuses %s", (_, base, head, reason) => expectRefused(base, head, reason));
