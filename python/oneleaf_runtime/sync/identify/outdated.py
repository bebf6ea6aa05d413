"""Finds the rows of `django_migrations` that do not stand for the work tree's file of their name, and what they do."""

from __future__ import annotations

import os
from dataclasses import dataclass

from django.db.migrations import Migration

from ...plans import Key, key_of
from ..database import Row
from ..operations import Step, copy_of, steps_of, without_number
from ..tables import Place, Tables
from ..user import Stop, User
from .candidates import Candidate, load_candidates
from .evidence import Evidence
from .known_files import KnownFiles
from .same_name import SameName
from .versions import OldFiles, Unloadable, Version
from .work_tree import WorkTree


@dataclass(eq=False)
class Outdated:
    """A row that needs attention, with the migration as it ran."""

    row: Row
    migration: Migration
    steps: list[Step]
    is_merged: bool = False
    """The base once had it, so it is never rolled back."""
    keeps_row: bool = False
    """The base still has it, and the work tree is behind."""


class Identification:
    def __init__(
        self, work_tree: WorkTree, files: OldFiles, known: KnownFiles, tables: Tables, user: User, base: str
    ) -> None:
        self._work_tree, self._files, self._known, self._tables, self._user = work_tree, files, known, tables, user
        self._evidence = Evidence(work_tree, tables, user)
        self._left_alone = f"left alone for {base}"
        self._outdated: dict[Key, Outdated] = {}
        self._learnt: dict[Row, str] = {}

    def outdated_rows(self) -> list[Outdated]:
        """In the order that they ran."""
        work_tree = self._work_tree
        same_name = SameName(work_tree, self._files, self._known, self._evidence, self._user)
        rows = work_tree.rows.values()
        unchecked = [row for row in rows if self._is_unchecked(row)]
        without_file = [row for row in rows if self._lacks_file(row)]
        new = [row for row in without_file if self._known.get(row) != self._left_alone]
        versions = self._find([*unchecked, *new])
        for row in new:
            self._leave_alone_if_due(row, versions[row])
        foreign = [row for row in new if row not in self._learnt]
        lost = [row for row in foreign if not versions[row]]

        candidates = {row: self._candidates_without_file(row, versions[row]) for row in foreign if versions[row]}
        candidates.update(same_name.candidates({row: versions[row] for row in unchecked}))
        chosen = self._evidence.choose_all(candidates)
        for row, candidate in chosen.items():
            if candidate.is_current:
                same_name.ask_if_unloadable_ran(row, candidate)
            else:
                self._outdated[row.key] = _outdated(row, candidate.migration)
                self._learnt[row] = candidate.versions[0].id

        current = {row: versions[row] for row in unchecked if chosen[row].is_current}
        if self._outdated or work_tree.unapplied or any(map(self._evidence.missing, {row.app for row in current})):
            merged = [row for row in without_file if row not in foreign and work_tree.is_installed(row.app)]
            versions.update(self._find([row for row in merged if row not in versions]))
            for row in merged:
                self._add_merged(row, versions[row])
        for row in lost:
            self._handle_lost_file(row)
        # What a lost file did is unknown, so the schema of its app proves nothing.
        self._hold_to_schema(
            {row: each for row, each in current.items() if all(row.app != other.app for other in lost)}
        )
        self._add_displaced()
        self._known.add(self._learnt)
        return sorted(self._outdated.values(), key=lambda each: each.row.id)

    def _is_unchecked(self, row: Row) -> bool:
        file = self._work_tree.graph.nodes.get(row.key)
        is_in_git = row.key in self._files.blob_ids
        return bool(file) and not file.replaces and is_in_git and self._known.get(row) != self._files.blob_ids[row.key]

    def _lacks_file(self, row: Row) -> bool:
        """Leaves out what a `replaces` lists, and installed apps from outside the repository."""
        work_tree = self._work_tree
        if row.key in work_tree.files or row.key in work_tree.replaced:
            return False
        return not work_tree.is_installed(row.app) or bool(work_tree.folder_of(row.app))

    def _find(self, rows: list[Row]) -> dict[Row, list[Version]]:
        """Searching other folders is slow, so it is only for an app that is not installed, or that may have moved."""
        work_tree = self._work_tree
        versions = self._files.find([row for row in rows if work_tree.is_installed(row.app)])
        unfound = [row for row in rows if not versions.get(row) and row.key not in work_tree.files]
        sought = [
            row for row in unfound if not work_tree.is_installed(row.app) or self._work_tree.unapplied_in(row.app)
        ]
        return {**versions, **self._files.find(sought, anywhere=True)}

    def _leave_alone_if_due(self, row: Row, versions: list[Version]) -> None:
        work_tree = self._work_tree
        is_merged = any(each.once_on_base for each in versions)
        # Such an app is from outside the repository, or these settings leave it out.
        is_unused = not work_tree.is_installed(row.app) and (
            not versions or any(os.path.exists(os.path.join(work_tree.root, each.path)) for each in versions)
        )
        if is_merged or is_unused:
            self._learnt[row] = self._left_alone

    def _candidates_without_file(self, row: Row, versions: list[Version]) -> list[Candidate]:
        candidates, errors = self._load(row, [each for each in versions if each.is_trusted] or versions)
        if errors and not candidates:
            raise Stop(
                f"`{row}` is applied and the work tree lacks it, but {errors[0]}",
                "Check out a commit where it imports, and roll it back there with `python manage.py migrate`.\n"
                f"Or undo its changes by hand, and delete its row: {row.deletion}",
            )
        return [each for each in candidates if each.has_blob(self._known.get(row))] or candidates

    def _add_merged(self, row: Row, versions: list[Version]) -> None:
        """A migration that the base once had matters only if the schema may be ahead by it, or if it was renamed."""
        later = (each for each in self._work_tree.rows.values() if each.app == row.app and each.id > row.id)
        is_superseded = any(each.key in self._work_tree.files for each in later)
        is_ahead = any(each.on_base_now for each in versions) and not any(each.in_head for each in versions)
        if is_superseded and not is_ahead and not any(self._files.may_be_renamed(row, each) for each in versions):
            return
        self._files.read(versions)
        unapplied = self._work_tree.unapplied_in(row.app)
        usable = [each for each in versions if each.is_trusted or self._files.same_in_work_tree(each, unapplied)]
        candidates, errors = self._load(row, usable)
        if candidates:
            chosen = self._evidence.likeliest(row, candidates)[0]
            self._evidence.assume(row, chosen.migration)
            keeps_row = any(each.on_base_now for each in versions)
            self._outdated[row.key] = _outdated(row, chosen.migration, is_merged=True, keeps_row=keeps_row)
        elif errors:
            self._user.warn(f"`{row}` is left alone, and its changes are unknown, because {errors[0]}")

    def _hold_to_schema(self, versions: dict[Row, list[Version]]) -> None:
        """For rows that stand for the work tree's file as far as git shows. An uncommitted version may have run."""
        missing = {app: self._evidence.missing(app) for app in {row.app for row in versions}}
        for row in versions:
            is_own = not any(each.once_on_base for each in versions[row])
            if is_own and row.name in missing[row.app]:
                self._outdated[row.key] = _outdated(row, self._work_tree.files[row.key])
            elif row.name in missing[row.app]:
                self._warn_of_difference(row, "lacks", missing[row.app][row.name])
            elif is_own and (places := self._evidence.defined_otherwise(row)):
                self._warn_of_difference(row, "has another definition of", places)
            else:
                self._learnt[row] = self._files.blob_ids[row.key]

    def _warn_of_difference(self, row: Row, verb: str, places: list[Place]) -> None:
        self._user.warn(
            f"`{row}` is recorded as applied, but the database {verb} {', '.join(f'`{each}`' for each in places)}.",
            "Its file may have changed since it ran. It is left alone, because the base has it or git lacks what ran.\n"
            f"`python manage.py sqlmigrate {row.app} {row.name}` shows what it does now, for you to do by hand.",
        )

    def _load(self, row: Row, versions: list[Version]) -> tuple[list[Candidate], list[Unloadable]]:
        candidates, errors = load_candidates(self._files, row, versions)
        for each in candidates:
            originals = [(app, name) for app, name in each.migration.replaces]
            if originals and all(key in self._work_tree.rows for key in originals):
                # The rows of a squash's originals stand for its operations.
                return [Candidate(Migration(row.name, row.app), each.versions)], []
        return candidates, errors

    def _handle_lost_file(self, row: Row) -> None:
        lost = f"`{row}` is recorded as applied, but its file is neither in the work tree nor in git."
        removal = f"undo its changes by hand, and delete its row: {row.deletion}"
        guess = next((each for each in self._work_tree.unapplied_in(row.app) if self._looks_applied(row, each)), None)
        if guess is None:
            self._user.warn(
                lost, f"It is left as it is. If a branch has it, run `git fetch` and sync again.\nOtherwise {removal}"
            )
            return
        self._user.require_yes(
            f"{lost}\nIt seems to be `{guess}` under an earlier name. "
            "oneleaf can rename the row instead of running that.",
            f"If it is another migration, {removal}",
        )
        migration = copy_of(guess, name=row.name)
        self._outdated[row.key] = _outdated(row, migration)
        self._evidence.assume(row, migration)

    def _looks_applied(self, row: Row, migration: Migration) -> bool:
        """Whether it fits the schema better than nothing does. One without a schema change must have the row's name."""
        signatures = [step.signature for step in steps_of(migration)]
        if any(signatures == [step.signature for step in each.steps] for each in self._outdated.values()):
            return False
        explains = self._evidence.explains_schema(row, migration)
        return without_number(migration.name) == without_number(row.name) if explains is None else explains

    def _add_displaced(self) -> None:
        """A migration that ran before one of its ancestors did is outdated too, though its file is the same."""
        work_tree = self._work_tree
        unsettled = {key_of(each) for each in work_tree.unapplied} | self._outdated.keys()
        for migration in work_tree.order:
            key = key_of(migration)
            if key not in unsettled and any(
                parent.key in unsettled for parent in work_tree.graph.node_map[key].parents
            ):
                unsettled.add(key)
                self._outdated[key] = _outdated(work_tree.row_of(migration), migration)


def _outdated(row: Row, migration: Migration, is_merged: bool = False, keeps_row: bool = False) -> Outdated:
    # Its own object keeps its steps apart from those of the work tree's migration.
    migration = copy_of(migration)
    return Outdated(row, migration, steps_of(migration), is_merged, keeps_row)
