"""Earlier versions of migration files, which src/load/sync-versions.ts finds in git."""

from __future__ import annotations

import ast
import base64
import importlib.abc
import importlib.util
import linecache
import os
import sys
import types
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from importlib.machinery import ModuleSpec
from typing import Any

from django.db.migrations import Migration

from ...channel import Channel, describe
from ...plans import Key, key_of
from ..database import Row
from ..operations import copy_of, without_number
from ..user import User
from .work_tree import WorkTree


@dataclass(eq=False)
class Version:
    path: str
    id: str
    commit: str | None
    time: float
    periods: list[tuple[float, float | None]]
    """From when until when it was in a work tree here. A reflog's times are rounded down to seconds."""
    in_head: bool
    once_on_base: bool
    on_base_now: bool
    source: bytes = b""

    def __str__(self) -> str:
        return (
            f"`{self.path}` {f'of commit {self.commit[:10]}' if self.commit else 'as it was before it was committed'}"
        )

    @property
    def is_trusted(self) -> bool:
        """Whether the user has had this code in a work tree or in the head's history, rather than only fetched it."""
        return bool(self.periods) or self.in_head

    @cached_property
    def outline(self) -> Outline:
        return outline_of(self.source)


@dataclass(frozen=True)
class Outline:
    """What a file's text shows without being run."""

    code: str | None
    """Everything but the imports and the place in the graph. None if it is not Python."""
    dependencies: list[Key]


def outline_of(source: bytes) -> Outline:
    try:
        module = ast.parse(source)
    except (SyntaxError, ValueError):
        return Outline(None, [])
    dependencies = []
    module.body = [node for node in module.body if not isinstance(node, (ast.Import, ast.ImportFrom))]
    for node in module.body:
        if isinstance(node, ast.ClassDef) and node.name == "Migration":
            for statement in _assignments(node, "dependencies"):
                for pair in ast.walk(statement):
                    texts = [getattr(item, "value", None) for item in getattr(pair, "elts", [])]
                    if len(texts) == 2 and all(isinstance(text, str) for text in texts):
                        dependencies.append((str(texts[0]), str(texts[1])))
            placing = _assignments(node, "dependencies", "run_before", "initial")
            node.body = [statement for statement in node.body if statement not in placing]
    return Outline(ast.dump(module), dependencies)


def _assignments(node: ast.ClassDef, *names: str) -> list[ast.stmt]:
    def targets(statement: Any) -> list[Any]:
        return list(getattr(statement, "targets", [getattr(statement, "target", None)]))

    return [each for each in node.body if any(getattr(target, "id", None) in names for target in targets(each))]


class Unloadable(Exception):
    def __init__(self, version: Version, error: BaseException) -> None:
        super().__init__(f"{version} no longer imports: {describe(error)}")
        self.version = version


class OldFiles(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """Finds, reads and imports old versions. As an import hook, it lets one old migration import another."""

    def __init__(self, work_tree: WorkTree, channel: Channel, user: User) -> None:
        self._work_tree, self._channel, self._user = work_tree, channel, user
        self._outlines: dict[Key, Outline] = {}
        self._importable: dict[str, Version] = {}
        self.blob_ids = self._ask_blob_ids()
        """Of the work tree's migrations that git does not ignore."""
        sys.meta_path.append(self)

    def _ask_blob_ids(self) -> dict[Key, str]:
        """oneleaf also keeps a copy of each file that is uncommitted, before anything can apply it."""
        paths = {key: path for key in self._work_tree.files if (path := self._work_tree.path_of(key))}
        ids = self._channel.ask({"kind": "blob ids", "paths": list(paths.values())})
        return {key: id for key, id in zip(paths, ids) if id}

    def find(self, rows: list[Row], anywhere: bool = False) -> dict[Row, list[Version]]:
        """The versions of each row's file, newest first."""
        folder_of = self._work_tree.folder_of
        queries = [
            {"app": row.app, "name": row.name, "folder": folder_of(row.app), "anywhere": anywhere} for row in rows
        ]
        answers = self._channel.ask({"kind": "versions", "rows": queries}) if rows else []
        fields = ("path", "id", "commit", "time", "periods", "inHead", "onceOnBase", "onBaseNow")
        found = {}
        for row, answer in zip(rows, answers):
            versions = sorted((Version(*(each[key] for key in fields)) for each in answer), key=lambda each: each.time)
            found[row] = versions[::-1]
            if row.key not in self._work_tree.files:
                self._importable.update({self._module_name(row, each): each for each in versions if each.is_trusted})
        return found

    def read(self, versions: Iterable[Version]) -> None:
        unread = [version for version in versions if not version.source]
        sources = self._channel.ask({"kind": "sources", "ids": [each.id for each in unread]}) if unread else []
        for version, source in zip(unread, sources):
            version.source = base64.b64decode(source)

    def same_in_work_tree(self, version: Version, migrations: Iterable[Migration]) -> Migration | None:
        """The first of `migrations` that differs from the version only in its imports and its place in the graph."""
        code = version.outline.code
        return next((each for each in migrations if code and self._outline(each).code == code), None)

    def may_be_renamed(self, row: Row, version: Version) -> bool:
        """Whether an unapplied migration has its code, or its name with another number."""
        unapplied = self._work_tree.unapplied_in(row.app)
        if not unapplied or any(without_number(each.name) == without_number(row.name) for each in unapplied):
            return bool(unapplied)
        self.read([version])
        return bool(self.same_in_work_tree(version, unapplied))

    def _outline(self, migration: Migration) -> Outline:
        key = key_of(migration)
        if key not in self._outlines:
            self._outlines[key] = Outline(None, [])
            path = os.path.join(self._work_tree.root, self._work_tree.path_of(key) or "")
            # Django also loads a migration that exists only as a .pyc file.
            with suppress(FileNotFoundError), open(path, "rb") as file:
                self._outlines[key] = outline_of(file.read())
        return self._outlines[key]

    def load(self, row: Row, version: Version) -> Migration:
        """Runs the old file only if the work tree has none with the same code."""
        self.read([version])
        same = self.same_in_work_tree(version, self._work_tree.unapplied_in(row.app))
        if same:
            return copy_of(same, name=row.name, dependencies=version.outline.dependencies)
        if not version.is_trusted:
            self._user.require_yes(
                f"`{row}` is recorded as applied. To see what it did, oneleaf must run {version}, "
                "which has never been checked out here.",
                f"To read it first: git show {version.commit}:{version.path}",
            )
        module = types.ModuleType(self._module_name(row, version))
        module.__package__ = module.__name__.rpartition(".")[0]
        try:
            self._run(version, module)
            return module.Migration(row.name, row.app)  # type: ignore[no-any-return]
        except (Exception, SystemExit) as error:
            raise Unloadable(version, error) from error

    def _module_name(self, row: Row, version: Version) -> str:
        return f"{self._work_tree.package_of(row.app) or os.path.dirname(version.path).replace('/', '.')}.{row.name}"

    def _run(self, version: Version, module: types.ModuleType) -> None:
        self.read([version])
        text = importlib.util.decode_source(version.source)
        # The source goes where tracebacks and `signature` look for it, under a name that no real file has.
        filename = f"{version.path}@{version.id[:10]}"
        linecache.cache[filename] = (len(text), None, text.splitlines(keepends=True), filename)
        module.__file__ = os.path.join(self._work_tree.root, version.path)
        # Dataclasses and enumerations look their module up while they are defined.
        previous = sys.modules.get(module.__name__)
        sys.modules[module.__name__] = module
        try:
            exec(compile(text, filename, "exec", dont_inherit=True), vars(module))
        finally:
            if previous:
                sys.modules[module.__name__] = previous

    def find_spec(self, fullname: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in self._importable else None

    def exec_module(self, module: types.ModuleType) -> None:
        self._run(self._importable[module.__name__], module)
