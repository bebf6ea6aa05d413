"""The operations that lead from one model state to another, as `makemigrations` would write them."""

from __future__ import annotations

from graphlib import TopologicalSorter
from typing import Any

from django.db.migrations.autodetector import MigrationAutodetector
from django.db.migrations.graph import MigrationGraph
from django.db.migrations.questioner import MigrationQuestioner
from django.db.migrations.state import ProjectState
from django.db.models import NOT_PROVIDED

from ...plans import key_of
from ..signature import signature, words_in
from ..subjects import Subject, same_models


class _NoGuesses(MigrationQuestioner):
    """It takes nothing for a rename, so whatever goes is named as a loss."""

    def ask_initial(self, app_label: str) -> bool:
        return True

    def ask_not_null_alteration(self, field_name: str, model_name: str) -> Any:
        return NOT_PROVIDED


def difference(real: ProjectState, expected: ProjectState) -> list[tuple[str, Any]]:
    """Each operation with its app, in order."""
    if same_models(real, expected):
        return []
    changes = MigrationAutodetector(real.clone(), expected.clone(), _NoGuesses()).changes(MigrationGraph())
    found = {key_of(migration): migration for migrations in changes.values() for migration in migrations}
    parents = {key: [parent for parent in each.dependencies if parent in found] for key, each in found.items()}
    return [
        (key[0], operation) for key in TopologicalSorter(parents).static_order() for operation in found[key].operations
    ]


def without_field(state: ProjectState, field: Subject) -> ProjectState:
    """A copy that also lacks the indexes and constraints which name the field."""
    smaller = state.clone()
    model = field.owner.value_in(smaller)
    del model.fields[field.name]
    names = {field.name.lower(), f"{field.name.lower()}_id"}
    for option in ("indexes", "constraints", "unique_together", "index_together"):
        if parts := model.options.get(option):
            model.options[option] = type(parts)(each for each in parts if not names & words_in(signature(each)))
    return smaller
