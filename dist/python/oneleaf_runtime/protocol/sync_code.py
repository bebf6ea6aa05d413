"""What `sync` asks about a RunPython. The other end is src/django/data-code/writes.ts, which explains each field."""

from __future__ import annotations

from typing import TypedDict

RECEIVED = ("CodeWrites",)
SENT = ()


class ModelWrite(TypedDict):
    model: str
    fields: list[str] | None
    alsoSaved: list[str] | None


class CodeWrites(TypedDict):
    models: list[str]
    writes: list[ModelWrite]
    sql: list[str]
