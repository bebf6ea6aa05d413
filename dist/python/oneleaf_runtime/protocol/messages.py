"""What every entry gets and sends. The other end is src/runtime/process.ts."""

from __future__ import annotations

from typing import Any, Literal, TypedDict, Union

RECEIVED = ("LocatedJob",)
SENT = ("PythonMessage",)


class _Job(TypedDict):
    entry: str
    request: Any
    """Of the type that the entry takes."""
    scratch: str
    """An empty folder, which oneleaf removes."""
    folder: str
    """The folder of manage.py."""
    start: str
    """The folder where oneleaf was run."""


class LocatedJob(_Job, total=False):
    manage: str


class Step(TypedDict):
    kind: Literal["step"]
    text: str
    about: object


class Value(TypedDict):
    kind: Literal["event", "question", "result"]
    value: object


class Creating(TypedDict):
    kind: Literal["creating"]
    alias: str
    name: str


class Dropped(TypedDict):
    kind: Literal["dropped"]
    name: str


class Refused(TypedDict):
    kind: Literal["refusal"]
    message: str
    help: str


class Bug(TypedDict):
    kind: Literal["bug"]
    traceback: str


PythonMessage = Union[Step, Value, Creating, Dropped, Refused, Bug]
