// An edit to a merged migration passes just when Django gives an existing database and a new one the same schema.
import { expect, test } from "vitest";
import { once } from "../../../src/core/collections.ts";
import { addField, alterField, createModel, LEAF, migration } from "../../support/sources.ts";
import { databasesOf, outcomeOf, said } from "./support.ts";

const version = (operations, above = "") => ({ "library.0003_more": migration(LEAF, operations, { above }) });
const field = (definition) => version(addField("book", "x", definition));
const shelf = (rest) => version(`${createModel("Shelf", { code: "IntegerField(default=1)" }).slice(0, -1)}, ${rest})`);
const key = (rest) => field(`ForeignKey("library.author", null=True, ${rest})`);
const sql = (rest) => version(`migrations.RunSQL("CREATE TABLE extra (id integer)"${rest})`);
const custom = (name, base, more = "") => ({
  "library/fields.py": `from django.db import models\n\n\nclass ${name}(models.${base}):\n    pass\n${more}`,
  ...version(`migrations.AddField("book", "x", library.fields.${name}(null=True))`, "import library.fields"),
});
const mixin = (name) => ({
  "library/mixins.py": `class ${name}:\n    pass\n`,
  ...version(
    `${createModel("Shelf").slice(0, -1)}, bases=(library.mixins.${name}, models.Model))`,
    "import library.mixins",
  ),
});
const title = (options) => alterField("book", "title", `CharField(${options})`);

const CASES = [
  [
    "help_text",
    field('IntegerField(null=True, help_text="a")'),
    field('IntegerField("b", null=True, blank=True)'),
    true,
  ],
  [
    "choices",
    field('IntegerField(null=True, choices=[(1, "a")])'),
    field('IntegerField(null=True, choices=[(2, "b")])'),
    true,
  ],
  [
    "on_delete and related_name",
    key('on_delete=models.CASCADE, related_name="+"'),
    key('on_delete=models.PROTECT, related_name="edited"'),
    true,
  ],
  ["a class with the same column", field("CharField(max_length=254, null=True)"), field("EmailField(null=True)"), true],
  ["NullBooleanField", field("NullBooleanField()"), field("BooleanField(null=True)"), true],
  [
    "a default in a new table",
    shelf("options={}"),
    { "library.0003_more": shelf("options={}")["library.0003_more"].replace("default=1", "default=2") },
    true,
  ],
  [
    "ordering and permissions",
    shelf("options={}"),
    shelf('options={"ordering": ["code"], "permissions": [("a", "A")]}'),
    true,
  ],
  [
    "an added AlterModelOptions",
    version([]),
    version('migrations.AlterModelOptions("book", {"ordering": ["title"]})'),
    true,
  ],
  [
    "an added AlterField that changes no column",
    version([]),
    version(title('max_length=40, default="", help_text="a"')),
    true,
  ],
  ["a reverse that is supplied", sql(""), sql(', reverse_sql="DROP TABLE extra", elidable=True'), true],
  ["a base class that is renamed", mixin("Coded"), mixin("Labelled"), true],
  ["a field class that is renamed", custom("Count", "IntegerField"), custom("Tally", "IntegerField"), true],
  ["a field class that is replaced", custom("Count", "IntegerField"), custom("Note", "TextField"), false],
  ["max_length", field("CharField(max_length=9, null=True)"), field("CharField(max_length=10, null=True)"), false],
  ["a class with an index", field("CharField(max_length=50, null=True)"), field("SlugField(null=True)"), false],
  ["db_column", field("IntegerField(null=True)"), field('IntegerField(null=True, db_column="y")'), false],
  ["db_index", key("on_delete=models.CASCADE"), key("on_delete=models.CASCADE, db_index=False"), false],
  ["db_table", shelf("options={}"), shelf('options={"db_table": "shelves"}'), false],
  ["managed", shelf("options={}"), shelf('options={"managed": False}'), false],
  ["unique_together", shelf("options={}"), shelf('options={"unique_together": {("id", "code")}}'), false],
  ["an added AlterField that changes the column", version([]), version(title("max_length=40, null=True")), false],
].map(([name, fork, head, isHarmless], index) => ({ name, index, sides: { fork, head }, isHarmless }));

const databases = once(() => databasesOf(CASES.map(({ sides }) => sides)));

test.each(CASES)("$name", async ({ index, sides, isHarmless }) => {
  expect(outcomeOf(databases()[index])).toBe(isHarmless ? "alike" : "differ");
  expect(await said(sides)).toEqual(isHarmless ? [] : [expect.stringMatching(/^error edited-history/)]);
});
