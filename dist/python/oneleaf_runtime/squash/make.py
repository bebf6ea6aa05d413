"""Writes the source of each squash, and proves it. No file of the project is touched."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.db.migrations.state import ProjectState

from ..channel import describe
from ..loading import Loader, cache_bytecode
from ..plans import Key, key_of, plan_of
from ..protocol.squash import ProofResult, Squash, SquashRequest
from ..session import Session
from ..targets import Target, add_tenant_rows, tenant_targets
from .content import Content
from .from_state import state_difference
from .history import Failed, load_existing
from .operations import is_plain
from .optimise import optimised, unoptimised
from .original import Code, Original
from .progress import Progress
from .proof import Mismatch, Proof, stopping_points
from .writer import write_squash


@dataclass
class Draft:
    originals: list[Original]
    content: Content
    text: str
    unoptimised_because: str | None = None
    has_every_boundary: bool = False

    @property
    def needs_row_check(self) -> bool:
        """Whether it differs from its originals, can meet existing rows, and must treat them just as they do."""
        label = self.originals[0].migration.app_label
        follows = any(parent[0] == label for parent in self.originals[0].migration.dependencies)
        is_merged = not all(isinstance(item, Code) for item in self.content.items)
        runs_code = not all(is_plain(each) for original in self.originals for each in original.migration.operations)
        return follows and (is_merged or runs_code) and not self.content.dropped and not self.has_every_boundary


def run(request: SquashRequest, session: Session) -> ProofResult:
    cache_bytecode(session.scratch)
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
        varying, unproved = _prove(session, loader, runs, drafts, from_state=request["fromState"])
    except Failed as failure:
        return {"failure": {"kind": "broken", "details": [str(failure)]}}
    except Mismatch as mismatch:
        suspects = [draft for key, draft in drafts.items() if key[0] in mismatch.labels and draft.content.dropped]
        dropped = [each for draft in suspects or drafts.values() for each in draft.content.dropped]
        return {
            "failure": {"kind": "different", "start": mismatch.start, "details": mismatch.details, "dropped": dropped}
        }
    squashes: list[Squash] = [
        {"source": draft.text, "dropped": draft.content.dropped, "unoptimisedBecause": draft.unoptimised_because}
        for draft in (drafts[key] for key in runs)
    ]
    return {"squashes": squashes, "varying": varying, "unproved": unproved}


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
) -> tuple[list[str], list[str]]:
    """Gives the columns and tables that were not compared, and what else was not."""
    progress = Progress(session.channel)
    targets = [Target(alias) for alias in session.databases.aliases]
    targets += [each for each in tenant_targets() if not each.is_second_tenant]
    stops = len(stopping_points([key_of(each) for each in plan_of(loader.graph)], runs.values()))

    def to_try_on_rows() -> list[Key]:
        return [key for key, draft in drafts.items() if not from_state and draft.needs_row_check]

    def steps_of_one_check() -> int:
        return 2 + stops + len(to_try_on_rows())

    progress.expect_more(len(targets) * (1 + steps_of_one_check()))
    proofs: list[Proof] = []
    unproved = []
    for target in targets:
        # Data migrations often write to `default`, whichever database they are run for.
        empty = partial(_after, proofs[0], target) if proofs else session.databases.reset
        try:
            proofs.append(Proof(session.databases, target, runs, empty, not from_state, progress))
        except Failed as failure:
            if not proofs:
                raise
            unproved.append(f"{target}, where the old history does not work either: {failure}")

    # Each round rewrites at least one squash, and there are only two other ways to write it, so this ends.
    while mismatch := _first_mismatch(proofs, drafts, to_try_on_rows()):
        in_blamed_apps = [key for key in drafts if key[0] in mismatch.labels]
        blamed = [key for key in drafts if key == mismatch.failed_migration] or in_blamed_apps
        suspects = [key for key in blamed if not from_state and not drafts[key].has_every_boundary]
        if not suspects:
            raise mismatch
        for key in suspects:
            progress.say(f"Writing `{'.'.join(key)}` again, closer to its originals")
            drafts[key] = _more_literal(drafts[key], mismatch.details[0], loader)
        progress.expect_more(len(proofs) * steps_of_one_check())
    progress.say("The proof is complete")
    varying = {".".join(column) for proof in proofs for column in proof.varying}
    varying.update(table for proof in proofs for table in proof.logs)
    return sorted(varying), unproved + [line for each in proofs for line in each.not_compared]


def _after(default: Proof, target: Target) -> None:
    default.migrated()
    if target.tenant:
        add_tenant_rows(default.apps, [target])


def _more_literal(draft: Draft, reason: str, loader: Loader) -> Draft:
    """First without the optimiser, and then also with the helper's call after every original."""
    needed, every = (unoptimised(draft.originals, every_boundary) for every_boundary in (False, True))
    content = every if draft.unoptimised_because else needed
    text = write_squash(draft.originals, content, loader.graph, from_state=False)
    has_every_boundary = len(content.items) == len(every.items)
    return Draft(draft.originals, content, text, draft.unoptimised_because or reason, has_every_boundary)


def _first_mismatch(proofs: list[Proof], drafts: dict[Key, Draft], to_try_on_rows: list[Key]) -> Mismatch | None:
    try:
        for proof in proofs:
            proof.check({key: draft.text for key, draft in drafts.items()}, to_try_on_rows)
    except Mismatch as mismatch:
        return mismatch
    return None
