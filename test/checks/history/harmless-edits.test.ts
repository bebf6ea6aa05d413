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
const plain = (definition) => ({ "library/fields.py": null, ...field(definition) });
const subclass = (body, given) => ({
  "library/fields.py": `from django.db import models\n\n\nclass Code(models.CharField):\n    ${body}\n`,
  ...version(`migrations.AddField("book", "x", library.fields.Code(${given}))`, "import library.fields"),
});
const OWN_ARGUMENT = "def __init__(self, *args, upper=False, **kwargs):\n        super().__init__(*args, **kwargs)";
const fromFile = (path, text, reader = `(Path(__file__).parent / "${path}").read_text()`) => ({
  "library/migrations/sql/extra.sql": null,
  [`library/migrations/${path}`]: text,
  ...version(`migrations.RunSQL(${reader})`, "import os\nfrom pathlib import Path"),
});
const TABLE = "CREATE TABLE extra (id integer);\n";
const EXTRA = fromFile("sql/extra.sql", TABLE);
const MARKER = `class Reviewed(migrations.operations.base.Operation):
    def state_forwards(self, *args):
        pass
    def database_forwards(self, *args):
        """Nothing."""`;
const seed = (line) =>
  version(
    "migrations.RunPython(fill)",
    `def fill(apps, editor):\n    Author = apps.get_model("library.Author")\n    ${line}`,
  );
const moved = (operation) => [
  version(operation),
  { ...version([]), "library.0004_moved": migration("library.0003_more", operation) },
];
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
  [
    "a class that gives way to its base",
    subclass("pass", "max_length=8, null=True"),
    plain("CharField(max_length=8, null=True)"),
    true,
  ],
  [
    "a class with an argument of its own",
    subclass(OWN_ARGUMENT, "max_length=8, null=True, upper=True"),
    plain("CharField(max_length=8, null=True)"),
    true,
  ],
  [
    "a base with another length",
    subclass("pass", "max_length=8, null=True"),
    plain("CharField(max_length=9, null=True)"),
    false,
  ],
  ["a .sql file that is moved", EXTRA, fromFile("queries/table.sql", TABLE), true],
  [
    "a .sql file that is read in another way",
    EXTRA,
    fromFile("sql/extra.sql", TABLE, 'open(os.path.join(os.path.dirname(__file__), "sql", "extra.sql")).read()'),
    true,
  ],
  [
    "a .sql file that is copied into the migration",
    EXTRA,
    { "library/migrations/sql/extra.sql": null, ...sql("") },
    true,
  ],
  ["a comment in a .sql file", EXTRA, fromFile("sql/extra.sql", `-- Why.\n${TABLE}`), true],
  ["a .sql file that is edited", EXTRA, fromFile("sql/extra.sql", TABLE.replace("id", "pk")), false],
  ["a .sql file that is renamed and edited", EXTRA, fromFile("sql/more.sql", TABLE.replace("id", "pk")), false],
  ["a marker", version([]), version("Reviewed()", MARKER), true],
  [
    "code that does nothing",
    version([]),
    version(["migrations.RunPython(migrations.RunPython.noop)", 'migrations.RunSQL("")']),
    true,
  ],
  ["a seed that is removed", seed('Author.objects.create(name="a")'), version([]), false],
  [
    "a seed that is emptied",
    seed('Author.objects.create(name="a")'),
    version("migrations.RunPython(fill)", "def fill(apps, editor):\n    pass"),
    false,
  ],
  ["a longer column that moves to a new migration", ...moved(title("max_length=80, null=True")), true],
].map(([name, fork, head, isHarmless], index) => ({ name, index, sides: { fork, head }, isHarmless }));

const databases = once(() => databasesOf(CASES.map(({ sides }) => sides)));

test.each(CASES)("$name", async ({ index, sides, isHarmless }) => {
  expect(outcomeOf(databases()[index])).toBe(isHarmless ? "alike" : "differ");
  expect(await said(sides)).toEqual(isHarmless ? [] : [expect.stringMatching(/^error edited-history/)]);
});
