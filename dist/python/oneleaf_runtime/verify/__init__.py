"""The entry of `oneleaf verify`. Findings and progress go out as events, so that a hang loses none."""

from __future__ import annotations

import os
from typing import Any

from django.conf import settings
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
from .reporter import Reporter
from .timeouts import check_timeouts
from .upgrade import Upgrade


def run(request: dict[str, Any], session: Session) -> dict[str, int] | None:
    """Gives how much was run, or None if the run stopped early."""
    report = Reporter(session.channel, request["root"])
    # Mail is kept in memory, and uploads stay out of the project.
    setup_test_environment(debug=False)
    settings.MEDIA_ROOT = os.path.join(session.scratch, "media")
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
    if not migrated:
        return None
    run_data_tests(tests, migrator, report)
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
