"""Ways out that several messages share."""

from __future__ import annotations

from .database import Row


def by_hand(row: Row) -> str:
    return f"undo its changes by hand, and make Django forget that it ran with this SQL: {row.deletion}"
