"""The differences from the model state that the migrations themselves have made, and a new database has too.

Nothing here runs unless there is a difference, and the dearer questions are asked only of what is still unexplained.
"""

from __future__ import annotations

import inspect
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from django.db import migrations
from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ... import schema, sql
from ...schema import Column, Difference, Index, Table
from ...schema.state import table_name
from ...schema.types import is_same_sort
from ..operations import Step, database_operations_of, steps_of
from ..tables import Tables

CHANGES_SCHEMA = re.compile(r"\b(create|alter)\s+(\w+\s+){0,2}(table|index)\b|editor\.(add|alter|create|remove)_", re.I)
LIKE_INDEX = re.compile(r"_[0-9a-f]{8}_like$")
KEYWORDS = {
    "primary key": {"primary"},
    "unique": {"unique"},
    "index": {"index", "key"},
    "foreign key": {"references"},
    "check": {"check"},
    "exclusion": {"exclude"},
}
REDEFINING = {"type", "null", "modify", "change", "add", "create", "identity", "expression"}

Key = tuple[str, str, str]
"""A table, how it differs, and which part of it."""


class Explanations:
    def __init__(self, order: Sequence[Migration], files: Sequence[Migration], tables: Tables) -> None:
        """`files` has the originals of squashes too, since this database may have run those."""
        self._order, self._tables, self._connection = order, tables, tables.database.connection
        self._files = [*(each for each in files if each not in order), *order]
        self._former_names: dict[str, set[str]] = {}

    def cover(self, difference: Difference) -> bool:
        names = {difference.table.rpartition(".")[2].lower()}
        if self._is_left_by_django(difference) or self._is_by_sql(difference, names):
            return True
        if difference.how == "missing" and not isinstance(difference.part, Index):
            return False
        apart = self._apart_from_state
        names |= self._former_names.get(next(iter(names)), set())
        if any((name, difference.how, _name_of(difference.part)) in apart for name in names):
            return True
        return self._is_by_sql(difference, names) or self._is_by_code(difference, names)

    def _is_left_by_django(self, difference: Difference) -> bool:
        expected, actual = difference.expected, difference.actual
        # It drops PostgreSQL's second index of a unique column by a name that a rename has outdated.
        if isinstance(actual, Index) and expected is None:
            return actual.kind == "index" and bool(LIKE_INDEX.search(actual.name))
        if not (self._connection.vendor == "sqlite" and isinstance(expected, Column) and isinstance(actual, Column)):
            return False
        # When a key gets wider, it passes over the links without a reverse accessor. SQLite ignores the width anyway.
        table = self._tables.real.table(difference.table)
        return (
            any((actual.name,) == key.columns for key in (table.foreign_keys if table else ()))
            and expected.is_required == actual.is_required
            and is_same_sort(expected.type or "", actual.type or "")
        )

    @cached_property
    def _statements(self) -> list[tuple[set[str], sql.Statement | None]]:
        """In order, the words of each change of schema by SQL, and the name in each AddIndex and AddConstraint."""
        found: list[tuple[set[str], sql.Statement | None]] = []
        for operation in (
            each for file in self._files for one in file.operations for each in database_operations_of(one)
        ):
            if added := getattr(operation, "index", None) or getattr(operation, "constraint", None):
                found.append(({str(getattr(added, "name", "")).lower()}, None))
            for text in sql.texts_of(operation):
                statements = (
                    sql.read(text, self._connection.vendor) if re.search("create|alter|drop|rename", text, re.I) else ()
                )
                found += [(_words(each.text), each) for each in statements if each.changes_schema]
        return found

    def _is_by_sql(self, difference: Difference, names: set[str]) -> bool:
        part = difference.part
        about = [(words, each) for words, each in self._statements if each and names & words]
        # SQLite does not describe such a table as it is used.
        if any(each.has("CREATE", "VIRTUAL", "TABLE") and _made_by(each) in names for _, each in about):
            return True
        if isinstance(part, Table):
            return difference.how == "extra" and any(_made_by(each) in names for _, each in about)
        if isinstance(part, Column):
            keywords = {"add", "create", "rename", "change"} if difference.how == "extra" else REDEFINING
            return difference.how != "missing" and any(
                part.name.lower() in words
                and keywords & words
                and "table" in words
                and not each.has("ADD", "CONSTRAINT")
                for words, each in about
            )
        assert isinstance(part, Index)
        if difference.how == "extra":
            is_named = any(each and part.name.lower() in words for words, each in self._statements)
            columns = {name.lower() for name in part.columns}
            return is_named or any(columns <= words and KEYWORDS[part.kind] & words for words, _ in about)
        # Django begins the names that it makes up with the table and the columns.
        starts = tuple(f"{name}_{'_'.join(part.columns).lower()}_" for name in names)
        last = [
            each
            for words, each in self._statements
            if part.name.lower() in words or (not part.name and any(word.startswith(starts) for word in words))
        ][-1:]
        return any(each and each.has("DROP") and not (each.has("ADD") or each.has("CREATE")) for each in last)

    def _is_by_code(self, difference: Difference, names: set[str]) -> bool:
        """Python builds its statements as it runs, so a name in a file that changes the schema is taken for enough."""
        part = difference.part
        if isinstance(part, Index):
            wanted = [{part.name.lower()}, *({name, *map(str.lower, part.columns)} for name in names)]
        else:
            wanted = [{part.name.lower()}] if isinstance(part, Column) else [{name} for name in names]
        return any(each <= words for words in self._words_of_code for each in wanted)

    @cached_property
    def _words_of_code(self) -> list[set[str]]:
        found = []
        for file in self._files:
            steps = [step for step in steps_of(file) if step.is_data_code and not _is_sql(step)]
            texts = [step.signature.replace("\\n", " ") for step in steps]
            with suppress(OSError, TypeError):
                # A signature has only the names of an installed package's functions.
                texts += [inspect.getsource(inspect.getmodule(type(file)) or type(file))] if steps else []
            is_custom = any(not type(step.operation).__module__.startswith("django.") for step in steps)
            if is_custom or any(map(CHANGES_SCHEMA.search, texts)):
                found.append(_words(" ".join(texts)))
        return found

    @cached_property
    def _apart_from_state(self) -> set[Key]:
        """What was done to only the state or only the database. This also fills in the tables' former names."""
        found: set[Key] = set()
        apart: list[Difference] = []
        state = ProjectState()
        for step in (step for migration in self._order for step in steps_of(migration)):
            operation = step.operation
            is_apart = bool(
                getattr(operation, "state_operations", None) or getattr(operation, "database_operations", None)
            )
            moves_table = isinstance(operation, (migrations.RenameModel, migrations.AlterModelTable))
            in_database = _of_app(state, step.app) if is_apart or moves_table else state
            step.mutate(state)
            if moves_table:
                self._note_new_names(step, in_database, state)
            elif is_apart:
                apart += self._differences_of(step, in_database, state)
            # Django never drops the table of such a model.
            model = step.subject.owner.value_in(state) if step.subject else None
            if model and not model.options.get("managed", True):
                found.add((_bare(table_name(model, self._connection)), "extra", ""))
        # A model that has moved to another app may describe its table otherwise than the one that made it.
        adopted = [each.expected for each in apart if isinstance(each.expected, Table)]
        left = [each.actual for each in apart if isinstance(each.actual, Table)]
        apart += schema.differences(schema.Schema(adopted), schema.Schema(left))
        return found | {(_bare(each.table), each.how, _name_of(each.part)) for each in apart}

    def _differences_of(self, step: Step, in_database: ProjectState, state: ProjectState) -> list[Difference]:
        operations, apps = database_operations_of(step.operation), [step.app]
        for operation in operations:
            if not isinstance(operation, migrations.RunSQL):
                operation.state_forwards(step.app, in_database)
        words = _words(" ".join(text for each in operations for text in sql.texts_of(each)))
        expected, actual = (self._tables.expected(each, apps) for each in (_of_app(state, step.app), in_database))
        # If the SQL makes an index, it must be there.
        return [
            each
            for each in schema.differences(expected, actual)
            if not (each.how == "missing" and isinstance(each.part, Index) and each.part.name.lower() in words)
        ]

    def _note_new_names(self, step: Step, before: ProjectState, after: ProjectState) -> None:
        assert step.subject
        old, new = step.rename or (step.subject.owner, step.subject.owner)
        old_name = _bare(table_name(old.value_in(before), self._connection))
        new_name = _bare(table_name(new.value_in(after), self._connection))
        self._former_names[new_name] = {old_name, *self._former_names.get(old_name, ())}


def _of_app(state: ProjectState, app: str) -> ProjectState:
    return ProjectState({key: model.clone() for key, model in state.models.items() if key[0] == app})


def _name_of(part: Any) -> str:
    """The same for a part of a state and for the real one."""
    if isinstance(part, Index):
        return f"{part.kind} {part.columns if part.is_plain and part.kind != 'check' else part.name}".lower()
    return part.name.lower() if isinstance(part, Column) else ""


def _made_by(statement: sql.Statement) -> str:
    """The table that it creates, or the name that it gives to one."""
    found = re.search(
        r"(?:create\s+(?:\w+\s+)?table|rename\s+(?:table\s+\S+\s+)?to)\s+(?:if\s+not\s+exists\s+)?([^\s(;]+)",
        statement.text,
        re.I,
    )
    return _bare(found[1]) if found else ""


def _is_sql(step: Step) -> bool:
    return all(type(each) is migrations.RunSQL for each in database_operations_of(step.operation))


def _bare(table: str) -> str:
    return re.sub(r"[\"`'\[\]]", "", table).rpartition(".")[2].lower()


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.lower()))
