"""Sends `pre_migrate` and `post_migrate` with what `migrate` gives them."""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Any

from django.apps import apps
from django.core.management.sql import emit_post_migrate_signal, emit_pre_migrate_signal
from django.db.migrations.state import ModelState
from django.utils.module_loading import module_has_submodule

from ..plan.plan import Plan

VERBOSITY = 1


def send_pre_migrate(alias: str, plan: Plan) -> None:
    # Some apps connect their receivers in their `management` package.
    for config in apps.get_app_configs():
        if module_has_submodule(config.module, "management"):
            import_module(f"{config.name}.management")
    emit_pre_migrate_signal(
        VERBOSITY, False, alias, stdout=sys.stdout, apps=plan.state.apps, plan=_as_django_has_it(plan)
    )


def send_post_migrate(alias: str, plan: Plan, state: Any) -> None:
    state.clear_delayed_apps_cache()
    # A state has the models of apps without migrations, but not their relations, which receivers may need.
    keys = [(model.app_label, model.name_lower) for model in state.apps.real_models]
    with state.apps.bulk_update():
        for key in keys:
            state.apps.unregister_model(*key)
    state.apps.render_multiple([ModelState.from_model(apps.get_model(*key)) for key in keys])
    emit_post_migrate_signal(VERBOSITY, False, alias, stdout=sys.stdout, apps=state.apps, plan=_as_django_has_it(plan))


def _as_django_has_it(plan: Plan) -> list[Any]:
    """Receivers may add operations to these migrations, as contenttypes does after a RenameModel."""
    return [(action.migration, action.is_backwards) for stage in plan.stages for action in stage.actions]
