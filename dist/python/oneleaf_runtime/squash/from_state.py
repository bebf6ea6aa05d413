"""A run's operations, generated from the difference in model state."""

from __future__ import annotations

import ast
from collections.abc import Iterator

from django.db import migrations
from django.db.migrations.autodetector import MigrationAutodetector
from django.db.migrations.graph import MigrationGraph
from django.db.migrations.operations.base import Operation
from django.db.migrations.questioner import MigrationQuestioner
from django.db.migrations.state import ProjectState
from django.db.models import NOT_PROVIDED

from ..sql import Statement
from .content import Boundary, Content
from .operations import (
    PLAIN_MODULES,
    is_plain,
    model_of,
    serialized,
    statements_in,
    statements_of,
    with_state_operations,
)
from .original import Original, Step
from .source import NotSquashable

INSTALLERS = {"CreateExtension", "CreateCollation"}


def require_state_is_writable(original: Original) -> None:
    if any(step.operation is None for step in original.steps()):
        raise NotSquashable("computes its operations, so other settings may give another state")
    for separate in original.migration.operations:
        state_only = getattr(separate, "state_operations", None) or []
        if any(isinstance(each, (migrations.CreateModel, migrations.DeleteModel)) for each in state_only):
            raise NotSquashable("adds or deletes a model in the state alone, as moving one between apps does")
    for operation in filter(is_plain, with_state_operations(original.migration.operations)):
        written = serialized(operation)
        if not written or f"import {original.source.module.__name__}" in written.imports:
            raise NotSquashable("puts a class or function of its own file into the model state")


def state_difference(originals: list[Original], before: ProjectState, after: ProjectState) -> Content:
    content = Content()
    for original in originals:
        for step in original.steps():
            _keep_or_drop(original, step, content)

    label = originals[0].migration.app_label
    operations = [operation for original in originals for operation in original.migration.operations]
    start = before.clone()
    content.items += _renames(label, operations, start)
    detector = MigrationAutodetector(_detectable(start), _detectable(after), _Answers(label, operations))
    for migration in detector.changes(MigrationGraph()).get(label, []):
        content.items += migration.operations
    return content


def _detectable(state: ProjectState) -> ProjectState:
    """A copy, as the autodetector changes it. `RenameField` leaves lists where the autodetector needs tuples."""
    copy = state.clone()
    for model in copy.models.values():
        for option in {"unique_together", "index_together"} & model.options.keys():
            model.options[option] = {tuple(names) for names in model.options[option] or ()}
    return copy


def _keep_or_drop(original: Original, step: Step, content: Content) -> None:
    """Keeps extensions and collations: the model state does not record them, but columns need them."""
    operation = step.operation
    if operation is None or Boundary.is_call(operation):
        return
    if isinstance(operation, migrations.RunPython):
        carried: list[ast.AST] = [step.code.node, *original.source.needs([step.code.node]).statements]
        installs = any(map(_is_installation, statements_in(carried)))
    else:
        installs = _installs(operation)
    if installs:
        content.items.append(step.code)
        return
    separate = isinstance(operation, migrations.SeparateDatabaseAndState)
    for each in getattr(operation, "database_operations", []) if separate else [operation]:
        if _installs(each):
            content.items.append(each)
        elif not any(base.__module__ in PLAIN_MODULES for base in type(each).__mro__):
            parts = [part for statement in statements_of(each) for part in statement.parts if _is_installation(part)]
            content.items += [migrations.RunSQL(part.text, migrations.RunSQL.noop) for part in parts]
            content.drop(original, each)


def _is_installation(statement: Statement) -> bool:
    return statement.has("CREATE", "EXTENSION") or statement.has("CREATE", "COLLATION")


def _installs(operation: Operation) -> bool:
    parts = [part for statement in statements_of(operation) for part in statement.parts]
    does_no_more = bool(parts) and all(map(_is_installation, parts))
    return does_no_more or any(base.__name__ in INSTALLERS for base in type(operation).__mro__)


def _renames(label: str, operations: list[Operation], state: ProjectState) -> Iterator[Operation]:
    """Renames of models and fields older than the run, also applied to `state`. Removing and adding would lose rows."""
    removed: set[tuple[str, str | None]] = set()
    for operation in operations:
        name = model_of(operation)
        model = None if (name, None) in removed else state.models.get((label, name))
        if isinstance(operation, migrations.RenameModel):
            applies = model is not None and (label, operation.new_name.lower()) not in state.models
        elif isinstance(operation, migrations.RenameField):
            fields = model.fields if model and (name, operation.old_name) not in removed else {}
            applies = operation.old_name in fields and operation.new_name not in fields
        else:
            applies = False
            if isinstance(operation, migrations.DeleteModel):
                removed.add((name, None))
            elif isinstance(operation, migrations.RemoveField):
                removed.add((name, operation.name))
        if applies:
            operation.state_forwards(label, state)
            yield operation


class _Answers(MigrationQuestioner):
    """Gives the one-off defaults that the originals' authors gave."""

    def __init__(self, label: str, operations: list[Operation]) -> None:
        super().__init__(specified_apps={label})
        self._defaults = {
            (model_of(operation), operation.name): operation.field.default
            for operation in reversed(operations)
            if isinstance(operation, (migrations.AddField, migrations.AlterField)) and operation.field.has_default()
        }

    def ask_not_null_addition(self, field_name: str, model_name: str) -> object:
        return self._defaults.get((model_name.lower(), field_name), NOT_PROVIDED)

    def ask_not_null_alteration(self, field_name: str, model_name: str) -> object:
        return self.ask_not_null_addition(field_name, model_name)

    def ask_auto_now_add_addition(self, field_name: str, model_name: str) -> object:
        return self.ask_not_null_addition(field_name, model_name)
