"""Decides the fate of each outdated operation, by comparing it with the work tree's pending ones.

It has a twin there and is not run again, or its result stays for the pending operations to adjust, or it is undone.
"""

from __future__ import annotations

from typing import Any

from django.db import migrations
from django.db.migrations import Migration

from ...plans import key_of
from ..identify.outdated import Outdated
from ..operations import Step, Subject, followed, steps_of, without_number
from ..tables import Place, Tables
from .conversion import can_be_filled, keeps_values
from .history import History


class Matching:
    def __init__(self, history: History, tables: Tables) -> None:
        self._history, self._tables = history, tables
        self.pending = {migration: steps_of(migration) for migration in history.pending}
        self._pending_steps = [step for steps in self.pending.values() for step in steps]
        self.twins: dict[Step, Step] = {}
        """From an outdated operation to the pending one that does the same."""
        self.successors: dict[Outdated, Migration] = {}
        """From an outdated row to the pending migration with all the same operations."""
        self.undone: set[Step] = set()
        self._touching: dict[Subject, list[tuple[Step, Any]]] = {}
        self._final: dict[Step, Subject] = {}
        if not history.outdated:
            return
        self._pair_migrations()
        history.remove(self._repeated_steps())
        self._old_steps = [step for step in history.steps if step in history.owners]
        self._pair_steps([step for step in self._old_steps if step.subject])
        self._follow_renames()
        self._pair_steps([step for step in self._old_steps if not step.subject])
        self._choose_undone()

    def touching(self, step: Step) -> list[Step]:
        """The pending operations that are about the same thing as this outdated or pending one."""
        return [each for each, _ in self._touching.get(self._final[step], [])] if step in self._final else []

    def relatives(self, outdated: Outdated) -> list[Migration]:
        """The pending migrations that take its place, or a part of it, in order."""
        found = {self.successors.get(outdated)}
        for step in outdated.steps:
            twin = self.twins.get(step)
            found.update(each.migration for each in ([twin] if twin else self.touching(step)))
        alike = [each for each in self.pending if _is_named_alike(each, outdated.migration)]
        return [each for each in self.pending if each in found] or ([] if outdated.is_merged else alike[:1])

    def is_renumbered(self, outdated: Outdated) -> bool:
        return outdated in self.successors and _is_named_alike(self.successors[outdated], outdated.migration)

    def _pair_migrations(self) -> None:
        """Those that kept their name come first, then those that were only renumbered."""
        free = dict(self.pending)
        for is_likely in (lambda a, b: a.name == b.name, _is_named_alike, None):
            for outdated in self._history.outdated:
                # The same data code may well run again in a later migration of the base.
                is_telling = any(step.subject or not outdated.is_merged for step in outdated.steps)
                if outdated in self.successors or not (is_likely or is_telling):
                    continue
                for migration, steps in free.items():
                    is_eligible = migration.app_label == outdated.row.app and (
                        not is_likely or is_likely(migration, outdated.migration)
                    )
                    if is_eligible and _signatures(steps) == _signatures(outdated.steps):
                        self.successors[outdated] = migration
                        self.twins.update(zip(outdated.steps, free.pop(migration)))
                        break

    def _repeated_steps(self) -> list[Step]:
        """Outdated operations whose result belongs to a migration that stays, as after a plain `migrate`."""
        history = self._history
        repeated = []
        state = history.replay([])
        for index, step in enumerate(history.steps):
            outdated = history.owners.get(step)
            if outdated and step not in self.twins:
                later = [each for each in history.steps[index:] if each not in history.owners and each.app == step.app]
                if step.is_moot_in(state) or any(self._repeats(each, step, outdated) for each in later):
                    repeated.append(step)
                    continue
            if not step.is_moot_in(state):
                step.mutate(state)
        return repeated

    def _repeats(self, later: Step, step: Step, outdated: Outdated) -> bool:
        if step.subject:
            return later.signature == step.signature or (step.adds and later.adds and step.subject in later.contents)
        is_copy = _is_named_alike(later.migration, step.migration) or _signatures(
            steps_of(later.migration)
        ) == _signatures(outdated.steps)
        return is_copy and later.signature == step.signature

    def _pair_steps(self, steps: list[Step]) -> None:
        """Pairs single operations, for migrations that were edited, joined or split."""
        taken = set(self.twins.values())
        for step in steps:
            outdated = self._history.owners[step]
            # Code that two unrelated migrations share, such as a call that refreshes a view, must run in both.
            is_foreign = (
                not step.subject
                and not self.relatives(outdated)
                and (outdated.is_merged or any(each.subject for each in outdated.steps))
            )
            if step in self.twins or is_foreign:
                continue
            same = (each for each in self._pending_steps if each.app == step.app and each not in taken)
            if twin := next((each for each in same if each.signature == step.signature), None):
                self.twins[step] = twin
                taken.add(twin)

    def _follow_renames(self) -> None:
        """Gives every subject the name that it has in the end, so that old and pending operations can be compared."""
        for index, step in enumerate(self._pending_steps):
            renames = [later.rename for later in self._pending_steps[index + 1 :] if later.rename]
            for subject, field in step.contents.items():
                self._touching.setdefault(followed(subject, renames), []).append((step, field))
            if step.subject:
                self._final[step] = followed(step.subject, renames)

        taken = set(self.twins.values())
        self._renames_to_come = [step.rename for step in self._pending_steps if step.rename and step not in taken]
        renames = list(self._renames_to_come)
        for step in reversed(self._history.steps):
            if step.subject:
                self._final[step] = followed(step.subject, renames)
            if step.rename and (not self._is_left_over(step) or self._is_folded_in(step)):
                renames.insert(0, step.rename)
            elif step.rename:
                self.undone.add(step)

    def _is_left_over(self, step: Step) -> bool:
        owner = self._history.owners.get(step)
        return owner is not None and not owner.is_merged and step not in self.twins

    def _is_folded_in(self, rename: Step) -> bool:
        """Whether the work tree creates the thing under its new name at once, as a regenerated migration does."""
        is_own = rename.rename is not None and rename.rename[0].value_in(self._history.settled_state) is None
        return is_own and any(each.adds for each in self.touching(rename))

    def _choose_undone(self) -> None:
        state = self._history.replay(self._history.steps)
        places = self._tables.places(state, {step.app for step in self._old_steps})
        kept_models = set()
        for index, step in enumerate(self._history.steps):
            if step not in self._history.owners or self._history.owners[step].is_merged:
                continue
            later = self._history.steps[index + 1 :]
            present = step.subject and followed(step.subject, (each.rename for each in later))
            if any(self._depends_on(step, each) for each in self.undone if each in self._history.steps[:index]):
                self.undone.add(step)
                self.twins.pop(step, None)
                self.successors.pop(self._history.owners[step], None)
            elif step in self.twins or step.rename:
                continue
            elif present and self._can_stay(step, present, state, places):
                kept_models.add(self._final[step])
            elif not present or self._final[step].owner not in kept_models or self.touching(step):
                self.undone.add(step)

    def _can_stay(self, step: Step, present: Subject, state: Any, places: dict[Subject, Place]) -> bool:
        """Whether the pending operations can take over its result. `present` is what its subject is called now."""
        touching = self.touching(step)
        if step.removes:
            return any(each.removes for each in touching)
        if present.kind in ("indexes", "constraints"):
            # These hold no data, and might name a field that the base renames.
            return False
        if not touching or not step.adds_storage or present.value_in(state) is None:
            return bool(touching)
        if present.kind == "field":
            return self._converts(self._final[step], present.value_in(state), places.get(present))
        model, has_rows = present.value_in(state), present in places and self._tables.count(places[present])
        for subject, definitions in self._touching.items():
            if has_rows and subject.kind == "field" and subject.owner == self._final[step]:
                first, field = definitions[0]
                if subject.name in model.fields:
                    place = places.get(present._replace(kind="field", name=subject.name))
                    if not self._converts(subject, model.fields[subject.name], place):
                        return False
                elif (
                    isinstance(first.operation, migrations.CreateModel)
                    and not can_be_filled(field)
                    and self._is_new(subject, first)
                ):
                    return False
        return True

    def _is_new(self, subject: Subject, creation: Step) -> bool:
        """False for a field that a pending operation renames, which the table may have under its first name."""
        return any(name == subject.name for name, _ in creation.operation.fields)

    def _converts(self, subject: Subject, old: Any, place: Place | None) -> bool:
        fields = [field for _, field in self._touching[subject] if field]
        return not fields or any(
            self._target(old, subject.app) == self._target(new, subject.app)
            and keeps_values(self._tables, place, old, new)
            for new in fields
        )

    def _target(self, field: Any, app: str) -> Subject | None:
        if not field.is_relation:
            return None
        label, _, model = field.deconstruct()[3]["to"].rpartition(".")
        return followed(Subject(label or app, model.lower()), self._renames_to_come)

    def _depends_on(self, step: Step, undone: Step) -> bool:
        """Whether undoing an earlier operation means undoing this one first."""
        gone = undone.subject
        if gone is None:
            is_noop = getattr(undone.operation, "reverse_code", None) is migrations.RunPython.noop
            is_noop = is_noop or getattr(undone.operation, "reverse_sql", None) == migrations.RunSQL.noop
            return not is_noop and not step.adds_storage and self._follows(step, undone)
        if not undone.adds_storage:
            return False
        is_mentioned = (gone.name or gone.model).lower() in step.words
        if step.subject is None:
            # Code that filled it has to fill it again.
            return is_mentioned and bool(self.touching(undone)) and self._follows(step, undone)
        if self._final[undone] in (self._final[step], self._final[step].owner):
            return True
        if gone.kind == "model":
            return any(
                field and self._target(field, step.app) == self._final[undone] for field in step.contents.values()
            )
        return is_mentioned and step.subject.owner == gone.owner and step.subject.kind != "field"

    def _follows(self, step: Step, earlier: Step) -> bool:
        """By the old files' own dependencies."""
        reached = {key_of(earlier.migration)}
        for each in self._history.outdated:
            if any(tuple(parent) in reached for parent in each.migration.dependencies):
                reached.add(key_of(each.migration))
        return key_of(step.migration) in reached


def _signatures(steps: list[Step]) -> list[str]:
    return [step.signature for step in steps]


def _is_named_alike(a: Migration, b: Migration) -> bool:
    return a.app_label == b.app_label and without_number(a.name) == without_number(b.name)
