"""The other ends are in src/commands/sync.ts and src/output/sync-text.ts, which explain each field."""

from __future__ import annotations

from typing import Literal, TypedDict, Union

RECEIVED = ("SyncRequest",)
SENT = ("SyncEvent", "SyncResult")


class SyncRequest(TypedDict):
    root: str
    store: str
    alias: str
    base: str
    branch: str
    localHosts: list[str]
    dryRun: bool
    keep: bool


EffectKind = Literal["sets aside", "brings back", "may lose"]
EntryKind = Literal[
    "apply", "update", "rename", "keep", "record", "record a squash", "roll back", "roll back a part", "forget"
]


class ValuesEffect(TypedDict):
    kind: EffectKind
    isTable: bool
    name: str
    rows: int


class PlanEntry(TypedDict):
    kind: EntryKind
    migration: str
    was: list[str]
    details: list[str]
    effects: list[ValuesEffect]


class DatabaseEvent(TypedDict):
    kind: Literal["database"]
    description: str


class Remark(TypedDict):
    kind: Literal["warning", "note"]
    message: str
    help: str


class PlanEvent(TypedDict):
    kind: Literal["plan"]
    entries: list[PlanEntry]


class Line(TypedDict):
    kind: Literal["progress", "printed"]
    text: str


class Returned(TypedDict):
    kind: Literal["returned"]
    name: str
    rows: int
    gone: int
    misfits: int


class KeptItem(TypedDict):
    name: str
    rows: int
    migration: str
    when: Literal["applied", "rolled back", "never"]


class Kept(TypedDict):
    kind: Literal["kept"]
    folder: str
    bytes: int
    items: list[KeptItem]


SyncEvent = Union[DatabaseEvent, Remark, PlanEvent, Line, Returned, Kept]


class Stopped(TypedDict):
    kind: Literal["refused", "failed"]
    message: str
    details: list[str]
    help: str


class Planned(TypedDict):
    kind: Literal["planned"]


class Compared(TypedDict):
    kind: Literal["compared"]
    hasChanged: bool
    differences: int
    failing: int


SyncResult = Union[Stopped, Planned, Compared]
