import { expect, test } from "vitest";
import { addField, alterField, createModel, migration, removeField } from "../support/sources.ts";
import { FIRST, finishOf, fixOf, SHOP, withChanges } from "./support.ts";

// As the first release with `fix` wrote them. Users' repositories hold these, so they never change.
const STORED = `from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("shop", "0001_initial")]

    operations = [
        migrations.AddField(model_name="order", name="gift", field=models.BooleanField(default=False)),
        # The old release does not set this column, so the database does.
        # A release later, \`oneleaf fix --finish\` drops the default.
        migrations.RunSQL(
            sql='ALTER TABLE "shop_order" ALTER COLUMN "gift" SET DEFAULT false',
            reverse_sql='ALTER TABLE "shop_order" ALTER COLUMN "gift" DROP DEFAULT',
            hints={"model_name": "order"},
        ),
        # The old release still uses this column, so it stays.
        # A release later, \`oneleaf fix --finish\` drops it.
        migrations.SeparateDatabaseAndState(
            state_operations=[
                migrations.RemoveField(model_name="order", name="status"),
            ],
        ),
    ]
`;
const HALF = "shop.0002_half";
const statuses = ({ remainders }) => remainders.map(({ subject, status }) => `${status}: ${subject}`);
const later = (...operations) => ({ ...SHOP, [HALF]: STORED, "shop.0003_later": migration(HALF, operations) });

test("waits while the first half is the branch's own", async () => {
  const plan = await finishOf(SHOP, { [HALF]: STORED });
  expect(plan.changes).toEqual([]);
  expect(statuses(plan)).toEqual([
    "waiting: the default of `shop_order.gift`",
    "waiting: the column `shop_order.status`",
  ]);
});

test("only lists what it did not begin", async () => {
  const plan = await finishOf({
    ...SHOP,
    [HALF]: STORED.replace(/.*drops it.\n/, ""),
    "shop/migrations/max_migration.txt": "0002_half\n",
  });
  expect(statuses(plan)).toEqual([
    "dropped: the default of `shop_order.gift`",
    "listed: the column `shop_order.status`",
  ]);
  const files = withChanges({}, plan.changes);
  expect(files["shop/migrations/max_migration.txt"]).toBe("0003_finish_half\n");
  expect(files["shop/migrations/0003_finish_half.py"]).not.toContain("status");
});

test("follows later renames", async () => {
  const { changes } = await finishOf(
    later('migrations.RenameModel("Order", "Sale")', 'migrations.RenameField("sale", "gift", "present")'),
  );
  expect(changes[0].after.toString()).toMatch(
    /"shop_sale" ALTER COLUMN "present" DROP DEFAULT.*RemoveField\(\s+model_name="sale"/s,
  );
});

test.each([
  [
    "a default that the field has since declared",
    alterField("order", "gift", "BooleanField(db_default=False)"),
    "gift",
  ],
  ["a column that was dropped by hand", 'migrations.RunSQL("ALTER TABLE shop_order DROP COLUMN status")', "status"],
  [
    "a column that the models have taken back",
    `migrations.SeparateDatabaseAndState(state_operations=[${addField("order", "state", 'TextField(null=True, db_column="status")')}])`,
    "status",
  ],
  ["the default of a column that has gone", removeField("order", "gift"), "gift"],
])("does not drop %s", async (_, operation, column) => {
  const plan = await finishOf(later(operation));
  expect(plan.remainders).toHaveLength(1);
  expect(plan.changes[0].after.toString()).not.toContain(column);
});

test.each([
  ["column", removeField("order", "status"), "ALTER TABLE shop_order RENAME COLUMN status TO archive"],
  ["table", 'migrations.DeleteModel(name="Old")', "ALTER TABLE shop_old RENAME TO archive"],
])("keeps a %s that SQL has renamed since", async (_, operation, sql) => {
  const fork = { "shop.0002_old": migration(FIRST, createModel("Old")) };
  const { fixed } = await fixOf([operation], { fork });
  const renaming = { "shop.0006_keep": migration("shop.0005_change", `migrations.RunSQL("${sql}")`) };
  const plan = await finishOf({ ...SHOP, ...fork, ...fixed, ...renaming });
  expect(plan).toMatchObject({ changes: [], remainders: [{ status: "listed" }] });
});

test("finds a many-to-many table that a later migration added, also beside code that it cannot read", async () => {
  const added = { "shop.0002_links": migration(FIRST, addField("order", "links", 'ManyToManyField(to="shop.order")')) };
  const operations = [removeField("order", "links"), "migrations.RunPython(tools.run, tools.undo)"];
  const { fixed } = await fixOf(operations, { fork: added, above: "import tools" });
  expect(statuses(await finishOf({ ...SHOP, ...added, ...fixed }))).toEqual(["dropped: the table `shop_order_links`"]);
});

test("waits for a rebase", async () => {
  const plan = await finishOf({ ...SHOP, [HALF]: STORED }, { "shop.0002_other": migration(FIRST) });
  expect(plan).toMatchObject({ changes: [], remainders: [{ status: "left", reason: "a rebase comes first" }, {}] });
});
