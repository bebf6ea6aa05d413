"""A planner's notepad: it follows the model state through the operations that are to run, and collects them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from django.db import migrations
from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ..fields import can_be_altered, can_be_filled
from ..operations import Step, helper_step
from ..places import Place
from ..subjects import Rename, Subject, followed, target_of
from ..user import Stop
from .actions import Action
from .difference import difference, without_field
from .inputs import Schema


class Line(NamedTuple):
    text: str
    is_as_written: bool = False
    """Whether it is a pending operation that runs unchanged, which usually goes without saying."""


@dataclass(frozen=True)
class Work:
    """What is to be run for one migration."""

    actions: tuple[Action, ...] = ()
    lines: tuple[Line, ...] = ()
    doubts: tuple[str, ...] = ()
    alters_old_work: bool = False

    def __add__(self, later: Work) -> Work:
        return Work(
            self.actions + later.actions,
            self.lines + later.lines,
            self.doubts + later.doubts,
            self.alters_old_work or later.alters_old_work,
        )


@dataclass(frozen=True)
class Point:
    """A point in the plan, from which one planner goes on after another."""

    initial: ProjectState
    state: ProjectState
    renames_back: tuple[Rename, ...] = ()
    """These lead from the names in `state` to those in `initial`."""


class Draft:
    def __init__(self, start: Point, schema: Schema) -> None:
        self._initial, self._renames_back, self._schema = start.initial, start.renames_back, schema
        self.state = start.state.clone()
        self._work = Work()

    def point(self) -> Point:
        return Point(self._initial, self.state.clone(), self._renames_back)

    def take(self) -> Work:
        """What has been planned since this was last called."""
        work, self._work = self._work, Work()
        return work

    def say(self, text: str, is_as_written: bool = False) -> None:
        self._work += Work(lines=(Line(text, is_as_written),))

    def doubt(self, text: str) -> None:
        self._work += Work(doubts=(text,))

    def place_now(self, subject: Subject) -> Place | None:
        """Where the database has, before any change, what the draft's state calls `subject`."""
        subject = followed(subject, self._renames_back)
        return self._schema.places_of(self._initial, subject.owner).get(subject)

    def has_rows(self, model: Subject) -> bool:
        place = self.place_now(model)
        return place is not None and self._schema.count(place) > 0

    def keeps_values(self, subject: Subject, new: Any) -> bool:
        old = subject.value_in(self.state)
        return can_be_altered(old, new) and self._schema.keeps_values(self.place_now(subject), old, new)

    def forwards(self, step: Step, alters_old_work: bool = False) -> None:
        earlier = self._take_last_action(step, is_backwards=False)
        steps, state = (earlier.steps, earlier.state_without) if earlier else ((), self.state.clone())
        self._work += Work((Action.of([*steps, step], state),), alters_old_work=alters_old_work)
        step.mutate(self.state)
        if step.rename:
            self._renames_back = (step.rename[::-1], *self._renames_back)

    def backwards(self, step: Step, state_without: ProjectState) -> None:
        later = self._take_last_action(step, is_backwards=True)
        action = Action.of([step, *(later.steps if later else ())], state_without, is_backwards=True)
        self._work += Work((action,), alters_old_work=True)
        self.state = state_without.clone()
        if step.rename:
            self._renames_back = (step.rename, *self._renames_back)

    def call_own_apply(self, migration: Migration) -> None:
        """For a migration without operations, whose class may do something by itself."""
        self._work += Work((Action(migration, (), self.state.clone()),))

    def helper(self, app: str, operation: Any, serving: Migration, why: str = "") -> None:
        """Adds an operation that no migration has, and shows it in the plan."""
        step = helper_step(app, operation, serving)
        self.forwards(step, alters_old_work=True)
        self.say(f"{why}: {step}" if why else str(step))

    def change_to(self, wanted: ProjectState, serving: Migration) -> None:
        """Adds the operations that lead to this state."""
        for app, operation in difference(self.state, wanted):
            if isinstance(operation, migrations.AlterField):
                self.alter(app, operation, serving)
            else:
                self.helper(app, operation, serving)

    def alter(self, app: str, operation: Any, serving: Migration, converts: bool = False) -> None:
        """Removes and adds a field that cannot be altered in place. With `converts`, values are meant to change."""
        subject, new = Subject(app, operation.model_name_lower, "field", operation.name), operation.field
        old = subject.value_in(self.state)
        if can_be_altered(old, new) and (
            converts or (target_of(old, app) == target_of(new, app) and self.keeps_values(subject, new))
        ):
            self.helper(app, operation, serving)
            return
        if old.primary_key or new.primary_key or (not can_be_filled(new) and self.has_rows(subject.owner)):
            raise Stop(
                f"`{self.place_now(subject) or subject.name}` cannot be altered to what `{serving}` needs, and cannot "
                f"be made anew because {'it is a primary key' if can_be_filled(new) else 'the field has no default'}.",
                "Check out the branch that made it, and undo its migration there with `python manage.py migrate`.",
            )
        wanted = self.state.clone()
        operation.state_forwards(app, wanted)
        self.change_to(without_field(self.state, subject), serving)
        self.helper(app, migrations.AddField(subject.model, subject.name, new, operation.preserve_default), serving)
        self.change_to(wanted, serving)

    def _take_last_action(self, step: Step, is_backwards: bool) -> Action | None:
        """Only if `step` can join it."""
        last = self._work.actions[-1] if self._work.actions else None
        if not (
            last and last.steps and last.steps[0].migration is step.migration and last.is_backwards == is_backwards
        ):
            return None
        self._work = replace(self._work, actions=self._work.actions[:-1])
        return last
