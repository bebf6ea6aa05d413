"""The base's new migrations run on a database that has the branch's changes already."""

import pytest
from django.test import override_settings
from sync.developer import source
from sync.shop import EMMA, FIRST, LONGER_TITLE, START, add, alter, create, run_sql

SEED = 'migrations.RunPython(lambda apps, _: apps.get_model("shop", "Book").objects.create(title="Persuasion"))'
SEED_BY_SQL = run_sql("INSERT INTO shop_book (title) VALUES ('Persuasion')")
RENAME = 'migrations.RenameField("book", "title", "name")'
SHELF = [create("Shelf"), run_sql("INSERT INTO shop_shelf (id) VALUES (7)")]
KEY = 'ForeignKey("shop.Shelf", models.CASCADE{})'
VIEW = "CREATE VIEW report AS SELECT id, title FROM shop_book"


def rebased(developer, ours, theirs, *statements, resolved=None):
    """`resolved` are our operations after the rebase, if it has changed them."""
    developer.commit(START)
    developer.migrate()
    developer.sql(EMMA)
    developer.switch("feature")
    developer.commit({"shop.0002_ours": source(FIRST, *ours)})
    developer.migrate()
    for statement in statements:
        developer.sql(statement)
    base = {"shop.0002_theirs": source(FIRST, *theirs)}
    developer.others_commit(base)
    new = source("shop.0002_theirs", *(resolved or ours))
    developer.commit({**base, "shop.0002_ours": None, "shop.0003_ours": new}, merging="main")


def ends_with(developer, query, rows):
    assert developer.sql(query) == rows
    assert developer.differences_from_a_new_database() == []


@pytest.mark.parametrize("seed", [SEED, SEED_BY_SQL], ids=["ORM", "SQL"])
def test_new_rows_get_the_default_of_a_required_key(each_developer, seed):
    required = add("shelf", KEY.format(", default=7"))[:-1] + ", preserve_default=False)"
    rebased(each_developer, [*SHELF, run_sql("SELECT 1"), required], [seed])
    each_developer.synced()
    ends_with(each_developer, "SELECT shelf_id FROM shop_book", [(7,), (7,)])


def test_code_means_the_old_field_of_a_name_that_the_branch_has_given_to_a_new_one(each_developer):
    ours = [RENAME, add("title", "TextField(null=True)")]
    rebased(
        each_developer, ours, [run_sql("UPDATE shop_book SET title = 'EMMA'")], "UPDATE shop_book SET title = 'New'"
    )
    each_developer.synced()
    ends_with(each_developer, "SELECT name, title FROM shop_book", [("EMMA", "New")])


def test_code_reads_a_column_that_the_branch_has_removed(developer):
    rebased(developer, ['migrations.RemoveField("book", "price")'], [run_sql("SELECT price FROM shop_book")])
    assert "It is added back empty" in developer.refused(keep=True).questions[0]
    developer.synced(yes=True)
    ends_with(developer, "SELECT title FROM shop_book", [("Emma",)])


def test_the_base_has_added_and_removed_the_branchs_field_and_copies_a_table_that_its_sql_has_indexed(developer):
    ours = [add("pages"), run_sql("CREATE UNIQUE INDEX lower_title ON shop_book (lower(title))")]
    theirs = [add("pages"), 'migrations.RemoveField("book", "pages")', LONGER_TITLE]
    rebased(developer, ours, theirs, "UPDATE shop_book SET pages = 474")
    developer.synced()
    ends_with(developer, "SELECT pages FROM shop_book", [(474,)])


@pytest.mark.parametrize(
    "ours",
    [
        [run_sql(VIEW, None), run_sql("CREATE VIEW summary AS SELECT title FROM report", None)],
        [f"migrations.RunPython(lambda apps, editor: editor.connection.cursor().execute({VIEW!r}))"],
    ],
    ids=["a view on a view", "made by Python"],
)
def test_the_branchs_view_does_not_block_a_change_to_its_table(each_developer, ours):
    rebased(each_developer, ours, [LONGER_TITLE, add("year", "IntegerField(default=1999)")])
    each_developer.synced()
    ends_with(each_developer, "SELECT title FROM report", [("Emma",)])


def test_the_branchs_view_of_all_columns_survives_the_removal_of_one(each_developer, request):
    if each_developer.connection.vendor == "mysql":
        request.applymarker(pytest.mark.xfail(reason="On MySQL the view is not made again.", strict=True))
    view = run_sql("CREATE VIEW report AS SELECT * FROM shop_book")
    rebased(each_developer, [view], ['migrations.RemoveField("book", "price")'])
    each_developer.synced()
    ends_with(each_developer, "SELECT * FROM report", [(1, "Emma")])


def test_the_branchs_trigger_does_not_block_it_either(each_developer):
    made = {
        "sqlite": [
            "CREATE TRIGGER tidy AFTER INSERT ON shop_shelf BEGIN UPDATE shop_book SET title = trim(title); END"
        ],
        "postgresql": [
            "CREATE TRIGGER tidy BEFORE UPDATE OF title ON shop_book "
            "FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger()",
            "CREATE MATERIALIZED VIEW titles AS SELECT title FROM shop_book",
            "CREATE INDEX by_title ON titles (title)",
        ],
    }.get(each_developer.connection.vendor, [])
    rebased(each_developer, [create("Shelf"), run_sql(made)], [LONGER_TITLE])
    each_developer.synced()
    ends_with(each_developer, "SELECT title FROM shop_book", [("Emma",)])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (add("shelf", KEY.format(", null=True")), add("shelf", 'ManyToManyField("shop.Shelf")')),
        (add("shelf", KEY.format(", null=True")), add("shelf", 'ForeignKey("shop.Book", models.CASCADE, null=True)')),
        (create("Loan", due="IntegerField()"), create("Loan", due="UUIDField()")),
        (create("Loan"), create("Loan", id="UUIDField(primary_key=True)")),
        (create("Loan", {"managed": False}), create("Loan")),
    ],
    ids=["many to many", "another target", "no cast", "another primary key", "managed"],
)
def test_what_cannot_be_altered_in_place_is_removed_and_added(each_developer, old, new):
    rebased(each_developer, [create("Shelf"), old], [], resolved=[create("Shelf"), new])
    each_developer.synced(keep=True)
    ends_with(each_developer, "SELECT title FROM shop_book", [("Emma",)])


class ByTable:
    def allow_migrate(self, db, app_label, model=None, **hints):
        return model is not None and not model._meta.db_table.startswith("log_")


class ByTarget:
    def allow_migrate(self, db, app_label, model=None, **hints):
        targets = [field.related_model for field in model._meta.fields if field.is_relation] if model else []
        return model is not None and all(each._meta.db_table != "log_event" for each in (model, *targets))


@pytest.mark.parametrize("router", [ByTable(), ByTarget()], ids=["by its table", "by what it points to"])
def test_a_router_gets_the_model_as_a_hint(developer, router):
    def models(name):
        text = {name: 'TextField(default="")'}
        book = 'ForeignKey("shop.Book", models.CASCADE, null=True)'
        return [create("Note", book=book, **text), create("Event", {"db_table": "log_event"}, **text)]

    with override_settings(DATABASE_ROUTERS=[router]):
        rebased(developer, models("text"), [], "INSERT INTO shop_note (text) VALUES ('a')", resolved=models("body"))
        shown = developer.refused().text
        assert "shop_note.text" in shown and "log_event" not in shown


def test_rows_with_keys_are_inserted_and_their_table_altered_in_one_transaction(each_developer):
    each_developer.commit({"stock.0001_initial": source("", create("Bin"))})
    fork = add("bin", 'ForeignKey("stock.Bin", models.CASCADE, null=True)')
    required = add("pages", "IntegerField(default=9)")[:-1] + ", preserve_default=False)"
    rows = run_sql(["INSERT INTO stock_bin (id) VALUES (1)", "INSERT INTO shop_book (title, bin_id) VALUES ('New', 1)"])
    rebased(each_developer, [required], [fork, rows], "UPDATE shop_book SET pages = 474")
    each_developer.synced()
    assert each_developer.sql("SELECT pages FROM shop_book ORDER BY id") == [(474,), (9,)]


def test_the_bases_migration_overwrites_a_definition_that_the_rebase_puts_last(developer):
    rebased(developer, [LONGER_TITLE], [LONGER_TITLE.replace("99", "50")])
    developer.synced()
    ends_with(developer, "SELECT title FROM shop_book", [("Emma",)])


def test_a_key_that_the_branchs_code_fills_is_filled_again_and_keeps_its_values(each_developer):
    ours = [*SHELF, add("shelf", KEY.format(", null=True")), run_sql("UPDATE shop_book SET shelf_id = 7")]
    ours += ["migrations.RunPython(lambda apps, editor: editor.connection.check_constraints(), lambda *_: None)"]
    moved = ["INSERT INTO shop_shelf (id) VALUES (8)", "UPDATE shop_book SET shelf_id = 8"]
    rebased(each_developer, [*ours, alter("shelf", KEY.format(""))], [SEED], *moved)
    each_developer.synced(keep=True)
    ends_with(each_developer, "SELECT shelf_id FROM shop_book ORDER BY id", [(8,), (7,)])
