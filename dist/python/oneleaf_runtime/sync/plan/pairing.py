"""Pairs old operations with the pending ones that are identical, whatever files they are in."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from django.db.migrations import Migration

from ...plans import Key, key_of
from ..operations import Step, is_named_alike, signatures_of, steps_of
from .final_names import FinalNames, final_names
from .history import History, advance
from .inputs import Migrations, OldMigration, Standing


@dataclass(frozen=True)
class Pairing:
    history: History
    """Without the old operations that an applied migration has repeated."""
    pending: Mapping[Migration, Sequence[Step]]
    identical: Mapping[Step, Step]
    """From an old operation to the pending one that does the same."""
    successors: Mapping[OldMigration, Migration]
    """From an old migration to the pending one with all the same operations."""
    names: FinalNames

    @property
    def pending_steps(self) -> list[Step]:
        return [step for steps in self.pending.values() for step in steps]

    def heirs_of(self, old: OldMigration) -> list[Migration]:
        """The pending migrations that take its place, or a part of it, in order."""
        found = {self.successors.get(old)}
        for step in self.history.steps_of(old):
            same = self.identical.get(step)
            found.update(each.migration for each in ([same] if same else self.names.touching(step)))
        alike = (
            [] if self.history.stays(old) else [each for each in self.pending if is_named_alike(each, old.migration)]
        )
        is_unrelated = any(step in self.names.unrelated for step in self.history.steps_of(old))
        return [each for each in self.pending if each in found] or ([] if is_unrelated else alike[:1])

    def is_renumbered(self, old: OldMigration) -> bool:
        return old in self.successors and is_named_alike(self.successors[old], old.migration)


def pair(history: History, migrations: Migrations) -> Pairing:
    pending = {migration: steps_of(migration) for migration in migrations.pending}
    pending_steps = [step for steps in pending.values() for step in steps]
    related = [old for old in history.old if not _is_unrelated(old, history, pending, migrations.from_base)]
    unrelated = {step for step, old in history.owners.items() if old not in related}
    successors = _successors(related, history, pending)
    identical = {
        step: same for old, new in successors.items() for step, same in zip(history.steps_of(old), pending[new])
    }
    history = history.without(_repeated_steps(history, identical))
    # Single operations are paired for migrations that were edited, joined or split.
    steps = [step for step in history.old_steps if step not in unrelated]
    identical = _with_pairs(identical, {step: pending_steps for step in steps if step.subject})
    names = final_names(history, pending_steps, identical, unrelated)
    pairing = Pairing(history, pending, identical, successors, names)
    code = {step: _may_have_its_code(history.owners[step], pairing) for step in steps if not step.subject}
    return replace(pairing, identical=_with_pairs(identical, code))


def _is_unrelated(
    old: OldMigration, history: History, pending: Mapping[Migration, Sequence[Step]], from_base: Collection[Key]
) -> bool:
    """Another branch's column is not this one's of that name, unless its migration was merged or copied here."""
    if not old.is_of_another_branch:
        return False
    signatures = signatures_of(history.steps_of(old))

    def is_the_same(migration: Migration) -> bool:
        is_alike, found = is_named_alike(migration, old.migration), signatures_of(pending[migration])
        if key_of(migration) not in from_base:
            return is_alike and found == signatures
        return is_alike or not set(found).isdisjoint(signatures)

    return not any(map(is_the_same, pending))


def _successors(
    related: Sequence[OldMigration], history: History, pending: Mapping[Migration, Sequence[Step]]
) -> dict[OldMigration, Migration]:
    """Those that kept their name come first, then those that were only renumbered, then any other."""
    successors: dict[OldMigration, Migration] = {}
    for has_likely_name in (lambda a, b: a.name == b.name, is_named_alike, None):
        for old in related:
            steps = history.steps_of(old)
            # The same data code may well run again in a later migration of the base.
            can_match_by_content = any(step.subject or not history.stays(old) for step in steps)
            if old in successors or not (has_likely_name or can_match_by_content):
                continue
            for migration in pending:
                if (
                    migration.app_label == old.row.app
                    and migration not in successors.values()
                    and (not has_likely_name or has_likely_name(migration, old.migration))
                    and signatures_of(pending[migration]) == signatures_of(steps)
                ):
                    successors[old] = migration
                    break
    return successors


def _repeated_steps(history: History, identical: Mapping[Step, Step]) -> list[Step]:
    """Old operations whose result belongs to an applied migration, as after a plain `migrate`."""

    def repeats(later: Step, step: Step) -> bool:
        if step.subject:
            return later.signature == step.signature or (step.adds and later.adds and step.subject in later.contents)
        return later.signature == step.signature and (
            is_named_alike(later.migration, step.migration)
            or signatures_of(steps_of(later.migration)) == signatures_of(history.steps_of(history.owners[step]))
        )

    repeated = []
    state = history.replay([]) if history.steps else history.start
    for index, step in enumerate(history.steps):
        later = (each for each in history.steps[index:] if each not in history.owners and each.app == step.app)
        is_unpaired = step in history.owners and step not in identical
        if is_unpaired and (step.has_nothing_to_do_in(state) or any(repeats(each, step) for each in later)):
            repeated.append(step)
        else:
            advance(step, state)
    return repeated


def _may_have_its_code(old: OldMigration, pairing: Pairing) -> list[Step]:
    """Code that two unrelated migrations share, such as a call that refreshes a view, must run in both."""
    history = pairing.history
    is_only_code = not history.stays(old) and not any(step.subject for step in history.steps_of(old))
    if is_only_code or pairing.heirs_of(old):
        return pairing.pending_steps
    # Someone has joined it and its neighbours by hand, without `replaces`.
    deleted = [each for each in history.old if each.standing is old.standing is Standing.DELETED]
    return [step for each in deleted for heir in pairing.heirs_of(each) for step in pairing.pending[heir]]


def _with_pairs(identical: Mapping[Step, Step], candidates: Mapping[Step, Sequence[Step]]) -> dict[Step, Step]:
    """Gives each old operation that has no pair the first of its candidates that is free and identical."""
    pairs, taken = dict(identical), set(identical.values())
    for step, steps in candidates.items():
        free = (each for each in steps if step not in pairs and each.app == step.app and each not in taken)
        if same := next((each for each in free if each.signature == step.signature), None):
            pairs[step] = same
            taken.add(same)
    return pairs
