"""The other ends are in src/squash/, which explains each field."""

from __future__ import annotations

from typing import Literal, TypedDict, Union

RECEIVED = ("SurveyRequest", "SquashRequest")
SENT = ("SurveyedMigration", "ProofResult")


class SurveyRequest(TypedDict):
    root: str
    candidates: list[str]
    fromState: bool


class SurveyedMigration(TypedDict):
    label: str
    name: str
    path: str | None
    parents: list[int]
    possibleParents: list[int]
    kind: str
    obstacle: str | None


class Run(TypedDict):
    label: str
    name: str
    replaces: list[str]


class SquashRequest(TypedDict):
    runs: list[Run]
    order: list[list[str]]
    fromState: bool


class Dropped(TypedDict):
    migration: str
    operation: str


class Squash(TypedDict):
    source: str
    dropped: list[Dropped]
    unoptimisedBecause: str | None


class Proved(TypedDict):
    squashes: list[Squash]
    varying: list[str]
    unproved: list[str]


class NotCompared(TypedDict):
    kind: Literal["unwritable", "broken"]
    details: list[str]


class Different(TypedDict):
    kind: Literal["different"]
    start: str
    details: list[str]
    dropped: list[Dropped]


class NotProved(TypedDict):
    failure: NotCompared | Different


ProofResult = Union[Proved, NotProved]
