"""The order in which Django applies migrations."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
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


def replaced_by(squash: Migration, on_disk: Mapping[Key, Migration]) -> list[Key]:
    """What it replaces at every level, since Django 6 can squash a squash. An inner squash follows its originals."""
    found: list[Key] = []
    for label, name in squash.replaces:
        inner = on_disk.get((label, name))
        found += [*(replaced_by(inner, on_disk) if inner else []), (label, name)]
    return list(dict.fromkeys(found))
