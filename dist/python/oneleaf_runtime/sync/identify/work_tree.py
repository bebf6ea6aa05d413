"""The work tree's migrations, and which of them the rows of `django_migrations` say are applied."""

from __future__ import annotations

import math
import os
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from django.db.migrations import Migration

from ...plans import Key, key_of, plan_of, replaced_by
from ..database import Row
from ..operations import copy_of
from ..user import Stop
from .disk import Disk, not_loadable
from .graph import GraphBuilder
from .known_files import KnownFiles
from .old_files import OldFiles
from .retired import Retired
from .squashes import Squashes
from .versions import Git


class WorkTree:
    def __init__(self, disk: Disk, git: Git, files: OldFiles, known: KnownFiles, rows: Sequence[Row]) -> None:
        self.disk = disk
        self.rows = {row.key: row for row in rows}
        self.blob_ids = git.blob_ids()
        """Of the migrations that git does not ignore."""
        self.squashes = _squashes_on_disk(disk, self.rows)
        self.open_apps = self._apps_to_look_into(known)
        """Where something may have to be done. With none, git is asked nothing more."""

        retired = Retired(disk, git, files)
        self.squashes = retired.with_former_replaces(self.squashes, self.open_apps & self._apps_with_gaps())
        wary = {row.app for row in self.rows_without_file() if not known.is_left_alone(row)}
        marked = files.with_their_data(disk.files) if self.open_apps else disk.files
        builder = GraphBuilder(disk, marked, self.squashes, retired, wary)
        loader = builder.build()
        self.squashes = builder.squashes
        self.blob_ids.update({key: version.id for key, version in retired.restored.items()})
        if conflicts := loader.detect_conflicts():
            raise Stop(
                "The work tree has conflicting migrations, which Django cannot apply.",
                "Run `oneleaf rebase`, then `oneleaf sync` again.",
                [f"`{app}` has the leaves {', '.join(names)}" for app, names in conflicts.items()],
            )
        self._graph: Any = loader.graph
        self.nodes: Mapping[Key, Migration] = self._graph.nodes
        """The migrations to follow. Originals from git may stand in for a squash."""
        self.order = plan_of(loader.graph)
        self.unapplied = [migration for migration in self.order if self.position(migration) is None]

    def position(self, migration: Migration) -> int | None:
        """When it ran, as the id of a row. None if it has not."""
        return self.squashes.position(key_of(migration))

    def parents_of(self, key: Key) -> list[Key]:
        return [parent.key for parent in self._graph.node_map[key].parents]

    def with_descendants(self, keys: Collection[Key]) -> set[Key]:
        found = set(keys)
        for key in map(key_of, self.order):
            if any(parent in found for parent in self.parents_of(key)):
                found.add(key)
        return found

    def unapplied_in(self, app: str) -> list[Migration]:
        return [migration for migration in self.unapplied if migration.app_label == app]

    def rows_without_file(self) -> list[Row]:
        """Leaves out what a squash replaces, and installed apps from outside the repository."""
        disk = self.disk
        accounted = {*disk.files, *self._replaced()}
        rows = (row for row in self.rows.values() if row.key not in accounted)
        return [row for row in rows if not disk.is_installed(row.app) or disk.folder_of(row.app)]

    def is_unchecked(self, row: Row, known: KnownFiles) -> bool:
        """Whether it has yet to be shown that the file of the row's name is what ran."""
        file = self.disk.files.get(row.key)
        return row.key in self.blob_ids and not (file and file.replaces) and known.get(row) != self.blob_ids[row.key]

    def may_have_had_other_data(self, row: Row, files: OldFiles) -> bool:
        """Whether an unapplied migration has its code. Two branches may have given one file different data files."""
        twins = (each for each in self.unapplied_in(row.app) if files.differ_only_in_data(self.nodes[row.key], each))
        return row.key in self.blob_ids and any(twins)

    def is_among_latest(self, row: Row, unsettled: Collection[Key] = ()) -> bool:
        """Whether no migration of its app that the work tree has, apart from `unsettled`, was applied later."""
        later = (each.key for each in self.rows.values() if each.app == row.app and each.id > row.id)
        return not any(key in self.disk.files and key not in unsettled for key in later)

    def squashes_to_record(self) -> list[Migration]:
        """Those without a row that are not applied themselves. `migrate` too gives them one at the end."""
        squashes, files = self.squashes, self.disk.files
        pending = {part for each in self.unapplied for part in (*squashes.parts_of(key_of(each)), key_of(each))}
        return [
            copy_of(file, replaces=replaced_by(file, files))
            for key, file in files.items()
            if key in squashes.replaces
            and not (key in self.rows or key in pending or squashes.ran_in(key))
            and all(squashes.position(part) is not None or part in pending for part in self._innermost(key))
        ]

    def row_of(self, migration: Migration) -> Row:
        """For a migration that has run. It may have only the row of a part, or that of a squash."""
        key = key_of(migration)
        position = self.position(migration)
        return self.rows.get(key) or next(row for row in self.rows.values() if row.id == position)

    def written_at(self, key: Key) -> float:
        try:
            return os.path.getmtime(os.path.join(self.disk.root, self.disk.path_of(key) or ""))
        except OSError:
            return math.inf

    def _replaced(self) -> set[Key]:
        return {part for key in self.disk.files for part in self.squashes.parts_of(key)}

    def _innermost(self, key: Key) -> list[Key]:
        """The parts of a squash, down to those that are followed or have no parts."""
        parts = () if key in self.nodes else self.squashes.replaces.get(key, ())
        return [each for part in parts for each in self._innermost(part)] or [key]

    def _apps_to_look_into(self, known: KnownFiles) -> set[str]:
        files, rows = self.disk.files, self.rows
        apps = {app for app, name in files if (app, name) not in rows or self.squashes.position((app, name)) is None}
        replaced = self._replaced()
        apps |= {row.app for row in rows.values() if row.key not in replaced and self.is_unchecked(row, known)}
        return apps | {
            row.app
            for row in self.rows_without_file()
            if not known.is_left_alone(row) or (self.disk.is_installed(row.app) and self.is_among_latest(row))
        }

    def _apps_with_gaps(self) -> set[str]:
        """Where a squash may have been retired: some row has no file, or a squash has a row and its parts have none."""
        bare = (key for key in self.squashes.replaces if key in self.rows and self.squashes.position(key) is None)
        return {app for app, _ in (*(self.rows.keys() - self.disk.files.keys()), *bare)}


def _squashes_on_disk(disk: Disk, rows: Mapping[Key, Row]) -> Squashes:
    replaces = {key: [(app, name) for app, name in file.replaces] for key, file in disk.files.items() if file.replaces}
    squashes = Squashes({key: row.id for key, row in rows.items()}, replaces)
    if ring := squashes.ring():
        raise not_loadable(ValueError(f"these squashes replace each other: {', '.join(map('.'.join, ring))}"))
    return squashes
