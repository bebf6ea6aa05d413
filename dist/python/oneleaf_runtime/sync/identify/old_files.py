"""Imports earlier versions of migration files, each with the data files that it had."""

from __future__ import annotations

import atexit
import importlib.abc
import os
import shutil
import sys
import tempfile
import types
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from importlib.machinery import ModuleSpec

from django.db.migrations import Migration

from ...channel import describe
from ...loading import module_from_source
from ...plans import Key, key_of
from ...protocol.sync_git import DataFile, DataQuery, VersionThatRan
from ..operations import copy_of, data_files_of, steps_of, with_data_files, without_number
from ..store import digest
from ..user import User
from .disk import Disk
from .outline import Outline, data_file_names, outline_of
from .versions import Git, Version


class Unloadable(Exception):
    def __init__(self, version: Version, error: BaseException) -> None:
        super().__init__(f"{version} no longer imports: {describe(error)}")
        self.version = version


class OldFiles(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """As an import hook, it lets one old migration import another."""

    def __init__(self, disk: Disk, git: Git, user: User) -> None:
        self._disk, self._git, self._user = disk, git, user
        self._outlines: dict[Key, Outline] = {}
        self._data: dict[Version, list[DataFile]] = {}
        sys.meta_path.append(self)

    def read(self, versions: Iterable[Version]) -> None:
        self._git.read(versions)

    def with_their_data(self, files: Mapping[Key, Migration]) -> dict[Key, Migration]:
        """The work tree's migrations, each marked with the data files that its code names."""
        queries: dict[Key, DataQuery] = {}
        for key, migration in files.items():
            path, has_code = self._disk.path_of(key), any(step.is_data_code for step in steps_of(migration))
            if path and has_code and (names := data_file_names(self._disk.source_of(key), key[1])):
                queries[key] = {"path": path, "names": names, "version": None}
        found = zip(queries, self._git.data_files(list(queries.values())))
        digests = {key: _digest_of(data, key[1], queries[key]["names"]) for key, data in found}
        return {**files, **{key: with_data_files(files[key], each) for key, each in digests.items()}}

    def same_among(self, version: Version, ran: datetime | None, migrations: Iterable[Migration]) -> Migration | None:
        """The first of `migrations` that differs from the version only in its place in the graph."""
        alike = self._with_its_code(version, ran, migrations)
        return next((each for each in alike if self._outline(key_of(each)).imports == version.outline.imports), None)

    def may_be_renamed(self, version: Version, ran: datetime, unapplied: Sequence[Migration]) -> bool:
        """Whether an unapplied migration has its code, or its name with another number."""
        if not unapplied or any(without_number(each.name) == without_number(version.key[1]) for each in unapplied):
            return bool(unapplied)
        return bool(self._with_its_code(version, ran, unapplied))

    def differ_only_in_data(self, a: Migration, b: Migration) -> bool:
        """For two migrations of the work tree."""
        if not data_files_of(a) or data_files_of(a) == data_files_of(b):
            return False
        return self._outline(key_of(a)).code == self._outline(key_of(b)).code

    def load(self, version: Version, ran: datetime | None = None, at_hand: Sequence[Migration] = ()) -> Migration:
        """Runs the old file only if none of the migrations `at_hand` is the same."""
        app, name = version.key
        if same := self.same_among(version, ran, at_hand):
            return _in_place_of(version, same)
        if not version.is_trusted:
            self._user.require_yes(
                f"To see what `{app}.{name}` does, oneleaf must run {version}, which has never been checked out here.",
                f"To read it first: git show {version.commit}:{version.path}",
            )
        try:
            migration = self._import(version, ran).Migration(name, app)
        except (Exception, SystemExit) as error:
            # What it imports has moved, and the file has followed.
            for each in self._with_its_code(version, ran, at_hand):
                if without_number(each.name) == without_number(name):
                    return _in_place_of(version, each)
            raise Unloadable(version, error) from error
        return with_data_files(migration, self._data_digest(version, ran))

    def load_in_place_of_file(self, version: Version) -> Migration:
        """For a version that from now on counts as the work tree's."""
        migration = self.load(version)
        self._outlines[version.key] = version.outline
        return migration

    def find_spec(self, fullname: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if self._importable(fullname) else None

    def exec_module(self, module: types.ModuleType) -> None:
        version = self._importable(module.__name__)
        assert version
        sys.modules[module.__name__] = self._import(version, None)

    def _importable(self, module: str) -> Version | None:
        name = module.rpartition(".")[2]
        gone = (each for each in self._git.found_so_far() if each.key[1] == name and each.key not in self._disk.files)
        return next((each for each in gone if each.is_trusted and self._module_name(each) == module), None)

    def _module_name(self, version: Version) -> str:
        app, name = version.key
        return f"{self._disk.package_of(app) or os.path.dirname(version.path).replace('/', '.')}.{name}"

    def _import(self, version: Version, ran: datetime | None) -> types.ModuleType:
        self.read([version])
        name = self._module_name(version)
        file = os.path.join(self._root_with(self._data_of(version, ran)), version.path)
        previous = sys.modules.get(name)
        try:
            # The source goes where tracebacks and `signature` look for it, under a name that no real file has.
            return module_from_source(name, version.source or b"", file, f"{version.path}@{version.id[:10]}")
        finally:
            if previous:
                sys.modules[name] = previous

    def _root_with(self, data: list[DataFile]) -> str:
        """A folder in which an old file finds these from its `__file__`."""
        if all(each["isInWorkTree"] for each in data):
            return self._disk.root
        root = tempfile.mkdtemp(prefix="oneleaf-")
        atexit.register(shutil.rmtree, root, ignore_errors=True)
        for each, content in zip(data, self._git.contents([each["id"] for each in data])):
            os.makedirs(os.path.dirname(os.path.join(root, each["path"])), exist_ok=True)
            with open(os.path.join(root, each["path"]), "wb") as file:
                file.write(content)
        return root

    def _with_its_code(
        self, version: Version, ran: datetime | None, migrations: Iterable[Migration]
    ) -> list[Migration]:
        """And with its data files. Their imports may differ."""
        self.read([version])
        code = version.outline.code
        same = (each for each in migrations if code and self._outline(key_of(each)).code == code)
        return [each for each in same if data_files_of(each) == self._data_digest(version, ran)]

    def _data_digest(self, version: Version, ran: datetime | None) -> str:
        name = version.key[1]
        return _digest_of(self._data_of(version, ran), name, data_file_names(version.source, name))

    def _data_of(self, version: Version, ran: datetime | None) -> list[DataFile]:
        if version not in self._data:
            names = data_file_names(version.source, version.key[1])
            where: VersionThatRan = {
                "id": version.id,
                "commit": version.commit,
                "time": version.next_checked_out(ran.timestamp()) if ran else None,
            }
            query: DataQuery = {"path": version.path, "names": names, "version": where}
            self._data[version] = self._git.data_files([query])[0] if names else []
        return self._data[version]

    def _outline(self, key: Key) -> Outline:
        if key not in self._outlines:
            self._outlines[key] = outline_of(self._disk.source_of(key))
        return self._outlines[key]


def _in_place_of(version: Version, migration: Migration) -> Migration:
    return copy_of(migration, name=version.key[1], dependencies=list(version.outline.dependencies))


def _digest_of(data: list[DataFile], migration: str, names: list[str]) -> str:
    """By their contents. Code that uses its own name, to find a file that git lacks, goes by that name."""
    if data:
        return digest(sorted(each["id"] for each in data))
    return digest(without_number(migration)) if migration in names else ""
