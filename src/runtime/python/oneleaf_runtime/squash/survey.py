"""Entry: the graph as Django loads it, with what keeps each migration from joining a run. See src/squash/plan.ts."""

from __future__ import annotations

import ast
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import resolve_name
from typing import Any

from django.db.migrations import Migration

from ..session import Session
from .from_state import require_state_is_writable
from .history import load_existing
from .operations import key_of, sql_of
from .original import Original
from .source import Obstacle, Source, imports_of
from .undeclared import Undeclared

NEEDS_A_COMMIT = re.compile(r"\bALTER\s+TYPE\b[^;]*\bADD\s+VALUE\b", re.IGNORECASE)


def run(request: dict[str, Any], session: Session) -> object:
    loader = load_existing(session.channel)
    plan = loader.full_plan()
    positions = {key_of(migration): position for position, migration in enumerate(plan)}
    importers = dict(_sibling_imports(list(loader.disk_migrations.values())))
    undeclared = Undeclared(plan)
    candidates = set(request["candidates"])

    surveyed = []
    for position, migration in enumerate(plan):
        session.channel.step(f"reading `{migration}`")
        module = sys.modules[type(migration).__module__]
        file = os.path.realpath(module.__file__ or "")
        path = os.path.relpath(file, request["root"]).replace(os.sep, "/") if file.startswith(request["root"]) else None
        kind, obstacle = "", None
        if path in candidates:
            try:
                kind = _kind_of(migration, importers.get(module.__name__), request["fromState"])
            except Obstacle as found:
                obstacle = str(found)
        declared = [positions[parent.key] for parent in loader.graph.node_map[key_of(migration)].parents]
        surveyed.append(
            {
                **{"label": migration.app_label, "name": migration.name, "path": path},
                "parents": declared + undeclared.certain(position),
                "possibleParents": undeclared.possible(position),
                **{"kind": kind, "obstacle": obstacle},
            }
        )
    return surveyed


def _kind_of(migration: Migration, importer: Migration | None, from_state: bool) -> str:
    """Raises `Obstacle` for whatever the writer would stumble on."""
    if importer:
        raise Obstacle(f"is imported by `{importer}`, so it must outlive the retiring")
    if not type(migration).__module__.endswith(f".{migration.name}"):
        raise Obstacle("takes its `Migration` class from another file")
    original = Original(migration)
    references = [code for name in ("dependencies", "run_before") for _, code in original.references(name) if code]
    original.source.needs(code.node for code in references)
    if from_state:
        require_state_is_writable(original)
    else:
        original.source.needs([step.code.node for step in original.steps()], original.source.effects())
        if any(NEEDS_A_COMMIT.search(sql_of(operation)) for operation in migration.operations):
            raise Obstacle("adds a value to an enum type, which PostgreSQL lets nothing use before a commit")
    return original.kind(from_state)


def _sibling_imports(migrations: list[Migration]) -> Iterator[tuple[str, Migration]]:
    """Each module that a migration may import, by a statement or by a string, with that migration."""
    for migration in migrations:
        module = sys.modules[type(migration).__module__]
        package = module.__package__ or ""
        # However it was spelt, what is imported at the top of the file shows here.
        names = [
            getattr(value, "__name__" if isinstance(value, type(sys)) else "__module__", "")
            for value in _plain_values(module)
        ]
        with suppress(Obstacle):
            names += _dotted_names(Source(module).tree)
        for name in filter(lambda name: isinstance(name, str) and "." in name, names):
            with suppress(ImportError):
                absolute = resolve_name(name, package)
                for each in {absolute, absolute.rpartition(".")[0]} - {module.__name__}:
                    yield each, migration


def _plain_values(module: object) -> list[object]:
    """Asking a lazy object for its class would load it."""
    return [value for value in vars(module).values() if issubclass(type(value), (type, type(sys), type(run)))]


def _dotted_names(tree: ast.Module) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
        elif isinstance(node, ast.stmt):
            yield from (
                f"{each.origin.removesuffix('.')}.{each.name}" if each.origin else each.name
                for each in imports_of(node)
            )
