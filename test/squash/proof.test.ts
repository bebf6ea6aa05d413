import { expect, test } from "vitest";
import { addField, createModel, foreignKey, migration } from "../support/sources.ts";
import { database, noting, project, squash, squashesOf, succeeded } from "./support.ts";

const START = { "shop.0001_initial": migration([], createModel("Note", { text: "TextField()" })) };
const second = (operations, above = "") => ({
  ...START,
  "shop.0002_second": migration("shop.0001_initial", operations, { above }),
});

function refusal(files, ...args) {
  const repository = project(files);
  const { status, stdout } = squash(repository, args);
  expect([status, repository.git("status", "--porcelain", "--ignored")]).toEqual([1, ""]);
  return stdout;
}

test("a seeded row that an elided operation would lose stops the squash", () => {
  expect(
    refusal(second("migrations.RunPython(seed, elidable=True)", noting("seed", '"needed"'))),
  ).toMatchInlineSnapshot(`
    "error: The old and the new history differ from an empty database.
      \`shop_note\` lacks the row (text='needed')
    help: If one of these elided operations is needed, remove its \`elidable=True\`.
        shop.0002_second: RunPython(seed)

    Nothing was written.
    "
  `);
});

test("so does a view that `--from-state` would lose", () => {
  const files = second('migrations.RunSQL("CREATE VIEW notes AS SELECT text FROM shop_note")');
  expect(refusal(files, "--from-state")).toMatchInlineSnapshot(`
    "error: The old and the new history differ from an empty database.
      view \`notes\` is missing
    help: If one of these dropped operations is needed, squash without \`--from-state\`.
        shop.0002_second: RunSQL(CREATE VIEW notes AS SELECT text FROM shop_note)

    Nothing was written.
    "
  `);
});

test("so does a history that already fails", () => {
  expect(refusal(second('migrations.RunSQL("DELETE FROM nowhere")'))).toMatchInlineSnapshot(`
    "error: The existing migrations fail on an empty database, so there is nothing to compare a squash with.
      \`shop.0002_second\` fails with OperationalError: no such table: nowhere
    help: Mend them first. \`oneleaf verify\` shows the failing operation.

    Nothing was written.
    "
  `);
});

test("so does a conflict", () => {
  expect(refusal({ ...second([]), "shop.0002_other": migration("shop.0001_initial") })).toMatchInlineSnapshot(`
    "error: \`shop\` has more than one leaf: \`0002_other\` and \`0002_second\`.
    help: Run \`oneleaf rebase\` or \`python manage.py makemigrations --merge\` first.

    Nothing was written.
    "
  `);
});

test("values that differ on every run are named and not compared", () => {
  const repository = project(second("migrations.RunPython(seed)", `import uuid${noting("seed", "uuid.uuid4()")}`));
  expect(succeeded(squash(repository))).toMatchInlineSnapshot(`
    "Wrote:
      shop/migrations/0001_squashed_0002_second.py
        replaces 2 migrations, 0001_initial to 0002_second

    Not compared:
      \`shop_note.text\`, which differs each time that the old history runs

    2 migrations before, 1 after.
    Apart from what was not compared, both histories give the same state, schema and rows on an empty, a fully migrated and a half-migrated database.
    Commit and deploy this. Once every database has migrated with it, run \`oneleaf squash --retire\`.
    "
  `);
});

test("a run that the optimiser gets wrong is written without it", () => {
  const repository = project({
    ...START,
    "shop.0002_tag": migration("shop.0001_initial", addField("note", "tag", "SlugField(null=True)")),
    "shop.0003_label": migration("shop.0002_tag", 'migrations.RenameField("note", "tag", "label")'),
    // SQLite counts changes to the schema, so this can tell that operations were merged.
    "shop.0004_drop": migration("shop.0003_label", "migrations.RunPython(check)", {
      above: `

def check(apps, schema_editor):
    with schema_editor.connection.cursor() as cursor:
        cursor.execute("PRAGMA schema_version")
        apps.get_model("shop", "Note").objects.create(text=cursor.fetchone()[0])`,
    }),
  });
  expect(succeeded(squash(repository))).toContain(
    "Not optimised, because the optimised operations failed the proof:\n  shop.0001_squashed_0004_drop: `shop_note` lacks",
  );
  expect(repository.read("shop.0001_squashed_0004_drop")).toContain('migrations.RenameField("note", "tag", "label")');
});

test("a one-off default does not stay in the state", () => {
  const repository = project(
    second('migrations.AddField("note", "rank", models.IntegerField(default=7), preserve_default=False)'),
  );
  expect(succeeded(squash(repository))).not.toContain("Not optimised");
  expect(repository.read("shop.0001_squashed_0002_second")).toContain("('rank', models.IntegerField()),");
});

test("the current site is not remembered from one database to the next", () => {
  const seed = `

def seed(apps, schema_editor):
    sites = apps.get_model("sites", "Site").objects
    sites.create(id=1, name="new")
    site = sites.get_current()
    apps.get_model("shop", "Note").objects.create(text=site.name)
    site.name += "er"`;
  const files = {
    ...START,
    "shop.0002_seed": migration(["shop.0001_initial", "sites.0002_alter_domain_unique"], "migrations.RunPython(seed)", {
      above: seed,
    }),
  };
  const repository = project(files, { installed: ["django.contrib.sites"], more: "SITE_ID = 1" });
  expect(succeeded(squash(repository))).not.toContain("Not compared");
});

test("every database is proved, with its router", () => {
  const repository = project(
    {
      ...second(
        "migrations.RunSQL(\"INSERT INTO shop_note (text) VALUES ('x')\", elidable=True, hints={'only': 'archive'})",
      ),
      "routers.py":
        "class Router:\n    def allow_migrate(self, db, app_label, only=None, **hints):\n        return only in (None, db)\n",
    },
    { more: 'DATABASES["archive"] = {**DATABASES["default"]}\nDATABASE_ROUTERS = ["routers.Router"]' },
  );
  const { status, stdout } = squash(repository);
  expect([status, stdout.split("\n")[0]]).toEqual([
    1,
    "error: The old and the new history differ from an empty database, on the database `archive`.",
  ]);
});

test("`--from-state` keeps the rows of what a later run renames", () => {
  const repository = project({
    ...second("migrations.RunPython(seed)", noting("seed", '"dropped"')),
    "stock.0001_initial": migration("shop.0002_second", createModel("Shelf", { note: foreignKey("shop.note") })),
    "shop.0003_memo": migration(
      ["shop.0002_second", "stock.0001_initial"],
      [
        'migrations.AlterUniqueTogether("note", {("id", "text")})',
        'migrations.RenameField("note", "text", "body")',
        'migrations.RenameModel("Note", "Memo")',
        addField("memo", "shelf", foreignKey("stock.shelf")),
      ],
    ),
    "shop.0004_rank": migration("shop.0003_memo", [
      'migrations.AlterField("memo", "body", models.CharField(max_length=9))',
      'migrations.AddField("memo", "rank", models.IntegerField(default=7), preserve_default=False)',
    ]),
  });
  const between = database(repository);
  between.migrate([["stock"]]);
  expect(succeeded(squash(repository, ["--from-state"]))).toContain("\n  shop.0002_second: RunPython(seed)\n");
  expect(Object.keys(squashesOf(repository, "shop"))).toEqual(["0001_squashed_0002_second", "0003_squashed_0004_rank"]);
  expect(between.migrate([[]], "SELECT body, rank FROM shop_memo")).toEqual([["dropped", 7]]);
});

test.each([
  [["shoop"], "No app with migrations has the label `shoop`.\nhelp: Did you mean `shop`?"],
  [["--until", "v9"], "`v9` is not a branch, tag or commit"],
  [["--python", "/nowhere", "--dry-run"], "Python could not be started"],
  [["--from-state", "--retire"], "cannot be used with"],
])("%j cannot run", (args, message) => {
  const { status, stderr } = squash(project(second([])), args);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
