"""Helpers for the files that `sync` keeps in the git directory."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager

from ..channel import Refusal, describe


def digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


@contextmanager
def storing(path: str) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, TypeError) as error:
        help = "Let this user write to the git directory. If the file is damaged, delete it."
        raise Refusal(f"oneleaf could not use its file {path}: {describe(error)}", help) from error
