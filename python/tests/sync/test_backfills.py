"""Code without a reverse is rolled back only if all that it wrote goes too."""

import pytest

from .developer import source
from .shop import BOOK, FIRST, add, create, run_sql
from .trips import go, on_a_branch

FILL = "UPDATE shop_book SET colour = price"
COLOURS = "SELECT colour FROM shop_book ORDER BY id"
SAVE = """
def fill(apps, editor):
    for book in apps.get_model("shop", "Book").objects.all():
        book.colour = 1
        book.save()
"""


def rename(old, new):
    return f'migrations.RenameField("book", "{old}", "{new}")'


def test_a_round_trip_keeps_the_values_and_asks_nothing(each_developer):
    developer = each_developer
    shelves = run_sql("INSERT INTO shop_shelf (size) SELECT price FROM shop_book", None)
    on_a_branch(
        developer,
        [add("hue"), create("Shelf", size="IntegerField()")],
        [rename("hue", "colour")],
        [run_sql(FILL, None), shelves],
    )
    developer.sql("UPDATE shop_book SET colour = 7 WHERE id = 1")
    go(developer, "main")
    assert developer.recorded() == [FIRST]
    developer.sql("INSERT INTO shop_book (title, price) VALUES ('Sanditon', 4)")
    go(developer, "feature")
    assert developer.sql(COLOURS) == [(7,), (3,), (4,)]


@pytest.mark.parametrize(
    "operations",
    [
        [run_sql(f"{FILL}, price = 0", None)],
        [run_sql(f"{FILL}; DELETE FROM shop_book WHERE price = 2", None)],
        [run_sql([FILL, "CREATE TABLE notes (id integer)"], None)],
        [run_sql("INSERT INTO shop_book (title, colour) VALUES ('Seed', 1)", None)],
        [
            'migrations.RemoveField("book", "colour")',
            rename("price", "colour"),
            run_sql("UPDATE shop_book SET colour = 0", None),
        ],
        ["migrations.RunPython(lambda apps, editor: None)"],
    ],
    ids=["another column", "a delete", "a table", "new rows", "a name used again", "not analysed"],
)
def test_code_that_may_have_written_more_is_refused(developer, operations):
    on_a_branch(developer, [add("colour")], operations)
    developer.switch("main")
    assert "this is irreversible" in developer.refused(keep=True, yes=True).text


def test_it_is_refused_where_its_column_stays(developer):
    on_a_branch(developer, [add("colour")], [run_sql(FILL, None)])
    developer.commit({"shop.0003_step_b": None})
    assert "this is irreversible" in developer.refused(keep=True, yes=True).text


def test_on_the_way_back_an_edited_version_is_watched(developer):
    on_a_branch(developer, [add("colour")], [run_sql(FILL, None)])
    go(developer, "main")
    developer.switch("feature")
    developer.commit({"shop.0003_step_b": source("shop.0002_step_a", run_sql(f"{FILL}, price = 0", None))})
    assert "An earlier version of `shop.0003_step_b` has run" in developer.refused(keep=True).questions[0]


def test_a_write_that_the_text_did_not_show_is_not_repeated_unasked(developer):
    developer.git.writes["fill"] = {"models": [], "writes": [], "sql": []}
    on_a_branch(developer)
    top = SAVE.replace("book.colour = 1", "book.price *= 100")
    developer.commit({"shop.0002_colour": source(FIRST, add("colour"), "migrations.RunPython(fill)", top=top)})
    developer.migrate()
    go(developer, "main")
    developer.switch("feature")
    assert "change `shop_book` again" in developer.refused(keep=True).questions[0]


@pytest.mark.parametrize(
    ("field", "read", "is_rolled_back"),
    [
        ("JSONField(null=True)", [], True),
        ("JSONField(null=True)", ["more"], False),
        ("DateTimeField(auto_now=True, null=True)", [], False),
    ],
)
def test_save_counts_for_the_fields_that_it_may_change(developer, field, read, is_rolled_back):
    write = {"model": "shop.book", "fields": ["colour"], "alsoSaved": read}
    developer.git.writes["fill"] = {"models": ["shop.book"], "writes": [write], "sql": []}
    on_a_branch(developer, base={FIRST: source("", BOOK, add("more", field))})
    developer.commit({"shop.0002_colour": source(FIRST, add("colour"), "migrations.RunPython(fill)", top=SAVE)})
    developer.migrate()
    developer.switch("main")
    assert developer.sync(keep=True).result["kind"] == ("compared" if is_rolled_back else "refused")
