"""Decides for each old operation whether it is skipped, kept or rolled back."""

from __future__ import annotations

import enum
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.db import migrations

from ...plans import key_of
from ..fields import can_be_altered, can_be_filled, is_required
from ..operations import Step
from ..places import Place
from ..subjects import Subject
from .inputs import Schema
from .inserts import default_for_new_rows, surely_inserts_into
from .pairing import Pairing


class Fate(enum.Enum):
    SKIP = enum.auto()
    """A pending operation is identical, and is not run."""
    KEEP = enum.auto()
    """Its result stays. Pending operations may alter it."""
    ROLL_BACK = enum.auto()


Fates = Mapping[Step, Fate]


def choose_fates(pairing: Pairing, schema: Schema) -> Fates:
    return _Chooser(pairing, schema).choose() if pairing.history.old else {}


def pairs_that_hold(pairing: Pairing, fates: Fates) -> Pairing:
    """An operation that is rolled back has to run again, however identical the pending one is."""
    broken = {pairing.history.owners[step] for step in pairing.identical if fates[step] is not Fate.SKIP}
    return replace(
        pairing,
        identical={step: same for step, same in pairing.identical.items() if fates[step] is Fate.SKIP},
        successors={old: new for old, new in pairing.successors.items() if old not in broken},
    )


class _Chooser:
    def __init__(self, pairing: Pairing, schema: Schema) -> None:
        self._pairing, self._history, self._names, self._schema = pairing, pairing.history, pairing.names, schema
        self._state = pairing.history.state()

    def choose(self) -> Fates:
        fates: dict[Step, Fate] = {}
        for step in self._history.old_steps:
            fates[step] = self._fate_of(step, fates)
        return fates

    def _fate_of(self, step: Step, earlier: Fates) -> Fate:
        names, is_paired = self._names, step in self._pairing.identical
        if self._history.stays(self._history.owners[step]):
            return Fate.SKIP if is_paired else Fate.KEEP
        rolled_back = (each for each, fate in earlier.items() if fate is Fate.ROLL_BACK)
        if step in names.dropped_renames or any(self._depends_on(step, each) for each in rolled_back):
            return Fate.ROLL_BACK
        if self._blocks_inserts(step):
            return Fate.ROLL_BACK
        if is_paired:
            return Fate.SKIP
        if step.subject is None:
            return Fate.ROLL_BACK
        if step.rename or self._can_be_taken_over(step, self._history.present_name(step.subject, step)):
            return Fate.KEEP
        # What it did to a model that is taken over is put right together with the rest of that model.
        kept = (
            names.of[each] for each, fate in earlier.items() if fate is Fate.KEEP and each.subject and not each.rename
        )
        return Fate.KEEP if names.of[step].owner in kept and not names.touching(step) else Fate.ROLL_BACK

    def _can_be_taken_over(self, step: Step, present: Subject) -> bool:
        """Whether the pending operations can start from its result. `present` is what its subject is called now."""
        touching, value = self._names.touching(step), present.value_in(self._state)
        if step.removes:
            return any(each.removes for each in touching)
        if present.kind in ("indexes", "constraints"):
            # These hold no data, and might name a field that the base renames.
            return False
        if not touching or not step.adds_storage or value is None:
            return bool(touching)
        places = self._schema.places_of(self._state, present.owner)
        if present.kind == "field":
            return self._converts(self._names.of[step], value, places.get(present))
        creations = [each for each in touching if isinstance(each.operation, migrations.CreateModel)]
        if creations and _kind_of_table(step) != _kind_of_table(creations[-1]):
            return False
        return self._rows_fit(self._names.of[step], present, places)

    def _rows_fit(self, final: Subject, present: Subject, places: Mapping[Subject, Place]) -> bool:
        """Whether the table of an old CreateModel can be altered to what the pending operations define."""
        fields = present.value_in(self._state).fields
        has_rows = present in places and self._schema.count(places[present]) > 0
        new_fields = []
        for subject, definitions in self._names.definitions.items():
            first, field = definitions[0]
            if subject.kind != "field" or subject.owner != final:
                continue
            if subject.name in fields:
                old = fields[subject.name]
                is_key = old.primary_key or any(new and new.primary_key for _, new in definitions)
                # Any other field can be removed and added, and the rows stay.
                can_be_replaced = not is_key and field and (not has_rows or can_be_filled(field))
                if not can_be_replaced and not self._converts(subject, old, places.get(present.field(subject.name))):
                    return False
            # The table may have a field that a pending operation renames under its first name.
            elif isinstance(first.operation, migrations.CreateModel) and subject.name in dict(first.operation.fields):
                new_fields.append(field)
        return not any(field.primary_key or (has_rows and not can_be_filled(field)) for field in new_fields)

    def _converts(self, subject: Subject, old: Any, place: Place | None) -> bool:
        fields = [field for _, field in self._names.definitions[subject] if field]
        return not fields or any(
            can_be_altered(old, new)
            and old.primary_key == new.primary_key
            and self._names.target_of(old, subject.app) == self._names.target_of(new, subject.app)
            and self._schema.keeps_values(place, old, new)
            for new in fields
        )

    def _blocks_inserts(self, step: Step) -> bool:
        """Whether it adds a required column that only its own migrations can fill, and earlier code inserts rows."""
        touching = self._names.touching(step)
        if not (step.subject and touching and isinstance(step.operation, migrations.AddField)):
            return False
        present = self._history.present_name(step.subject, step)
        field = present.value_in(self._state)
        if not field or not is_required(field) or default_for_new_rows(self._history, present) is not None:
            return False
        pending, have_run = self._pairing.pending_steps, set(self._pairing.identical.values())
        return any(
            each not in have_run and surely_inserts_into(each, owner, state)
            for each in pending[: pending.index(touching[0])]
            for owner, state in ((present.owner, self._state), (step.subject.owner, self._history.applied_state))
        )

    def _depends_on(self, step: Step, earlier: Step) -> bool:
        """Whether rolling back an earlier operation means rolling back this one first."""
        names, gone = self._names, earlier.subject
        if gone is None:
            return not earlier.reverse_does_nothing and not step.adds_storage and self._follows(step, earlier)
        if not earlier.adds_storage:
            return False
        name = (gone.name or gone.model).lower()
        is_mentioned = bool({name, f"{name}_id", f"{gone.app}_{name}"} & step.words)
        if step.subject is None:
            # Code that filled it has to fill it again.
            return is_mentioned and bool(names.touching(earlier)) and self._follows(step, earlier)
        if names.of[earlier] in (names.of[step], names.of[step].owner):
            return True
        if gone.kind == "model":
            return any(
                field and names.target_of(field, step.app) == names.of[earlier] for field in step.contents.values()
            )
        return is_mentioned and step.subject.owner == gone.owner and step.subject.kind != "field"

    def _follows(self, step: Step, earlier: Step) -> bool:
        """By the old files' own dependencies."""
        reached = {key_of(earlier.migration)}
        for each in self._history.old:
            if any(tuple(parent) in reached for parent in each.migration.dependencies):
                reached.add(key_of(each.migration))
        return key_of(step.migration) in reached


def _kind_of_table(creation: Step) -> object:
    """What no operation of Django's can change about a model's table."""
    operation = creation.operation
    parents = [base.lower() for base in operation.bases if isinstance(base, str)]
    return operation.options.get("managed", True), operation.options.get("proxy", False), parents
