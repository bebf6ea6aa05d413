"""Makes imports see an earlier version of the project, without copying or changing the work tree.

A copy would lack untracked files such as local settings, and an editable install would lead back to the work tree.
"""

from __future__ import annotations

import base64
import os
import pkgutil
import sys
from collections.abc import Iterator, Mapping
from importlib import machinery
from importlib.util import spec_from_file_location
from types import CodeType
from typing import Any

from .protocol.verify import BaseQuestion

Sources = Mapping[str, "bytes | None"]
"""By real path. None for a file that did not exist."""

opened_changed_files: set[str] = set()
"""Changed files other than Python modules that the project has read. It got the work tree's version of these."""


def use_earlier_files(request: BaseQuestion) -> None:
    root = os.path.realpath(request["root"])
    sources = {
        os.path.normpath(os.path.join(root, path)): None if text is None else base64.b64decode(text)
        for path, text in request["pythonFiles"].items()
    }
    others = {os.path.normpath(os.path.join(root, path)): path for path in request["otherFiles"]}
    folders = {folder for path in sources for folder in (os.path.dirname(path), os.path.dirname(os.path.dirname(path)))}

    def finder_for(folder: str) -> _Finder:
        if os.path.realpath(folder) not in folders:
            raise ImportError  # Python then asks its own hooks.
        return _Finder(os.path.realpath(folder), sources)

    def note_opening(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and not isinstance(arguments[0], int):
            path = os.path.realpath(os.fsdecode(arguments[0]))
            opened_changed_files.update([others[path]] if path in others else [])

    sys.path_hooks.insert(0, finder_for)
    sys.path_importer_cache.clear()
    sys.addaudithook(note_opening)


class _Finder:
    def __init__(self, folder: str, sources: Sources) -> None:
        self._folder, self._sources = folder, sources
        self._on_disk = machinery.FileFinder(
            folder,
            (machinery.ExtensionFileLoader, machinery.EXTENSION_SUFFIXES),
            (machinery.SourceFileLoader, machinery.SOURCE_SUFFIXES),
        )

    def find_spec(self, name: str, target: object = None) -> machinery.ModuleSpec | None:
        stem = os.path.join(self._folder, name.rpartition(".")[2])
        package, module = os.path.join(stem, "__init__.py"), f"{stem}.py"
        if package not in self._sources and module not in self._sources:
            return self._on_disk.find_spec(name)
        for path in (package, module):
            source = self._sources.get(path)
            if source is not None or (path not in self._sources and os.path.isfile(path)):
                loader = machinery.SourceFileLoader(name, path) if source is None else _Loader(name, path, source)
                folders = [stem] if path == package else None
                return spec_from_file_location(name, path, loader=loader, submodule_search_locations=folders)
        return None

    def iter_modules(self, prefix: str = "") -> Iterator[tuple[str, bool]]:
        """This is how Django lists an app's migrations."""
        on_disk = [name for name, _ in vars(pkgutil)["iter_importer_modules"](self._on_disk)]
        earlier = [os.path.basename(path)[:-3] for path in self._sources if os.path.dirname(path) == self._folder]
        for name in sorted({*on_disk, *earlier} - {"__init__"}):
            if spec := self.find_spec(name):
                yield prefix + name, spec.submodule_search_locations is not None


class _Loader(machinery.SourceFileLoader):
    def __init__(self, name: str, path: str, source: bytes) -> None:
        super().__init__(name, path)
        self._source = source

    def get_code(self, fullname: str) -> CodeType:
        """Bytecode on disk is of the work tree's version."""
        return self.source_to_code(self._source, self.path)
