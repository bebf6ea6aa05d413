"""The order in which Django applies migrations."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from django.db.migrations import Migration
from django.db.migrations.graph import MigrationGraph

Key = tuple[str, str]


def key_of(migration: Migration) -> Key:
    return migration.app_label, migration.name


def plan_of(graph: MigrationGraph, targets: Iterable[Key] | None = None) -> list[Migration]:
    """The order in which `migrate` reaches the targets, or every leaf, on an empty database."""
    keys = (
        key for target in (graph.leaf_nodes() if targets is None else targets) for key in graph.forwards_plan(target)
    )
    nodes: Any = graph.nodes
    return [nodes[key] for key in dict.fromkeys(keys)]
