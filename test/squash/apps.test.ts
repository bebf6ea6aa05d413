import { expect, test } from "vitest";
import { addField, alterField, createModel, foreignKey, migration, removeField } from "../support/sources.ts";
import { database, NOTES, noting, project, retire, squash, squashesOf, succeeded } from "./support.ts";

const NOTE = createModel("Note", { text: "TextField()" });
const seeding = (dependencies, text) =>
  migration(dependencies, "migrations.RunPython(seed, migrations.RunPython.noop)", { above: noting("seed", text) });

// shop.0001 <- stock.0001 <- shop.0003
const TWO_APPS = {
  "shop.0001_initial": migration([], [createModel("Product"), NOTE]),
  "shop.0002_first_note": seeding("shop.0001_initial", '"first"'),
  "stock.0001_initial": migration("shop.0001_initial", createModel("Shelf", { product: foreignKey("shop.product") })),
  "stock.0002_height": migration("stock.0001_initial", addField("shelf", "height")),
  "shop.0003_shelf": migration(
    ["shop.0002_first_note", "stock.0001_initial"],
    addField("product", "home", foreignKey("stock.shelf")),
  ),
  "shop.0004_second_note": seeding("shop.0003_shelf", '"second"'),
  "shop/migrations/max_migration.txt": "0004_second_note\n",
  "migrations_lockfile.txt": "Names each app's leaf.\n\nshop: 0004_second_note\n\nstock: 0002_height\n",
};

test("two apps that need each other go through squash, retire and squash", () => {
  const repository = project(TWO_APPS).switch("--create", "squash");
  const [stopped, current] = [database(repository), database(repository)];
  stopped.migrate([["shop", "0003"]]);
  current.migrate();

  expect(succeeded(squash(repository))).toContain("6 migrations before, 3 after.");
  expect(squashesOf(repository, "shop")).toEqual({
    "0001_squashed_0002_first_note": ["0001_initial", "0002_first_note"],
    "0003_squashed_0004_second_note": ["0003_shelf", "0004_second_note"],
  });
  expect(repository.read("shop/migrations/max_migration.txt")).toBe("0003_squashed_0004_second_note\n");
  expect(repository.read("migrations_lockfile.txt")).toContain("\nstock: 0001_squashed_0002_height\n");
  expect(repository.check()).toMatchObject({ rebase: "not-needed", findings: [] });
  for (const each of [stopped, current]) expect(each.migrate([[]], NOTES)).toEqual([["first"], ["second"]]);

  repository.commit({}).switch("main").git("merge", "squash");
  repository.switch("--create", "retire");
  succeeded(retire(repository));
  expect(repository.migrations("stock")).toEqual(["0001_squashed_0002_height"]);
  expect(repository.check()).toMatchObject({ rebase: "not-needed", findings: [] });

  expect(current.manage("makemigrations", "shop", "--empty", "--name", "next")).toContain("0005_next.py");
  repository.commit({ "shop.0005_next": seeding("shop.0003_squashed_0004_second_note", '"third"') });
  succeeded(squash(repository));
  expect(squashesOf(repository, "shop")).toEqual({
    "0003_squashed_0005_next": ["0003_squashed_0004_second_note", "0005_next"],
  });
  expect(repository.read("shop.0003_squashed_0005_next").match(/def settle/g)).toHaveLength(1);
  for (const each of [stopped, database(repository)])
    expect(each.migrate([[]], NOTES)).toEqual([["first"], ["second"], ["third"]]);
});

test("three apps in a ring, with a fork, `run_before` and a cycle that closes outside the repository", () => {
  const user = "ForeignKey(to=settings.AUTH_USER_MODEL, null=True, on_delete=models.CASCADE)";
  const swappable = "migrations.swappable_dependency(settings.AUTH_USER_MODEL)";
  const repository = project(
    {
      "people/models.py": "from django.db import models\n\n\nclass User(models.Model):\n    pass\n",
      "people.0001_initial": migration([], createModel("User")),
      "people.0002_age": migration("people.0001_initial", addField("user", "age")),
      // `admin` follows the first migration of `people`.
      "people.0003_entry": migration(
        ["people.0002_age", "admin.0001_initial"],
        addField("user", "entry", foreignKey("admin.logentry")),
      ),
      "people.0004_height": migration("people.0003_entry", addField("user", "height")),
      "shop.0001_initial": migration(swappable, createModel("Order", { user }), {
        above: "from django.conf import settings",
      }),
      "shop.0002_left": migration("shop.0001_initial", addField("order", "left")),
      "shop.0002_right": migration("shop.0001_initial", addField("order", "right")),
      "shop.0003_merge": migration(["shop.0002_left", "shop.0002_right"], [], { runBefore: ["stock.0001_initial"] }),
      "shop.0004_note": migration("shop.0003_merge", addField("order", "note")),
      "stock.0001_initial": migration([], createModel("Shelf", { order: foreignKey("shop.order") })),
      "stock.0002_height": migration("stock.0001_initial", addField("shelf", "height")),
      "people.0005_shelf": migration(
        ["people.0004_height", "stock.__first__"],
        addField("user", "shelf", foreignKey("stock.shelf")),
      ),
    },
    {
      installed: ["django.contrib.admin.apps.SimpleAdminConfig", "django.contrib.contenttypes"],
      more: 'AUTH_USER_MODEL = "people.User"',
    },
  );
  expect(succeeded(squash(repository))).toContain("12 migrations before, 5 after.");
  expect(Object.keys(squashesOf(repository, "people"))).toEqual(["0001_squashed_0002_age", "0003_squashed_0005_shelf"]);
  const shop = repository.read("shop.0001_squashed_0003_merge");
  expect(shop).toContain(`dependencies = [\n        ${swappable},\n    ]`);
  expect(shop).toContain("run_before = [\n        ('stock', '0001_initial'),\n    ]");
  expect(shop).toContain("to=settings.AUTH_USER_MODEL");

  succeeded(retire(repository));
  expect(database(repository).migrate([[]], "SELECT count(*) FROM django_migrations WHERE app = 'shop'")).toEqual([
    [2],
  ]);
});

test("order that no dependency declares ends a run", () => {
  const copying = noting("copy", 'str(list(apps.get_model("zoo", "Cage").objects.values_list("size")))');
  const repository = project({
    "zoo.0001_initial": migration([], createModel("Cage", { size: "IntegerField()", door: "IntegerField(null=True)" })),
    "zoo.0002_lock": migration("zoo.0001_initial", addField("cage", "lock")),
    "zoo.0003_no_size": migration("zoo.0002_lock", removeField("cage", "size")),
    "zoo.0004_fill": migration("zoo.0003_no_size", 'migrations.RunSQL("INSERT INTO zoo_cage (door) VALUES (1)")'),
    "zoo.0005_key": migration("zoo.0004_fill", addField("cage", "key")),
    "zoo.0006_more": migration("zoo.0005_key", 'migrations.RunSQL("INSERT INTO zoo_cage (door) VALUES (2)")'),
    "shop.0001_initial": migration("zoo.0002_lock", [NOTE, "migrations.RunPython(copy)"], { above: copying }),
    "visits.0001_initial": migration(
      ["zoo.0004_fill"],
      [createModel("Count"), 'migrations.RunSQL("INSERT INTO visits_count SELECT id FROM zoo_cage")'],
    ),
  });
  const done = squash(repository, ["zoo"]);
  expect(done.stderr).toContain("Trying again with shorter squashes");
  succeeded(done);
  expect(Object.keys(squashesOf(repository, "zoo"))).toEqual([
    "0001_squashed_0002_lock",
    "0003_squashed_0004_fill",
    "0005_squashed_0006_more",
  ]);
});

test("`--until` stops at a release, and a squash that is not retired stays out of the next one", () => {
  const repository = project({
    "shop.0001_initial": migration([], createModel("Product")),
    "shop.0002_size": migration("shop.0001_initial", addField("product", "size")),
  });
  repository.git("tag", "v1");
  repository.commit({
    "shop.0003_rank": migration("shop.0002_size", addField("product", "rank", "IntegerField(default=1)")),
    "shop.0004_rank": migration("shop.0003_rank", alterField("product", "rank", "IntegerField(default=2)")),
  });
  const preview = succeeded(squash(repository, ["--until", "v1", "--dry-run"]));
  expect(preview).toMatchInlineSnapshot(`
    "Would write:
      shop/migrations/0001_squashed_0002_size.py
        replaces 2 migrations, 0001_initial to 0002_size

    4 migrations before, 3 after. Nothing was proved or written.
    "
  `);
  expect(repository.git("status", "--porcelain")).toBe("");

  succeeded(squash(repository, ["--until", "v1"]));
  const early = database(repository);
  early.migrate([["shop", "0001_squashed"]], "INSERT INTO shop_product (size) VALUES (5)");
  expect(succeeded(squash(repository))).toContain(
    "shop.0001_squashed_0002_size is a squash, which can be squashed again once it is retired.",
  );
  expect(squashesOf(repository, "shop")).toEqual({
    "0001_squashed_0002_size": ["0001_initial", "0002_size"],
    "0003_squashed_0004_rank": ["0003_rank", "0004_rank"],
  });
  // Django's optimiser alone would add the column with the default 2.
  expect(early.migrate([[]], "SELECT rank FROM shop_product")).toEqual([[1]]);
});

test("`--dry-run` falls back on the files when there is no Django to ask", () => {
  const repository = project({ ...TWO_APPS, "manage.py": null });
  const text = succeeded(repository.oneleaf(["squash", "--dry-run"], { env: { DJANGO_SETTINGS_MODULE: "" } }));
  expect(text).toContain("This comes from the files alone.");
  expect(text).toContain("6 migrations before, 3 after. Nothing was proved or written.");
});

test("`check` refuses a squash that the base has outrun, and never renumbers it", () => {
  const { "shop.0001_initial": first, "shop.0002_first_note": second } = TWO_APPS;
  const repository = project({ "shop.0001_initial": first, "shop.0002_first_note": second });
  succeeded(squash(repository.switch("--create", "squash")));
  repository.commit({}).switch("main");
  repository.commit({ "shop.0003_size": migration("shop.0002_first_note", addField("product", "size")) });
  // A migration that follows the whole run simply follows the squash.
  expect(repository.switch("squash").check()).toMatchObject({ rebase: "not-needed", findings: [] });

  repository.commit({ "shop.0003_rank": migration("shop.0001_squashed_0002_first_note", addField("product", "rank")) });
  expect(repository.check()).toMatchObject({
    rebase: "ready",
    plan: [{ kind: "rename", from: "shop/migrations/0003_rank.py", to: "shop/migrations/0004_rank.py" }],
  });

  repository.switch("main").switch("--create", "outrun", "main~");
  repository.commit({ "shop.0003_rank": migration("shop.0002_first_note", addField("product", "rank")) });
  succeeded(squash(repository));
  const report = repository.commit({}).check();
  expect(report).toMatchObject({ rebase: "blocked", plan: [] });
  expect(report.findings.map(({ message }) => message).join()).toContain("so it cannot be renumbered");
});
