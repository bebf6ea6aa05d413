"""The planner on plain states: no database, no git and no files."""

import dataclasses
from pathlib import Path

import django
import pytest
from django.db import migrations, models
from oneleaf_runtime.sync.operations import steps_of, with_data_files
from oneleaf_runtime.sync.plan.inputs import Standing
from oneleaf_runtime.sync.subjects import same_models
from oneleaf_runtime.sync.user import Stop
from sync.plain_states import add, alter, create, entries, first, index, migration, plan, runs, sql, state_after, text

pytestmark = pytest.mark.usefixtures("connection")

CENTS = "UPDATE shop_book SET price = price * 100"
SEED = "INSERT INTO shop_book (title) VALUES ('Emma')"
FILL = "UPDATE shop_book SET shelf_id = 1"


def key(**options):
    return models.ForeignKey("shop.Shelf", models.CASCADE, **options)


def rename(old, new):
    return migrations.RenameField("book", old, new)


def remove(name):
    return migrations.RemoveField("book", name)


def planned(old, pending, **options):
    """Whatever else it does, a plan must end with the state that a new database has."""
    made = plan(old, pending, **options)
    assert same_models(made.final_state, state_after(first(), *pending))
    return made


def ours(*operations):
    return [migration("0002_ours", *operations)]


def rebased(theirs, *operations):
    return [migration("0002_theirs", *theirs), migration("0003_ours", *operations)]


def refusal(*arguments, **options):
    with pytest.raises(Stop) as stopped:
        plan(*arguments, **options)
    return str(stopped.value)


def doubts(made):
    return [doubt for entry in made.entries for doubt in entry.doubts]


class TestSkipped:
    def test_a_renumbered_migration_only_gets_its_new_name(self):
        made = planned(ours(add("pages"), sql(CENTS)), rebased([add("year")], add("pages"), sql(CENTS)))
        assert entries(made) == ["apply 0002_theirs", "rename 0003_ours"]
        assert runs(made) == ["Add field year to book"]
        [(row, new)] = made.stages[1].renamed
        assert (row.name, new.name, made.stages[1].recorded) == ("0002_ours", "0003_ours", ())

    def test_a_migration_that_was_split_is_one_stage(self):
        made = planned(
            ours(add("pages"), sql(CENTS)), [migration("0002_a", add("pages")), migration("0003_b", sql(CENTS))]
        )
        [stage] = made.stages
        assert (runs(made), [row.name for row in stage.deleted]) == ([], ["0002_ours"])
        assert [each.name for each in stage.recorded] == ["0002_a", "0003_b"]

    def test_a_rename_is_undone_while_code_uses_the_old_name(self):
        upper = "UPDATE shop_book SET title = upper(title)"
        made = planned(ours(rename("title", "name")), rebased([sql(upper)], rename("title", "name")))
        assert runs(made) == ["Rename field name on book to title", upper, "Rename field title on book to name"]
        assert (len(made.stages), doubts(made)) == (1, [])

    def test_a_removed_column_comes_back_empty_which_is_a_doubt(self):
        made = planned(ours(remove("isbn")), rebased([sql("SELECT isbn FROM shop_book")], remove("isbn")))
        assert runs(made) == ["Add field isbn to book", "SELECT isbn FROM shop_book", "Remove field isbn from book"]
        assert "It is added back empty" in doubts(made)[0]

    def test_a_new_field_steps_aside_for_the_old_one_of_its_name(self):
        reuse = [rename("isbn", "isbn10"), add("isbn", text(30))]
        made = planned(ours(*reuse), rebased([sql("UPDATE shop_book SET isbn = '?'")], *reuse))
        assert runs(made)[:2] == ["Rename field isbn on book to isbn_oneleaf", "Rename field isbn10 on book to isbn"]
        assert not any("Remove" in each for each in runs(made))


class TestKept:
    def test_an_amended_field_is_altered(self):
        made = planned(ours(add("pages")), ours(add("pages", text(30)), add("words")))
        assert (entries(made), runs(made)) == (
            ["update 0002_ours"],
            ["Alter field pages on book", "Add field words to book"],
        )

    def test_migrations_regenerated_as_one_keep_their_table(self):
        old = [
            migration("0002_a", create("Loan", due=text())),
            migration("0003_b", migrations.RenameField("loan", "due", "until")),
        ]
        made = planned(old, ours(create("Loan", until=text(), note=text())))
        assert runs(made) == ["Add field note to Loan"]

    def test_a_stricter_definition_that_is_relaxed_again_is_passed_over(self):
        relaxed = alter("isbn", text(40))
        made = planned(ours(relaxed), rebased([alter("isbn", text(2))], alter("isbn", text(40, db_index=True))))
        assert runs(made) == ["Alter field isbn on book"]

    def test_what_the_schema_lacks_has_not_run(self):
        operations = [add("pages"), index("pages"), add("words")]
        made = planned(ours(*operations), ours(*operations), has=ours(add("pages")))
        assert runs(made) == ["Create index by_pages on field(s) pages of model book", "Add field words to book"]
        again = plan(ours(*operations), ours(*operations), earlier=made.absent)
        assert runs(again) == runs(made)


class TestRolledBack:
    def test_followers_go_first(self):
        made = planned([migration("0002_a", add("pages")), migration("0003_b", index("pages"), sql(CENTS))], [])
        assert entries(made) == ["roll back 0003_b", "roll back 0002_a"]
        assert [each.split()[0] for each in runs(made)] == ["-UPDATE", "-Create", "-Add"]
        assert all(entry.is_rollback for entry in made.entries)

    def test_a_column_whose_values_do_not_fit_is_filled_again(self):
        fill = "UPDATE shop_book SET note = 'x'"
        made = planned(ours(add("note"), sql(fill)), ours(add("note", text(2)), sql(fill)))
        assert runs(made) == [f"-{fill}", "-Add field note to book", "Add field note to book", fill]

    def test_changed_code_comes_with_a_way_to_keep_its_result(self):
        made = planned(ours(sql(CENTS)), ours(sql(f"{CENTS}0")))
        assert runs(made) == [f"-{CENTS}", f"{CENTS}0"]
        assert made.ways_to_keep[0].endswith("RENAME 0002_ours TO 0002_ours")

    def test_irreversible_code_is_refused(self):
        assert "this is irreversible: Raw SQL" in refusal(ours(sql(CENTS, None)))

    def test_sql_that_only_fills_what_goes_needs_no_reverse(self):
        fill = "UPDATE shop_book SET note = title"
        assert runs(planned(ours(add("note"), sql(fill, None)), [])) == [f"-{fill}", "-Add field note to book"]
        for more in (", isbn = NULL", "; DELETE FROM shop_book", "; CREATE VIEW notes AS SELECT 1"):
            assert "this is irreversible" in refusal(ours(add("note"), sql(fill + more, None)))

    def test_a_required_field_needs_a_default_or_its_values_to_come_back(self):
        assert "has no default for the rows of `shop_book`" in refusal(ours(remove("title")))
        for options in ({"rows": 0}, {"can_refill": lambda step: True}):
            assert runs(planned(ours(remove("title")), [], **options)) == ["-Remove field title from book"]


class TestNotInPlace:
    def test_a_many_to_many_field_gains_a_through_model(self):
        through = create("Place", shelf=key(), book=models.ForeignKey("shop.Book", models.CASCADE))
        made = planned(
            ours(add("shelves", models.ManyToManyField("shop.Shelf"))),
            ours(through, add("shelves", models.ManyToManyField("shop.Shelf", through="shop.Place"))),
        )
        assert runs(made) == ["-Add field shelves to book", "Create model Place", "Add field shelves to book"]

    @pytest.mark.parametrize("rows", [0, 1])
    @pytest.mark.parametrize("other", [models.ManyToManyField("shop.Shelf"), models.UUIDField(null=True)])
    def test_another_kind_of_field_in_a_model_that_stays(self, other, rows):
        def loan(field):
            indexes = [] if field.many_to_many else [models.Index(fields=["shelf"], name="by_shelf")]
            return ours(create("Loan", {"indexes": indexes}, shelf=field))

        made = planned(loan(key(null=True)), loan(other), rows=rows)
        assert runs(made)[:3] == [
            "Remove index by_shelf from loan",
            "Remove field shelf from loan",
            "Add field shelf to loan",
        ]

    @pytest.mark.parametrize(
        "new",
        [
            create("Loan", id=models.UUIDField(primary_key=True)),
            create("Loan", id=None, code=models.IntegerField(primary_key=True, default=0)),
            create("Loan", {"managed": False}),
        ],
    )
    def test_another_kind_of_table_is_made_anew_with_the_keys_to_it(self, new):
        pointing = add("loan", models.ForeignKey("shop.Loan", models.CASCADE, null=True))
        made = planned(ours(create("Loan"), pointing), ours(new, pointing), rows=0)
        assert runs(made) == [
            "-Add field loan to book",
            "-Create model Loan",
            "Create model Loan",
            "Add field loan to book",
        ]

    @pytest.mark.skipif(django.VERSION < (5, 0), reason="GeneratedField is new in Django 5.0")
    def test_a_generated_field_gets_another_expression(self):
        def generated(source):
            return ours(
                add("copy", models.GeneratedField(expression=models.F(source), output_field=text(), db_persist=True))
            )

        assert runs(planned(generated("isbn"), generated("title"))) == [
            "-Add field copy to book",
            "Add field copy to book",
        ]

    def test_a_field_that_can_be_neither_altered_nor_filled_is_refused(self):
        new = ours(add("pages", models.IntegerField()))
        assert "the field has no default" in refusal([migration("0002_x", add("pages"))], new, Standing.ON_BASE)


class TestRequiredColumns:
    def test_new_rows_get_the_default_of_a_required_key(self):
        required = add("shelf", key(default=1), preserve_default=False)
        made = planned(ours(required), rebased([sql(SEED)], required))
        assert runs(made) == ["Alter field shelf on book", SEED, "Alter field shelf on book"]
        assert made.stages[0].actions[-1].steps[0].operation.field.default == 1

    def test_a_field_that_the_branch_has_made_required(self):
        required = alter("isbn", text(null=False, default="?"))
        made = planned(ours(required), rebased([sql(SEED)], required))
        assert runs(made) == ["Alter field isbn on book", SEED, "Alter field isbn on book"]

    @pytest.mark.parametrize("reverse", ["", None])
    def test_a_key_that_only_the_branchs_code_can_fill_is_applied_again(self, reverse):
        three_steps = [add("shelf", key(null=True)), sql(FILL, reverse), alter("shelf", key())]
        made = planned(ours(*three_steps), rebased([sql(SEED)], *three_steps))
        forwards = ["Add field shelf to book", FILL, "Alter field shelf on book"]
        assert runs(made) == [*(f"-{each}" for each in reversed(forwards)), SEED, *forwards]

    def test_code_that_only_saves_rows_is_not_blocked(self):
        def touch(apps, schema_editor):
            for book in apps.get_model("shop", "Book").objects.all():
                book.save()

        three_steps = [add("shelf", key(null=True)), sql(FILL), alter("shelf", key())]
        made = planned(ours(*three_steps), rebased([migrations.RunPython(touch)], *three_steps))
        assert runs(made) == ["Raw Python operation"]


class TestTheBasesMigrations:
    def test_stay_on_a_branch_that_is_behind(self):
        made = plan([migration("0002_theirs", add("year"), sql(CENTS))], ours(add("pages")), Standing.ON_BASE)
        assert (runs(made), [each.row.name for each in made.left_applied]) == (
            ["Add field pages to book"],
            ["0002_theirs"],
        )
        assert "year" in made.final_state.models["shop", "book"].fields
        assert "year" not in made.work_tree_state.models["shop", "book"].fields

    @pytest.mark.parametrize(
        "operation",
        [
            add("size", text(null=False, default="")),
            add("shelf", key(null=True)),
            remove("isbn"),
            rename("isbn", "code"),
        ],
    )
    def test_a_revert_that_breaks_the_code_is_rolled_back(self, operation):
        made = planned(ours(operation), [], standing=Standing.DELETED)
        assert (entries(made), runs(made)) == (["roll back 0002_ours"], [f"-{operation.describe()}"])

    @pytest.mark.parametrize(
        "operations",
        [[add("size")], [index("isbn")], [add("size", text(null=False, default="")), sql(CENTS, "SELECT 1")]],
    )
    def test_a_harmless_revert_and_data_code_are_left(self, operations):
        made = plan(ours(*operations), [], Standing.DELETED)
        assert (made.stages, len(made.left_applied)) == ((), 1)

    def test_one_that_was_folded_into_its_parent_is_left(self):
        required = add("size", text(null=False, default=""))
        folded = migration("0001_initial", *first().operations, required)
        assert plan(ours(required), [], Standing.DELETED, has=[], start=folded).stages == ()


class TestCodeRunsOnce:
    def test_other_data_files_make_it_other_code(self):
        pens, inks = (with_data_files(migration(f"0002_{name}", sql(SEED)), name) for name in ("pens", "inks"))
        assert runs(planned([pens], [inks])) == [f"-{SEED}", SEED]
        assert steps_of(pens)[0].identity != steps_of(inks)[0].identity

    def test_migrations_that_were_joined_by_hand(self):
        old = [migration("0002_a", add("pages")), migration("0003_b", sql(CENTS))]
        assert runs(planned(old, [migration("0002_all", add("pages"), sql(CENTS))], standing=Standing.DELETED)) == []

    def test_the_same_code_in_an_unrelated_migration_is_a_doubt(self):
        made = plan([migration("0002_theirs", sql(CENTS))], ours(sql(CENTS)), Standing.ON_BASE)
        assert runs(made) == [CENTS]
        assert "has the same code as `shop.0002_theirs`, which has run" in doubts(made)[0]

    def test_code_that_may_be_a_lost_file_is_a_doubt(self):
        assert (
            "may have run already as `shop.0002_lost`"
            in doubts(plan([], ours(sql(CENTS)), unexplained=["0002_lost"]))[0]
        )
        assert doubts(plan([], ours(add("pages"), sql(CENTS)), unexplained=["0002_lost"])) == []


class TestObstacles:
    @pytest.mark.parametrize(
        ("has", "pending", "problem"),
        [
            ([create("Memo")], [create("Note"), migrations.RenameModel("Note", "Memo")], "adds `shop_memo`"),
            ([add("pages")], [add("year"), add("pages")], "adds `shop_book.pages`"),
            ([remove("isbn")], [rename("isbn", "code")], "needs `shop_book.isbn`"),
            ([migrations.DeleteModel("Shelf")], [add("label", model="shelf")], "needs `shop_shelf`"),
        ],
    )
    def test_what_no_file_explains_is_refused(self, has, pending, problem):
        assert problem in refusal([], ours(*pending), has=ours(*has))

    def test_code_that_comes_first_may_see_to_it(self):
        pending = ours(sql("DROP TABLE IF EXISTS shop_memo"), create("Memo"))
        assert len(runs(planned([], pending, has=ours(create("Memo"))))) == 2

    def test_a_half_run_stage_is_not_an_obstacle_to_itself(self):
        assert runs(plan([], ours(add("pages")), has=ours(add("pages")), earlier=[])) == ["Add field pages to book"]

    def test_a_change_to_what_is_not_there_is_refused(self):
        assert "does not fit" in refusal(ours(add("pages")), [migration("0002_x", alter("year", text()))])


def test_a_plan_is_frozen_and_planning_changes_none_of_its_input():
    old, pending = ours(create("Loan", due=text()), add("pages")), rebased([add("year")], create("Loan", due=text(30)))

    def described():
        return [[step.signature for step in steps_of(each)] for each in (*old, *pending)]

    before = described()
    made = planned(old, pending, has=ours(create("Loan"), add("pages")))
    assert described() == before
    for part in (made, made.stages[0], made.entries[0], made.stages[0].actions[0], made.stages[0].actions[0].steps[0]):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(part, dataclasses.fields(part)[0].name, None)


def test_the_worked_example_of_the_docs():
    upper = sql("UPDATE shop_book SET title = upper(title)")
    old = [migration("0003_mine", rename("title", "name"), add("note"), add("words"), add("pages"))]
    new = migration("0004_mine", rename("title", "name"), add("note", text(30)), add("pages"))
    made = planned(old, [migration("0003_seed", upper), new])
    shown = " ".join(" ".join([each.kind.value, each.migration.name, *each.details]) for each in made.entries)
    page = (Path(__file__).parents[3] / "docs/sync-inside.md").read_text()
    assert shown.split() == page.split("```text")[1].split("```")[0].split()
    assert len(made.stages) == 1
