"""The tables and columns that a model state stands for. Rendering the state would tell too, but takes seconds."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, NamedTuple

from django.apps.registry import Apps
from django.conf import settings
from django.db import router
from django.db.migrations.state import AppConfigStub, ProjectState

from ..compat.migrations import unrendered
from ..schema.state import column_name, join_table_name, table_name
from .subjects import Subject, model_named


class Place(NamedTuple):
    table: str
    column: str | None = None

    def __str__(self) -> str:
        return f"{self.table}.{self.column}" if self.column else self.table


class Places:
    """Asks the connection and the routers, and runs no query."""

    def __init__(self, connection: Any) -> None:
        self._connection = connection
        self._routed_here: dict[str, bool] = {}

    def of_apps(self, state: ProjectState, apps: Collection[str]) -> dict[Subject, Place]:
        found = (self.of_model(state, Subject(app, name)) for app, name in state.models if app in apps)
        return {subject: place for places in found for subject, place in places.items()}

    def of_model(self, state: ProjectState, owner: Subject) -> dict[Subject, Place]:
        """Where the model and each of its fields is stored. Empty if this database has no table for it."""
        if not self.is_stored(state, owner):
            return {}
        model = owner.value_in(state)
        table = table_name(model, self._connection)
        places = {owner: Place(table)}
        if model.options.get("order_with_respect_to"):
            places[owner.field("_order")] = Place(table, "_order")
        for name, field in model.fields.items():
            if column := column_name(name, field, self._connection):
                places[owner.field(name)] = Place(table, column)
            elif field.many_to_many and (joining := join_table_name(table, name, field, self._connection)):
                places[owner.field(name)] = Place(joining)
        return places

    def is_stored(self, state: ProjectState, owner: Subject) -> bool:
        """Whether `migrate` gives the model a table in this database."""
        model = owner.value_in(state)
        return model is not None and self._has_table(model) and self._is_routed_here(state, owner)

    def _has_table(self, model: Any) -> bool:
        options = model.options
        if options.get("proxy") or not options.get("managed", True) or _is_swapped(model):
            return False
        if options.get("required_db_vendor") not in (None, self._connection.vendor):
            return False
        return all(getattr(self._connection.features, name, False) for name in options.get("required_db_features", ()))

    def _is_routed_here(self, state: ProjectState, owner: Subject) -> bool:
        """A router gets the historical model as `hints["model"]`, as it does from `migrate`."""
        if not router.routers:
            return True
        model, alias = owner.value_in(state), self._connection.alias
        key = repr([owner, model.options, model.bases, list(model.fields)])
        if key not in self._routed_here:
            try:
                stubs = Apps([AppConfigStub(label) for label in {label for label, _ in state.models}])
                allowed = router.allow_migrate_model(alias, _rendered_alone(state, owner, stubs))
            except Exception:
                # The router follows a relation, or a parent is of an app without migrations.
                allowed = router.allow_migrate_model(alias, unrendered(state).apps.get_model(owner.app, owner.model))
            self._routed_here[key] = allowed
        return self._routed_here[key]


def _rendered_alone(state: ProjectState, owner: Subject, apps: Apps) -> Any:
    """With its parents, but not the models that it points to."""
    model = owner.value_in(state)
    for base in model.bases:
        if isinstance(base, str):
            _rendered_alone(state, model_named(base, owner.app), apps)
    return apps.all_models[owner.app].get(owner.model) or model.render(apps)


def _is_swapped(model: Any) -> bool:
    replacement = getattr(settings, model.options.get("swappable") or "", None)
    return bool(replacement) and str(replacement).lower() != f"{model.app_label}.{model.name_lower}"
