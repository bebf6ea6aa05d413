"""Helpers for the files that `sync` keeps in the git directory."""

from __future__ import annotations

import hashlib
import json
import os
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from ..channel import Refusal, describe


def digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


@contextmanager
def storing(path: str) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, TypeError, KeyError, EOFError, zlib.error, sqlite3.Error) as error:
        help = "Let this user write to the git directory, and make room there. If the file is damaged, delete it."
        raise Refusal(f"oneleaf could not use its file {path}: {describe(error)}", help) from error


@contextmanager
def private_file(path: str) -> Iterator[BinaryIO]:
    """Only this user can read it, since it may hold a database's values. It is on the disk when this ends."""
    os.makedirs(os.path.dirname(path), mode=0o700, exist_ok=True)
    with open(path, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        yield file
        file.flush()
        os.fsync(file.fileno())


def write_json(path: str, value: object) -> None:
    """A kill leaves the old content or the new."""
    with storing(path):
        with private_file(f"{path}.new") as file:
            file.write(json.dumps(value).encode())
        os.replace(f"{path}.new", path)
