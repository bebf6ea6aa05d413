"""The comparison with the migrations that comes before "in line"."""

import re

import django
import pytest

from .developer import source
from .shop import BOOK, FIRST, add, alter, create, run_sql
from .trips import chain, code, events, go, on_a_branch

REMOVE_SIZE = 'migrations.RemoveField("book", "size")'


def remarks(run):
    """Without the warning that these projects have no models."""
    found = [*events(run, "warning"), *events(run, "note")]
    return [each for each in found if "makemigrations" not in each["help"]]


def state_only(*operations):
    return f"migrations.SeparateDatabaseAndState(state_operations=[{', '.join(operations)}])"


def test_a_change_by_hand_is_named_with_what_it_means_and_the_sql_that_it_gives_mends_it(each_developer):
    developer = each_developer
    on_a_branch(developer)
    developer.sql("DELETE FROM shop_book")
    needs_default = " DEFAULT NULL" * (developer.connection.vendor == "sqlite")
    cases = [
        (f"ALTER TABLE shop_book ADD COLUMN size integer NOT NULL{needs_default}", "`shop_book.size`.*inserts fail", 1),
        ("CREATE INDEX by_price ON shop_book (price)", r"index `by_price \(price\)` on `shop_book`", 0),
        ("CREATE UNIQUE INDEX one ON shop_book (price)", "Writes that the code allows can fail", 1),
        ("CREATE TABLE shop_note (id integer)", "table `shop_note`", 0),
    ]
    for statement, message, failing in cases:
        developer.sql(statement)
        run = developer.synced()
        [warning] = remarks(run)
        assert re.search(message, warning["message"]) and warning["kind"] == "warning"
        assert (run.result["differences"], run.result["failing"]) == (1, failing)
        developer.sql(warning["help"].partition("run this SQL: ")[2])
    assert remarks(developer.synced()) == []


def test_an_unknown_column_that_takes_null_and_another_programs_table_are_notes(developer):
    on_a_branch(developer)
    developer.sql("ALTER TABLE shop_book ADD COLUMN size integer", "CREATE TABLE theirs (id integer)")
    run = developer.synced()
    [note] = remarks(run)
    assert note["kind"] == "note" and "`shop_book.size`" in note["message"] and "`theirs`" in note["message"]
    assert run.result["differences"] == 0


def test_an_unknown_table_whose_rows_block_deletes_breaks_the_code(developer):
    on_a_branch(developer)
    developer.sql("CREATE TABLE theirs (book integer REFERENCES shop_book (id))", "INSERT INTO theirs VALUES (1)")
    assert developer.synced().result["failing"] == 1


@pytest.mark.parametrize(
    ("now", "message", "failing"),
    [
        (add("size", "IntegerField(default=0, db_index=True)"), r"index `\(size\)` on `shop_book` is missing", set()),
        (add("size"), "Saving None fails", {"sqlite", "postgresql", "mysql"}),
        (add("size", "BigIntegerField(default=0)"), "`integer NOT NULL` instead of `bigint", {"postgresql", "mysql"}),
        (add("size", "SmallIntegerField(default=0)"), "instead of `smallint", set()),
    ],
)
def test_a_file_that_was_edited_after_it_ran(each_developer, now, message, failing):
    developer = each_developer
    on_a_branch(developer)
    developer.write(chain([add("size", "IntegerField(default=0)")]))
    developer.migrate()
    developer.commit(chain([now]))
    run = developer.synced()
    [warning] = remarks(run)
    assert re.search(message, warning["message"]) and "sqlmigrate shop 0002_step_a" in warning["help"]
    assert run.result["failing"] == (developer.connection.vendor in failing)


def test_a_missing_column_of_the_base_breaks_the_code(developer):
    on_a_branch(developer)
    developer.sql("ALTER TABLE shop_book DROP COLUMN price")
    run = developer.synced()
    assert run.result["failing"] == 1 and "`shop_book.price` is missing" in run.text


def test_what_the_migrations_own_sql_or_a_change_of_the_state_left_is_no_difference(each_developer):
    developer, vendor = each_developer, each_developer.connection.vendor
    index = 'models.Index(fields=["title"], name="{}")'
    first = [
        BOOK,
        add("size", "IntegerField(default=0, db_index=True)"),
        create("Shelf"),
        create("Bin"),
        f'migrations.AddIndex("book", {index.format("dropped")})',
    ]
    apart = [
        state_only(REMOVE_SIZE, 'migrations.DeleteModel("Shelf")', alter("title", "TextField()")),
        state_only('migrations.AddIndex("book", models.Index(fields=["price"], name="never_made"))'),
        'migrations.AlterModelOptions("bin", {"managed": False})',
        'migrations.DeleteModel("Bin")',
        run_sql("CREATE TABLE shop_log (book integer NOT NULL)"),
        run_sql("CREATE UNIQUE INDEX one ON shop_book (price)"),
        run_sql(f"DROP INDEX dropped{' ON shop_book' * (vendor == 'mysql')}"),
        code('run("ALTER TABLE %s ADD COLUMN hidden integer" % "shop_book")', atomic=False),
        'migrations.RenameModel("Book", "Novel")',
    ]
    developer.commit({FIRST: source("", *first), **chain(apart)})
    assert remarks(developer.synced()) == []


def test_an_index_that_sql_makes_for_the_state_must_be_there(developer):
    in_state = 'migrations.AddIndex("book", models.Index(fields=["price"], name="by_price"))'
    make = ["DROP INDEX IF EXISTS by_price", "CREATE INDEX by_price ON shop_book (price)"]
    on_a_branch(developer, [f"migrations.RunSQL({make!r}, state_operations=[{in_state}])"])
    assert remarks(developer.synced()) == []
    developer.sql("DROP INDEX by_price")
    assert "`by_price (price)` on `shop_book` is missing" in developer.synced().text


def test_a_branch_that_is_behind_is_told_to_merge(developer):
    on_a_branch(developer)
    developer.others_commit({"shop.0002_size": source(FIRST, add("size", "IntegerField(default=0)"))})
    go(developer, "main")
    developer.switch("feature")
    run = developer.synced()
    assert run.result["failing"] == 1 and "Merge `main` into your branch" in remarks(run)[0]["help"]


def test_models_without_a_migration_get_a_warning(developer):
    on_a_branch(developer)
    [warning] = events(developer.synced(), "warning")
    assert warning["message"] == "The models of `shop` have changes that no migration makes yet."


def test_a_model_that_moved_to_another_app_may_lack_an_index_that_its_table_has(developer):
    old, new = (
        create("Shelf", row="IntegerField(db_index=True)"),
        create("Shelf", {"db_table": "shop_shelf"}, row="IntegerField()"),
    )
    moved = source(FIRST, state_only(new), 'migrations.AlterModelTable("shelf", None)')
    gone = source(FIRST, state_only('migrations.DeleteModel("Shelf")'))
    developer.commit({FIRST: source("", old), "stock.0001_initial": moved, "shop.0002_moved": gone})
    assert remarks(developer.synced()) == []


def test_a_constraint_may_have_spaces_in_its_name(developer):
    keyword = "condition" if django.VERSION >= (5, 1) else "check"
    constraint = f'models.CheckConstraint({keyword}=models.Q(price__gt=0), name="price is positive")'
    on_a_branch(developer, [f'migrations.AddConstraint("book", {constraint})'])
    assert remarks(developer.synced()) == []


def test_what_django_leaves_behind_on_a_new_database_too_is_no_difference(each_developer):
    links = add("similar", 'ManyToManyField("self")'), add("sequel", 'ForeignKey("self", models.CASCADE, null=True)')
    slug = add("slug", "SlugField(unique=True, null=True)"), 'migrations.RenameField("book", "slug", "code")'
    changes = alter("id", "BigAutoField(primary_key=True)"), alter("code", "CharField(max_length=50, null=True)")
    on_a_branch(each_developer, links, *([each] for each in (*slug, *changes)))
    assert remarks(each_developer.synced()) == []
