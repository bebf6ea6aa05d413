"""The project's migrations as Django loads them, divided into the base's and the branch's own."""

from __future__ import annotations

import base64
import os
from collections import Counter
from collections.abc import Iterable

from django.db.migrations import Migration
from django.db.migrations.exceptions import CircularDependencyError, NodeNotFoundError
from django.db.migrations.graph import MigrationGraph
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import ProjectState

from ..channel import Refusal
from ..loading import Loader, Sources, unused_copies
from ..plans import Key, key_of, plan_of, replaced_by
from ..protocol.verify import Place, VerifyRequest
from .advice import deleted_history_advice
from .reporter import Reporter, file_of, in_a_line


def relatives(graph: MigrationGraph, starts: Iterable[Key], side: str) -> set[Key]:
    """The starts, and all their "parents" or "children" to any depth."""
    found = set(starts)
    pending = list(found)
    while pending:
        more = {node.key for node in getattr(graph.node_map[pending.pop()], side)} - found
        found |= more
        pending += more
    return found


class _OriginalsLoader(Loader):
    """Loads the graph that a database meets when it has applied some of the originals of these squashes.

    A squash must come before any that it replaces.
    """

    def __init__(self, squashes: list[Migration]) -> None:
        self._squashes = squashes
        super().__init__()
        for squash in squashes:
            self.graph.remove_replacement_node(key_of(squash), squash.replaces)

    def load_disk(self) -> None:
        super().load_disk()
        for squash in self._squashes:
            self.disk_migrations[key_of(squash)].replaces = []  # type: ignore[misc]


class History:
    def __init__(self, loader: MigrationLoader, own: set[Key], unreleased: set[Key]) -> None:
        self.loader = loader
        self._unreleased = unreleased
        self.plan = plan_of(loader.graph)
        """For an empty database."""
        self.squashes = [
            squash
            for key, squash in sorted(loader.replacements.items())
            if key in own and not own.issuperset(replaced_by(squash, loader.disk_migrations))
        ]
        """The branch's squashes that replace any of the base's migrations. A database at the base never runs them."""
        self.graph = self.graph_without(map(key_of, self.squashes))
        """For a database at the base."""
        self.added = {key for key in own if key in self.graph.nodes} - set(map(key_of, self.squashes))
        self.deleted: set[Key] = set()
        """What a database at the base has applied, although the work tree no longer has it."""
        # An installed app that depends on the branch's new user model cannot have been on the base either.
        later = relatives(self.graph, self.added, "children")
        upgrade = plan_of(self.graph)
        self.base = [each for each in upgrade if key_of(each) not in later]
        self.own = [each for each in upgrade if key_of(each) in later]

    def released_state(self) -> ProjectState | None:
        """That of the newest release, if it lacks some of the base's migrations."""
        # A squash that is not released yet stands for originals that may be.
        graph = self.graph_without({*self._unreleased, *map(key_of, self.squashes)})
        unreleased = {key for key in self._unreleased if key in graph.nodes}
        if not unreleased or self.deleted:
            return None
        later = relatives(graph, unreleased | (self.added & graph.nodes.keys()), "children")
        state = ProjectState(real_apps=self.loader.unmigrated_apps)
        for migration in unused_copies(each for each in plan_of(graph) if key_of(each) not in later):
            migration.mutate_state(state, preserve=False)
        return state

    def restore_base(self, deleted: set[Key], sources: Sources, own: set[Key]) -> None:
        """Makes the base what it really is, from `sources`, in a branch that deletes some of its migrations."""
        self.base = plan_of(Loader(sources=sources, hidden=own).graph)
        self.deleted = deleted
        applied = {*map(key_of, self.base), *map(key_of, self.squashes)}
        self.own = [each for each in self.own if key_of(each) not in applied]

    def graph_without(self, squashes: Iterable[Key]) -> MigrationGraph:
        """The graph in which each of these squashes gives way to its originals, if they are all still on disk."""
        disk, replacements = self.loader.disk_migrations, self.loader.replacements
        times = Counter(tuple(key) for squash in replacements.values() for key in squash.replaces)
        whole: list[Migration] = []
        wanted, pending = set(squashes), sorted(self.loader.graph.nodes)
        while pending:
            key = pending.pop(0)
            replaced = [(label, name) for label, name in disk[key].replaces] if key in wanted else []
            if replaced and all(each in disk and times[each] == 1 for each in replaced):
                whole.append(disk[key])
                pending += replaced
        graph: MigrationGraph = (_OriginalsLoader(whole) if whole else self.loader).graph
        return graph


def load_history(request: VerifyRequest, report: Reporter) -> History | None:
    """None, after a finding, if Django cannot load the migrations."""
    report.step("loading the migrations")
    try:
        loader = Loader()
    except Refusal:
        raise
    except (Exception, SystemExit) as error:
        _report_unloadable(error, request, report)
        return None
    for label, leaves in loader.detect_conflicts().items():
        names = ", ".join(f"`{name}`" for name in leaves)
        message = f"`{label}` has {len(leaves)} leaves, {names}, so `migrate` refuses to run."
        raise Refusal(message, request["conflictHelp"])

    by_file = {file_of(migration): key for key, migration in loader.disk_migrations.items()}
    installed = {key for file, key in by_file.items() if not report.is_in_repository(file)}
    own = set()
    for each in request["added"]:
        key = by_file.get(os.path.realpath(each["file"]), (each["label"], each["name"]))
        # The project may be installed as a copy, which has other paths.
        if os.path.realpath(each["file"]) in by_file or key in installed:
            own.add(key)
        else:
            message = f"`{key[0]}.{key[1]}` was not run, because Django does not load it with these settings."
            help = "Check that its app is in INSTALLED_APPS, and that MIGRATION_MODULES does not point elsewhere."
            report.finding("forward-failed", {"file": each["file"]}, message, help, "warning")
    history = History(loader, own, {(label, name) for label, name in request["unreleased"]})
    _restore_deleted(history, own, request, report)
    _check_order(history, {os.path.realpath(file) for file in request["baseFiles"]}, report)
    return history


def _restore_deleted(history: History, own: set[Key], request: VerifyRequest, report: Reporter) -> None:
    installed = history.loader.migrated_apps
    changed = {(each["label"], each["name"]): each for each in request["changed"] if each["label"] in installed}
    deleted = {key for key, each in changed.items() if each["isDeleted"]}
    try:
        if deleted:
            history.restore_base(deleted, {key: base64.b64decode(each["source"]) for key, each in changed.items()}, own)
    except Refusal:
        raise
    except (Exception, SystemExit) as error:
        message = f"The base was run without what this branch deletes, which no longer loads: {in_a_line(error)}"
        place: Place = {"file": request["added"][0]["file"]} if request["added"] else report.settings_place()
        report.finding("forward-failed", place, message, deleted_history_advice(deleted), "warning")


def _report_unloadable(error: BaseException, request: VerifyRequest, report: Reporter) -> None:
    origin = getattr(error, "origin", None)
    if isinstance(error, NodeNotFoundError) and list(error.node) in request["notMerged"]:
        message = f"`{origin}` follows `{'.'.join(error.node)}`, which the base has and the work tree lacks."
        raise Refusal(message, request["mergeHelp"]) from error
    place: Place | None = {"file": file_of(origin)} if isinstance(origin, Migration) else report.raised_at(error)
    if isinstance(error, CircularDependencyError) or not place:
        place = {"file": request["added"][0]["file"]} if request["added"] else report.settings_place()
    help = "Correct it, or install what it imports. `python manage.py showmigrations` fails in the same way."
    report.finding("forward-failed", place, f"Django cannot load the migrations: {in_a_line(error)}", help)


def _check_order(history: History, merged_files: set[str], report: Reporter) -> None:
    """Reports a new migration that must run before one of the base's. Only an empty database can do that."""
    for migration in history.own:
        if key_of(migration) not in history.added:
            continue
        children = [
            history.loader.disk_migrations[node.key] for node in history.graph.node_map[key_of(migration)].children
        ]
        if merged := sorted(str(child) for child in children if file_of(child) in merged_files):
            report.finding(
                "forward-failed",
                {"file": file_of(migration)},
                f"`{migration}` must run before `{merged[0]}`, which a database at the base has already applied, "
                "so `migrate` stops there with InconsistentMigrationHistory.",
                deleted_history_advice(history.deleted)
                if history.deleted
                else "Take out the `run_before` or the dependency that puts it first.",
            )
