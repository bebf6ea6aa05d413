"""Keeps real files that the project's code deletes or moves by their paths, without a storage.

Such a path can come from any setting or constant, so it cannot be redirected.
"""

from __future__ import annotations

import os
import pathlib
import shutil
import sys
import traceback
from pathlib import Path
from typing import Any, Callable, Union
from unittest import mock

PathName = Union[str, "os.PathLike[str]"]


class DeletionGuard:
    """Deleting or moving a file that was there before does nothing. A move into the scratch folder makes a copy."""

    def __init__(self, scratch: str) -> None:
        self.kept: dict[str, traceback.StackSummary] = {}
        """Each path that was spared, with the calls that would have removed it."""
        self._scratch = os.path.realpath(scratch)
        self._created: set[Path] = set()
        sys.addaudithook(self._note_creation)
        replacements = {
            **{name: self._deleting(getattr(os, name)) for name in ("remove", "unlink", "rmdir")},
            **{name: self._moving(getattr(os, name)) for name in ("rename", "replace")},
        }
        # Before Python 3.11, pathlib holds its own references to these functions.
        accessor = getattr(pathlib, "_NormalAccessor", None)
        for name, replacement in replacements.items():
            mock.patch.object(os, name, replacement).start()
            if hasattr(accessor, name):
                mock.patch.object(accessor, name, staticmethod(replacement)).start()
        mock.patch.object(shutil, "rmtree", self._deleting(shutil.rmtree)).start()

    def _note_creation(self, event: str, arguments: tuple[Any, ...]) -> None:
        """Code may clean up after itself, as with a lock file."""
        creates = event == "os.mkdir" or (event == "open" and arguments[2] & os.O_CREAT)
        if creates and not isinstance(arguments[0], int) and not os.path.lexists(arguments[0]):
            self._created.add(_located(arguments[0]))

    def _keeps(self, path: PathName) -> bool:
        real = _located(path)
        if real.is_relative_to(self._scratch) or real in self._created or not os.path.lexists(real):
            return False
        self.kept.setdefault(str(real), traceback.extract_stack())
        return True

    def _deleting(self, delete: Callable[..., None]) -> Callable[..., None]:
        def guarded(path: PathName, *args: object, **options: object) -> None:
            # `rmtree` passes `dir_fd` for each file of a folder that has been let through.
            if options.get("dir_fd") is not None or not self._keeps(path):
                delete(path, *args, **options)

        return guarded

    def _moving(self, move: Callable[..., None]) -> Callable[..., None]:
        def guarded(src: PathName, dst: PathName, **options: object) -> None:
            keeps_source, keeps_destination = self._keeps(src), self._keeps(dst)
            if not keeps_source and not keeps_destination:
                move(src, dst, **options)
                self._created.add(_located(dst))
            elif not keeps_destination and _located(dst).is_relative_to(self._scratch):
                (shutil.copytree if os.path.isdir(src) else shutil.copyfile)(src, dst)

        return guarded


def _located(path: PathName) -> Path:
    """The last part is not resolved, because deleting a link leaves its target alone."""
    folder, name = os.path.split(os.path.abspath(os.fsdecode(path)))
    return Path(os.path.realpath(folder), name)
