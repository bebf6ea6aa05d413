"""Compares the models with the state that the migrations end in."""

from __future__ import annotations

from contextlib import AbstractContextManager, nullcontext, suppress
from importlib import import_module

from django.apps import apps
from django.conf import settings
from django.db.migrations.operations.base import Operation
from django.db.migrations.questioner import MigrationQuestioner
from django.db.migrations.state import ProjectState
from django.test.utils import override_settings

from ..channel import Refusal
from ..compat.migrations import autodetector
from ..loading import Loader
from ..protocol.verify import Place
from ..session import Session
from ..values import comparable
from .reporter import Reporter, file_of_module, in_a_line, listed, place_of_class

RULE = "missing-migration"


def compare_models(session: Session, migrations_work: bool, report: Reporter) -> None:
    report.stage("Comparing the models with the migrations")
    try:
        loader, changes = missing_operations(session)
    except Refusal:
        raise
    except Exception as error:
        place = report.raised_at(error) or report.settings_place()
        message = f"`makemigrations` fails: {in_a_line(error)}"
        # A migration that cannot be applied to the model state fails here too, and has been reported.
        if migrations_work:
            report.finding(RULE, place, message, "Run `python manage.py makemigrations --dry-run` to see where.")
        return
    in_repository = [label for label in changes if report.is_in_repository(apps.get_app_config(label).path)]
    of_the_base = set(report.ask("missing migrations")) if in_repository else set()
    for label, operations in sorted(changes.items()):
        if label in in_repository:
            _report_changes(label, operations, of_the_base, report)
        else:
            help = "The app is not in this repository. It may expect other settings, such as DEFAULT_AUTO_FIELD."
            report.finding(RULE, report.settings_place(), _describe(label, operations), help, "warning")
    for label in sorted(loader.unmigrated_apps - changes.keys() - settings.MIGRATION_MODULES.keys()):
        _report_unmigrated(label, report)


def missing_operations(session: Session) -> tuple[Loader, dict[str, list[Operation]]]:
    """What `makemigrations` would write, by app."""
    # A migration may build a field from MEDIA_ROOT, as the model does.
    with override_settings(**session.configured_folders):
        loader = Loader()
    with _patched_by_postgres_extra():
        detector = autodetector()(loader.project_state(), ProjectState.from_apps(apps), MigrationQuestioner())
        changes = detector.changes(graph=loader.graph)
    return loader, {label: [each for one in found for each in one.operations] for label, found in changes.items()}


def fingerprint(label: str, operation: Operation) -> str:
    """Equal in two processes for operations that make the same change."""
    return f"{label} {type(operation).__name__} {comparable(list(operation.deconstruct()[1:]))}"


def _patched_by_postgres_extra() -> AbstractContextManager[object]:
    """django-postgres-extra has its own command, `pgmakemigrations`, for partitioned models and views."""
    if not apps.is_installed("psqlextra"):
        return nullcontext()
    patches = import_module("psqlextra.backend.migrations")
    patched: AbstractContextManager[object] = patches.postgres_patched_migrations()
    return patched


def _describe(label: str, operations: list[Operation]) -> str:
    described = listed((operation.describe() for operation in operations), most=12)
    return f"The models of `{label}` have changes that no migration makes. `makemigrations` would add: {described}."


def _report_changes(label: str, operations: list[Operation], of_the_base: set[str], report: Reporter) -> None:
    command = f"`python manage.py {'pg' * apps.is_installed('psqlextra')}makemigrations {label}`"
    for is_the_bases in (False, True):
        some = [each for each in operations if (fingerprint(label, each) in of_the_base) == is_the_bases]
        names = [getattr(each, "model_name", None) or getattr(each, "name", "") for each in some]
        place = _place_of_model(label, names, report)
        if some and is_the_bases:
            message = f"The base lacks a migration, with or without this branch. {_describe(label, some)}"
            report.finding(RULE, place, message, f"Run {command} on the base, in a change of its own.", "warning")
        elif some:
            report.finding(RULE, place, _describe(label, some), f"Run {command}, and commit the result.")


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
        with suppress(LookupError):
            if place := place_of_class(app.get_model(name), report):
                return place
    file = file_of_module(f"{app.name}.models") or file_of_module(app.name)
    return {"file": file} if file else report.settings_place()
