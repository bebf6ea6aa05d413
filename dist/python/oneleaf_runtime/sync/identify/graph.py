"""Builds the graph that this database has to follow: for each squash either the squash itself, or its originals.

Django does that too, but only from the files on disk, and before version 6.0 only for one level of squashes.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping

from django.db.migrations import Migration
from django.db.migrations.loader import MigrationLoader

from ...plans import Key, replaced_by
from ..operations import copy_of
from ..user import Stop
from .disk import Disk, not_loadable
from .retired import Retired
from .squashes import Squashes


class GraphBuilder:
    def __init__(
        self, disk: Disk, files: Mapping[Key, Migration], squashes: Squashes, retired: Retired, wary: Collection[str]
    ) -> None:
        """`wary` are the apps with a row that nothing accounts for, which may be an original under an earlier name."""
        self._disk, self._files, self._retired, self._wary = disk, dict(files), retired, wary
        self.squashes = squashes

    def build(self) -> MigrationLoader:
        nodes = self._nodes()
        # An original may depend on one of another app's retired squash.
        while True:
            known = {*self._files, *(part for key in self._files for part in self.squashes.parts_of(key))}
            needed = [key for node in nodes if node in self._retired.restored for key in _edges(self._files[node])]
            apps = {app for app, name in needed if (app, name) not in known and not name.startswith("__")}
            squashes = self._retired.with_former_replaces(self.squashes, apps)
            if squashes.replaces == self.squashes.replaces:
                break
            self.squashes = squashes
            nodes = self._nodes()
        try:
            return _Loader(self._disk, self._rewired(nodes))
        except Exception as error:
            raise not_loadable(error) from error

    def _nodes(self) -> list[Key]:
        inner = {part for key in self._disk.files for part in self.squashes.parts_of(key)}
        return list(dict.fromkeys(node for key in self._disk.files if key not in inner for node in self._used_for(key)))

    def _used_for(self, key: Key) -> list[Key]:
        """The originals tell more than a squash does, so they are used wherever this database has met them."""
        squashes = self.squashes
        parts = squashes.replaces.get(key, ())
        has_run = squashes.position(key) is not None
        is_partly_run = not has_run and any(squashes.position(part) is not None for part in squashes.parts_of(key))
        is_recorded = has_run and key in squashes.recorded
        if not parts or is_recorded or not (has_run or is_partly_run or key[0] in self._wary):
            return [key]
        lacking = [part for part in parts if part not in self._files]
        if lacking and not all(self._disk.folder_of(app) for app, _ in lacking):
            # A package lists the names that a migration has had. Django passes over those that it does not find.
            on_disk = [part for part in parts if part in self._files]
            return [node for part in on_disk for node in self._used_for(part)] if is_partly_run else [key]
        try:
            self._files.update(self._retired.load(key, lacking))
            return [node for part in parts for node in self._used_for(part)]
        except Stop:
            if is_partly_run:
                raise
            return [key]

    def _rewired(self, nodes: list[Key]) -> dict[Key, Migration]:
        """Copies whose `dependencies` and `run_before` name only each other."""
        squashes, used = self.squashes, set(nodes)
        inside = {part: node for node in nodes for part in squashes.parts_of(node)}

        def standing_for(key: Key, node: Key) -> list[Key]:
            if key in used or key in inside:
                return [inside[key] if key not in used else key]
            if key in squashes.replaces and key in self._files:
                return [part for part in squashes.parts_of(key) if part in used]
            # The file of something that an original depended on may have been deleted since it ran.
            return [] if node in self._retired.restored and key in squashes.recorded else [key]

        def rewired(keys: Iterable[Key], node: Key) -> list[Key]:
            found = [each for app, name in keys for each in standing_for((app, name), node)]
            return [key for key in dict.fromkeys(found) if key != node]

        copies = {}
        for node in nodes:
            file = self._files[node]
            parts = [self._files[part] for part in squashes.parts_of(node) if part in self._disk.files]
            # Like Django, a squash that is used keeps the order which its originals on disk asked for.
            dependencies = [key for each in (file, *parts) for key in each.dependencies]
            before = [key for each in (file, *parts) for key in each.run_before]
            own = {*squashes.parts_of(node), node}
            copies[node] = copy_of(
                file,
                dependencies=rewired((key for key in dependencies if tuple(key) not in own), node),
                run_before=[key for key in rewired(before, node) if key not in own],
                replaces=replaced_by(file, self._disk.files),
            )
        return copies


def _edges(migration: Migration) -> list[Key]:
    return [(app, name) for app, name in (*migration.dependencies, *migration.run_before)]


class _Loader(MigrationLoader):
    def __init__(self, disk: Disk, nodes: dict[Key, Migration]) -> None:
        self._disk, self._nodes = disk, nodes
        super().__init__(None, replace_migrations=False)

    def load_disk(self) -> None:
        self.disk_migrations = self._nodes
        self.migrated_apps, self.unmigrated_apps = self._disk.migrated_apps, self._disk.unmigrated_apps
