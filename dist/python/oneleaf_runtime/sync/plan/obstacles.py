"""Refuses a plan that would fail part-way, because the database has or lacks something that no known file explains."""

from __future__ import annotations

from collections.abc import Sequence

from django.db import migrations
from django.db.migrations.state import ProjectState

from ..advice import by_hand
from ..database import Row
from ..operations import Step
from ..places import Place
from ..user import Stop
from .actions import Action
from .inputs import Schema
from .plan import Stage

NEEDING_A_COLUMN = (migrations.RemoveField, migrations.RenameField)


def refuse_obstacles(stages: Sequence[Stage], schema: Schema, unexplained: Sequence[Row]) -> None:
    changed: set[Place] = set()
    """What earlier operations of the plan add or drop, about which the schema no longer tells."""
    words: set[str] = set()
    """Of the code that runs earlier, which may make or drop what it names."""

    def is_as_now(place: Place) -> bool:
        is_named = {place.table.lower(), place.column or ""} & words
        return not (is_named or changed & {place, Place(place.table)})

    for action in (action for stage in stages for action in stage.actions):
        for step, had, has in _places_around(action, schema):
            # A subclass of the project's own may allow for what it finds.
            if step.subject is None or not type(step.operation).__module__.startswith("django."):
                words |= step.words
                continue
            needed = {Place(place.table) for place in had if place.column and had != has and not step.removes_storage}
            needed |= had - has if isinstance(step.operation, NEEDING_A_COLUMN) or action.is_backwards else set()
            for place in sorted(filter(is_as_now, has - had), key=str):
                if schema.has(place):
                    raise _refusal(step, f"adds `{place}`, but the database already has that", unexplained)
            for place in sorted(filter(is_as_now, needed), key=str):
                if not schema.has(place):
                    raise _refusal(step, f"needs `{place}`, but the database lacks that", unexplained)
            changed |= had ^ has


def _places_around(action: Action, schema: Schema) -> list[tuple[Step, set[Place], set[Place]]]:
    """Each operation in the order to run, with the tables and columns of its model before and after it."""
    state, found = action.state_without.clone(), []
    for step in action.steps:
        without = _places(step, state, schema)
        step.mutate(state)
        found.append((step, without, _places(step, state, schema)))
    return [(step, after, before) for step, before, after in reversed(found)] if action.is_backwards else found


def _places(step: Step, state: ProjectState, schema: Schema) -> set[Place]:
    models = {subject.owner for subject in step.rename or [step.subject] if subject}
    return {place for model in models for place in schema.places_of(state, model).values()}


def _refusal(step: Step, problem: str, unexplained: Sequence[Row]) -> Stop:
    migration = step.migration
    rows = [row for row in unexplained if row.app == step.app]
    ways = [
        f"`{row}` has run here, and git lacks its file. If a branch has it, run `git fetch`. Or {by_hand(row)}"
        for row in rows
    ] or [
        f"`python manage.py sqlmigrate {migration.app_label} {migration.name}` shows what it does. If the database "
        f"has all of that, run `python manage.py migrate {migration.app_label} {migration.name} --fake`.",
        "Otherwise put the database right by hand, and run `oneleaf sync` again.",
    ]
    return Stop(f"`{migration}` {problem}, and no migration that oneleaf can find explains why.", "\n".join(ways))
