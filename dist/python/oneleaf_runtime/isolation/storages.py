"""Sends the file operations of every storage to a throw-away folder.

A storage can come from STORAGES, from an older setting, from a field or from any line of code, so the base class is
patched. Each storage keeps its class and its arguments, and so `makemigrations` sees no change in a field.
"""

from __future__ import annotations

import os
import shutil
from pathlib import Path
from typing import Any, Callable
from urllib.parse import quote

from django.core.files.storage import FileSystemStorage, InMemoryStorage, Storage, StorageHandler

from ..channel import Refusal
from ..compat.hooks import CREATE_STORAGE, GET_STORAGE_ATTRIBUTE
from ..compat.services import STORAGE_OPEN, STORAGE_SAVE

READERS = ("open", STORAGE_OPEN, "exists", "size", "path", "get_accessed_time", "get_created_time", "get_modified_time")
WRITERS = ("save", STORAGE_SAVE, "delete", "get_available_name")
REMOTE_CLIENTS = ("bucket", "client", "connection", "service_client", "sftp", "unsigned_connection")
"""The properties through which the backends of django-storages reach their servers."""


class Folders:
    """Gives each real folder a throw-away one. A folder inside another stays inside it."""

    def __init__(self, root: str) -> None:
        self.root = root
        self._originals: dict[str, str] = {}

    def throw_away(self, folder: str | os.PathLike[str]) -> str:
        real = os.path.abspath(folder)
        if Path(real).is_relative_to(self.root):
            return real
        copy = os.path.abspath(os.path.join(self.root, "local", real.replace(":", "").lstrip("/\\")))
        self._originals[copy] = real
        return copy

    def create_all(self) -> None:
        """Code that lists a folder, or writes into it, expects it to exist."""
        for folder in self._originals:
            os.makedirs(folder, exist_ok=True)

    def copy_in(self, folder: str, name: str, wanted: bool) -> None:
        """Code may need a real file, such as a static one. It gets a copy, unless it has written or deleted it."""
        copy = Path(os.path.abspath(os.path.join(folder, name)))
        if folder not in self._originals or not copy.is_relative_to(folder):
            return
        seen = Path(self.root, "seen", str(hash(copy)))
        if seen.exists():
            return
        seen.parent.mkdir(parents=True, exist_ok=True)
        seen.touch()
        real = os.path.join(self._originals[folder], copy.relative_to(folder))
        if wanted and os.path.isfile(real) and not copy.exists():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(real, copy)


class _ThrowAwayStorage(FileSystemStorage):
    def listdir(self, path: str) -> tuple[list[str], list[str]]:
        """The real storage may have this folder."""
        return super().listdir(path) if self.exists(path) else ([], [])


def redirect_storages(folders: Folders) -> None:
    def remote(kind: type) -> _ThrowAwayStorage:
        name = quote(f"{kind.__module__}.{kind.__qualname__}")
        return _ThrowAwayStorage(os.path.join(folders.root, "remote", name), base_url="/")

    def attribute(read: Callable[[Storage, str], Any], storage: Storage, name: str) -> object:
        kind = type(storage)
        if issubclass(kind, (_ThrowAwayStorage, InMemoryStorage)):
            return read(storage, name)
        if issubclass(kind, FileSystemStorage):
            is_redirected = name in (*READERS, *WRITERS, "listdir", "location")
            if is_redirected and (location := read(storage, "location")):
                return local(folders.throw_away(location), name)
        elif name in (*READERS, *WRITERS, "listdir", "url"):
            return getattr(remote(kind), name)
        elif name in REMOTE_CLIENTS and hasattr(type(getattr(kind, name, None)), "__get__"):
            raise Refusal(
                f"The project's code uses `{kind.__name__}.{name}`, which would reach the real storage.",
                "Set DJANGO_SETTINGS_MODULE to settings with local storages, or use only the methods of `Storage`.",
            )
        return read(storage, name)

    def local(folder: str, name: str) -> object:
        found = getattr(_ThrowAwayStorage(folder), name)

        def method(*args: object, **options: object) -> object:
            folders.copy_in(folder, str(args[0] if args else options.get("name")), wanted=name in READERS)
            return found(*args, **options)

        return method if name in (*READERS, *WRITERS) else found

    def create_redirected(create: Callable[..., object], handler: StorageHandler, entry: object) -> Storage:
        """STORAGES also accepts a class that does not derive from `Storage`."""
        storage = create(handler, entry)
        return storage if isinstance(storage, Storage) else remote(type(storage))

    GET_STORAGE_ATTRIBUTE.wrapped(attribute).start()
    CREATE_STORAGE.wrapped(create_redirected).start()
