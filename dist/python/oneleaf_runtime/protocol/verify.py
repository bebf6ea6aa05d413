"""The other end is src/runtime/verify-events.ts, which explains each field."""

from __future__ import annotations

from typing import Literal, TypedDict, Union

RECEIVED = ("VerifyRequest", "BaseQuestion")
SENT = ("VerifyEvent", "VerifyQuestion", "Coverage")

Severity = Literal["error", "warning", "note"]
Blocks = Literal["nothing", "writes", "reads and writes"]
Work = Literal["none", "scan", "rewrite"]


class Added(TypedDict):
    file: str
    label: str
    name: str


class Changed(TypedDict):
    label: str
    name: str
    isDeleted: bool
    source: str


class VerifyRequest(TypedDict):
    root: str
    added: list[Added]
    baseFiles: list[str]
    notMerged: list[list[str]]
    unreleased: list[list[str]]
    changed: list[Changed]
    conflictHelp: str
    mergeHelp: str


VerifyQuestion = Literal["missing migrations", "failed checks"]


class BaseQuestion(TypedDict):
    question: VerifyQuestion
    root: str
    pythonFiles: dict[str, str | None]
    otherFiles: list[str]


class _File(TypedDict):
    file: str


class Place(_File, total=False):
    line: int
    operation: int
    """An index into the file's `operations`."""


class Finding(Place):
    kind: Literal["finding"]
    rule: str
    message: str
    help: str
    severity: Severity | None


class LockedTable(Place):
    name: str
    model: str | None
    lock: str
    blocks: Blocks
    work: Work


class Statements(TypedDict):
    kind: Literal["statements"]
    name: str
    alias: str
    sql: list[str]
    tables: list[LockedTable]


class Stage(TypedDict):
    kind: Literal["stage"]
    text: str


class Done(TypedDict):
    kind: Literal["done"]
    text: str
    seconds: float


VerifyEvent = Union[Finding, Statements, Stage, Done]


class Coverage(TypedDict):
    migrations: int
    added: int
    dataTests: int
