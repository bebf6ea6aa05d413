"""Runs that are killed, or that fail without a transaction."""

import os
from contextlib import ExitStack
from unittest import mock

import pytest
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.utils import CursorWrapper
from oneleaf_runtime.sync.kept.dialects import Dialect

from .shop import PRICES, add, create, run_sql
from .trips import chain, code, function, go, on_a_branch

CONVERT = "UPDATE shop_book SET price = price * 100"


def is_killed(developer, when, **flags):
    """Runs `sync` in a fork, which dies as soon as `when` says so of a statement, a commit or a written file."""

    def dying(owner, name, describe):
        original = getattr(owner, name)

        def wrapper(*arguments, **keywords):
            result = original(*arguments, **keywords)
            if when(describe(*arguments)):
                os._exit(9)
            return result

        return mock.patch.object(owner, name, wrapper)

    developer.connection.close()
    developer.time += 10
    if pid := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        assert status in (0, 9)
        return status == 9
    try:
        with ExitStack() as stack:
            stack.enter_context(dying(CursorWrapper, "_execute", lambda _, text, *more: text))
            stack.enter_context(dying(Dialect, "run", lambda _, text, *more: text))
            stack.enter_context(dying(BaseDatabaseWrapper, "_commit", lambda _: "COMMIT"))
            stack.enter_context(dying(os, "replace", lambda *_: "FILE"))
            developer.synced(**flags)
        os._exit(0)
    finally:
        os._exit(1)


def pending(developer, *operations, **attributes):
    on_a_branch(developer)
    developer.commit(chain(operations, atomic=False, **attributes))


@pytest.mark.parametrize(("choice", "prices"), [(0, [(200,), (300,)]), (1, [(20000,), (30000,)])])
def test_a_statement_that_was_in_flight_is_in_doubt(each_developer, choice, prices):
    pending(each_developer, run_sql([CONVERT]))
    assert is_killed(each_developer, lambda text: text == CONVERT)
    assert CONVERT in each_developer.refused(yes=True).questions[0]
    each_developer.synced(choice=choice)
    assert each_developer.sql(PRICES) == prices


def test_a_change_of_schema_that_was_in_flight_is_not(each_developer):
    pending(each_developer, run_sql(["CREATE INDEX by_price ON shop_book (price)", CONVERT]))
    assert is_killed(each_developer, lambda text: text.startswith("CREATE INDEX"))
    assert not each_developer.synced().questions
    assert each_developer.sql(PRICES) == [(200,), (300,)]


def test_python_that_has_written_without_a_transaction_does_not_start_again_unasked(each_developer):
    pending(each_developer, code(f"run({CONVERT!r})", "1 / 0"))
    assert "a part of shop.0002_step_a" in each_developer.sync().text
    assert "some of its changes may be in the database" in each_developer.refused(yes=True).questions[0]
    each_developer.synced(choice=0)
    assert each_developer.sql(PRICES) == [(200,), (300,)]


def test_python_that_failed_before_it_wrote_does(developer):
    pending(developer, code('1 / model("Book").filter(price=None).count()', f"run({CONVERT!r})"))
    assert developer.sync().result["kind"] == "failed"
    developer.sql("INSERT INTO shop_book (title) VALUES ('Sanditon')")
    assert not developer.synced().questions


def test_a_repair_by_hand_does_not_repeat_a_finished_update_unasked(each_developer):
    pending(each_developer, run_sql([CONVERT, "INSERT INTO audit VALUES (1)"]))
    assert each_developer.sync().result["kind"] == "failed"
    each_developer.sql("CREATE TABLE audit (what integer)")
    assert "the tables have been changed since" in each_developer.refused(yes=True).questions[0]
    each_developer.synced(choice=0)
    assert each_developer.sql(PRICES) == [(200,), (300,)]


def test_a_failed_rollback_keeps_the_values_from_before_it_began(each_developer):
    developer = each_developer
    back = function('model("Book").update(colour=None)', '1 / model("Book").filter(price=None).count()')
    on_a_branch(developer, [add("colour"), code("None", back=back)], atomic=False)
    developer.sql("UPDATE shop_book SET colour = price")
    developer.switch("main")
    assert developer.sync(keep=True).result["kind"] == "failed"
    developer.sql("INSERT INTO shop_book (title) VALUES ('Sanditon')")
    developer.synced(keep=True, choice=1)
    go(developer, "feature")
    assert developer.sql("SELECT colour FROM shop_book ORDER BY id") == [(2,), (3,), (None,)]


@pytest.mark.long
@pytest.mark.parametrize("atomic", [True, False])
def test_a_round_trip_that_is_killed_at_each_step_keeps_every_value(each_developer, atomic):
    developer = each_developer
    on_a_branch(developer)
    link = add("shelf", 'ForeignKey("shop.shelf", models.CASCADE, null=True)')
    fill = code(
        'model("Book").update(shelf=model("Shelf").get_or_create(label="seed")[0])',
        back=function('model("Book").update(shelf=None)'),
    )
    steps = [create("Shelf", label="TextField()"), link], [fill], ['migrations.RemoveField("book", "price")']
    developer.commit(chain(*steps, atomic=atomic))
    developer.synced()
    developer.sql("INSERT INTO shop_shelf (label) VALUES ('mine')", "UPDATE shop_book SET shelf_id = 2 WHERE id = 1")
    queries = {
        "main": PRICES,
        "feature": "SELECT s.id, label FROM shop_book b JOIN shop_shelf s ON shelf_id = s.id ORDER BY b.id",
    }
    expected = {"main": [(2,), (3,)], "feature": [(2, "mine"), (1, "seed")]}
    every = 1 if developer.connection.vendor == "sqlite" else int(os.environ.get("ONELEAF_SYNC_KILL_EVERY", 5))
    for number in range(0, 1000, every):
        kills = []
        for branch, query in queries.items():
            developer.switch(branch)
            kills.append(is_killed(developer, _at_change(number), keep=True))
            # This code does no harm if it runs again.
            run = developer.synced(keep=True, choice=1)
            assert (developer.sql(query), run.result["differences"]) == (expected[branch], 0), (
                number,
                branch,
                run.text,
            )
        if not any(kills):
            break
    assert 10 < number < 900


def _at_change(number):
    """Within a transaction, one statement is as good a place as the next."""
    changes = []

    def when(text):
        if text.split()[0] in ("ALTER", "DROP", "UPDATE", "COMMIT", "FILE") or text.startswith("CREATE TABLE"):
            changes.append(text)
        return len(changes) > number

    return when
