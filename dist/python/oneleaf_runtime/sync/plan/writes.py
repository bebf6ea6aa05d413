"""The tables and columns that data code writes to, where its text shows all of them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Callable, Optional

from django.db import migrations, models
from django.db.migrations.state import ProjectState

from ... import sql
from ...protocol.sync_code import CodeWrites, ModelWrite
from ..operations import Step
from ..places import Place
from ..subjects import model_named
from .inputs import Schema

Analyse = Callable[[Any], Optional[CodeWrites]]
"""What the function of a RunPython writes. None if that is not certain."""

CHANGED_IN_PLACE = ("JSONField", "ArrayField", "HStoreField", "FileField")


class Writes:
    """Each of its generators gives None for a write that it cannot place."""

    def __init__(self, schema: Schema, analyse: Analyse) -> None:
        self._schema, self._analyse = schema, analyse

    def of(self, step: Step, state: ProjectState) -> set[Place] | None:
        """`state` is the one that it ran on. None if it may do anything more."""
        found = list(self._of_operation(step.operation, state))
        return None if None in found else {place for place in found if place}

    def _of_operation(self, operation: Any, state: ProjectState) -> Iterator[Place | None]:
        # A subclass may do anything.
        if type(operation) is migrations.RunSQL:
            yield from self._of_sql(sql.texts_of(operation))
        elif type(operation) is migrations.RunPython and (code := self._analyse(operation.code)):
            used = [model_named(each, "").value_in(state) for each in code["models"]]
            if not all(model and all(map(_brings_no_code, model.bases)) for model in used):
                yield None
                return
            yield from self._of_sql(code["sql"])
            for write in code["writes"]:
                yield from self._of_model(write, state)
        else:
            yield None

    def _of_sql(self, texts: Iterable[str]) -> Iterator[Place | None]:
        for statement in (each for text in texts for each in sql.read(text, self._schema.vendor)):
            if statement.verb == "SET" and statement.has("SET", "CONSTRAINTS"):
                continue
            if statement.verb not in ("UPDATE", "INSERT", "WITH") or not statement.writes:
                yield None
            for write in statement.writes:
                # A foreign key may carry a delete on to other tables.
                if write.kind == "delete" or statement.has("OR", "REPLACE"):
                    yield None
                yield from [Place(str(write.table), name) for name in write.columns] or [Place(str(write.table))]

    def _of_model(self, write: ModelWrite, state: ProjectState) -> Iterator[Place | None]:
        owner = model_named(write["model"], "")
        model, places, names = owner.value_in(state), self._schema.places_of(state, owner), write["fields"]
        # A child's row is also one of its parent's table.
        if model is None or any(isinstance(base, str) for base in model.bases):
            yield None
        elif names is None:
            yield places.get(owner)
        else:
            for name in names:
                yield places.get(owner.field(name if name in model.fields else name.removesuffix("_id")))
            if (read := write["alsoSaved"]) is not None:
                changed = [name for name, field in model.fields.items() if _save_may_change(field, name in read)]
                yield from (places.get(owner.field(name)) for name in changed)


def _brings_no_code(base: Any) -> bool:
    """A historical model keeps the methods of a mixin, such as its `save`."""
    return isinstance(base, str) or base is models.Model


def _save_may_change(field: Any, is_read: bool) -> bool:
    """Though the code assigns nothing to it."""
    is_djangos = type(field).__module__.startswith("django.")
    if getattr(field, "auto_now", False) or not type(field).pre_save.__module__.startswith("django."):
        return True
    return is_read and (not is_djangos or field.get_internal_type() in CHANGED_IN_PLACE)
