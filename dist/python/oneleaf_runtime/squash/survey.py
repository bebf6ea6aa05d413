"""The graph as Django loads it, with what keeps each migration from joining a run. See src/squash/plan.ts."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress

from django.db.migrations import Migration

from ..plans import key_of, plan_of
from ..protocol.squash import SurveyedMigration, SurveyRequest
from ..session import Session
from .from_state import require_state_is_writable
from .history import load_existing
from .operations import module_of, statements_of
from .original import Original
from .siblings import imported_modules
from .source import NotSquashable, Source
from .undeclared import UndeclaredOrder


def run(request: SurveyRequest, session: Session) -> list[SurveyedMigration]:
    loader = load_existing(session.channel)
    plan = plan_of(loader.graph)
    positions = {key_of(migration): position for position, migration in enumerate(plan)}
    sources = dict(_sources(loader.disk_migrations.values()))
    importers = {name: migration for migration, source in sources.items() for name in imported_modules(source)}
    undeclared = UndeclaredOrder(plan, [sources[each].text if each in sources else "" for each in plan])
    candidates = set(request["candidates"])

    surveyed: list[SurveyedMigration] = []
    for position, migration in enumerate(plan):
        session.channel.step(f"reading `{migration}`")
        module = module_of(migration)
        path = _path_within(request["root"], os.path.realpath(module.__file__ or ""))
        kind, obstacle = "", None
        try:
            if path in candidates:
                kind = _kind_of(migration, importers.get(module.__name__), request["fromState"])
        except NotSquashable as found:
            obstacle = str(found)
        except RecursionError:
            obstacle = "has an expression that is nested too deeply to copy"
        declared = [positions[parent.key] for parent in loader.graph.node_map[key_of(migration)].parents]
        surveyed.append(
            {
                "label": migration.app_label,
                "name": migration.name,
                "path": path,
                "parents": declared + undeclared.certain(position),
                "possibleParents": undeclared.possible(position),
                "kind": kind,
                "obstacle": obstacle,
            }
        )
    return surveyed


def _sources(migrations: Iterable[Migration]) -> Iterator[tuple[Migration, Source]]:
    for migration in migrations:
        with suppress(NotSquashable):
            yield migration, Source(module_of(migration))


def _path_within(root: str, file: str) -> str | None:
    return os.path.relpath(file, root).replace(os.sep, "/") if file.startswith(os.path.join(root, "")) else None


def _kind_of(migration: Migration, importer: Migration | None, from_state: bool) -> str:
    """Raises `NotSquashable` for anything that the writer could not copy into a squash."""
    if importer:
        raise NotSquashable(f"is imported by `{importer}`, so it must outlive the retiring")
    original = Original(migration)
    references = [code for name in ("dependencies", "run_before") for _, code in original.references(name) if code]
    original.source.needs(code.node for code in references)
    if from_state:
        require_state_is_writable(original)
    else:
        original.source.needs([step.code.node for step in original.steps()], original.source.effects())
        statements = [each for operation in migration.operations for each in statements_of(operation)]
        if any(each.has("ALTER", "TYPE") and each.has("ADD", "VALUE") for each in statements):
            raise NotSquashable("adds a value to an enum type, which PostgreSQL lets nothing use before a commit")
    return original.kind(from_state)
