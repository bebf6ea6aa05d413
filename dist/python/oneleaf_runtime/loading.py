"""Imports migrations afresh, as each new `migrate` process would.

A run can use up a list in its module, and replaying `RenameField` changes the fields of earlier operations.
"""

from __future__ import annotations

import ast
import linecache
import os
import sys
import sysconfig
from collections.abc import Collection, Iterable, Mapping
from importlib import import_module
from importlib.util import decode_source
from types import ModuleType
from typing import Callable, TypeVar, Union

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations import Migration
from django.db.migrations.loader import MigrationLoader

from .plans import Key, key_of

Sources = Mapping[Key, Union[str, bytes]]
"""The source of migrations that are not on disk, or not in this version."""
Loaded = TypeVar("Loaded")

_LIBRARIES = (sysconfig.get_path("stdlib"), os.path.dirname(__file__))
_imported: set[str] = set()
"""The migrations' modules, and the project's modules that only migrations import."""
_used: set[Key] = set()
_first_versions: dict[str, ModuleType] = {}


def cache_bytecode(scratch: str) -> None:
    """Makes repeated imports quick, without writing into the project."""
    sys.pycache_prefix, sys.dont_write_bytecode = os.path.join(scratch, "bytecode"), False


class Loader(MigrationLoader):
    def __init__(
        self,
        connection: BaseDatabaseWrapper | None = None,
        sources: Sources | None = None,
        hidden: Collection[Key] = (),
    ) -> None:
        self._sources, self._hidden = sources or {}, hidden
        super().__init__(connection)

    def load_disk(self) -> None:
        _import(self._load_disk_and_sources, afresh=True)
        _used.update(self.disk_migrations)

    def _load_disk_and_sources(self) -> None:
        super().load_disk()
        for key in self._hidden:
            self.disk_migrations.pop(key, None)
        for key, source in self._sources.items():
            self.disk_migrations[key] = _import_source(key, source)


def unused_copies(plan: Iterable[Migration]) -> list[Migration]:
    """New instances, from modules that have not run them yet."""
    migrations = list(plan)

    def load() -> list[Migration]:
        return [
            _import_source(key_of(each), source)
            if (source := source_of(each))
            else import_module(_module_name(key_of(each))).Migration(each.name, each.app_label)
            for each in migrations
        ]

    keys = set(map(key_of, migrations))
    copies = _import(load, afresh=bool(keys & _used))
    _used.update(keys)
    return copies


def source_of(migration: Migration) -> str | bytes | None:
    """None for a migration that was loaded from its file."""
    return getattr(migration, "_oneleaf_source", None)


def _module_name(key: Key) -> str:
    return f"{MigrationLoader.migrations_module(key[0])[0]}.{key[1]}"


def module_from_source(
    name: str,
    source: str | bytes | ast.Module,
    file: str,
    shown_as: str | None = None,
    names: Mapping[str, object] | None = None,
) -> ModuleType:
    """Runs `source` as if it were imported from `file`, with these further global `names`. It enters `sys.modules`.

    Tracebacks and `inspect` read the real file, unless `shown_as` gives the source a name that no file has.
    """
    # Dataclasses and enumerations look their module up while they are defined.
    module = sys.modules[name] = ModuleType(name)
    vars(module).update(names or {}, __file__=file, __package__=name.rpartition(".")[0])
    if shown_as and not isinstance(source, ast.Module):
        text = decode_source(source) if isinstance(source, bytes) else source
        linecache.cache[shown_as] = (len(text), None, text.splitlines(keepends=True), shown_as)
    # Assertions stay in, even under PYTHONOPTIMIZE.
    exec(compile(source, shown_as or file, "exec", dont_inherit=True, optimize=0), vars(module))
    return module


def _import_source(key: Key, source: str | bytes) -> Migration:
    name = _module_name(key)
    folder = next(iter(import_module(name.rpartition(".")[0]).__path__))
    _imported.add(name)
    # The file of this name may be imported next, and this module must not be taken for it.
    _used.add(key)
    module = module_from_source(name, source, os.path.join(folder, f"{key[1]}.py"))
    migration: Migration = module.Migration(key[1], key[0])
    vars(migration)["_oneleaf_source"] = source
    return migration


def _import(load: Callable[[], Loaded], afresh: bool) -> Loaded:
    if afresh:
        _forget_imports()
    try:
        return _remembering_imports(load)
    except Exception:
        if not _first_versions:
            raise
    # A module may refuse a second import, for example because it registers something. Then the first ones all stay.
    _forget_imports()
    sys.modules.update(_first_versions)
    try:
        return _remembering_imports(load)
    except Exception:
        _imported.update(_first_versions)  # It fails either way, so that was not the cause.
        raise


def _remembering_imports(load: Callable[[], Loaded]) -> Loaded:
    before = set(sys.modules)
    try:
        return load()
    finally:
        _imported.update(name for name in sys.modules.keys() - before if _may_forget(sys.modules[name]))


def _may_forget(module: ModuleType) -> bool:
    """A package stays, because modules that are not forgotten may be inside it."""
    names = getattr(module, "__dict__", {})
    file = "" if "__path__" in names else names.get("__file__") or ""
    is_the_projects = file.endswith(".py") and "-packages" not in file and not file.startswith(_LIBRARIES)
    is_a_migration = file != "" and isinstance(names.get("Migration"), type) and names["Migration"] is not Migration
    return is_the_projects or is_a_migration


def _forget_imports() -> None:
    forgotten = {name: sys.modules.pop(name) for name in _imported if name in sys.modules}
    for name, module in forgotten.items():
        if module.__spec__:
            _first_versions.setdefault(name, module)
        package, _, attribute = name.rpartition(".")
        # `from package import module` looks at the package first.
        if package in sys.modules and vars(sys.modules[package]).get(attribute) is module:
            delattr(sys.modules[package], attribute)
    _imported.clear()
    _used.clear()
