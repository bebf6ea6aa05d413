// Every form that `oneleaf fix` writes. An entry is the operations, or `[operations, options]` as `bothHalves` takes them.
import { addField, alterField, createModel, migration, removeField } from "../support/sources.ts";
import { FIRST, key } from "./support.ts";

const add = (name, field) => addField("order", name, field);
const alter = (name, field) => alterField("order", name, field);
const remove = (name) => removeField("order", name);
const index = (definition) => `migrations.AddIndex(model_name="order", index=${definition})`;
const constraint = (definition) => `migrations.AddConstraint(model_name="order", constraint=models.${definition})`;
const together = (groups) => `migrations.AlterUniqueTogether(name="order", unique_together=${groups})`;
const merged = (...operations) => ({ fork: { "shop.0002_earlier": migration(FIRST, operations) } });
const oneOff = (operation) => operation.replace(/\)$/, ", preserve_default=False)");

export const BY_TOTAL = 'models.Index(fields=["-total", "status"], name="by_total")';
const CONCURRENTLY = "from django.contrib.postgres.operations import AddIndexConcurrently";
const NOT_ATOMIC = { inside: "atomic = False", above: CONCURRENTLY };
const MANY_NULLS =
  "INSERT INTO shop_order (client_id, number, slug, total, note) SELECT 1, -g, -g, g, '' FROM generate_series(1, 2100) g";
const FILL = {
  above: `
SUFFIX = "!"


# Marks the orders.
def mark(apps, schema_editor):
    apps.get_model("shop", "Order").objects.filter(pk=1).update(note=SUFFIX)`,
};
const MARK = "migrations.RunPython(mark, migrations.RunPython.noop)";

const LONG_MODEL = "AnExceedinglyLongNameForAModelThatDjangoHasToCutShortInTheDatabase";
const LONG_FIELD = "an_exceedingly_long_name_for_a_column_of_that_table";

/** The same changes on a table of any name. */
function onTable(model, options) {
  const create = createModel(model, {
    old: "IntegerField()",
    text: "TextField(null=True, default='x')",
    client: key("client"),
  });
  const id = model.toLowerCase();
  return [
    [
      addField(id, `${LONG_FIELD}_a`, "CharField(max_length=9, null=True, unique=True)"),
      addField(id, "Mixed", 'PositiveIntegerField(default=1, db_column="Größe mit Leerzeichen", db_index=True)'),
      addField(id, `b_${LONG_FIELD}`, key("client", 'default=1, related_name="+"')),
      alterField(id, "text", "TextField(default='x', db_index=True)"),
      removeField(id, "old"),
      `migrations.AlterUniqueTogether(name="${id}", unique_together={("client", "${LONG_FIELD}_a")})`,
      `migrations.AddIndex(model_name="${id}", index=models.Index(fields=["client", "text"], name="Mixed Name"))`,
    ],
    merged(create.replace(/\)$/, `, options=${options})`)),
  ];
}

/** These run in `npm test`. Each holds several forms. */
export const COMMONEST = {
  "new columns": [
    add("gift", "BooleanField(default=False)"),
    add("tag", key("tag", 'null=True, related_name="+"')),
    add("token", "CharField(max_length=9, null=True, unique=True)"),
    add("count", "PositiveIntegerField(default=1)"),
  ],
  "altered columns": [
    [
      alter("status", 'CharField(max_length=9, default="new")'),
      alter("number", "CharField(max_length=30, unique=True)"),
      alter("client", key("client", "null=True")),
    ],
    { badRows: ["UPDATE shop_order SET number = 'same'", "UPDATE shop_order SET number = id"] },
  ],
  "a model's Meta": [
    index(BY_TOTAL),
    together('{("client", "number")}'),
    constraint('UniqueConstraint(fields=["number"], condition=models.Q(status__contains="%"), name="one_new")'),
  ],
  drops: [remove("note"), remove("client"), remove("tags"), 'migrations.DeleteModel(name="Draft")'],
};

export const ALL = {
  ...COMMONEST,
  "defaults of text": [
    add("a", String.raw`CharField(max_length=40, default="it's \"100%\" \\n %s ü;\n--")`),
    add("b", "TextField(blank=True)"),
    oneOff(add("c", 'SlugField(default="x")')),
    add("d", String.raw`TextField(default="$$ \U0001f600 {x} ''' ")`),
  ],
  "defaults of other types": [
    [
      add("a", 'DecimalField(max_digits=5, decimal_places=2, default=Decimal("-1.50"))'),
      add("b", "FloatField(default=0.5)"),
      add("c", "JSONField(default=dict)"),
      oneOff(add("d", `JSONField(default={"it's": [1, None, True, "\\\\"]})`)),
      add("e", "DateField(default=datetime.date(2020, 1, 2))"),
      add("f", "DurationField(default=datetime.timedelta(days=1, seconds=5))"),
      add("g", "DateTimeField(default=datetime.datetime(2020, 1, 2, 3, 4, tzinfo=datetime.timezone.utc))"),
      add("h", 'UUIDField(default=uuid.UUID("00000000-0000-0000-0000-000000000001"))'),
      add("i", 'BinaryField(default=b"")'),
      add("j", "TimeField(default=datetime.time(9, 30))"),
      'migrations.AddField("order", "k", ArrayField(models.IntegerField(), default=list))',
      'migrations.AddField("order", "l", ArrayField(models.IntegerField(), default=[1, -2]))',
      String.raw`migrations.AddField("order", "m", ArrayField(models.TextField(), default=["it's", '"\\,}', "NULL"]))`,
      add("n", 'TimeField(default="09:00")'),
      oneOff(add("o", "CharField(max_length=3, default=1)")),
    ],
    {
      above:
        "import datetime, uuid\nfrom decimal import Decimal\nfrom django.contrib.postgres.fields import ArrayField",
    },
  ],
  "a required foreign key with a default": [oneOff(add("owner", key("client", 'default=1, related_name="+"')))],
  "a new one-to-one field": [
    add("tag", 'OneToOneField(null=True, on_delete=models.SET_NULL, to="shop.tag", related_name="+")'),
  ],
  "a key to a text column": [add("buyer", key("client", 'null=True, to_field="code", related_name="+"'))],
  "a key to a column that becomes unique": [
    alterField("client", "name", "CharField(max_length=20, unique=True)"),
    add("buyer", key("client", 'null=True, to_field="name", related_name="+"')),
  ],
  "a key to a new model": [createModel("Store"), add("store", key("store", "null=True"))],
  "NOT NULL in several batches": [
    [alter("status", String.raw`CharField(max_length=9, default="o'\\%")`)],
    { rows: MANY_NULLS },
  ],
  "a key made NOT NULL": [alter("agent", key("client", 'default=1, related_name="+"'))],
  "a key with a new default": [alter("client", key("client", "default=1"))],
  "a key that loses its index": [alter("client", key("client", "db_index=False"))],
  "a key that gains its constraint": [
    [alter("client", key("client"))],
    merged(alter("client", key("client", "db_constraint=False"))),
  ],
  "a key made one-to-one": [alter("client", 'OneToOneField(to="shop.client", on_delete=models.CASCADE)')],
  "a one-to-one field made a key": [alterField("draft", "order", key("order"))],
  "a one-to-one field made a key that is unique among some rows": [
    alterField("draft", "order", key("order")),
    'migrations.AddConstraint("draft", models.UniqueConstraint(fields=["order"], condition=models.Q(id__gt=1), name="some"))',
  ],
  "SQL that writes a new key, before another change to its table": [
    add("owner", key("client", 'default=1, related_name="+"')),
    'migrations.RunSQL("UPDATE shop_order SET owner_id = 2 WHERE id = 1", migrations.RunSQL.noop)',
    add("n", "IntegerField(null=True)"),
  ],
  "NOT NULL on fields whose names Python does not take": [
    ["from", "a=1) #"].map((name) => alter(name, "IntegerField(default=1)")),
    merged(...["from", "a=1) #"].map((name) => add(name, "IntegerField(null=True, default=1)"))),
  ],
  "a key of a renamed table": [
    [alterField("sale", "client", key("client", "null=True"))],
    merged('migrations.RenameModel("Order", "Sale")'),
  ],
  "an index made unique": [alter("slug", "SlugField(unique=True)")],
  "a unique column made plain": [alterField("client", "code", "CharField(max_length=20, db_index=True)")],
  "a positive field": [
    [alter("total", "PositiveIntegerField(default=0)")],
    { badRows: ["UPDATE shop_order SET total = -1 WHERE id = 2", "UPDATE shop_order SET total = 0"] },
  ],
  "a column that is added, filled and then required": [
    [add("size", "IntegerField(null=True, db_index=True)"), alter("size", "IntegerField(default=3, db_index=True)")],
    {},
  ],
  "a required column that is then widened": [
    add("size", 'CharField(max_length=3, default="s")'),
    alter("size", 'CharField(max_length=30, default="s")'),
  ],
  "indexes of other forms": [
    [
      index('models.Index(Lower("number"), name="by_lower")'),
      index('models.Index(fields=["number"], include=["total"], condition=models.Q(status="a%"), name="partial")'),
      index('BrinIndex(fields=["total"], name="by_range")'),
    ],
    { above: "from django.contrib.postgres.indexes import BrinIndex\nfrom django.db.models.functions import Lower" },
  ],
  "unique constraints of other forms": [
    [
      constraint('UniqueConstraint(fields=("client_id", "number"), name="plain")'),
      constraint('UniqueConstraint(deferrable=models.Deferrable["DEFERRED"], fields=("slug",), name="late")'),
      constraint('UniqueConstraint(Lower("number"), name="lower")'),
      constraint('UniqueConstraint(fields=["total"], include=["note"], name="covering")'),
    ],
    { above: "from django.db.models.functions import Lower" },
  ],
  "groups that replace others": [
    [together('{("number", "slug"), ("client", "total")}')],
    merged(together('{("number", "slug"), ("number", "total")}')),
  ],
  "an index that replaces its namesake": [
    ['migrations.RemoveIndex(model_name="order", name="by_total")', index(BY_TOTAL)],
    merged(index('models.Index(fields=["total"], name="by_total")')),
  ],
  "an operation that must wait for an index": [
    index(BY_TOTAL),
    'migrations.RenameIndex(model_name="order", new_name="by_sum", old_name="by_total")',
    add("gift", "BooleanField(default=False, db_index=True)"),
  ],
  "data code after a unique field": [[alter("number", "CharField(max_length=20, unique=True)"), MARK], FILL],
  "data code after a new key": [[add("tag", key("tag", 'null=True, related_name="+"')), MARK], FILL],
  "dropped columns of each kind": [
    remove("number"),
    remove("slug"),
    remove("status"),
    remove("total"),
    remove("agent"),
    removeField("client", "code"),
  ],
  "a dropped one-to-one field": [removeField("draft", "order")],
  "a model that loses its fields first": [
    removeField("draft", "order"),
    removeField("draft", "tags"),
    'migrations.DeleteModel(name="Draft")',
  ],
  "models that point at each other": [
    'migrations.DeleteModel(name="Draft")',
    'migrations.DeleteModel(name="Order")',
    'migrations.DeleteModel(name="Tag")',
  ],
  "a model with indexes and constraints": [
    ['migrations.DeleteModel(name="Draft")', 'migrations.DeleteModel(name="Order")'],
    merged(
      index(BY_TOTAL),
      together('{("client", "number")}'),
      constraint('UniqueConstraint(fields=["slug"], name="one")'),
    ),
  ],
  "a child of another model": [
    ['migrations.DeleteModel(name="Shop")'],
    merged(
      'migrations.CreateModel("Shop", [("client_ptr", models.OneToOneField(auto_created=True, on_delete=models.CASCADE, parent_link=True, primary_key=True, serialize=False, to="shop.client"))], bases=("shop.client",))',
    ),
  ],
  "a many-to-many field to its own model": [
    [remove("related")],
    merged(add("related", 'ManyToManyField(to="shop.order")')),
  ],
  "a concurrent build beside a new column": [
    [add("n", "IntegerField(null=True)"), `AddIndexConcurrently("order", ${BY_TOTAL})`],
    NOT_ATOMIC,
  ],
  "IF NOT EXISTS": [
    ['migrations.RunSQL("CREATE INDEX CONCURRENTLY IF NOT EXISTS By_Note ON shop_order (note)", "DROP INDEX by_note")'],
    { inside: "atomic = False" },
  ],
  "SQL that attaches its index, and validates its check": [
    [
      `migrations.RunSQL(["CREATE UNIQUE INDEX CONCURRENTLY one ON shop_order (slug)", "ALTER TABLE shop_order ADD CONSTRAINT one UNIQUE USING INDEX one"], "ALTER TABLE shop_order DROP CONSTRAINT one")`,
      `migrations.RunSQL(["ALTER TABLE shop_order ADD CONSTRAINT few CHECK (total < 999999) NOT VALID", "ALTER TABLE shop_order VALIDATE CONSTRAINT few"], "ALTER TABLE shop_order DROP CONSTRAINT few")`,
    ],
    { inside: "atomic = False" },
  ],
  "long names": onTable(LONG_MODEL, "{}"),
  "a quoted table": onTable("Line", `{"db_table": '"Order Lines"'}`),
  "a table named as a keyword": onTable("Line", '{"db_table": "order"}'),
  "a table in another schema": onTable("Line", `{"db_table": '"other"."lines"'}`),
};

const check = (argument) => [
  [constraint(`CheckConstraint(${argument}=models.Q(total__gte=0), name="counted")`)],
  { badRows: ["UPDATE shop_order SET total = -1", "UPDATE shop_order SET total = 1"] },
];
const SINCE_5 = {
  "a check": check("condition"),
  "NOT NULL with a default in the database": [
    alter("status", 'CharField(max_length=9, default="new", db_default="db")'),
  ],
  "nulls that are not distinct": [constraint('UniqueConstraint(fields=["number"], nulls_distinct=False, name="one")')],
  "a dropped column with a default in the database": [
    [remove("size")],
    merged(add("size", "IntegerField(db_default=2)")),
  ],
};
const inDatabase = (action, more) => `ForeignKey(to="shop.tag", on_delete=models.${action}, related_name="+", ${more})`;
const withKey = merged(add("tag", inDatabase("DB_CASCADE", "null=True")));

export const BY_VERSION = {
  django42: { "a check": check("check") },
  django52: SINCE_5,
  django61: {
    ...SINCE_5,
    "a new key with DB_CASCADE": [addField("draft", "tag", inDatabase("DB_CASCADE", "default=1"))],
    "a key that gains DB_SET_NULL": [
      alter(
        "agent",
        'ForeignKey(to="shop.client", on_delete=models.DB_SET_NULL, null=True, default=1, related_name="+")',
      ),
    ],
    "a key with DB_CASCADE that loses its index": [
      [alter("tag", inDatabase("DB_CASCADE", "null=True, db_index=False"))],
      withKey,
    ],
    "a dropped key with DB_CASCADE": [[remove("tag")], withKey],
  },
};
