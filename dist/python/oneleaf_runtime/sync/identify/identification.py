"""Finds the rows of `django_migrations` that do not stand for the work tree's file of their name, and what they did."""

from __future__ import annotations

import os

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ...plans import Key, key_of
from ..advice import by_hand
from ..database import Row
from ..operations import copy_of, signatures_of, steps_of
from ..plan.inputs import Migrations, OldMigration, Standing
from ..tables import Tables
from ..user import Stop, User
from .candidates import Candidate, load_candidates
from .evidence import Evidence
from .known_files import KnownFiles
from .lost import guess_lost
from .old_files import OldFiles, Unloadable
from .same_name import SameName
from .versions import Git, Version
from .work_tree import WorkTree

Versions = dict[Row, list[Version]]


class Identification:
    def __init__(
        self, work_tree: WorkTree, git: Git, files: OldFiles, known: KnownFiles, tables: Tables, user: User
    ) -> None:
        self._work_tree, self._git, self._files, self._known, self._user = work_tree, git, files, known, user
        self._evidence = Evidence(work_tree, tables, user)
        self._old: dict[Key, OldMigration] = {}
        self._unexplained: list[Row] = []
        self._learnt: dict[Row, str] = {}

    def migrations(self) -> Migrations:
        """What the planner starts from."""
        work_tree = self._work_tree
        if work_tree.open_apps:
            self._identify()
        unsettled = self._unsettled()
        for migration in work_tree.order:
            key = key_of(migration)
            # A migration that ran before one of its ancestors did is old too, though its file is the same.
            if key in unsettled and key not in self._old and work_tree.position(migration) is not None:
                self._add(work_tree.row_of(migration), migration)
        self._known.add(self._learnt)
        applied = {key_of(each): each for each in work_tree.order if key_of(each) not in unsettled}
        return Migrations(
            applied=applied,
            positions={key: work_tree.squashes.position(key) or 0 for key in applied},
            old=tuple(sorted(self._old.values(), key=lambda each: each.row.id)),
            pending=tuple(each for each in work_tree.order if key_of(each) in unsettled),
            with_new_parent=frozenset(
                key_of(each)
                for each in work_tree.order
                if any(work_tree.squashes.position(parent) is None for parent in work_tree.parents_of(key_of(each)))
            ),
            from_base=self._from_base(unsettled),
            squashes_to_record=tuple(work_tree.squashes_to_record()),
            ran_in_squash=tuple(
                (file, squash)
                for key, file in work_tree.disk.files.items()
                if (squash := work_tree.squashes.ran_in(key))
            ),
            unexplained=tuple(row for row in self._unexplained if work_tree.is_among_latest(row, unsettled)),
            empty_state=ProjectState(real_apps=work_tree.disk.unmigrated_apps),
        )

    def _identify(self) -> None:
        work_tree, known = self._work_tree, self._known
        rows = [row for row in work_tree.rows.values() if row.key in work_tree.nodes]
        unchecked = [
            row
            for row in rows
            if work_tree.is_unchecked(row, known) or work_tree.may_have_had_other_data(row, self._files)
        ]
        without_file = work_tree.rows_without_file()
        new = [row for row in without_file if not known.is_left_alone(row)]
        versions = self._find([*unchecked, *new])
        foreign = [row for row in new if not self._is_merged_or_uninstalled(row, versions[row])]
        lost = [row for row in foreign if not versions[row]]

        current = self._choose_files({row: versions[row] for row in foreign if versions[row]}, unchecked, versions)
        merged = [row for row in without_file if row not in foreign and work_tree.disk.is_installed(row.app)]
        self._add_merged([row for row in merged if row.app in work_tree.open_apps])
        self._note_retired_originals()
        for app in dict.fromkeys(row.app for row in lost):
            self._add_lost([row for row in lost if row.app == app])
        # What a lost file did is unknown, so the schema of its app proves nothing.
        self._check_against_schema({row: versions[row] for row in current if all(row.app != each.app for each in lost)})

    def _add(
        self, row: Row, migration: Migration, standing: Standing = Standing.BRANCH, is_of_another_branch: bool = False
    ) -> None:
        # Its own object keeps its operations apart from those of the work tree's migration.
        self._old[key_of(migration)] = OldMigration(row, copy_of(migration), standing, is_of_another_branch)

    def _from_base(self, pending: set[Key]) -> frozenset[Key]:
        """git is asked only where it matters: in the apps that have another branch's migration."""
        apps = {each.row.app for each in self._old.values() if each.is_of_another_branch}
        found = self._git.versions([key for key in pending if key[0] in apps and key in self._work_tree.blob_ids])
        ids = self._work_tree.blob_ids
        return frozenset(key for key in found if any(each.once_on_base and each.id == ids[key] for each in found[key]))

    def _unsettled(self) -> set[Key]:
        """The migrations that are not applied as they stand."""
        return self._work_tree.with_descendants({*map(key_of, self._work_tree.unapplied), *self._old})

    def _find(self, rows: list[Row]) -> Versions:
        """Searching other folders is slow, so it is only for an app that is not installed, or that may have moved."""
        work_tree, disk = self._work_tree, self._work_tree.disk
        versions = self._git.versions([row.key for row in rows if disk.is_installed(row.app)])
        unfound = [row for row in rows if not versions.get(row.key) and row.key not in disk.files]
        sought = [row.key for row in unfound if not disk.is_installed(row.app) or work_tree.unapplied_in(row.app)]
        versions.update(self._git.versions(sought, anywhere=True))
        return {row: versions[row.key] for row in rows}

    def _is_merged_or_uninstalled(self, row: Row, versions: list[Version]) -> bool:
        disk = self._work_tree.disk
        # Such an app is from outside the repository, or these settings leave it out.
        is_unused = not disk.is_installed(row.app) and (
            not versions or any(os.path.exists(os.path.join(disk.root, each.path)) for each in versions)
        )
        standing = _standing_of(versions)
        # What the work tree is merely behind by is looked at each time, as it explains the schema.
        if is_unused or standing is Standing.DELETED:
            self._learnt[row] = self._known.left_alone
        return is_unused or standing is not Standing.BRANCH

    def _note_retired_originals(self) -> None:
        """Once their squash has its row, later runs need not search git for them."""
        work_tree, squashes = self._work_tree, self._work_tree.squashes
        recorded = [key for key in squashes.retired if key in work_tree.rows and key in work_tree.disk.files]
        gone = {part for key in recorded for part in squashes.parts_of(key)} - work_tree.disk.files.keys()
        for row, versions in self._find([row for row in work_tree.rows.values() if row.key in gone]).items():
            if _standing_of(versions) is Standing.DELETED:
                self._learnt[row] = self._known.left_alone

    def _choose_files(self, without_file: Versions, unchecked: list[Row], versions: Versions) -> list[Row]:
        """Gives those of `unchecked` that stand for the work tree's file, as far as git shows."""
        same_name = SameName(self._work_tree, self._files, self._known, self._evidence, self._user)
        candidates = {row: self._candidates_without_file(row, found) for row, found in without_file.items()}
        candidates.update(same_name.candidates({row: versions[row] for row in unchecked}))
        chosen = self._evidence.choose_all(candidates)
        for row, candidate in chosen.items():
            if candidate.is_current:
                same_name.ask_if_unloadable_ran(row, candidate)
            else:
                self._refuse_if_base_builds_on(row, candidate)
                self._add(row, candidate.migration, is_of_another_branch=candidate.is_of_another_branch)
                self._learnt[row] = candidate.versions[0].id
        return [row for row in unchecked if chosen[row].is_current]

    def _refuse_if_base_builds_on(self, row: Row, ran: Candidate) -> None:
        """The base's migration can give up its name to the branch's only while it is the base's last one here."""
        if not ran.was_on_base or any(each.in_head for each in ran.versions):
            return
        later = [each for each in self._work_tree.rows_without_file() if each.app == row.app and each.id > row.id]
        if follower := next((each for each, found in self._find(later).items() if _is_merged(found)), None):
            raise Stop(
                f"This database has run the base's `{row}`, and `{follower}` after it. "
                "Your branch has another migration of that name, which cannot be applied beside them.",
                "Merge the base and run `oneleaf rebase`, which gives yours a new name. Then run `oneleaf sync` again.",
            )

    def _candidates_without_file(self, row: Row, versions: list[Version]) -> list[Candidate]:
        candidates, errors = self._load(row, [each for each in versions if each.is_trusted] or versions)
        if errors and not candidates:
            raise Stop(
                f"`{row}` has run on this database and is not in the work tree, but {errors[0]}",
                "Check out a commit where it imports, and roll it back there with `python manage.py migrate`.\n"
                f"Or {by_hand(row)}",
            )
        return [each for each in candidates if each.has_blob(self._known.get(row))] or candidates

    def _add_merged(self, rows: list[Row]) -> None:
        """A migration that the base once had matters only if the schema may be ahead by it, or if it was renamed."""
        work_tree, files, unsettled = self._work_tree, self._files, self._unsettled()
        for row, versions in self._find(rows).items():
            standing, unapplied = _standing_of(versions), work_tree.unapplied_in(row.app)
            if not (
                work_tree.is_among_latest(row, unsettled)
                or (standing is Standing.ON_BASE and not any(each.in_head for each in versions))
                or any(files.may_be_renamed(each, row.applied, unapplied) for each in versions)
            ):
                continue
            usable = [each for each in versions if each.is_trusted or files.same_among(each, row.applied, unapplied)]
            candidates, errors = self._load(row, usable)
            if candidates:
                chosen = self._evidence.likeliest(row, candidates)[0].migration
                self._evidence.assume(row, chosen)
                # The reflog may have forgotten the commits that once showed it to be the base's.
                self._add(row, chosen, Standing.ONCE_ON_BASE if standing is Standing.BRANCH else standing)
            elif errors and unapplied:
                self._unexplained.append(row)
                self._user.warn(f"What `{row}` did is unknown, and is left as it is, because {errors[0]}")

    def _add_lost(self, rows: list[Row]) -> None:
        taken = [signatures_of(steps_of(each.migration)) for each in self._old.values()]
        free = [
            each for each in self._work_tree.unapplied_in(rows[0].app) if signatures_of(steps_of(each)) not in taken
        ]
        guesses = guess_lost(rows, free, self._evidence, self._user)
        for row, migration in guesses.items():
            self._add(row, migration)
        self._unexplained += [row for row in rows if row not in guesses]

    def _check_against_schema(self, current: Versions) -> None:
        """A version that was never committed may have run. The base's own files are taken as they are."""
        incomplete = {app: self._evidence.incomplete(app) for app in {row.app for row in current}}
        for row, versions in current.items():
            is_own, is_incomplete = _standing_of(versions) is Standing.BRANCH, row.name in incomplete[row.app]
            if is_own and (is_incomplete or self._evidence.shows_an_edit(row)):
                self._add_edited(row)
            elif not is_incomplete:
                self._learnt[row] = self._work_tree.blob_ids[row.key]

    def _add_edited(self, row: Row) -> None:
        migration = self._work_tree.nodes[row.key]
        self._add(row, migration)
        if code := [str(step) for step in steps_of(migration) if step.is_data_code]:
            self._user.warn(
                f"The database lacks a part of `{row}`, and git does not have the version that ran. "
                f"Its data code is taken to have run, and is not run now: {'; '.join(code)}",
                "If you added that code after `migrate`, move it to a new migration.",
            )

    def _load(self, row: Row, versions: list[Version]) -> tuple[list[Candidate], list[Unloadable]]:
        work_tree = self._work_tree
        if self._is_accounted_for(row.key, by_itself=False):
            return [Candidate(Migration(row.name, row.app), versions)] if versions else [], []
        candidates, errors = load_candidates(self._files, row, versions, work_tree.unapplied_in(row.app))
        for each in candidates:
            originals = [(app, name) for app, name in each.migration.replaces]
            if originals and all(map(self._is_accounted_for, originals)):
                return [Candidate(Migration(row.name, row.app), each.versions)], []
        return candidates, errors

    def _is_accounted_for(self, key: Key, by_itself: bool = True) -> bool:
        """Whether rows or applied files stand for its operations: its own, or for a squash those of its parts."""
        work_tree, squashes = self._work_tree, self._work_tree.squashes
        if by_itself and (key in work_tree.rows or (key in work_tree.disk.files and squashes.ran_in(key))):
            return True
        return key in squashes.replaces and all(map(self._is_accounted_for, squashes.replaces[key]))


def _is_merged(versions: list[Version]) -> bool:
    return any(each.once_on_base for each in versions)


def _standing_of(versions: list[Version]) -> Standing:
    if any(each.on_base_now for each in versions):
        return Standing.ON_BASE
    if not _is_merged(versions):
        return Standing.BRANCH
    return Standing.DELETED if any(each.in_head for each in versions) else Standing.ONCE_ON_BASE
