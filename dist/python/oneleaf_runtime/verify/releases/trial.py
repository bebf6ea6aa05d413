"""Upgrades the databases as a deploy would, and lets each release use them before and after."""

from __future__ import annotations

from django.db import connections
from django.db.migrations.state import ProjectState

from ...channel import Refusal
from ...compat.migrations import unrendered
from ...schema import snapshot
from ...tables import Model
from ...targets import Target
from ...values import comparable
from ..attempts import Attempts, Rows
from ..failure import Failure, place_of
from ..history import History
from ..mentions import Mentions, with_referrers
from ..migrator import Migrator
from ..reporter import Reporter, in_a_line
from .faults import Fault
from .findings import report_faults
from .release import Release
from .usage import Usage

NOT_TRIED = "The old and the new release were not tried on the database."


def try_releases(attempts: Attempts, rows: Rows | None, history: History, migrator: Migrator, report: Reporter) -> None:
    report.stage("Using the database as the old and the new release would")
    try:
        _compare(attempts, rows, history, migrator, report)
    except Refusal:
        raise
    except Failure as failure:
        report.skipped(
            failure.place, f"{NOT_TRIED} {failure.sentence('on the way')}", "Correct that, and verify again."
        )
    # A field or a router of the project may raise anything.
    except Exception as error:
        place = report.raised_at(error) or place_of(attempts.own[0])
        report.skipped(place, f"{NOT_TRIED} {in_a_line(error)}", "Rely on `oneleaf check` and your tests for this.")


def _compare(attempts: Attempts, rows: Rows | None, history: History, migrator: Migrator, report: Reporter) -> None:
    attempts.start_from_base(rows)
    base = attempts.base_state
    old = history.released_state() or base
    trials = [_Trial(target, attempts.mentions) for target in migrator.targets if not target.is_second_tenant]
    report.step("using the database through the models")
    of_the_base = {fault for each in trials for fault in each.faults(base)}
    of_the_old = of_the_base if old is base else {fault for each in trials for fault in each.faults(old)}
    migrator.apply(attempts.own)
    # Some projects mend their triggers or sequences in a handler of `post_migrate`.
    migrator.finish(attempts.own, strict=False)

    report.step("using the database through the models")
    new = unrendered(migrator.state)
    for trial in trials:
        trial.read_schema()
    new_faults = dict.fromkeys(fault for each in trials for fault in each.faults(new, after=base))
    old_faults = dict.fromkeys(fault for each in trials for fault in each.faults(old))
    models: list[Model] = [each for state in (old, new) for each in state.apps.get_models(include_auto_created=True)]
    # What the base has too is worth a word only on a table that the branch names.
    named = {model._meta.db_table for model in models if attempts.mentions.first_to_mention(model)}
    shown = [fault for fault in new_faults if fault not in of_the_base or fault.table in named]
    report_faults(shown, True, of_the_base, models, attempts.mentions, report)
    broken = [fault for fault in old_faults if fault not in new_faults and fault not in of_the_old]
    report_faults(broken, False, (), models, attempts.mentions, report)


class _Trial:
    """On one database or tenant."""

    def __init__(self, target: Target, mentions: Mentions) -> None:
        self._target, self._mentions = target, mentions
        self._connection = connections[target.alias]
        self.read_schema()
        self._at_base = self._schema

    def read_schema(self) -> None:
        with self._target.active():
            self._schema = snapshot(self._connection)

    def faults(self, state: ProjectState, after: ProjectState | None = None) -> list[Fault]:
        """`after` is given for the new release, and is the base's state."""
        with self._target.active():
            release = Release(state, self._connection, self._schema, is_new=after is not None)
            models = {model._meta.db_table: model for model in release.models}
            touched = {
                table
                for table, model in models.items()
                if self._mentions.first_to_mention(model) or self._schema.table(table) != self._at_base.table(table)
            }
            changed = [each for table in touched for each in _fields_changed_since(after, models[table])]
            return Usage(release).faults(with_referrers(touched, models), changed)


def _fields_changed_since(earlier: ProjectState | None, model: Model) -> list[object]:
    was = earlier.models.get((model._meta.app_label, model._meta.model_name)) if earlier else None
    return [
        field
        for field in (model._meta.local_concrete_fields if was else [])
        if was and not field.is_relation and comparable(was.fields.get(field.name)) != comparable(field)
    ]
