"""A column's values are set aside before it is dropped, and come back with it."""

import os
import shutil
import tracemalloc
from pathlib import Path

import pytest

from .developer import source
from .shop import BOOK, FIRST, add, alter, create, run_sql
from .trips import BOOKS, chain, code, events, function, go, kept_files, on_a_branch, returned

COLOUR = add("colour", "IntegerField(null=True, default=0)")
COLOURS = "SELECT title, colour FROM shop_book ORDER BY id"
PAINT = "UPDATE shop_book SET colour = price + 5"
PAINTED = [("Emma", 7), ("Persuasion", 8)]
DROP_PRICE = 'migrations.RemoveField("book", "price")'


def test_values_come_back_by_primary_key(each_developer):
    developer = each_developer
    on_a_branch(developer, [COLOUR])
    developer.sql(PAINT)
    [kept] = events(go(developer, "main"), "kept")
    assert kept["items"] == [
        {"name": "shop_book.colour", "rows": 2, "migration": "shop.0002_step_a", "when": "applied"}
    ]
    [file] = kept_files(developer)
    assert (kept["folder"], kept["bytes"]) == (str(file.parent), file.stat().st_size)
    assert [each.stat().st_mode & 0o077 for each in (file, file.parent, file.parent.with_name("index.json"))] == [0] * 3

    developer.sql("DELETE FROM shop_book WHERE id = 2", "INSERT INTO shop_book (title) VALUES ('Sanditon')")
    assert returned(go(developer, "feature")) == {"shop_book.colour": (1, 1, 0)}
    assert developer.sql(COLOURS) == [("Emma", 7), ("Sanditon", 0)]
    developer.sql("UPDATE shop_book SET colour = 9")
    go(developer, "main")
    go(developer, "feature")
    assert developer.sql(COLOURS) == [("Emma", 9), ("Sanditon", 9)]
    assert kept_files(developer) == [file], "what was left out stays stored, and the rest is deleted"


TYPES = {
    "sqlite": {
        "blob": ["x'00ff'", "x''", "'text in a blob'"],
        "real": ["0.1 + 0.2", "1e999", "-1e-320"],
        "decimal": ["'1.10'", "12345678901234567"],
        "datetime": ["'2026-01-02 03:04:05.000001'", "'not a date'"],
        "bool": ["2", "0"],
        "text": ["'a' || char(0, 10, 128512) || '%s'", "'007'", "''"],
    },
    "postgresql": {
        "bytea": [r"'\x00ff'", "''"],
        "double precision": ["0.1::float8 + 0.2::float8", "'NaN'", "'-0'"],
        "numeric": ["1.10", "'1e-40'"],
        "timestamptz": ["'2026-01-02 03:04:05.000001+05'", "'infinity'", "'0044-03-15 BC'"],
        "interval": ["'1 month -2 days 3 microseconds'"],
        "json": ["""'{"b": 1.0,  "a": null}'""", "'null'"],
        "text[]": [r"""ARRAY['a,"b\', NULL, 'NULL']""", "'[0:1]={a,b}'"],
        "int4range": ["'[1,5)'", "'empty'"],
        "char(3)": ["'a'"],
        "bit(3)": ["B'101'"],
        "inet": ["'192.0.2.1/24'"],
        "tsvector": ["'a:1 b:2A'"],
        "text": ["chr(10) || chr(128512) || '%s'", "''"],
    },
    "mysql": {
        "longblob": ["x'00ff'", "''"],
        "float": ["1.2345678", "1e-30"],
        "double": ["0.1e0 + 0.2e0"],
        "decimal(40, 20)": ["12345678901234567890.12345678901234567890"],
        "datetime(6)": ["'2026-01-02 03:04:05.000001'"],
        "time(6)": ["'23:59:58.000001'"],
        "bit(9)": ["b'100000001'"],
        "json": ["""'{"a": [1.5, null]}'""", "'null'"],
        "enum('2', '1')": ["'1'"],
        "point": ["ST_GeomFromText('POINT(1 2)')"],
        "varchar(9) CHARACTER SET latin1": ["x'e9'"],
        "longtext": ["CONVERT(x'f09f98800a2573' USING utf8mb4)", "''"],
    },
}
EXACTLY = {"sqlite": "quote({0}), hex({0})", "postgresql": "{0}::text", "mysql": "hex(CAST({0} AS BINARY))"}


def test_every_type_comes_back_exactly(each_developer):
    developer, vendor = each_developer, each_developer.connection.vendor
    types = {f"c{number}": each for number, each in enumerate(TYPES[vendor].items())}
    columns = [f"ALTER TABLE shop_book ADD COLUMN {name} {kind}" for name, (kind, _) in types.items()]
    table = (
        f"CREATE TABLE odd (id integer PRIMARY KEY, {', '.join(f'{name} {kind}' for name, (kind, _) in types.items())})"
    )
    drops = [f"ALTER TABLE shop_book DROP COLUMN {name}" for name in types]
    on_a_branch(developer, [run_sql([*columns, table], [*drops, "DROP TABLE odd"])])
    developer.sql(BOOKS, "INSERT INTO odd (id) SELECT id FROM shop_book")
    for name, (_, values) in types.items():
        for number, value in enumerate(values, 1):
            developer.sql(*(f"UPDATE {each} SET {name} = {value} WHERE id = {number}" for each in ("shop_book", "odd")))
    exact = [EXACTLY[vendor].format(name) for name in types] + ["c1 + 0e0"] * (vendor == "mysql")
    queries = [f"SELECT {', '.join(exact)} FROM {each} ORDER BY id" for each in ("shop_book", "odd")]
    before = list(map(developer.sql, queries))
    go(developer, "main")
    go(developer, "feature")
    assert list(map(developer.sql, queries)) == before
    assert kept_files(developer) == []


def test_the_values_at_the_tip_win_over_all_that_the_branch_does_to_them(each_developer):
    developer = each_developer
    fill = code('model("Book").update(colour=1)', back=function('model("Book").update(colour=None)'))
    rename = 'migrations.RenameField("book", "colour", "hue")'
    double = code('[setattr(each, "hue", each.hue * 2) or each.save() for each in model("Book").all()]')
    on_a_branch(developer, [add("colour")], [fill], [alter("colour", "IntegerField()"), rename], [double])
    developer.sql("UPDATE shop_book SET hue = price + 5")
    go(developer, "main")
    developer.sql("INSERT INTO shop_book (title) VALUES ('Sanditon')")
    assert returned(go(developer, "feature")) == {"shop_book.hue": (2, 0, 0)}
    assert developer.sql("SELECT title, hue FROM shop_book ORDER BY id") == [*PAINTED, ("Sanditon", 2)]
    assert kept_files(developer) == []


def test_a_backfill_does_not_stand_in_the_way_of_unique_values(each_developer):
    developer = each_developer
    on_a_branch(
        developer,
        [add("colour", "IntegerField(null=True, unique=True)")],
        [run_sql("UPDATE shop_book SET colour = id + 10")],
    )
    developer.sql("UPDATE shop_book SET colour = NULL", "UPDATE shop_book SET colour = 13 - id")
    go(developer, "main")
    developer.sql("UPDATE shop_book SET title = 'Moved'")
    go(developer, "feature")
    assert developer.sql("SELECT colour FROM shop_book ORDER BY id") == [(12,), (11,)]


def test_a_migration_that_is_newer_than_the_values_works_on_them(developer):
    on_a_branch(developer, [COLOUR])
    developer.sql(PAINT)
    go(developer, "main")
    newer = source("shop.0002_step_a", run_sql("UPDATE shop_book SET colour = colour * 10"))
    developer.others_commit({"shop.0003_tenfold": newer}, "feature")
    go(developer, "feature")
    assert developer.sql(COLOURS) == [("Emma", 70), ("Persuasion", 80)]


def test_after_a_rebase_in_between_onto_a_renamed_model(each_developer):
    developer = each_developer
    on_a_branch(developer, [COLOUR], [code('model("Book").update(colour=1)')])
    developer.sql(PAINT)
    base = {"shop.0002_novel": source(FIRST, 'migrations.RenameModel("Book", "Novel")')}
    developer.others_commit(base)
    go(developer, "main")
    developer.switch("feature")
    steps = [add("colour", "BigIntegerField(null=True)", "novel")], [code('model("Novel").update(colour=1)')]
    gone = dict.fromkeys(["shop.0002_step_a", "shop.0003_step_b"])
    developer.commit({**gone, **base, **chain(*steps, after="shop.0002_novel", first=3)}, merging="main")
    developer.synced(keep=True)
    assert developer.sql(COLOURS.replace("book", "novel")) == PAINTED


@pytest.mark.parametrize(
    "theirs", [{"shop.0002_shade": source(FIRST, COLOUR)}, chain([add("colour", "IntegerField(default=0)")])]
)
def test_another_branchs_column_of_that_name_does_not_get_them(developer, theirs):
    on_a_branch(developer, [COLOUR])
    developer.sql(PAINT)
    go(developer, "main")
    developer.switch("theirs")
    developer.commit(theirs)
    developer.synced()
    assert developer.sql(COLOURS) == [("Emma", 0), ("Persuasion", 0)]
    for branch in ("main", "feature"):
        go(developer, branch)
    assert developer.sql(COLOURS) == PAINTED


def test_a_database_that_was_made_anew_does_not_get_them(each_developer):
    developer = each_developer
    on_a_branch(developer, [COLOUR])
    developer.sql(PAINT)
    go(developer, "main")
    developer.migrate_anew()
    developer.sql(BOOKS)
    go(developer, "feature")
    assert developer.sql(COLOURS) == [("Emma", 0), ("Persuasion", 0)]
    [kept] = events(developer.sync(dry_run=True), "kept")
    assert [each["when"] for each in kept["items"]] == ["never"]


def test_values_entered_after_a_plain_migrate_are_the_ones_that_come_back(developer):
    on_a_branch(developer, [COLOUR])
    go(developer, "main")
    developer.switch("feature")
    developer.migrate()
    developer.sql(PAINT)
    for branch in ("feature", "main", "feature"):
        go(developer, branch)
    assert developer.sql(COLOURS) == PAINTED


def test_another_type_leaves_them_set_aside(developer):
    on_a_branch(developer, [COLOUR])
    developer.sql(PAINT)
    go(developer, "main")
    developer.switch("feature")
    developer.commit(chain([add("colour", "DateField(null=True)")]))
    assert "were not put back" in developer.synced().text
    assert developer.sql(COLOURS) == [("Emma", None), ("Persuasion", None)] and kept_files(developer)


def test_a_value_that_the_database_refuses_is_counted_and_stays_stored(each_developer):
    developer = each_developer
    on_a_branch(developer, [COLOUR])
    developer.sql("UPDATE shop_book SET colour = 7 * (price - 2) - 1")
    go(developer, "main")
    developer.switch("feature")
    developer.commit(chain([add("colour", "PositiveIntegerField(null=True)")]))
    assert returned(developer.synced()) == {"shop_book.colour": (1, 0, 1)}
    assert developer.sql(COLOURS) == [("Emma", None), ("Persuasion", 6)] and kept_files(developer)


DROP, ADD = "ALTER TABLE shop_book DROP COLUMN price", "ALTER TABLE shop_book ADD COLUMN price integer"
STATE_ONLY = f"migrations.SeparateDatabaseAndState(state_operations=[{DROP_PRICE}])"


@pytest.mark.parametrize(
    "operations",
    [
        [DROP_PRICE],
        [f"migrations.SeparateDatabaseAndState([{DROP_PRICE}], [{DROP_PRICE}])"],
        [STATE_ONLY, run_sql(["UPDATE shop_book SET price = 0", DROP], ADD)],
        [
            STATE_ONLY,
            code(f"editor.connection.cursor().execute({DROP!r})", back=function(f"run({ADD!r})"), atomic=False),
        ],
        [code('model("Book").update(price=None)'), DROP_PRICE],
    ],
    ids=["operation", "inside another", "SQL", "SQL in Python", "emptied first"],
)
def test_a_look_at_a_branch_that_drops_a_column(each_developer, operations):
    developer = each_developer
    on_a_branch(developer)
    developer.commit(chain(*([each] for each in operations)))
    assert not developer.synced().questions
    go(developer, "main")
    assert developer.sql("SELECT price FROM shop_book ORDER BY id") == [(2,), (3,)]


def test_a_required_column_without_a_default_comes_back_while_every_row_has_a_value(each_developer):
    developer = each_developer
    on_a_branch(developer)
    developer.commit(chain(['migrations.RemoveField("book", "title")']))
    developer.synced()
    developer.sql("INSERT INTO shop_book (price) VALUES (4)")
    developer.switch("main")
    assert "has no default" in developer.refused(keep=True).text
    developer.sql("DELETE FROM shop_book WHERE price = 4")
    go(developer, "main")
    assert developer.sql("SELECT title FROM shop_book ORDER BY id") == [("Emma",), ("Persuasion",)]


def test_a_link_to_a_deleted_row_is_left_out(each_developer):
    developer = each_developer
    link = add("shelf", 'ForeignKey("shop.shelf", models.CASCADE, null=True)')
    on_a_branch(developer, [link], base={FIRST: source("", BOOK, create("Shelf"))})
    developer.sql("INSERT INTO shop_shelf (id) VALUES (1), (2)", "UPDATE shop_book SET shelf_id = id")
    go(developer, "main")
    developer.sql("DELETE FROM shop_shelf WHERE id = 2")
    assert returned(go(developer, "feature")) == {"shop_book.shelf_id": (1, 1, 0)}
    assert developer.sql("SELECT shelf_id FROM shop_book ORDER BY id") == [(1,), (None,)]


def test_what_no_statement_names_is_set_aside_too(each_developer):
    """On SQLite by Django's copy of the table, and on PostgreSQL by SQL that is put together as it runs."""
    developer, vendor = each_developer, each_developer.connection.vendor
    on_a_branch(developer)
    hidden = {
        "sqlite": alter("title", "CharField(max_length=99)"),
        "postgresql": run_sql(["DO $$ BEGIN EXECUTE 'ALTER TABLE shop_book DR' || 'OP extra'; END $$"]),
        "mysql": run_sql("ALTER TABLE shop_book ADD COLUMN other integer, DROP extra"),
    }
    made = run_sql(["ALTER TABLE shop_book ADD COLUMN extra integer", "UPDATE shop_book SET extra = 5"])
    developer.commit(chain([made], [hidden[vendor]]))
    [kept] = events(developer.synced(), "kept")
    assert [(each["name"], each["rows"]) for each in kept["items"]] == [("shop_book.extra", 2)]


def test_a_new_row_does_not_take_a_deleted_rows_id_after_sqlite_has_copied_the_table(developer):
    on_a_branch(developer, [COLOUR])
    developer.sql(PAINT)
    go(developer, "main")
    developer.sql("DELETE FROM shop_book WHERE id = 2")
    developer.commit({"shop.0002_longer": source(FIRST, alter("title", "CharField(max_length=99)"))})
    developer.synced()
    assert developer.sql("INSERT INTO shop_book (title) VALUES ('Sanditon')", "SELECT MAX(id) FROM shop_book") == [(3,)]


def test_clearing_them_is_deleting_the_folder(developer):
    on_a_branch(developer, [COLOUR])
    developer.sql(PAINT)
    shutil.rmtree(events(go(developer, "main"), "kept")[0]["folder"])
    assert returned(go(developer, "feature")) == {}


def test_nothing_is_dropped_if_they_cannot_be_written(developer):
    on_a_branch(developer, [COLOUR])
    (developer.root / "store").mkdir()
    (developer.root / "store/kept").touch()
    developer.switch("main")
    with pytest.raises(Exception, match="could not use its file"):
        developer.sync(keep=True)
    assert developer.sql(COLOURS) == [("Emma", 0), ("Persuasion", 0)]


def test_what_version_1_stored_comes_back(developer):
    on_a_branch(developer, [COLOUR], [code('model("Book").update(colour=1)')])
    go(developer, "main")
    [folder] = developer.root.glob("store/kept/*")
    shutil.rmtree(folder)
    shutil.copytree(Path(__file__).with_name("kept-1"), folder)
    go(developer, "feature")
    assert developer.sql(COLOURS) == PAINTED


@pytest.mark.long
def test_memory_does_not_grow_with_the_table(each_developer):
    developer = each_developer
    on_a_branch(developer, [add("notes", "TextField(null=True)")])
    developer.sql(f"UPDATE shop_book SET notes = '{os.urandom(1000).hex()}'")
    for _ in range(14):
        developer.sql("INSERT INTO shop_book (title, notes) SELECT title, notes FROM shop_book")
    tracemalloc.start()
    go(developer, "main")
    run = go(developer, "feature")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert returned(run) == {"shop_book.notes": (32768, 0, 0)}
    assert peak < 32768 * 2000 / 8


def test_an_unknown_column_that_survives_sqlites_copy_is_not_set_aside(developer):
    on_a_branch(developer)
    developer.sql("ALTER TABLE shop_book ADD COLUMN colour integer", PAINT)
    developer.commit(chain([alter("title", "CharField(max_length=99)")]))
    developer.synced()
    assert (developer.sql(COLOURS), kept_files(developer)) == (PAINTED, [])


def test_a_look_at_a_branch_that_removes_a_field_and_adds_another_of_that_name(each_developer):
    developer = each_developer
    on_a_branch(developer)
    developer.commit(chain(['migrations.RemoveField("book", "price")', add("price")]))
    developer.synced()
    developer.sql("UPDATE shop_book SET price = 9")
    for branch, prices in (("main", [(2,), (3,)]), ("feature", [(9,), (9,)])):
        go(developer, branch)
        assert developer.sql("SELECT price FROM shop_book ORDER BY id") == prices


def test_the_later_field_of_that_name_does_not_get_the_earlier_ones_values(developer):
    on_a_branch(developer)
    developer.switch("main")
    developer.commit(chain(['migrations.RemoveField("book", "price")'], [add("price")], name="base"))
    developer.synced()
    developer.switch("theirs")
    developer.commit(chain(['migrations.RemoveField("book", "price")'], after="shop.0003_base_b", first=4))
    developer.migrate()
    go(developer, "main")
    assert developer.sql("SELECT price FROM shop_book") == [(None,), (None,)]


def test_a_column_that_the_branch_has_added_and_then_given_another_type(each_developer):
    developer = each_developer
    fill = run_sql("UPDATE shop_book SET size = 1")
    on_a_branch(developer, [add("size")], [fill], [alter("size", "TextField(null=True)")])
    developer.sql("UPDATE shop_book SET size = title")
    go(developer, "main")
    assert not events(go(developer, "feature"), "note")
    assert developer.sql("SELECT size FROM shop_book ORDER BY id") == [("Emma",), ("Persuasion",)]
