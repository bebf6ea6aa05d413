"""A real schema beside a model state, and beside another real one. Django builds the tables."""

import django
import pytest
from databases import sql
from django.db import migrations, models
from django.db.migrations.state import ProjectState
from django.db.models.functions import Lower
from oneleaf_runtime import schema
from oneleaf_runtime.schema.types import holds, plain


def model(name, options=None, /, **fields):
    key = {} if any(each.primary_key for each in fields.values()) else {"id": models.AutoField(primary_key=True)}
    return migrations.CreateModel(name, list({**key, **fields}.items()), options)


def migration(*operations):
    made = migrations.Migration("0001", "shop")
    made.operations = operations
    return made


def build(connection, *operations, state=None):
    with connection.schema_editor() as editor:
        return migration(*operations).apply(state.clone() if state else ProjectState(), editor)


def differences(connection, state, *operations):
    """From the state as it would be after these operations."""
    state = migration(*operations).mutate_state(state)
    found = schema.differences(schema.of_state(state, connection, state.models), schema.snapshot(connection))
    return list(map(str, found))


def check(condition, name):
    return models.CheckConstraint(name=name, **{"condition" if django.VERSION >= (5, 1) else "check": condition})


def test_what_django_builds_is_no_difference(database):
    plain_kinds = "BigInteger Binary Boolean Date DateTime Duration Email File Float GenericIPAddress Integer JSON "
    plain_kinds += "PositiveBigInteger PositiveInteger PositiveSmallInteger Slug SmallInteger Text Time URL UUID"
    fields = {f"a_{kind.lower()}": getattr(models, f"{kind}Field")() for kind in plain_kinds.split()}
    if django.VERSION >= (5, 0):
        fields["rank"] = models.IntegerField(db_default=3)
        double = models.F("a_integer") * 2
        fields["double"] = models.GeneratedField(expression=double, output_field=models.IntegerField(), db_persist=True)
    options = {
        "unique_together": {("shelf", "code")},
        "order_with_respect_to": "shelf",
        "indexes": [
            models.Index(fields=["-price", "shelf_id"], name="by_price"),
            models.Index(Lower("code"), name="by_lower"),
            models.Index(fields=["code"], condition=models.Q(price__gt=1), name="dear"),
        ],
        "constraints": [
            models.UniqueConstraint(fields=["price", "code"], name="one_price"),
            check(models.Q(price__gt=0), "costs"),
        ],
    }
    state = build(
        database,
        model("Shelf", {"db_table": "Shelves"}, code=models.CharField(max_length=9, primary_key=True)),
        model("Bin", id=models.BigAutoField(primary_key=True), label=models.CharField(max_length=5, unique=True)),
        model("Box", bin_ptr=models.OneToOneField("shop.bin", models.CASCADE, primary_key=True)),
        model(
            "Product",
            options,
            shelf=models.ForeignKey("shop.shelf", models.CASCADE, db_column="Place"),
            box=models.ForeignKey("shop.box", models.CASCADE, db_constraint=False, db_index=False),
            label=models.ForeignKey("shop.bin", models.CASCADE, to_field="label", null=True),
            code=models.CharField(max_length=9, db_index=True),
            notes=models.TextField(db_index=True),
            price=models.DecimalField(max_digits=6, decimal_places=2),
            bins=models.ManyToManyField("shop.bin", related_name="+"),
            similar=models.ManyToManyField("shop.product"),
            **{f"a_long_name_{'x' * 50}": models.ManyToManyField("shop.shelf", related_name="+")},
            **fields,
        ),
        migrations.AddConstraint(
            "product", models.UniqueConstraint(fields=["price"], condition=models.Q(code="a"), name="one_a")
        ),
        migrations.AddConstraint(
            "product", models.UniqueConstraint(fields=["a_date"], deferrable=models.Deferrable.DEFERRED, name="later")
        ),
    )
    assert differences(database, state) == []
    state = build(
        database,
        migrations.RenameModel("Bin", "Tub"),
        migrations.AlterField("tub", "label", models.CharField(max_length=7, unique=True)),
        migrations.RenameField("product", "a_positiveinteger", "count"),
        state=state,
    )
    assert differences(database, state) == []


def test_each_difference_from_a_state_is_named(database):
    state = build(
        database,
        model("Shelf"),
        model("Product", name=models.CharField(max_length=9), size=models.IntegerField(db_index=True, null=True)),
    )
    expected = [
        (model("Bin"), ["table `shop_bin` is missing"]),
        (migrations.DeleteModel("Shelf"), ["table `shop_shelf` is extra"]),
        (migrations.RemoveField("product", "size"), ["column `shop_product.size` is extra"]),
        (
            migrations.AddField("product", "shelf", models.ForeignKey("shop.shelf", models.CASCADE)),
            ["column `shop_product.shelf_id` is missing"],
        ),
        (
            migrations.AlterField("product", "name", models.CharField(max_length=20, null=True)),
            ["column `shop_product.name` is `varchar(9) NOT NULL` instead of `varchar(20)`"],
        ),
        (
            migrations.AddIndex("product", models.Index(fields=["name"], name="by_name")),
            ["index `by_name (name)` on `shop_product` is missing"],
        ),
        (
            migrations.AlterUniqueTogether("product", {("name", "size")}),
            ["unique constraint `(name, size)` on `shop_product` is missing"],
        ),
        (
            migrations.AddConstraint("product", check(models.Q(size=1), "one")),
            ["check constraint `one` on `shop_product` is missing"],
        ),
    ]
    for operation, phrases in expected:
        assert differences(database, state, operation) == phrases
    [extra] = differences(database, state, migrations.AlterField("product", "size", models.IntegerField(null=True)))
    assert extra.startswith("index `shop_product_size_") and extra.endswith("(size)` on `shop_product` is extra")


@pytest.mark.skipif(django.VERSION < (6, 1), reason="DB_CASCADE came in Django 6.1")
def test_on_delete_is_a_part_of_a_foreign_key(database):
    before = build(database, model("Shelf"), model("Product", shelf=models.ForeignKey("shop.shelf", models.CASCADE)))
    old = schema.snapshot(database)
    cascade = migrations.AlterField("product", "shelf", models.ForeignKey("shop.shelf", models.DB_CASCADE))
    missing = "foreign key `(shelf_id) to shop_shelf ON DELETE CASCADE` on `shop_product` is missing"
    assert missing in differences(database, before, cascade)
    assert differences(database, build(database, cascade, state=before)) == []
    found = schema.differences(old, schema.snapshot(database))
    assert sorted((each.how, "ON DELETE CASCADE" in each.item) for each in found) == [
        ("extra", True),
        ("missing", False),
    ]


def test_two_databases_differ_in_definitions_and_not_in_the_names_of_indexes(database):
    sql(database, "CREATE TABLE a (x integer, y integer)", "CREATE INDEX one ON a (x)", "CREATE TABLE b (x integer)")
    old = schema.snapshot(database)
    sql(database, "DROP TABLE a", "DROP TABLE b", "CREATE TABLE a (y integer, x integer NOT NULL)")
    sql(database, "CREATE INDEX two ON a (x)", "CREATE VIEW c AS SELECT x FROM a")
    found = schema.differences(old, schema.snapshot(database))
    assert [(each.item, each.how) for each in found] == [
        ("column `a.x`", "changed"),
        ("table `b`", "missing"),
        ("view `c`", "extra"),
    ]
    assert schema.read_table(database, "a") == schema.snapshot(database).table('"a"')
    assert schema.read_table(database, "b") is None


@pytest.mark.parametrize(
    ("wide", "narrow"),
    [
        ("character varying(20)", "varchar(9)"),
        ("text", "varchar(9)"),
        ("int8", "serial"),
        ("numeric(8, 3)", "decimal(6,2)"),
    ],
)
def test_a_wider_type_holds_a_narrower_one(wide, narrow):
    wide, narrow = plain(wide, "postgresql"), plain(narrow, "postgresql")
    assert holds(wide, narrow) and not holds(narrow, wide)
