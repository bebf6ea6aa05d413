"""The operations of migrations, and what each is about."""

from __future__ import annotations

import copy
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db import migrations
from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ..channel import describe
from ..plans import Key
from .signature import signature, words_in
from .store import digest
from .subjects import Rename, Subject
from .user import Stop

ADDING = (migrations.CreateModel, migrations.AddField, migrations.AddIndex, migrations.AddConstraint)
REMOVING = (migrations.DeleteModel, migrations.RemoveField, migrations.RemoveIndex, migrations.RemoveConstraint)
ALTERING = (migrations.AlterField, migrations.RenameField, migrations.RenameModel)
OPTIONS = {
    migrations.AlterUniqueTogether: "unique_together",
    migrations.AlterIndexTogether: "index_together",
    migrations.AlterModelTable: "db_table",
    migrations.AlterModelTableComment: "db_table_comment",
    migrations.AlterOrderWithRespectTo: "order_with_respect_to",
    migrations.AlterModelOptions: "options",
    migrations.AlterModelManagers: "managers",
}


@dataclass(frozen=True, eq=False)
class Step:
    """One operation of one migration."""

    migration: Migration
    operation: Any
    is_helper: bool = False
    """Whether oneleaf made it up, so that no file has it."""

    @property
    def app(self) -> str:
        return self.migration.app_label

    @cached_property
    def signature(self) -> str:
        """Equal for two operations that do the same."""
        data = data_files_of(self.migration) if self.is_data_code else ""
        return signature([self.app, self.operation, *([data] if data else [])])

    @property
    def identity(self) -> str:
        """The signature in short, to be stored."""
        return digest(self.signature)

    @property
    def origin(self) -> Key:
        """Its migration, by a name that survives renumbering."""
        return self.app, without_number(self.migration.name)

    @property
    def is_data_code(self) -> bool:
        """Whether it runs Python or SQL of the project's own, so that nobody knows what a second run would do."""
        return any(map(_is_code, database_operations_of(self.operation)))

    @property
    def reverse_does_nothing(self) -> bool:
        code = [each for each in database_operations_of(self.operation) if _is_code(each)]
        return bool(code) and all(map(_has_empty_reverse, code))

    @property
    def is_reversible(self) -> bool:
        return all(each.reversible for each in [self.operation, *database_operations_of(self.operation)])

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

    @property
    def takes_away(self) -> Subject | None:
        """The model or field that is no longer there by its name afterwards."""
        if self.rename:
            return self.rename[0]
        return self.subject if self.removes_storage else None

    def has_nothing_to_do_in(self, state: ProjectState) -> bool:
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

    def mutate(self, state: ProjectState) -> None:
        try:
            self.operation.state_forwards(self.app, state)
        except Exception as error:
            raise self.misfit(describe(error)) from error

    def misfit(self, cause: str) -> Stop:
        return Stop(
            f"`{self.migration}` does not fit what this database has already run. {self}: {cause}",
            "If the database has run migrations of the base that your branch lacks, merge the base first.\n"
            "`oneleaf check` shows whether your branch's migrations clash with the base's.",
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


def database_operations_of(operation: Any) -> list[Any]:
    """The operation itself, or what a `SeparateDatabaseAndState` runs."""
    if not isinstance(operation, migrations.SeparateDatabaseAndState):
        return [operation]
    return [each for inner in operation.database_operations for each in database_operations_of(inner)]


def _is_code(operation: Any) -> bool:
    if isinstance(operation, migrations.RunPython):
        return operation.code is not migrations.RunPython.noop
    if isinstance(operation, migrations.RunSQL):
        return bool(operation.sql)
    is_about_a_model = isinstance(operation, (*ADDING, *REMOVING, *ALTERING, *OPTIONS))
    return not is_about_a_model and not type(operation).__module__.startswith("django.")


def _has_empty_reverse(operation: Any) -> bool:
    if isinstance(operation, migrations.RunSQL):
        return operation.reverse_sql is not None and not operation.reverse_sql
    return getattr(operation, "reverse_code", None) is migrations.RunPython.noop


def helper_step(app: str, operation: Any, serving: Migration) -> Step:
    """An operation that oneleaf adds. Progress and errors name it after the migration that it serves."""
    name = serving.name if serving.app_label == app else f"(for {serving})"
    return Step(Migration(name, app), operation, is_helper=True)


def with_data_files(migration: Migration, data_files: str) -> Migration:
    """`data_files` is a digest of the files that its code names. With others, the same code does something else."""
    return copy_of(migration, oneleaf_data_files=data_files)


def data_files_of(migration: Migration) -> str:
    return getattr(migration, "oneleaf_data_files", "")


def steps_of(migration: Migration) -> list[Step]:
    return [Step(migration, operation) for operation in migration.operations]


def copy_of(migration: Migration, **attributes: object) -> Migration:
    changed = copy.copy(migration)
    vars(changed).update(attributes)
    return changed


def without_number(name: str) -> str:
    return re.sub(r"^\d+", "", name)


def is_named_alike(a: Migration, b: Migration) -> bool:
    return a.app_label == b.app_label and without_number(a.name) == without_number(b.name)


def signatures_of(steps: Iterable[Step]) -> list[str]:
    return [step.signature for step in steps]
