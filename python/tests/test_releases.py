"""After the branch's migrations, verify lets the old and the new release use the database."""

import re

import django
import pytest
from projects import KEY, SQLITE, postgres, sql, state_only

OLD, LEFT, FAILED = "breaks-running-code", "left-in-database", "forward-failed"
FORGET_SHELF = state_only('migrations.RemoveField("book", "shelf")')


def add(name, field, model="book"):
    return f'migrations.AddField("{model}", "{name}", models.{field})'


def alter(name, field, model="book"):
    return f'migrations.AlterField("{model}", "{name}", models.{field})'


def create(name, **fields):
    listed = "".join(f', ("{key}", models.{field})' for key, field in fields.items())
    return f'migrations.CreateModel("{name}", [{KEY}{listed}])'


def found(run):
    """Each finding's rule, any severity of its own, the index of its operation, and the names in its cause."""
    return [
        (
            " ".join(filter(None, [each["rule"], each["severity"]])),
            each.get("operation"),
            *re.findall(r"(?:column|table) `(.+?)`", each["message"]),
        )
        for each in run.findings
    ]


@pytest.fixture(params=["sqlite", pytest.param("postgresql", marks=pytest.mark.long)])
def anywhere(request, project):
    project.configure(postgres() if request.param == "postgresql" else SQLITE)
    return project


@pytest.fixture
def on_postgres(project):
    project.configure(postgres())
    return project


def test_what_breaks_the_old_release(anywhere):
    anywhere.migration("0002_more", create("Note", text="TextField()"), add("code", "IntegerField(null=True)", "shelf"))
    anywhere.migration(
        "0003_x",
        'migrations.RemoveField("book", "isbn")',
        'migrations.RenameField("shelf", "label", "name")',
        'migrations.DeleteModel("Note")',
        add("pages", "IntegerField(default=0)"),
        alter("code", "IntegerField(default=0)", "shelf"),
    )
    assert sorted(found(anywhere.verify("0003_x"))) == [
        (OLD, 0, "shop_book.isbn"),
        (OLD, 1, "shop_shelf.label"),
        (OLD, 2, "shop_note"),
        (OLD, 3, "shop_book.pages"),
        (OLD, 4, "shop_shelf.code"),
    ]


def test_what_breaks_the_new_release_is_not_told_twice(anywhere):
    anywhere.migration(
        "0002_x",
        state_only('migrations.RemoveField("book", "title")'),
        FORGET_SHELF,
        state_only(add("colour", "TextField(null=True)", "shelf")),
        state_only(alter("label", "CharField(max_length=20, null=True)", "shelf")),
    )
    assert sorted(found(anywhere.verify("0002_x"))) == [
        (FAILED, 2, "shop_shelf.colour"),
        (f"{FAILED} warning", 3, "shop_shelf.label"),
        (LEFT, 0, "shop_book.title"),
        (LEFT, 1, "shop_book.shelf_id"),
    ]


def test_the_table_of_a_forgotten_many_to_many_field_holds_its_parents_despite_protect(anywhere):
    anywhere.migration(
        "0002_more",
        add("places", 'ManyToManyField("shop.Shelf", related_name="+")'),
        create("Loan", book='ForeignKey("shop.Book", models.PROTECT)'),
    )
    anywhere.migration(
        "0003_x", state_only('migrations.RemoveField("book", "places")'), add("n", "TextField(null=True)")
    )
    assert found(anywhere.verify("0003_x")) == [(LEFT, 0, "shop_book_places.shelf_id", "shop_book_places.book_id")]


def test_safe_changes_give_nothing(anywhere):
    anywhere.migration(
        "0002_more",
        create("Loan", book='ForeignKey("shop.Book", models.PROTECT)'),
        create("Log", shelf='ForeignKey("shop.Shelf", models.DO_NOTHING)'),
    )
    anywhere.migration(
        "0003_x",
        # Only the new release can make a bin, so none stands in the old one's way.
        create(
            "Bin", shelf='ForeignKey("shop.Shelf", models.CASCADE)', book='OneToOneField("shop.Book", models.CASCADE)'
        ),
        add("tags", 'ManyToManyField("shop.Shelf")', "loan"),
        state_only(alter("title", 'CharField(max_length=40, db_column="title")')),
        state_only('migrations.RenameField("book", "title", "name")'),
        *([add("stock", "IntegerField(db_default=0)")] if django.VERSION >= (5, 0) else []),
        state_only('migrations.RemoveField("book", "isbn")'),
    )
    assert found(anywhere.verify("0003_x")) == []


def test_only_a_new_table_that_gets_rows_keeps_the_old_release_from_deleting(project):
    shelf = 'ForeignKey("shop.Shelf", models.CASCADE)'
    fill = sql("INSERT INTO shop_bin (shelf_id) SELECT id FROM shop_shelf")
    project.migration("0002_x", create("Bin", shelf=shelf), create("Box", shelf=shelf), fill)
    assert found(project.verify("0002_x")) == [(OLD, 0, "shop_bin.shelf_id")]


def test_a_word_of_another_app_is_not_taken_for_the_model(project):
    project.configure(apps=["shop", "stock"])
    project.migration("0002_x", 'migrations.AlterModelTable("book", "books")')
    project.migration("0001_initial", create("Copy", book="TextField()"), app="stock")
    assert project.verify("0002_x", "stock.0001_initial").brief == [f"{OLD} 0002_x.py"]


def test_what_the_base_has_too_is_a_warning_and_only_where_the_branch_works(project):
    project.migration("0002_more", create("Note", text="TextField()"))
    forgotten = ['migrations.RemoveField("book", "title")', 'migrations.RemoveField("note", "text")']
    project.migration("0003_forget", state_only(*forgotten))
    project.migration("0004_x", add("pages", "IntegerField(null=True)"))
    done = project.verify("0004_x")
    assert found(done) == [(f"{LEFT} warning", 0, "shop_book.title")]
    assert done.findings[0]["message"].startswith("With or without this branch")


@pytest.mark.parametrize(("unreleased", "expected"), [([], []), (["0002_forget"], [(OLD, 0, "shop_book.isbn")])])
def test_the_old_release_is_the_newest_that_has_shipped(project, unreleased, expected):
    project.migration("0002_forget", state_only('migrations.RemoveField("book", "isbn")'))
    project.migration("0003_x", sql("ALTER TABLE shop_book DROP isbn", "ALTER TABLE shop_book ADD isbn varchar(13)"))
    assert found(project.verify("0003_x", unreleased=unreleased)) == expected


def test_a_sequence_behind_its_keys_and_the_advice_that_mends_it(on_postgres):
    copy = [create("Rack"), sql("INSERT INTO shop_rack (id) SELECT id FROM shop_shelf")]
    on_postgres.migration("0002_x", *copy)
    done = on_postgres.verify("0002_x")
    assert found(done) == [(FAILED, 1, "shop_rack.id")]
    advice = done.findings[0]["help"].splitlines()[-1]
    on_postgres.migration("0002_x", *copy, advice, dependencies=[("shop", "0001_initial")])
    assert found(on_postgres.verify("0002_x")) == []


def test_only_running_shows_a_stale_trigger_and_a_column_that_is_too_small(on_postgres):
    def trigger(name, when, body):
        function = f"CREATE FUNCTION {name}() RETURNS trigger AS $$ BEGIN {body}; RETURN NEW; END $$ LANGUAGE plpgsql"
        created = f"CREATE TRIGGER {name} BEFORE {when} FOR EACH ROW EXECUTE FUNCTION {name}()"
        return sql([function, created], f"DROP FUNCTION {name} CASCADE")

    on_postgres.migration("0002_more", trigger("tidy", "UPDATE ON shop_book", "NEW.isbn = trim(NEW.isbn)"))
    on_postgres.migration(
        "0003_x",
        'migrations.RemoveField("book", "isbn")',
        state_only(alter("label", "CharField(max_length=50)", "shelf")),
        trigger("keep", "DELETE ON shop_shelf", "RAISE EXCEPTION 'shelves stay'"),
    )
    done = on_postgres.verify("0003_x")
    assert sorted(found(done)) == [
        (OLD, 0, "shop_book.isbn"),
        (FAILED, 0),
        (f"{FAILED} warning", 1, "shop_shelf.label"),
    ]
    assert 'cannot update `shop.Book`. ProgrammingError: record "new" has no field "isbn"' in str(done.findings)


def test_a_field_that_adds_a_second_column_is_no_fault(project):
    project.write(
        "money.py",
        """
        from django.db import models

        class Money(models.IntegerField):
            def contribute_to_class(self, model, name):
                super().contribute_to_class(model, name)
                models.TextField(null=True).contribute_to_class(model, f"{name}_currency")
        """,
    )
    column = sql("ALTER TABLE shop_book ADD price integer", "ALTER TABLE shop_book DROP price")
    project.migration(
        "0002_x",
        column,
        state_only('migrations.AddField("book", "price", Money(null=True))'),
        top="from money import Money",
    )
    assert found(project.verify("0002_x")) == []
