"""What `--keep` agrees to: a round trip changes no stored value unasked."""

import pytest

from .developer import source
from .shop import BOOK, CENTS, FIRST, PRICES, add, alter, run_sql
from .trips import chain, code, function, go, on_a_branch

IN_PYTHON = code('model("Book").update(price=models.F("price") * 100)')
IN_CENTS = [(200,), (300,)]
REMOVE_PRICE = 'migrations.RemoveField("book", "price")'


def test_without_keep_or_a_yes_nothing_is_rolled_back(developer):
    on_a_branch(developer, [add("colour")])
    developer.switch("main")
    assert "`--keep` agrees" in developer.refused().result["help"]


@pytest.mark.parametrize("conversion", [CENTS, IN_PYTHON], ids=["SQL", "Python"])
def test_code_whose_reverse_does_nothing_is_not_applied_twice(each_developer, conversion):
    developer = each_developer
    on_a_branch(developer, [add("colour")], [conversion])
    go(developer, "main")
    developer.switch("feature")
    # MySQL has no transaction for the column that comes first.
    run = developer.sync(keep=True) if developer.connection.vendor == "mysql" else developer.refused(keep=True)
    assert "change `shop_book` again" in run.questions[0]
    assert len(developer.synced(yes=True).questions) == 1
    assert developer.sql(PRICES) == IN_CENTS
    for branch in ("main", "feature"):
        go(developer, branch, yes=True)
    assert developer.sql(PRICES) == IN_CENTS


def test_code_that_changes_nothing_the_second_time_needs_no_yes(each_developer):
    on_a_branch(each_developer, [code('model("Book").filter(price=2).update(price=5)')])
    go(each_developer, "main")
    go(each_developer, "feature")
    assert each_developer.sql(PRICES) == [(5,), (3,)]


def test_seeds_that_would_fail_the_second_time_are_passed_over_after_a_yes(each_developer):
    on_a_branch(each_developer, [code('model("Book").create(id=9, title="Seed")')])
    go(each_developer, "main")
    assert "A second run fails" in go(each_developer, "feature", yes=True).questions[0]
    assert each_developer.sql("SELECT COUNT(*) FROM shop_book") == [(3,)]


def test_only_the_statements_that_would_repeat_a_change_are_left_out(each_developer):
    both = ["ALTER TABLE shop_book ADD COLUMN old integer", "UPDATE shop_book SET old = price, price = price * 100"]
    on_a_branch(each_developer, [run_sql(both, "ALTER TABLE shop_book DROP COLUMN old")])
    go(each_developer, "main")
    go(each_developer, "feature", yes=True)
    assert each_developer.sql("SELECT old, price FROM shop_book ORDER BY id") == [(2, 200), (3, 300)]


def test_a_backfill_without_a_transaction_needs_no_yes(each_developer):
    fill = code('[setattr(each, "colour", 1) or each.save() for each in model("Book").all()]')
    on_a_branch(each_developer, [add("colour"), fill, run_sql("UPDATE shop_book SET colour = 2")], atomic=False)
    each_developer.sql("UPDATE shop_book SET colour = price")
    go(each_developer, "main")
    go(each_developer, "feature")
    assert each_developer.sql("SELECT colour FROM shop_book ORDER BY id") == [(2,), (3,)]


@pytest.mark.parametrize("atomic", [True, False])
def test_a_reverse_that_changes_other_values_needs_a_yes(each_developer, atomic):
    developer = each_developer
    back = function('model("Book").update(price=models.F("price") / 100)')
    on_a_branch(developer, [code('model("Book").update(price=models.F("price") * 100)', back=back)], atomic=atomic)
    developer.switch("main")
    assert "runs code that changes `shop_book`" in developer.refused(keep=True).questions[0]
    go(developer, "main", yes=True)
    assert developer.sql(PRICES) == [(2,), (3,)]
    go(developer, "feature")
    assert developer.sql(PRICES) == IN_CENTS


def test_edited_code_is_not_run_on_top_of_its_earlier_version_unasked(developer):
    on_a_branch(developer, [CENTS])
    developer.commit(chain([CENTS.replace("100", "1000")]))
    assert "on top of what that one did" in developer.refused(keep=True).questions[0]
    go(developer, "main")
    developer.switch("feature")
    assert "on top of what that one did" in developer.refused(keep=True).questions[0]


def test_a_rollback_that_would_fill_nulls_needs_a_yes(developer):
    base = {FIRST: source("", BOOK, alter("price", "IntegerField(default=0)"))}
    on_a_branch(developer, [alter("price", "IntegerField(null=True)")], base=base)
    developer.sql("UPDATE shop_book SET price = NULL")
    developer.switch("main")
    assert "Values in `shop_book.price` may be lost" in developer.refused(keep=True).questions[0]


def test_a_yes_does_not_pass_over_code_that_fails_for_another_reason(developer):
    on_a_branch(developer, [run_sql("CREATE VIEW report AS SELECT 1", "DROP VIEW report")])
    go(developer, "main")
    developer.sql("CREATE TABLE report (id integer)")
    developer.switch("feature")
    assert developer.sync(yes=True).result["kind"] == "failed"


def test_another_branchs_code_of_the_same_name_is_not_an_earlier_version(developer):
    on_a_branch(developer, [CENTS])
    go(developer, "main")
    developer.switch("theirs")
    developer.commit(chain([run_sql("UPDATE shop_book SET title = 'Theirs'")]))
    assert not developer.synced().questions
    go(developer, "main")
    developer.switch("feature")
    assert "change `shop_book` again" in developer.refused(keep=True).questions[0]


def test_code_runs_for_the_rows_that_are_new_since_it_was_rolled_back(each_developer):
    developer = each_developer
    on_a_branch(developer, [IN_PYTHON])
    developer.sql("DELETE FROM shop_book")
    go(developer, "main")
    developer.sql("INSERT INTO shop_book (title, price) VALUES ('Sanditon', 4)")
    go(developer, "feature")
    assert developer.sql(PRICES) == [(400,)]


def test_a_column_that_the_branch_added_and_then_widened(each_developer):
    developer = each_developer
    on_a_branch(
        developer,
        [add("code", 'CharField(max_length=2, default="")')],
        [alter("code", 'CharField(max_length=20, default="")')],
    )
    developer.sql("UPDATE shop_book SET code = title")
    go(developer, "main")
    go(developer, "feature")
    assert developer.sql("SELECT code FROM shop_book ORDER BY id") == [("Emma",), ("Persuasion",)]


def test_code_is_not_applied_twice_to_values_that_the_same_run_has_brought_back(each_developer):
    developer = each_developer
    on_a_branch(developer, [CENTS])
    go(developer, "main")
    developer.switch("theirs")
    developer.commit(chain([REMOVE_PRICE], name="drop"))
    developer.synced()
    assert "change `shop_book` again" in go(developer, "feature", yes=True).questions[-1]
    assert developer.sql(PRICES) == IN_CENTS


def test_a_backfill_that_was_rolled_back_before_its_column_does_not_overwrite_the_kept_values(developer):
    on_a_branch(developer, [add("colour")])
    developer.switch("second")
    developer.commit(chain([add("colour")], [run_sql("UPDATE shop_book SET colour = 1")]))
    developer.migrate()
    developer.sql("UPDATE shop_book SET colour = price")
    go(developer, "feature")
    go(developer, "main")
    developer.switch("second")
    assert "change `shop_book` again" in developer.refused(keep=True).questions[0]


def test_code_is_not_applied_twice_to_a_column_that_a_newer_migration_copies_and_drops(developer):
    on_a_branch(developer, [CENTS])
    go(developer, "main")
    developer.switch("feature")
    developer.commit(chain([CENTS], [add("cents"), run_sql("UPDATE shop_book SET cents = price"), REMOVE_PRICE]))
    assert "change `shop_book` again" in developer.synced(yes=True).questions[0]
    assert developer.sql("SELECT cents FROM shop_book ORDER BY id") == IN_CENTS


def test_it_runs_again_unasked_where_the_rollback_has_brought_the_earlier_values_back(developer):
    on_a_branch(developer)
    developer.commit(chain([CENTS], [REMOVE_PRICE]))
    for branch in ("feature", "main", "feature", "main"):
        go(developer, branch)
    assert developer.sql(PRICES) == [(2,), (3,)]


def test_code_that_was_edited_as_it_was_merged_is_not_run_on_top_of_the_branchs_unasked(developer):
    on_a_branch(developer, [CENTS])
    go(developer, "main")
    developer.others_commit(chain([CENTS.replace("100", "100 WHERE price > 0")]))
    developer.switch("main")
    assert "on top of what that one did" in developer.refused(keep=True).questions[0]


def test_the_bases_code_of_the_same_name_does_not_make_the_branchs_run_twice(developer):
    on_a_branch(developer, [CENTS])
    go(developer, "main")
    titles = run_sql("UPDATE shop_book SET title = upper(title)", "UPDATE shop_book SET title = lower(title)")
    developer.others_commit(chain([titles], first=4))
    go(developer, "main", yes=True)
    developer.switch("feature")
    developer.commit({**chain([titles], first=4), "shop.0002_step_a": None})
    developer.commit(chain([CENTS], after="shop.0004_step_a", first=5))
    assert "change `shop_book` again" in developer.synced(yes=True).questions[0]
    assert developer.sql(PRICES) == IN_CENTS
