"""Compares the models with the state that the migrations end in."""

from __future__ import annotations

import inspect
from contextlib import suppress
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core.management import get_commands, load_command_class
from django.core.management.commands import makemigrations
from django.db.migrations.questioner import MigrationQuestioner
from django.db.migrations.state import ProjectState

from ..channel import Refusal
from .history import History
from .reporter import Place, Reporter, file_of_module, in_a_line, listed

RULE = "missing-migration"


def compare_models(history: History, report: Reporter) -> None:
    report.stage("Comparing the models with the migrations")
    try:
        final = history.loader.project_state()
    except Exception:
        return  # Migrating the empty database has met this error too, and has reported it.
    try:
        detector = _autodetector()(final, ProjectState.from_apps(apps), MigrationQuestioner())
        changes = detector.changes(graph=history.loader.graph)
    except Refusal:
        raise
    except Exception as error:
        place = report.raised_at(error) or report.settings_place()
        message = f"`makemigrations` fails: {in_a_line(error)}"
        report.finding(RULE, place, message, "Run `python manage.py makemigrations --dry-run` to see where.")
        return
    for label, migrations in sorted(changes.items()):
        _report_changes(label, [operation for each in migrations for operation in each.operations], report)
    for label in sorted(history.loader.unmigrated_apps - changes.keys() - settings.MIGRATION_MODULES.keys()):
        _report_unmigrated(label, report)


def _autodetector() -> Any:
    """Packages that add kinds of operation put in their own: in the command since Django 5.2, before in its module."""
    command = load_command_class(get_commands()["makemigrations"], "makemigrations")
    return getattr(command, "autodetector", None) or vars(makemigrations)["MigrationAutodetector"]


def _report_changes(label: str, operations: list[Any], report: Reporter) -> None:
    described = listed((operation.describe() for operation in operations), most=12)
    message = f"The models of `{label}` have changes that no migration makes. `makemigrations` would add: {described}."
    if report.is_in_repository(apps.get_app_config(label).path):
        names = [getattr(each, "model_name", None) or getattr(each, "name", "") for each in operations]
        help = f"Run `python manage.py makemigrations {label}`, and commit the result."
        report.finding(RULE, _place_of_model(label, names, report), message, help)
    else:
        help = (
            "The app is not in this repository. Its migrations may expect other settings, such as DEFAULT_AUTO_FIELD."
        )
        report.finding(RULE, report.settings_place(), message, help, "warning")


def _report_unmigrated(label: str, report: Reporter) -> None:
    """`makemigrations` passes over an app without a migrations package, and `migrate` makes it no tables."""
    app = apps.get_app_config(label)
    names = [model.__name__ for model in app.get_models() if model._meta.managed and not model._meta.proxy]
    if names and report.is_in_repository(app.path):
        message = f"`{label}` has no migrations package, so `migrate` makes no table for {listed(names)}."
        help = f"Run `python manage.py makemigrations {label}`, or map the app to None in MIGRATION_MODULES."
        report.finding(RULE, _place_of_model(label, names, report), message, help, "warning")


def _place_of_model(label: str, names: list[str], report: Reporter) -> Place:
    """The first of the models whose class is at hand. A deleted one has none."""
    app = apps.get_app_config(label)
    for name in names:
        with suppress(LookupError, OSError, TypeError):
            model = app.get_model(name)
            if report.is_in_repository(inspect.getfile(model)):
                return {"file": inspect.getfile(model), "line": inspect.getsourcelines(model)[1]}
    file = file_of_module(f"{app.name}.models") or file_of_module(app.name)
    return {"file": file} if file else report.settings_place()
