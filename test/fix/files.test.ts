// What a fix does to the files: the author's, its followers and the marker files.
import { expect, test } from "vitest";
import {
  addField,
  alterField,
  createModel,
  dataMigration,
  migration,
  pathOf,
  removeField,
} from "../support/sources.ts";
import { BY_TOTAL } from "./catalogue.ts";
import { CAREFUL, FIRST, fixOf, key } from "./support.ts";

const CHANGE = "shop.0005_change";
const SECOND = "shop.0006_change_concurrently";
const INDEX = `migrations.AddIndex(model_name="order", index=${BY_TOTAL})`;
const PLAIN = addField("order", "n");
const BOTH = migration(FIRST, [PLAIN, INDEX]);

async function filesAfter(head, options) {
  const { fixed, left } = await fixOf(head, options);
  expect(left).toEqual([]);
  return Object.assign((name) => fixed[pathOf(name)], { names: Object.keys(fixed).sort() });
}

test("the author's file keeps its quotes, line ends and comments, and the new one takes its style", async () => {
  const source = `# By hand.
import django.db.models.functions
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [('shop', '0001_initial')]

    operations = [  # Two things.
        # For the search.
        # oneleaf: ignore[auto-name]
        migrations.AddIndex('order', models.Index(django.db.models.functions.Lower('note'), name='by_note')),

        migrations.AddField('order', 'n', models.IntegerField(null=True, help_text='''A
number''')),  # Optional.
        # The end.
    ]
`;
  const file = await filesAfter({ [CHANGE]: source.replaceAll("\n", "\r\n") });
  const expected = source
    .replace("import django.db.models.functions\n", "")
    .replace(/# oneleaf: ignore.*\n.*\n/, "# That AddIndex is now in a later migration.\n");
  expect(file(CHANGE)).toBe(expected.replaceAll("\n", "\r\n"));
  expect(file(SECOND)).not.toMatch(/[^\r]\n|"order"/);
  expect(file(SECOND)).toMatch(/^import django.db.models.functions\r\n.*\('shop', '0005_change'\).*# oneleaf: ignore/s);
});

test("a file with nothing quick becomes the slow migration itself", async () => {
  const file = await filesAfter([INDEX]);
  expect(file.names).toEqual([pathOf(CHANGE)]);
  expect(file(CHANGE)).toMatch(/import AddIndexConcurrently\n.*atomic = False\n\n {4}dependencies/s);
});

test("followers in any app, mentions and marker files are brought along", async () => {
  const markers = (leaf) => ({
    "shop/migrations/max_migration.txt": `${leaf}\n`,
    "migrations_lockfile.txt": `Leaves\n\nshop: ${leaf}\n`,
  });
  const file = await filesAfter(
    {
      [CHANGE]: migration(FIRST, [PLAIN, INDEX], { runBefore: ["billing.0002_late"] }),
      "shop.0006_next": migration(CHANGE, [addField("order", "m"), addField("order", "slug2", "SlugField(null=True)")]),
      "shop.0020_last": migration("shop.0006_next"),
      "billing.0001_initial": migration([CHANGE]),
      "billing.0002_late": migration(["billing.0001_initial", "shop.0006_next"]),
      "shop/tests.py": 'TARGET = ("shop", "0006_next")\n',
      ...markers("0020_last"),
    },
    { fork: markers("0001_initial") },
  );
  expect(file.names.filter((name) => name.startsWith("shop/migrations/0"))).toEqual(
    ["0005_change", "0006_change_concurrently", "0007_next", "0008_next_concurrently", "0020_last"].map((name) =>
      pathOf(`shop.${name}`),
    ),
  );
  expect(file("shop.0007_next")).toContain('("shop", "0006_change_concurrently")');
  expect(file("billing.0001_initial")).toContain('("shop", "0006_change_concurrently")');
  expect(file("shop.0020_last") + file("billing.0002_late")).toMatch(/0008_next_concurrently.*0008_next_concurrently/s);
  expect(file(SECOND)).toMatch(/run_before = \[\s+\("billing", "0002_late"\)/);
  expect(file("shop/tests.py")).toContain('"0007_next"');

  const leaf = await filesAfter({ [CHANGE]: BOTH, ...markers("0005_change") }, { fork: markers("0001_initial") });
  for (const [path, text] of Object.entries(markers("0006_change_concurrently"))) expect(leaf(path)).toBe(text);
});

test("a migration can be fixed again, once its author has added to it", async () => {
  const { fixed } = await fixOf([PLAIN, INDEX, removeField("order", "note")]);
  const added = `operations = [\n        ${alterField("order", "number", "CharField(max_length=20, unique=True)")},`;
  const code = `${added}\n        migrations.RunSQL("SELECT 1", ""),`;
  const file = await filesAfter({ ...fixed, [pathOf(CHANGE)]: fixed[pathOf(CHANGE)].replace("operations = [", code) });
  expect(file.names).toEqual([CHANGE, "shop.0006_change_continued", "shop.0007_change_concurrently"].map(pathOf));
  expect(file(CHANGE)).not.toContain("--finish");
  expect(file("shop.0006_change_continued")).toMatch(/--finish` drops it.\s+migrations.SeparateDatabaseAndState/);

  const again = await filesAfter({ [CHANGE]: BOTH, [SECOND]: migration(CHANGE) });
  expect(again("shop.0007_change_concurrently")).toContain('("shop", "0006_change_concurrently_too")');
});

test("data code that must wait moves with what it needs", async () => {
  const above =
    'import os\n\nNAME = os.name\n\n\n# Why.\ndef mark(apps, schema_editor):\n    print(NAME, """a\n  b""")';
  const file = await filesAfter([PLAIN, INDEX, "migrations.RunPython(mark, migrations.RunPython.noop)"], { above });
  expect(file(CHANGE)).not.toMatch(/os|NAME|Why|mark/);
  expect(file("shop.0007_change_continued")).toContain(above.slice(above.indexOf("NAME =")));
  expect(file("shop.0007_change_continued")).toMatch(/^import os\n/);
});

test("a concurrent build is taken out of the transaction", async () => {
  const above = "from django.contrib.postgres.operations import AddIndexConcurrently";
  const file = await filesAfter([PLAIN, `AddIndexConcurrently("order", ${BY_TOTAL})`], { above });
  expect(file(CHANGE)).toBe(migration(FIRST, PLAIN));
  expect(file(SECOND)).toMatch(
    /atomic = False.*DROP INDEX CONCURRENTLY IF EXISTS "by_total".*AddIndexConcurrently\("order"/s,
  );
});

test("what a removal from the state leaves is loosened, and not marked for a later drop", async () => {
  const removals = [removeField("order", "client"), removeField("order", "total"), 'migrations.DeleteModel("Draft")'];
  const file = await filesAfter([`migrations.SeparateDatabaseAndState(state_operations=[${removals.join(", ")}])`]);
  expect(file(CHANGE).match(/db_constraint=False/g)).toHaveLength(3);
  expect(file(CHANGE)).toContain('"total" SET DEFAULT 0');
  expect(file(CHANGE)).not.toContain("--finish");
});

test("a dependency is added or named, whatever the database", async () => {
  const fork = { "oneleaf.toml": "", "billing.0001_initial": migration([]) };
  const uses = dataMigration("billing.0001_initial", [
    'apps.get_model("shop", "Order")',
    'apps.get_model("auth", "Group")',
  ]);
  const file = await filesAfter(
    { "billing.0002_uses": uses, [CHANGE]: migration([FIRST, "billing.__latest__"]) },
    { fork },
  );
  expect(file("billing.0002_uses")).toContain('("auth", "0012_alter_user_first_name_max_length")');
  expect(file(CHANGE)).not.toContain("__latest__");
});

const LONG = "a_column_with_a_name_that_postgres_has_to_cut_short";
const LEFT = {
  "it is a rename": ['migrations.RenameField("order", "note", "remark")'],
  "`total` gets another type": [alterField("order", "total", "BigIntegerField(default=0)")],
  "the default of `at` is computed": [
    [addField("order", "at", "DateTimeField(default=timezone.now, db_index=True)")],
    { above: "from django.utils import timezone" },
  ],
  "it is data code": [{ [CHANGE]: dataMigration(FIRST, ['apps.get_model("shop", "Order").objects.update(total=1)']) }],
  "it is raw SQL": ['migrations.RunSQL("CREATE INDEX i ON shop_order (total)", "DROP INDEX i")'],
  "it is raw SQL.": [
    ['migrations.RunSQL("DROP INDEX CONCURRENTLY IF EXISTS i; CREATE INDEX CONCURRENTLY i ON shop_order (total)", "")'],
    { inside: "atomic = False" },
  ],
  "it does not know the field class of `price`": [
    ['migrations.AddField("order", "price", money.Field(default=0))'],
    { above: "import money" },
  ],
  "the migration may be deployed": [[INDEX], { fork: { "oneleaf.toml": `${CAREFUL}deployed = ["head*"]` } }],
  "`unique-default` must be settled first": [
    [addField("order", "c", "IntegerField(default=1, unique=True)")],
    { fork: { "oneleaf.toml": CAREFUL.replace(/rules.*/, "") } },
  ],
  "the old release writes `n` itself": [
    [alterField("order", "n", "IntegerField(default=1)")],
    { fork: { "shop.0002_n": migration(FIRST, PLAIN) } },
  ],
  "`t` is unique, so no default fits every row": [
    [
      addField("order", "t", 'TextField(default="")'),
      'migrations.RunSQL("UPDATE shop_order SET t = id", "")',
      alterField("order", "t", "TextField(unique=True)"),
    ],
    { fork: { "oneleaf.toml": CAREFUL.replace(/large.*/, "") } },
  ],
  "`client` gets another target": [alterField("order", "client", key("tag"))],
  "a later operation needs the name `note`": [
    {
      [CHANGE]: migration(FIRST, removeField("order", "note")),
      "shop.0006_again": migration(CHANGE, addField("order", "note")),
    },
    { fork: { "oneleaf.toml": CAREFUL.replace(" }", ', data-loss = "off" }') } },
  ],
  "the names for `code` may be in use for `old`": [
    [addField("client", "code", "IntegerField(null=True, unique=True)")],
    { fork: { "shop.0002_old": migration(FIRST, 'migrations.RenameField("client", "code", "old")') } },
  ],
  "the name `shop_order_a_column_with_a_name_that_postgres_has_to_cut_sh_key` may be in use": [
    [addField("order", `${LONG}_b`, "IntegerField(null=True, unique=True)")],
    {
      fork: {
        "shop.0002_long": migration(FIRST, addField("order", `${LONG}_a`, "IntegerField(null=True, unique=True)")),
      },
    },
  ],
  "it is inside a `SeparateDatabaseAndState`": [`migrations.SeparateDatabaseAndState([${INDEX}], [${INDEX}])`],
  "`operations` is not one plain list": [{ [CHANGE]: `${migration(FIRST, PLAIN)}    operations += [${INDEX}]\n` }],
};

test.each(Object.entries(LEFT))("it changes nothing when %s", async (reason, given) => {
  const { report, left } = await fixOf(...(typeof given[0] === "string" ? [given] : given));
  expect(report.fix).toEqual([]);
  expect(left.length).toBeGreaterThan(0);
  for (const { help } of left) expect(help).toContain(`leaves this, because ${reason}`);
});

test("it drops no key of a table that has moved to another app, and was renamed there", async () => {
  const moved = createModel("Draft", { order: key("order") }).replace(/\)$/, ', options={"db_table": "shop_draft"})');
  const inState = (operation) => `migrations.SeparateDatabaseAndState(state_operations=[${operation}])`;
  const fork = {
    "billing.0001_initial": migration(FIRST, [inState(moved), 'migrations.AlterModelTable("draft", None)']),
  };
  expect((await fixOf([inState('migrations.DeleteModel("Draft")')], { fork })).report.fix).toEqual([]);
});

test("what has a fix is fixed beside what has none", async () => {
  const { report, left } = await fixOf([alterField("order", "slug", "IntegerField()"), INDEX]);
  expect(report.fix.map(({ path }) => path)).toEqual([CHANGE, SECOND].map(pathOf));
  expect(left).toHaveLength(1);
});

test.each([
  ['with `database = "postgresql"`', { fork: { "oneleaf.toml": 'large-tables = ["*"]' } }, INDEX],
  [
    'with `rules = { breaks-running-code = "warning" }`',
    { fork: { "oneleaf.toml": 'database = "postgresql"' } },
    removeField("order", "note"),
  ],
  ["after the rebase", { base: { "shop.0002_other": migration(FIRST, PLAIN) } }, INDEX],
])("the advice says that the fix comes %s", async (condition, options, operation) => {
  const { report } = await fixOf([operation], options);
  expect(report.fix).toEqual([]);
  expect(report.findings.filter(({ fix }) => fix)).toMatchObject([
    { fixable: false, help: expect.stringContaining(`does this for you ${condition}.`) },
  ]);
});
