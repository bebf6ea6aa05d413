"""Decides where a squash must call its helper, to do what the commit between two of its originals did.

That commit did two things. It checked deferred constraints, without which PostgreSQL refuses to alter a table whose
rows have changed. And it ran the SQL that Django defers: a new column's indexes and foreign keys.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db import migrations
from django.db.migrations.operations.base import Operation

from ..sql import Statement
from .content import Boundary, Item
from .operations import is_plain, model_of, statements_in, statements_of
from .original import Code

CREATED_LATE = ("unique_together", "index_together", "indexes", "constraints")
CHANGES_A_FIELD = (migrations.AlterField, migrations.RenameField, migrations.RemoveField)
CHANGES_AN_INDEX = (
    *(migrations.AlterUniqueTogether, migrations.AlterIndexTogether, migrations.RenameModel),
    *(migrations.RemoveIndex, migrations.RenameIndex, migrations.RemoveConstraint),
)
RUNS_NO_SQL = (migrations.AlterModelOptions, migrations.AlterModelManagers)
_MORE_THAN_PLAIN_ROWS = re.compile(r"_conflicts|IntegrityError|\.cursor\b|call_command")
"""Signs that a function changes the schema, or relies on an index or a constraint."""


class Part(NamedTuple):
    item: Item
    operation: Operation | None
    """None if it is computed."""
    transactions: frozenset[int]
    """The numbers of the original transactions that it comes from."""


class _Effect(NamedTuple):
    writes: bool = False
    writes_backwards: bool = False
    alters: bool = False
    is_unknown: bool = False
    """It may rely on any deferred SQL, and may defer some itself."""


def with_boundaries(parts: list[Part], is_atomic: bool) -> list[Item]:
    """Each call comes as late as it can, so that one serves for as many originals as possible."""
    items: list[Item] = []
    # Since the last call: the transactions that wrote rows, that altered tables, and that deferred SQL for each field.
    wrote: set[int] = set()
    altered: set[int] = set()
    deferred: dict[tuple[str, str | None], set[int]] = {}
    for part in parts:
        effect, own = _effect_of(part), part.transactions
        awaited = set().union(*(deferred.get(key, ()) for key in (deferred if effect.is_unknown else _needs(part))))
        if is_atomic:
            # A rollback runs the operations in reverse, so there the rows change before the earlier tables do.
            awaited |= (wrote if effect.alters else set()) | (altered if effect.writes_backwards else set())
        if awaited and len(awaited | own) > 1:
            items.append(Boundary())
            wrote, altered, deferred = set(), set(), {}
        items.append(part.item)
        wrote |= own if effect.writes else set()
        altered |= own if effect.alters else set()
        may_defer_anything = effect.is_unknown and type(part.operation) is not migrations.RunSQL
        for key in [("", None)] if may_defer_anything else _defers(part.operation):
            deferred.setdefault(key, set()).update(own)
    # The SQL that is still deferred runs as the squash ends, and alters tables too.
    waiting = set().union(*deferred.values())
    return [*items, Boundary()] if is_atomic and wrote and waiting and len(wrote | waiting) > 1 else items


def _effect_of(part: Part) -> _Effect:
    operation = part.operation
    if operation and is_plain(operation):
        is_proxy = getattr(operation, "options", {}).get("proxy")
        return _Effect(alters=not isinstance(operation, RUNS_NO_SQL) and not is_proxy)
    if type(operation) is migrations.SeparateDatabaseAndState and not operation.database_operations:
        return _Effect()
    if type(operation) is migrations.RunPython and isinstance(part.item, Code):
        forwards, backwards = (each not in (None, operation.noop) for each in (operation.code, operation.reverse_code))
        is_unknown = _may_do_more_than_write_rows(part.item)
    elif type(operation) is migrations.RunSQL:
        forwards, backwards = bool(operation.sql), bool(operation.reverse_sql)
        statements = [*statements_of(operation), *statements_of(operation, backwards=True)]
        is_unknown = any(map(_does_more_than_write_rows, statements))
    else:
        return _Effect(True, True, True, True)
    return _Effect(forwards, backwards, is_unknown, is_unknown)


def _does_more_than_write_rows(statement: Statement) -> bool:
    """Whether it changes the schema, or relies on an index or a constraint."""
    relies = any(write.kind == "merge" for write in statement.writes) or any(map(statement.has, ("CONFLICT", "IGNORE")))
    return relies or statement.changes_schema or statement.may_do_more or statement.verb in ("DO", "TRUNCATE")


def _may_do_more_than_write_rows(code: Code) -> bool:
    """For a `RunPython`, by the functions of its file. It may if its code is elsewhere, or uses the schema editor."""
    roots: list[ast.AST] = [code.node, *code.source.needs([code.node]).statements]
    functions = {each.name: each for each in roots if isinstance(each, ast.FunctionDef)}
    given = [*getattr(code.node, "args", []), *(each.value for each in getattr(code.node, "keywords", []))]
    for node in given:
        is_own = isinstance(node, ast.Name) and node.id in functions
        if not (is_own or isinstance(node, ast.Constant) or ast.unparse(node).endswith(".noop")):
            return True
    # A function that `RunPython` calls gets the schema editor as its second argument, under any name.
    called = [functions[node.id].args.args for node in given if isinstance(node, ast.Name)]
    editors = {"schema_editor", *(arguments[1].arg for arguments in called if len(arguments) > 1)}
    nodes = [node for root in roots for node in ast.walk(root)]
    uses = sum(isinstance(node, ast.Name) and node.id in editors and isinstance(node.ctx, ast.Load) for node in nodes)
    harmless = {f"{editor}.connection.{name}" for editor in editors for name in ("alias", "vendor")}
    if uses > sum(isinstance(node, ast.Attribute) and ast.unparse(node) in harmless for node in nodes):
        return True
    # Prose may start with "Create" too, so only a verb in capitals makes a string SQL.
    statements = [each for each in statements_in(roots) if each.text.startswith(each.verb)]
    has_sign = any(_MORE_THAN_PLAIN_ROWS.search(ast.unparse(root)) for root in roots)
    return has_sign or any(map(_does_more_than_write_rows, statements))


def _needs(part: Part) -> Iterator[tuple[str, str | None]]:
    """The deferred SQL that must have run before this operation. The empty name is for that of unknown operations."""
    operation = part.operation
    if operation and isinstance(operation, (*CHANGES_A_FIELD, *CHANGES_AN_INDEX)):
        field = getattr(operation, "name", None) if isinstance(operation, CHANGES_A_FIELD) else None
        yield from ((model_of(operation), field), (model_of(operation), None), ("", None))


def _defers(operation: Operation | None) -> Iterator[tuple[str, str | None]]:
    """A model with the name of a field, or with None for the model's own indexes."""
    fields: list[tuple[str, Any]] = []
    if isinstance(operation, migrations.AddField):
        fields = [(operation.name, operation.field)]
    elif isinstance(operation, migrations.CreateModel):
        fields = list(operation.fields)
        if any(map(operation.options.get, CREATED_LATE)):
            yield model_of(operation), None
    for name, field in fields:
        # A unique column's constraint is inline. Only text needs a further index, for LIKE.
        has_index = field.db_index or (field.unique and field.get_internal_type().endswith(("CharField", "TextField")))
        if operation and (field.is_relation or has_index):
            yield model_of(operation), name
