"""What `sync` asks about git. The other ends are in src/load/sync-*.ts, which explain each field."""

from __future__ import annotations

from typing import TypedDict

RECEIVED = ("FileVersion", "DataFile")
SENT = ("RowQuery", "DataQuery")


class RowQuery(TypedDict):
    app: str
    name: str
    folder: str | None
    anywhere: bool


class FileVersion(TypedDict):
    path: str
    id: str
    commit: str | None
    time: float
    periods: list[tuple[float, float | None]]
    inHead: bool
    orderOnBase: int | None
    onBaseNow: bool
    isOfAnotherBranch: bool


class VersionThatRan(TypedDict):
    id: str
    commit: str | None
    time: float | None


class DataQuery(TypedDict):
    path: str
    names: list[str]
    version: VersionThatRan | None


class DataFile(TypedDict):
    path: str
    id: str
    isInWorkTree: bool
