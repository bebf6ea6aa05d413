"""Sees to it that a round trip through data code changes no stored value unasked.

Code may write freely to what is set aside. Its text does not show whether it writes to more, so it is watched.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, Callable

from django.db import DatabaseError, IntegrityError, migrations, transaction

from ... import sql
from ..operations import database_operations_of, steps_of
from ..places import Place
from ..user import User
from .branches import Branches
from .moves import Move
from .records import Records, StandingCode
from .watch import UNKNOWN, Watch, last_rows, unwatched

Run = Callable[[], None]


class _Abandoned(BaseException):
    """Ends a second run of code. The code's own `except Exception` must not catch it."""


class Guard:
    def __init__(self, records: Records, branches: Branches, user: User) -> None:
        self._dialect, self._records, self._user = records.dialect, records, user
        self._branches, self._connection = branches, records.dialect.connection
        self.has_a_yes = False
        """Whether the user has agreed to the plan's rollbacks, whatever they change."""
        self._undone_now: list[StandingCode] = []
        self.applied_again: list[StandingCode] = []
        """To be taken off the records once the transaction is committed."""

    def may_ask_at(self, move: Move, moves: Iterable[Move]) -> bool:
        """`moves` are all of the plan's, which may itself roll the code back first."""
        if not move.step.is_data_code:
            return False
        if move.is_backwards:
            return not (self.has_a_yes or move.step.reverse_does_nothing)
        undone = [self._standing(each, {}, ()) for each in moves if each.is_backwards and each.step.is_data_code]
        return self._earlier_run(move, [*self._records.code, *undone]) is not None

    def run(self, move: Move, run: Run, allowed: Collection[Place]) -> None:
        if move.is_backwards:
            return self._roll_back(move, run, [*allowed, *move.at_risk])
        earlier = self._earlier_run(move, self._records.code)
        if earlier is None:
            return run()
        # A later migration may copy a column's values before it drops them.
        allowed = [*allowed, *(each for each in move.at_risk if str(each) in earlier.undone_in)]
        if earlier.source.operation == move.step.identity:
            self._repeat(move, run, Watch(self._dialect, allowed, _is_sql(move), earlier.last_rows))
            return self.applied_again.append(earlier)
        if self.has_a_yes and earlier in self._undone_now:
            run()
        else:
            self._watched(
                run,
                Watch(self._dialect, allowed, _is_sql(move), earlier.last_rows),
                lambda tables: self._user.require_yes(
                    f"An earlier version of `{move.migration}` has run on this database, and rolling it back undid "
                    f"nothing. This version changes {tables}, on top of what that one did.",
                ),
            )
        # Its changes are still there, and its branch may come back: a name such as `auto` does not make a successor.
        followed = replace(earlier, followed_by=[*earlier.followed_by, move.source.content])
        self._records.code = [followed if each == earlier else each for each in self._records.code]

    def _standing(self, move: Move, rows: dict[str, int], undone_in: Iterable[Place]) -> StandingCode:
        return StandingCode(move.source, self._branches.of(move), rows, sorted(map(str, undone_in)))

    def _earlier_run(self, move: Move, standing: Sequence[StandingCode]) -> StandingCode | None:
        """Of this code, or else of a version that its migration no longer has. Another branch's namesake is none."""
        same = [each for each in standing if each.source.operation == move.step.identity]
        edited = [
            each
            for each in standing
            if each.source.origin == move.source.origin
            and move.source.content not in each.followed_by
            and all(each.source.operation != step.identity for step in steps_of(move.migration))
            and self._branches.may_have_come_from(each.branches, move)
        ]
        return next(iter([*same, *edited]), None)

    def _roll_back(self, move: Move, run: Run, allowed: Collection[Place]) -> None:
        def ask(tables: str) -> None:
            if not self.has_a_yes:
                self._user.require_yes(
                    f"Rolling back `{move.migration}` runs code that changes {tables}. Those values are not set aside."
                )

        watch = Watch(self._dialect, allowed, _is_sql(move), {})
        has_undone = self._watched(run, watch, ask) or watch.adds_or_deletes_rows
        self._records.code = [each for each in self._records.code if each.source.operation != move.step.identity]
        if not has_undone:
            self._undone_now.append(self._standing(move, last_rows(self._dialect), allowed))
            self._records.code.append(self._undone_now[-1])
        self._records.save()

    def _watched(self, run: Run, watch: Watch, ask: Callable[[str], None]) -> bool:
        """Asks before a change can last. Gives whether the code has changed other values than the allowed ones."""
        can_undo = self._connection.in_atomic_block
        asked: list[str] = []

        def before(tables: Sequence[str]) -> bool:
            for name in tables:
                watch.remember(name)
            if not (can_undo or asked):
                asked.extend(tables)
                ask(_listed(tables))
            return True

        self._run_watching(run, watch, before)
        changed = watch.changed()
        if changed and not asked:
            ask(_listed(changed))
        return bool(changed)

    def _repeat(self, move: Move, run: Run, watch: Watch) -> None:
        """For code whose earlier changes are still there."""
        is_sql = _is_sql(move)
        asked: list[str] = []

        def ask(effect: str) -> None:
            asked.append(effect)
            self._user.require_yes(
                f"`{move.migration}` has run on this database before, and rolling it back did not undo that. "
                f"A second run {effect}.\noneleaf can apply it without repeating this: {move.step}",
                "To run it again all the same, run `python manage.py migrate`. That puts no kept values back.",
            )

        def leave_out(tables: Sequence[str]) -> bool:
            if not asked:
                ask(f"may change {_listed(tables)} again")
            return False

        def remember(tables: Sequence[str]) -> bool:
            for name in tables:
                watch.remember(name)
            return True

        def abandon(tables: Sequence[str]) -> bool:
            raise _Abandoned

        # Such code may be unable to run in a transaction. Python gets one only if it has to be watched.
        if not self._connection.in_atomic_block:
            with suppress(_Abandoned):
                return self._run_watching(run, watch, leave_out if is_sql else abandon)
        try:
            with transaction.atomic(self._connection.alias):
                self._run_watching(run, watch, remember)
                if changed := watch.changed():
                    raise _Abandoned
        except DatabaseError as error:
            is_done_already = isinstance(error, IntegrityError) or "already exists" in str(error)
            if not (is_done_already and move.step.reverse_does_nothing):
                raise
            ask(f"fails: {' '.join(str(error).split())}".rstrip("."))
        except _Abandoned:
            ask(f"{'may' if UNKNOWN in changed else 'would'} change {_listed(changed)} again")
            if is_sql:
                self._run_watching(run, watch, leave_out)

    def _run_watching(self, run: Run, watch: Watch, may_run: Callable[[Sequence[str]], bool]) -> None:
        """`may_run` is asked before each statement that may write to more than it is allowed."""

        def wrapper(execute: Any, text: Any, parameters: Any, many: bool, context: Any) -> Any:
            statements = sql.read(str(text), self._connection.vendor)
            with unwatched(self._connection):
                running = [each for each in statements if not (tables := watch.strays_into(each)) or may_run(tables)]
            if len(running) == len(statements):
                return execute(text, parameters, many, context)
            if running and not parameters:
                return execute(";\n".join(each.text for each in running), parameters, many, context)
            return None

        # It comes first, so that a statement which is held back is not journalled as begun.
        self._connection.execute_wrappers.insert(0, wrapper)
        try:
            run()
        finally:
            self._connection.execute_wrappers.remove(wrapper)


def _is_sql(move: Move) -> bool:
    code = [
        each
        for each in database_operations_of(move.step.operation)
        if isinstance(each, (migrations.RunSQL, migrations.RunPython))
    ]
    return bool(code) and all(isinstance(each, migrations.RunSQL) for each in code)


def _listed(tables: Sequence[str]) -> str:
    return " and ".join(name if name == UNKNOWN else f"`{name}`" for name in dict.fromkeys(tables))
