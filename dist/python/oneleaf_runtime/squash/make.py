"""Entry: writes the source of each squash, and proves it. No file of the project is touched."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.db.migrations.state import ProjectState

from ..channel import describe
from ..plans import Key
from ..session import Session
from .content import Content
from .from_state import state_difference
from .history import Failed, Loader, load_existing
from .optimise import optimised, unoptimised
from .original import Code, Original
from .proof import Mismatch, Proof
from .writer import write_squash


@dataclass
class Draft:
    originals: list[Original]
    content: Content
    text: str
    unoptimised_because: str | None = None

    @property
    def needs_row_check(self) -> bool:
        """Whether it was optimised, can meet existing rows, and must treat them exactly as its originals do."""
        label = self.originals[0].migration.app_label
        follows = any(parent[0] == label for parent in self.originals[0].migration.dependencies)
        return follows and not self.content.dropped and not all(isinstance(item, Code) for item in self.content.items)


def run(request: dict[str, Any], session: Session) -> object:
    # The migrations are imported many times over.
    sys.pycache_prefix, sys.dont_write_bytecode = os.path.join(session.scratch, "bytecode"), False
    connection_created.connect(_limit_lock_waits)
    loader = load_existing(session.channel)
    runs = {
        (each["label"], each["name"]): [(each["label"], name) for name in each["replaces"]] for each in request["runs"]
    }
    originals = {key: [Original(loader.disk_migrations[each]) for each in keys] for key, keys in runs.items()}
    order = [(label, name) for label, name in request["order"]] if request["fromState"] else None
    drafts: dict[Key, Draft] = {}
    try:
        for key, content in _contents(session, loader, originals, order):
            text = write_squash(originals[key], content, loader.graph, request["fromState"])
            drafts[key] = Draft(originals[key], content, text)
    except Exception as error:
        return {"failure": {"kind": "unwritable", "details": [describe(error)]}}

    try:
        not_compared = _prove(session, loader, runs, drafts, from_state=request["fromState"])
    except Failed as failure:
        return {"failure": {"kind": "broken", "details": [str(failure)]}}
    except Mismatch as mismatch:
        suspects = [draft for key, draft in drafts.items() if key[0] in mismatch.labels and draft.content.dropped]
        dropped = [each for draft in suspects or drafts.values() for each in draft.content.dropped]
        return {
            "failure": {"kind": "different", "start": mismatch.start, "details": mismatch.details, "dropped": dropped}
        }
    squashes = [
        {"source": draft.text, "dropped": draft.content.dropped, "unoptimisedBecause": draft.unoptimised_because}
        for draft in (drafts[key] for key in runs)
    ]
    return {"squashes": squashes, **not_compared}


def _limit_lock_waits(connection: BaseDatabaseWrapper, **_: object) -> None:
    """Only a migration's own second connection can wait for a lock here, and that wait would never end."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET lock_timeout = '5s'")


def _contents(
    session: Session, loader: Loader, runs: dict[Key, list[Original]], order: list[Key] | None
) -> Iterator[tuple[Key, Content]]:
    """`order` is given for `--from-state`. It has every migration, and each run in one piece."""
    if order is None:
        for key, originals in runs.items():
            session.channel.step(f"optimising `{'.'.join(key)}`")
            yield key, optimised(originals)
        return
    firsts = {originals[0].key for originals in runs.values()}
    lasts = {originals[-1].key: key for key, originals in runs.items()}
    state = before = ProjectState(real_apps=loader.unmigrated_apps)
    for migration in order:
        session.channel.step(f"replaying `{'.'.join(migration)}`")
        if migration in firsts:
            before = state.clone()
        loader.disk_migrations[migration].mutate_state(state, preserve=False)
        if migration in lasts:
            yield lasts[migration], state_difference(runs[lasts[migration]], before, state)


def _prove(
    session: Session, loader: Loader, runs: dict[Key, list[Key]], drafts: dict[Key, Draft], from_state: bool
) -> dict[str, list[str]]:
    proofs: list[Proof] = []
    unproved = []
    for alias in session.databases.aliases:
        # Data migrations often write to `default`, whichever database they are run for.
        empty = proofs[0].migrated if proofs else session.databases.reset
        try:
            proofs.append(Proof(session, alias, runs, empty, with_rows=not from_state))
        except Failed as failure:
            if not proofs:
                raise
            unproved.append(f"`{alias}`, where the old history does not work either: {failure}")

    # Each round leaves at least one more squash unoptimised, so this ends.
    while mismatch := _first_mismatch(proofs, drafts, with_rows=not from_state):
        in_blamed_apps = [key for key in drafts if key[0] in mismatch.labels]
        blamed = [key for key in drafts if key == mismatch.failed_migration] or in_blamed_apps
        suspects = [key for key in blamed if not from_state and not drafts[key].unoptimised_because]
        if not suspects:
            raise mismatch
        for key in suspects:
            session.channel.emit(f"Writing `{'.'.join(key)}` again, without the optimiser")
            originals = drafts[key].originals
            content = unoptimised(originals)
            text = write_squash(originals, content, loader.graph, from_state=False)
            drafts[key] = Draft(originals, content, text, unoptimised_because=mismatch.details[0])
    varying = {".".join(column) for proof in proofs for column in proof.varying}
    return {"varying": sorted(varying), "unproved": unproved}


def _first_mismatch(proofs: list[Proof], drafts: dict[Key, Draft], with_rows: bool) -> Mismatch | None:
    merged = [
        key for key, draft in drafts.items() if with_rows and draft.needs_row_check and not draft.unoptimised_because
    ]
    try:
        for proof in proofs:
            proof.check({key: draft.text for key, draft in drafts.items()}, merged)
    except Mismatch as mismatch:
        return mismatch
    return None
