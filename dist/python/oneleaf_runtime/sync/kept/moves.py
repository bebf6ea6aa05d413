"""The plan as one list of operations, each with the tables and columns that it drops, adds or puts at risk."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from django.db import migrations
from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ... import sql
from ..operations import Step, database_operations_of, signatures_of, steps_of, without_number
from ..places import Place
from ..plan.inputs import OldMigration
from ..plan.plan import Entry, Plan
from ..store import digest
from ..subjects import Subject, followed
from ..tables import Tables
from .records import Source


class Alteration(NamedTuple):
    place: Place
    old: Any
    new: Any


@dataclass(eq=False)
class Move:
    """One operation in one direction. Places have the names from just before it, unless said otherwise."""

    step: Step
    is_backwards: bool
    entry: Entry
    contents: dict[int, str]
    """The digest of each migration's operations, shared by a plan's moves so that it is worked out once."""
    old: OldMigration | None = None
    """The migration that has run, and whose work this undoes."""
    drops: list[Place] = field(default_factory=list)
    empties: list[Place] = field(default_factory=list)
    alters: list[Alteration] = field(default_factory=list)
    renames: dict[Place, Place] = field(default_factory=dict)
    adds: list[Place] = field(default_factory=list)
    """By their names afterwards."""
    new: set[Place] = field(default_factory=set)
    """What this plan has added so far, by the names afterwards."""
    doomed: dict[Place, str] = field(default_factory=dict)
    """What this or a later operation drops, each with a digest of that drop."""

    @property
    def migration(self) -> Migration:
        if self.old:
            return self.old.migration
        return self.entry.migration if self.step.is_helper else self.step.migration

    @cached_property
    def source(self) -> Source:
        migration = self.migration
        if id(migration) not in self.contents:
            self.contents[id(migration)] = digest(signatures_of(steps_of(migration)))
        return Source(
            str(migration),
            f"{migration.app_label}.{without_number(migration.name)}",
            self.contents[id(migration)],
            self.step.identity,
            self.is_backwards or self.old is not None,
        )

    @property
    def at_risk(self) -> list[Place]:
        """Code or an alteration may spoil values before they are dropped, or overwrite them on the way back.

        All that is doomed is then copied together, so that what points to each other comes back together.
        """
        may_spoil = self.step.is_data_code or any(is_among(each.place, self.doomed) for each in self.alters)
        places = list(self.doomed) if may_spoil else self.drops
        return [each for each in places if each in self.drops or not (each.column and Place(each.table) in places)]

    def names_afterwards(self, places: Iterable[Place]) -> set[Place]:
        """Without those that it drops."""
        return {self.renames.get(each, each) for each in places if not is_among(each, self.drops)}


def is_among(place: Place, places: Any) -> bool:
    return place in places or Place(place.table) in places


def moves_of(plan: Plan, tables: Tables) -> list[Move]:
    moves = []
    contents: dict[int, str] = {}
    for entry in plan.entries:
        for action in entry.actions:
            for step, before, after in action.states():
                move = Move(step, action.is_backwards, entry, contents)
                _add_effects(move, after if action.is_backwards else before, tables)
                move.old = _undone_by(move, plan.old)
                moves.append(move)
    new: set[Place] = set()
    for move in moves:
        new = move.new = move.names_afterwards(new) | {*move.adds}
    doomed: dict[Place, str] = {}
    for move in reversed(moves):
        earlier_names = {after: before for before, after in move.renames.items()}
        doomed = {earlier_names.get(each, each): drop for each, drop in doomed.items() if not is_among(each, move.adds)}
        doomed = move.doomed = {**doomed, **{each: drop_id(move, each) for each in move.drops}}
    return moves


def drop_id(move: Move, place: Place) -> str:
    """The same in the run that takes up an interrupted one."""
    source = move.source
    return digest([source.origin, source.content, source.operation, source.is_undone, str(place)])


def name_at_start(place: Place, earlier: Sequence[Move]) -> Place | None:
    """None if one of these moves adds it."""
    for move in reversed(earlier):
        if is_among(place, move.adds):
            return None
        place = next((before for before, after in move.renames.items() if after == place), place)
    return place


def _undone_by(move: Move, old: Sequence[OldMigration]) -> OldMigration | None:
    step = move.step
    if move.is_backwards:
        return next((each for each in old if str(each.migration) == str(step.migration)), None)
    if not (move.drops and step.subject and move.entry.alters_old_work):
        return None
    for each in reversed(old):
        # The field's model may have been renamed since.
        added = [subject for one in steps_of(each.migration) if one.adds_storage for subject in one.contents]
        if step.subject in added or (
            each.migration.name == step.migration.name and step.subject.name in (one.name for one in added)
        ):
            return each
    return None


def _add_effects(move: Move, state: ProjectState, tables: Tables) -> None:
    """`state` is without the operation."""
    for operation in database_operations_of(move.step.operation):
        for drop in _dropped_by_sql(operation, move.is_backwards, tables.database.connection.vendor):
            (move.empties if drop.keeps_table else move.drops).append(Place(str(drop.table), drop.column))
        step = Step(move.step.migration, operation)
        if step.subject is None and operation is move.step.operation:
            return
        with_it = state.clone()
        step.mutate(with_it)
        if step.subject:
            _compare(move, step, *((with_it, state) if move.is_backwards else (state, with_it)), tables)
        state = with_it


def _dropped_by_sql(operation: Any, is_backwards: bool, vendor: str) -> Iterator[sql.Drop]:
    for text in sql.texts_of(operation, is_backwards):
        for statement in sql.read(text, vendor):
            yield from statement.drops


def _compare(move: Move, step: Step, before: ProjectState, after: ProjectState, tables: Tables) -> None:
    assert step.subject
    rename = step.rename and (step.rename[::-1] if move.is_backwards else step.rename)
    had = _places_of(before, (rename[0] if rename else step.subject).owner, tables)
    has = _places_of(after, (rename[1] if rename else step.subject).owner, tables)
    staying = {subject: has[new] for subject in had if (new := followed(subject, [rename])) in has}
    move.renames.update({had[subject]: place for subject, place in staying.items() if had[subject] != place})
    # A model that stops or starts being managed keeps its table.
    if step.adds_storage or step.removes_storage or isinstance(step.operation, migrations.AlterOrderWithRespectTo):
        move.drops += _outermost([place for subject, place in had.items() if subject not in staying])
        move.adds += _outermost([place for place in has.values() if place not in staying.values()])
    elif isinstance(step.operation, migrations.AlterField) and step.subject in had:
        move.alters.append(Alteration(had[step.subject], step.subject.value_in(before), step.subject.value_in(after)))


def _places_of(state: ProjectState, model: Subject, tables: Tables) -> dict[Subject, Place]:
    found = tables.places_of(state, model)
    return {subject: place._replace(table=place.table.replace('"', "")) for subject, place in found.items()}


def _outermost(places: list[Place]) -> list[Place]:
    return [each for each in places if not (each.column and Place(each.table) in places)]
