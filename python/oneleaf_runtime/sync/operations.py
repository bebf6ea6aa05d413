"""Operations, and the part of the model state that each is about."""

from __future__ import annotations

import copy
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from django.db import migrations
from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ..channel import describe
from .signature import signature, words_in
from .user import Stop

ADDING = (migrations.CreateModel, migrations.AddField, migrations.AddIndex, migrations.AddConstraint)
REMOVING = (migrations.DeleteModel, migrations.RemoveField, migrations.RemoveIndex, migrations.RemoveConstraint)
OPTIONS = {
    migrations.AlterUniqueTogether: "unique_together",
    migrations.AlterIndexTogether: "index_together",
    migrations.AlterModelTable: "db_table",
    migrations.AlterModelTableComment: "db_table_comment",
    migrations.AlterOrderWithRespectTo: "order_with_respect_to",
    migrations.AlterModelOptions: "options",
    migrations.AlterModelManagers: "managers",
}


class Subject(NamedTuple):
    app: str
    model: str
    kind: str = "model"
    """"model", "field", "indexes", "constraints" or "option"."""
    name: str = ""

    @property
    def owner(self) -> Subject:
        return Subject(self.app, self.model)

    def value_in(self, state: ProjectState) -> Any:
        """None if the state has no such thing."""
        model = state.models.get((self.app, self.model))
        if model is None or self.kind == "model":
            return model
        if self.kind == "field":
            return model.fields.get(self.name)
        if self.kind == "option":
            return model.options.get(self.name)
        return next((each for each in model.options.get(self.kind, ()) if each.name == self.name), None)


Rename = tuple[Subject, Subject]


@dataclass(eq=False)
class Step:
    """One operation of one migration."""

    migration: Migration
    operation: Any

    @property
    def app(self) -> str:
        return self.migration.app_label

    @cached_property
    def signature(self) -> str:
        return signature([self.app, self.operation])

    @cached_property
    def words(self) -> set[str]:
        return words_in(self.signature)

    @cached_property
    def rename(self) -> Rename | None:
        app, operation = self.app, self.operation
        if isinstance(operation, migrations.RenameModel):
            return Subject(app, operation.old_name_lower), Subject(app, operation.new_name_lower)
        if isinstance(operation, migrations.RenameField):
            old = Subject(app, operation.model_name_lower, "field", operation.old_name)
            return old, old._replace(name=operation.new_name)
        return None

    @cached_property
    def subject(self) -> Subject | None:
        """What it changes, by the name that this has afterwards. None for code, SQL and unknown operations."""
        app, operation = self.app, self.operation
        if self.rename:
            return self.rename[1]
        if isinstance(operation, (migrations.CreateModel, migrations.DeleteModel)):
            return Subject(app, operation.name_lower)
        if isinstance(operation, (migrations.AddField, migrations.AlterField, migrations.RemoveField)):
            return Subject(app, operation.model_name_lower, "field", operation.name)
        if isinstance(operation, (migrations.AddIndex, migrations.RemoveIndex)):
            return Subject(app, operation.model_name_lower, "indexes", _name_in(operation, "index"))
        if isinstance(operation, (migrations.AddConstraint, migrations.RemoveConstraint)):
            name = _name_in(operation, "constraint")
            return Subject(app, operation.model_name_lower, "constraints", name)
        option = next((name for kind, name in OPTIONS.items() if isinstance(operation, kind)), None)
        return Subject(app, operation.name_lower, "option", option) if option else None

    @cached_property
    def contents(self) -> dict[Subject, Any]:
        """Each thing that it changes, with the definition if that is a field. A new model brings all of its parts."""
        subject, operation = self.subject, self.operation
        if subject is None:
            return {}
        contents = {subject: getattr(operation, "field", None)}
        if isinstance(operation, migrations.CreateModel):
            contents.update({subject._replace(kind="field", name=name): field for name, field in operation.fields})
            for kind in ("indexes", "constraints"):
                contents.update(
                    {subject._replace(kind=kind, name=each.name): None for each in operation.options.get(kind, ())}
                )
        return contents

    @property
    def adds(self) -> bool:
        return isinstance(self.operation, ADDING)

    @property
    def removes(self) -> bool:
        return isinstance(self.operation, REMOVING)

    @property
    def adds_storage(self) -> bool:
        """Whether rolling it back discards values."""
        return isinstance(self.operation, (migrations.CreateModel, migrations.AddField))

    @property
    def removes_storage(self) -> bool:
        return isinstance(self.operation, (migrations.DeleteModel, migrations.RemoveField))

    def is_moot_in(self, state: ProjectState) -> bool:
        """Whether what it adds is there already, or what it removes, alters or renames is not."""
        if self.subject is None:
            return False
        if self.rename:
            return self.rename[0].value_in(state) is None
        if self.subject.kind == "option":
            return self.subject.owner.value_in(state) is None
        if self.adds:
            lacks_model = self.subject.kind != "model" and self.subject.owner.value_in(state) is None
            return lacks_model or self.subject.value_in(state) is not None
        return self.subject.value_in(state) is None

    def replace_operation(self, operation: Any) -> None:
        migration = self.migration
        # This drops the cached properties.
        vars(self).clear()
        self.migration, self.operation = migration, operation

    def mutate(self, state: ProjectState) -> None:
        try:
            self.operation.state_forwards(self.app, state)
        except Exception as error:
            raise self.misfit(describe(error)) from error

    def misfit(self, cause: str) -> Stop:
        return Stop(
            f"`{self.migration}` does not fit the migrations that come before it in this database. {self}: {cause}",
            "If the branch lacks migrations of the base that the database has, merge the base first.\n"
            "`oneleaf check` shows whether the branch's migrations clash with the base's.",
        )

    def __str__(self) -> str:
        code = getattr(self.operation, "code", None)
        return (
            f"Run the function {code.__name__}"
            if hasattr(code, "__name__") and code
            else str(self.operation.describe())
        )


def _name_in(operation: Any, attribute: str) -> str:
    """An operation that adds has the index or constraint itself, and one that removes has only its name."""
    return str(getattr(operation, attribute, operation).name)


def steps_of(migration: Migration) -> list[Step]:
    return [Step(migration, operation) for operation in migration.operations]


def copy_of(migration: Migration, **attributes: object) -> Migration:
    changed = copy.copy(migration)
    vars(changed).update(attributes)
    return changed


def followed(subject: Subject, renames: Iterable[Rename | None]) -> Subject:
    """What the subject is called after these renames."""
    for old, new in filter(None, renames):
        if subject == old:
            subject = new
        elif subject.owner == old:
            subject = subject._replace(model=new.model)
    return subject


def same_models(a: ProjectState, b: ProjectState) -> bool:
    def parts(model: Any) -> object:
        return model.name, model.fields, model.options, model.managers

    # States share most of their fields, and comparing those by identity is much quicker than Django's way.
    return a.models.keys() == b.models.keys() and all(
        parts(model) == parts(b.models[key]) or model == b.models[key] for key, model in a.models.items()
    )


def without_number(name: str) -> str:
    return re.sub(r"^\d+", "", name)
