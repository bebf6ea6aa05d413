"""verify and squash treat a project as `migrate` does."""

import django
import pytest
from projects import sql

needs_nested_squashes = pytest.mark.skipif(django.VERSION < (6, 0), reason="Only Django 6 can squash a squash")

PAGES = 'migrations.AddField("book", "pages", models.IntegerField(null=True))'
STOCK = 'migrations.AddField("book", "stock", models.IntegerField(null=True))'
SEED = sql("INSERT INTO shop_shelf (label) VALUES ('new')", "DELETE FROM shop_shelf WHERE label = 'new'")


def with_handler(project, signal, *statements):
    project.write("shop/models.py", "")
    project.write(
        "shop/management/__init__.py",
        f"""
        from django.db import connections
        from django.db.models import signals

        def handle(using, stdout, **_):
            for statement in {statements!r}:
                connections[using].cursor().execute(statement)

        signals.{signal}.connect(handle)
        """,
    )
    project.migration("0002_pages", PAGES)


def test_a_table_that_logs_each_call_of_migrate_is_not_compared(project):
    with_handler(project, "pre_migrate", "CREATE TABLE IF NOT EXISTS log (n int)", "INSERT INTO log VALUES (1)")
    assert project.squash("0001_initial", "0002_pages").result["varying"] == ["log"]


def test_a_failing_handler_of_post_migrate_stops_both(project):
    with_handler(project, "post_migrate", "SELECT * FROM missing")
    (finding,) = project.verify("0002_pages").findings
    assert "`post_migrate`" in finding["message"]
    (detail,) = project.squash("0001_initial", "0002_pages").result["failure"]["details"]
    assert detail.startswith("A handler of `post_migrate` fails with OperationalError: no such table")


def test_a_squash_is_not_blamed_for_what_post_migrate_has_added(project):
    with_handler(project, "post_migrate", "INSERT OR IGNORE INTO shop_shelf VALUES (1, 'from the handler')")
    project.migration("0003_copy", sql("INSERT INTO shop_book (title) SELECT label FROM shop_shelf"))
    first, replaced = [("shop", "0001_initial")], [("shop", "0002_pages")]
    project.migration("0002_squashed", PAGES, dependencies=first, replaces=replaced)
    assert project.verify("0002_squashed", "0003_copy").brief == []


def nest(project, outer_operations):
    project.migration("0002_pages", PAGES)
    project.migration("0003_seed", SEED)
    project.migration("0004_stock", STOCK)
    first = [("shop", "0001_initial")]
    replaced = [("shop", "0002_pages"), ("shop", "0003_seed")]
    project.migration("0002_inner", PAGES, SEED, dependencies=first, replaces=replaced)
    replaced = [("shop", "0002_inner"), ("shop", "0004_stock")]
    project.migration("0002_outer", *outer_operations, dependencies=first, replaces=replaced)


@needs_nested_squashes
@pytest.mark.parametrize(
    "added", [["0002_outer"], ["0002_outer", "0002_inner"], ["0002_outer", "0002_inner", "0004_stock"]]
)
def test_verify_compares_a_squash_of_a_squash_with_the_innermost_originals(project, added):
    nest(project, [PAGES, SEED, SEED, STOCK])
    done = project.verify(*added)
    assert done.brief == ["unsound-squash 0002_outer.py"]
    assert "`shop_shelf` has 2 rows instead of 1" in done.findings[0]["message"]
    assert done.result["added"] == ("0004_stock" in added)


@needs_nested_squashes
def test_a_data_test_reaches_an_original_inside_two_squashes(project):
    nest(project, [PAGES, SEED, STOCK])
    project.write(
        "migration_tests/test_seed.py",
        """
        migration = ("shop", "0003_seed")

        def after(apps):
            assert apps.get_model("shop", "Shelf").objects.count() == 1
            assert not hasattr(apps.get_model("shop", "Book"), "stock")
        """,
    )
    done = project.verify("0002_outer")
    assert (done.brief, done.result["dataTests"]) == ([], 1)


@needs_nested_squashes
def test_squash_follows_a_squash_of_a_squash(project):
    nest(project, [PAGES, SEED, STOCK])
    project.migration("0005_a", 'migrations.RemoveField("book", "pages")')
    project.migration("0006_b", 'migrations.RemoveField("book", "stock")')
    (squash,) = project.squash("0005_a", "0006_b").result["squashes"]
    assert "('shop', '0002_outer')" in squash["source"]
