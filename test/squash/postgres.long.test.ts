import { expect, test } from "vitest";
import { usePostgres } from "../support/postgres.ts";
import { addField, alterField, createModel, dataMigration, foreignKey, migration } from "../support/sources.ts";
import { project, retire, squash, squashesOf, succeeded } from "./support.ts";

const postgres = await usePostgres();

const onPostgres = (name, files) => project(files, { more: `DATABASES = {"default": ${postgres.database(name)}}` });

const OPERATIONS = "from django.contrib.postgres import operations as postgres";
const SEED = `

def seed(apps, schema_editor):
    maker = apps.get_model("shop", "Maker").objects.create()
    apps.get_model("shop", "Product").objects.create(maker=maker, name="Tea")`;

const SHOP = {
  "shop.0001_initial": migration(
    [],
    [
      "postgres.TrigramExtension()",
      createModel("Maker"),
      createModel("Product", { maker: foreignKey("shop.maker"), name: "CharField(max_length=20)" }),
    ],
    { above: OPERATIONS },
  ),
  // In one transaction with its neighbours, this leaves them "pending trigger events".
  "shop.0002_seed": migration("shop.0001_initial", "migrations.RunPython(seed, migrations.RunPython.noop)", {
    above: SEED,
  }),
  "shop.0003_longer": migration("shop.0002_seed", alterField("product", "name", "CharField(max_length=40)")),
  "shop.0004_index": migration(
    "shop.0003_longer",
    'postgres.AddIndexConcurrently("product", models.Index(fields=["name"], name="by_name"))',
    { above: OPERATIONS, inside: "atomic = False" },
  ),
  "shop.0005_code": migration("shop.0004_index", [
    addField("product", "code", "IntegerField(default=1, db_index=True)"),
    'migrations.RunSQL("CREATE EXTENSION IF NOT EXISTS unaccent", migrations.RunSQL.noop)',
  ]),
  "shop.0006_title": migration("shop.0005_code", 'migrations.RenameField("product", "name", "title")'),
  "shop.0007_size": migration("shop.0006_title", addField("product", "size", "IntegerField(default=1, db_index=True)")),
  // Its index is only deferred so far, and so would outlive this.
  "shop.0008_size": migration("shop.0007_size", alterField("product", "size", "IntegerField(default=2)")),
};
const EXTENSIONS = "SELECT string_agg(extname, ' ' ORDER BY extname) FROM pg_extension";

test("what ran in separate transactions still runs, forwards and back", () => {
  const name = postgres.createDatabase();
  const repository = onPostgres(name, SHOP);
  const text = succeeded(squash(repository));
  expect(text).not.toContain("Not optimised");
  expect(Object.keys(squashesOf(repository, "shop"))).toEqual(["0001_squashed_0003_longer", "0005_squashed_0008_size"]);
  expect(postgres.leftovers()).toEqual([]);
  expect(postgres.sql("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'", name)).toBe("0");

  succeeded(retire(repository));
  succeeded(repository.manage(["migrate"]));
  expect(postgres.sql("SELECT title, size FROM shop_product", name)).toBe("Tea|1");
  expect(postgres.sql(EXTENSIONS, name)).toBe("pg_trgm plpgsql unaccent");
  succeeded(repository.manage(["migrate", "shop", "zero"]));
});

test("the helper is called only before a table changes, and each step is counted and timed", () => {
  const seed = [
    'apps.get_model("shop", "Product").objects.create(maker=apps.get_model("shop", "Maker").objects.create())',
  ];
  const repository = onPostgres(postgres.createDatabase(), {
    "shop.0001_initial": migration(
      [],
      [createModel("Maker"), createModel("Product", { maker: foreignKey("shop.maker") })],
    ),
    "shop.0002_one": dataMigration("shop.0001_initial", seed),
    "shop.0003_two": dataMigration("shop.0002_one", seed),
    "shop.0004_options": migration("shop.0003_two", 'migrations.AlterModelOptions("product", {"ordering": ["id"]})'),
    "shop.0005_three": dataMigration("shop.0004_options", seed),
    "shop.0006_size": migration("shop.0005_three", addField("product", "size")),
    "shop.0007_four": dataMigration("shop.0006_size", seed),
  });
  const done = squash(repository);
  expect(succeeded(done)).not.toContain("Not optimised");
  expect(repository.read("shop.0001_squashed_0007_four").match(/RunPython\(settle.*\n.*/g)).toEqual([
    expect.stringContaining("AddField"),
  ]);
  expect(done.stderr).toMatch(/^\[0:\d\d\] Step 1 of 4: Applying the old history \(7 migrations\)$/m);
  expect(done.stderr).toMatch(/^\[\d:\d\d\] Step 4 of 4: /m);
});

test("`--from-state` keeps extensions, and joins across a migration that is not atomic", () => {
  const { "shop.0006_title": _, ...rest } = SHOP;
  const name = postgres.createDatabase();
  const repository = onPostgres(name, { ...rest, "shop.0006_title": migration("shop.0005_code") });
  const text = succeeded(squash(repository, ["--from-state"]));
  expect(text).toContain("will never get them:\n  shop.0002_seed: RunPython(seed)\n\n8 migrations before, 1 after.");
  expect(repository.read("shop.0001_squashed_0008_size")).not.toMatch(/RunPython|atomic|Concurrently/);
  succeeded(repository.manage(["migrate"]));
  expect(postgres.sql(EXTENSIONS, name)).toBe("pg_trgm plpgsql unaccent");
});

test("a squash that would wait for its own lock is refused", () => {
  const read = '\n\ndef read(apps, editor):\n    apps.get_model("shop", "Maker").objects.using("replica").count()';
  const repository = project(
    {
      "shop.0001_initial": migration([], createModel("Maker")),
      "stock.0001_initial": migration("shop.0001_initial"),
      "shop.0002_size": migration(["shop.0001_initial", "stock.0001_initial"], addField("maker", "size")),
      "shop.0003_read": migration("shop.0002_size", "migrations.RunPython(read)", { above: read }),
    },
    { more: `DATABASES = {"default": ${postgres.database()}, "replica": {"TEST": {"MIRROR": "default"}}}` },
  );
  const { status, stdout } = squash(repository);
  expect(stdout).toMatch(/lock timeout.*uses a second connection/s);
  expect(status).toBe(1);
});
