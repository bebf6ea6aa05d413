"""The entry of `oneleaf verify`. Findings and progress go out as events, so that a hang loses none."""

from __future__ import annotations

from typing import Any

from django.db.migrations import Migration
from django.test.utils import setup_test_environment
from django.utils import translation

from ..channel import Refusal
from ..session import Session
from .data_tests import find_data_tests, run_data_tests
from .failure import Failure
from .history import History, load_history
from .migrator import Migrator, shared_length
from .models import compare_models
from .reporter import Place, Reporter, listed
from .timeouts import check_timeouts
from .upgrade import Upgrade


def run(request: dict[str, Any], session: Session) -> dict[str, int] | None:
    """Gives how much was run, or None if the run stopped early."""
    report = Reporter(session.channel, request["root"])
    setup_test_environment(debug=False)
    # As in `migrate` and `makemigrations`.
    translation.deactivate_all()

    if not session.databases.aliases:
        raise Refusal("The settings configure no database.", "Give DATABASES a `default` entry with an ENGINE.")
    check_timeouts(session.databases, report)
    history = load_history(request, report)
    if history is None:
        return None
    tests = find_data_tests(session.folder, history, report)
    migrator = Migrator(session.databases, history.loader, report)
    upgrade = Upgrade(migrator, history, {test.key for test in tests if test.supplies_rows}, report)

    starts = [test.plan for test in tests] + ([history.base] if history.own else [])
    with migrator.observed_by(upgrade.observe):
        migrated = _migrate_from_empty(migrator, history, starts, report)
    if migrated and history.own:
        upgrade.run()
    compare_models(history, report)
    if migrated:
        run_data_tests(tests, migrator, report)
    _report_kept_files(session, report)
    if not migrated:
        return None
    return {"migrations": len(history.plan), "added": len(history.own), "dataTests": len(tests)}


def _migrate_from_empty(migrator: Migrator, history: History, starts: list[list[Migration]], report: Reporter) -> bool:
    """Takes a checkpoint wherever a later step's plan leaves this one, so that the step need not start empty."""
    report.stage("Migrating an empty database")
    try:
        migrator.start_empty()
        for stop in sorted({shared_length(start, history.plan) for start in starts}):
            migrator.apply(history.plan[len(migrator.applied) : stop], shown=True)
            migrator.checkpoint()
        migrator.apply(history.plan[len(migrator.applied) :], shown=True)
        migrator.finish(history.plan, strict=True)
    except Failure as failure:
        help = "Correct it: until then, no new database can be set up. The steps that need one were left out."
        report.finding("forward-failed", failure.place, failure.sentence("on an empty database"), help)
        return False
    return True


def _report_kept_files(session: Session, report: Reporter) -> None:
    paths_by_place: dict[str, tuple[Place, list[str]]] = {}
    for path, calls in session.deletions.kept.items():
        place = report.innermost_place(calls) or report.settings_place()
        paths_by_place.setdefault(repr(place), (place, []))[1].append(f"`{path}`")
    for place, paths in paths_by_place.values():
        message = f"This code deletes or moves real files. That part was not run, so they are kept: {listed(paths, 4)}."
        report.skipped(place, message, "Go through a storage, and `verify` runs it on throw-away files.")
