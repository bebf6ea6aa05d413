"""The steps of `oneleaf verify`. Findings and progress go out as events, so that a hang loses none."""

from __future__ import annotations

from django.db.migrations import Migration
from django.test.utils import setup_test_environment
from django.utils import translation

from ..channel import Refusal
from ..loading import cache_bytecode
from ..plans import key_of
from ..protocol.verify import Coverage, VerifyRequest
from ..session import Session
from .advice import remedy_for
from .data_tests import find_data_tests, run_data_tests
from .failure import Failure
from .history import History, load_history
from .migrator import Migrator, shared_length
from .models import compare_models
from .reporter import Reporter
from .skipped import report_created_schemas, report_kept_files, report_routed_nowhere
from .squashes import compare_squashes, outcomes_of
from .system_checks import run_system_checks
from .timeouts import check_timeouts
from .upgrade import Upgrade


def run(request: VerifyRequest, session: Session) -> Coverage | None:
    """Gives how much was run, or None if the run stopped early."""
    report = Reporter(session.channel, request["root"])
    if not session.databases.aliases:
        raise Refusal("The settings configure no database.", "Give DATABASES a `default` entry with an ENGINE.")
    check_timeouts(session.databases, report)
    run_system_checks(session, report)

    setup_test_environment(debug=False)
    # As in `migrate` and `makemigrations`.
    translation.deactivate_all()
    cache_bytecode(session.scratch)
    history = load_history(request, report)
    if history is None:
        return None
    tests = find_data_tests(session.folder, history, report)
    migrator = Migrator(session.databases, history.loader, report)
    upgrade = Upgrade(migrator, history, {test.key for test in tests if test.supplies_rows}, report)

    starts = [test.plan for test in tests] + ([history.base] if history.own or history.squashes else [])
    with upgrade.watching():
        migrated = _migrate_from_empty(migrator, history, starts, report)
    report_created_schemas(migrator, report)
    if migrated:
        report_routed_nowhere([each for each in history.own if each not in upgrade.with_statements], migrator, report)
        new_database = outcomes_of(migrator) if history.squashes else None
        if history.own:
            upgrade.run()
        if new_database:
            compare_squashes(new_database, history, migrator, report)
    compare_models(session, migrated, report)
    if migrated:
        run_data_tests(tests, migrator, report)
    report_kept_files(session.deletions, report)
    return {"migrations": len(history.plan), "added": upgrade.applied, "dataTests": len(tests)} if migrated else None


def _migrate_from_empty(migrator: Migrator, history: History, starts: list[list[Migration]], report: Reporter) -> bool:
    """Takes a checkpoint wherever a later step's plan leaves this one, so that the step need not start empty."""
    report.stage("Migrating an empty database")
    try:
        migrator.start_empty()
        for stop in [] if migrator.tenants else sorted({shared_length(start, history.plan) for start in starts}):
            migrator.apply(history.plan[len(migrator.applied) : stop], shown=True)
            migrator.checkpoint()
        migrator.apply(history.plan[len(migrator.applied) :], shown=True)
        migrator.finish(history.plan, strict=True)
    except Failure as failure:
        help = f"{remedy_for(failure)} Until then no new database can be set up, and the later steps are left out."
        if failure.migration and key_of(failure.migration) not in history.added | set(map(key_of, history.squashes)):
            help = f"The branch did not add this migration. {help}"
        report.finding("forward-failed", failure.place, failure.sentence("on an empty database"), help)
        return False
    return True
