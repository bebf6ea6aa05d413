"""The team's own tests of a migration, from `migration_tests/`."""

from __future__ import annotations

import difflib
import inspect
import sys
import time
import traceback
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from django.db.migrations import Migration

from ..channel import Refusal
from ..compat.migrations import unrendered
from ..plans import Key, key_of, plan_of, replaced_by
from ..protocol.verify import Place
from .assertions import load_module, statement_at
from .failure import Failure
from .history import History, relatives
from .mentions import words_in
from .migrator import Migrator
from .reporter import Reporter, in_a_line, line_matching, text_of

RULE = "data-test-failed"
FOLDER = "migration_tests"
HOOKS = ("before", "after", "after_rollback")


@dataclass(frozen=True)
class DataTest:
    name: str
    module: ModuleType
    migration: Migration
    plan: list[Migration]
    """What is applied when `before` runs."""
    place: Place

    @property
    def key(self) -> Key:
        return key_of(self.migration)

    @property
    def supplies_rows(self) -> bool:
        return hasattr(self.module, "before")


def find_data_tests(project: str, history: History, report: Reporter) -> list[DataTest]:
    folder = Path(project, FOLDER)
    sys.path.append(str(folder))
    tests = []
    for path in sorted(folder.rglob("*.py")):
        relative = path.relative_to(project)
        if path.name == "conftest.py" or any(part.startswith(("_", ".")) for part in relative.parts):
            continue
        place: Place = {"file": str(path), "line": line_matching(str(path), r"migration\b") or 1}
        report.step(f"loading `{relative.as_posix()}`", RULE, place)
        try:
            module = load_module(path, ".".join(relative.with_suffix("").parts))
        except (Exception, SystemExit) as error:
            message = f"`{relative.as_posix()}` cannot be loaded: {in_a_line(error)}"
            report.finding(RULE, report.raised_at(error) or place, message, "Correct the file.")
            continue
        is_helper = not path.name.startswith("test") and not vars(module).keys() & {"migration", *HOOKS}
        try:
            if not is_helper:
                migration, plan = _starting_point(module, history)
                tests.append(DataTest(relative.as_posix(), module, migration, plan, place))
        except Refusal as refusal:
            report.finding(RULE, place, f"`{relative.as_posix()}` {refusal}", refusal.help)
    return tests


def _starting_point(module: ModuleType, history: History) -> tuple[Migration, list[Migration]]:
    """The test's migration, and what to apply first: all that `migrate` runs earlier, and the apps that it names."""
    key = _key_in(module, history)
    on_disk = history.loader.disk_migrations
    squashes = [each for each, migration in on_disk.items() if key in replaced_by(migration, on_disk)]
    graph = history.graph_without(squashes)
    if key not in graph.nodes:
        help = "Name the squash instead, or delete the test."
        raise Refusal(f"names `{'.'.join(key)}`, which can no longer run apart from its squash.", help)
    whole = plan_of(graph)
    position = [key_of(migration) for migration in whole].index(key)
    words, later = words_in(text_of(module.__file__ or "")), relatives(graph, [key], "children")
    wanted = [key_of(each) for each in whole[position:] if each.app_label.lower() in words]
    needed = relatives(graph, [each for each in wanted if each not in later], "parents")
    return whole[position], whole[:position] + [each for each in whole[position:] if key_of(each) in needed]


def _key_in(module: ModuleType, history: History) -> Key:
    value = getattr(module, "migration", None)
    if not isinstance(value, (tuple, list)) or [type(part) for part in value] != [str, str]:
        raise Refusal("does not say which migration it tests.", 'Set `migration = ("shop", "0003_fill")` in it.')
    key = (value[0], value[1])
    if key not in history.loader.disk_migrations:
        names = [".".join(each) for each in history.loader.disk_migrations]
        nearest = difflib.get_close_matches(".".join(key), names, n=1)
        help = f"Did you mean `{nearest[0]}`?" if nearest else "Correct the name, or delete the test."
        raise Refusal(f"names `{'.'.join(key)}`, which is not a migration of this project.", help)
    return key


def run_data_tests(tests: list[DataTest], migrator: Migrator, report: Reporter) -> None:
    if tests:
        report.stage("Running the data tests")
    for test in tests:
        started = time.monotonic()
        try:
            _run(test, migrator, report)
        except Failure as failure:
            if failure.migration:
                message = failure.sentence(f"in `{test.name}`")
                report.finding(RULE, failure.place, message, "Correct the migration, or the rows of `before`.")
            else:
                message = f"{failure.subject}: {in_a_line(failure.error)}"
                report.finding(RULE, failure.place, message, "Correct the migration, or else the test.")
            report.done(f"Failed {test.name}", time.monotonic() - started)
        else:
            report.done(f"Passed {test.name}", time.monotonic() - started)


def _run(test: DataTest, migrator: Migrator, report: Reporter) -> None:
    migrator.migrate_to(test.plan)
    before = unrendered(migrator.state)
    _call(test, "before", migrator, report)
    migrator.apply([test.migration])
    _call(test, "after", migrator, report)
    if hasattr(test.module, "after_rollback"):
        migrator.unapply_last(before)
        _call(test, "after_rollback", migrator, report)


def _call(test: DataTest, hook: str, migrator: Migrator, report: Reporter) -> None:
    function = getattr(test.module, hook, None)
    if function is None:
        return
    report.step(f"running `{hook}` of `{test.name}`", RULE, test.place)
    apps = unrendered(migrator.state).apps
    try:
        with (migrator.target_for(test.migration.app_label) or migrator.targets[0]).active():
            result = function(apps)
        if inspect.isawaitable(result) or inspect.isgenerator(result):
            raise TypeError("it must be a plain function, without `async` or `yield`")
    except Refusal:
        raise
    # pytest's failures, as from `pytest.raises`, do not derive from `Exception`.
    except BaseException as error:
        file = test.place["file"]
        lines = [frame.lineno or 1 for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]
        place: Place = {"file": file, "line": lines[-1]} if lines else test.place
        assertion = statement_at(file, place["line"]) if isinstance(error, AssertionError) else ""
        subject = f"`{hook}` in the data test of `{test.migration}` fails{assertion and f' at `{assertion}`'}"
        raise Failure(error, subject, place) from error
