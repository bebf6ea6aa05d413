"""The steps of `manage.py migrate`, for commands that choose their own migrations and watch them run.

In Django's order they are `prepare`, `send_pre_migrate`, `apply` or `unapply` for each migration, `record_squashes`
and `send_post_migrate`.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from importlib import import_module

from django.apps import apps as installed
from django.db import DatabaseError, connections
from django.db.migrations import Migration
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import ModelState, ProjectState
from django.db.models import signals
from django.dispatch import Signal
from django.utils.module_loading import module_has_submodule

from .compat.databases import disconnect
from .compat.migrations import Executor, fully_rendered, unrendered

Plan = Sequence[tuple[Migration, bool]]
"""Each migration, with whether it runs backwards. Handlers of `pre_migrate` may add operations to them."""


def prepare(alias: str) -> None:
    # Some apps connect their handlers in their `management` package.
    for app in installed.get_app_configs():
        if module_has_submodule(app.module, "management"):
            import_module(f"{app.name}.management")
    connections[alias].prepare_database()


def send_pre_migrate(alias: str, state: ProjectState, plan: Plan, verbosity: int = 0, strict: bool = True) -> None:
    """Unless `strict`, a handler may fail. One that uses today's models may well do so on an older schema."""
    _send(signals.pre_migrate, alias, state.apps, plan, verbosity, strict)


def create_tables_of_unmigrated_apps(alias: str, loader: MigrationLoader) -> None:
    """As for Django's tests, if they can be made. `migrate` does without them, unless it gets `--run-syncdb`."""
    try:
        Executor(connections[alias], loader).create_tables_of_unmigrated_apps()
    except DatabaseError:
        disconnect(connections[alias])


def apply(alias: str, loader: MigrationLoader, state: ProjectState, migration: Migration) -> ProjectState:
    """Runs and records it, and gives the state afterwards. `state` is used up."""
    state.apps  # noqa: B018 (Once the models are rendered, an operation renders only those that it changes.)
    return Executor(connections[alias], loader).apply_migration(state, migration)


def unapply(alias: str, loader: MigrationLoader, before: ProjectState, migration: Migration) -> None:
    """`before` is the state that it was applied to, and stays as it is."""
    state = unrendered(before)
    state.apps  # noqa: B018
    Executor(connections[alias], loader).unapply_migration(state, migration)


def record_squashes(alias: str, loader: MigrationLoader) -> None:
    """Each one whose originals are all applied."""
    Executor(connections[alias], loader).check_replacements()


def send_post_migrate(alias: str, state: ProjectState, plan: Plan, verbosity: int = 0, strict: bool = True) -> None:
    """`state` stays usable for further migrations."""
    apps = unrendered(state).apps if any(_has_models(label) for label in state.real_apps) else fully_rendered(state)
    # A state has the models of apps without migrations, but not their relations, which handlers may need.
    keys = [(model.app_label, model.name_lower) for model in apps.real_models]
    with apps.bulk_update():
        for key in keys:
            apps.unregister_model(*key)
    apps.render_multiple([ModelState.from_model(installed.get_model(*key)) for key in keys])
    _send(signals.post_migrate, alias, apps, plan, verbosity, strict)


def _has_models(label: str) -> bool:
    return any(installed.get_app_config(label).get_models())


def _send(signal: Signal, alias: str, apps: object, plan: Plan, verbosity: int, strict: bool) -> None:
    send = signal.send if strict else signal.send_robust
    arguments = {"verbosity": verbosity, "interactive": False, "using": alias, "stdout": sys.stdout}
    for app in installed.get_app_configs():
        if app.models_module is not None:
            send(app, app_config=app, apps=apps, plan=list(plan), **arguments)
