"""Sorts the body of a Migration class into what Django reads and the code that only helps to build `operations`."""

from __future__ import annotations

import ast

from .scopes import bound_in, module_names
from .source import NotSquashable

LISTS = ("dependencies", "run_before", "replaces", "operations")


def read_class_body(definition: ast.ClassDef, migration: type) -> tuple[dict[str, ast.expr], list[ast.stmt]]:
    """The value of each attribute that a squash must have too, and the statements that can stand outside the class."""
    body = [each for each in definition.body if not isinstance(each, ast.Pass) and not _is_docstring(each)]
    uses = [use for statement in body for use in module_names(statement)]
    names = [name for name, _ in uses]
    values: dict[str, ast.expr] = {}
    helpers = []
    for statement in body:
        name, value = _assignment(statement)
        # In `operations = operations`, the other mention is of the module's name.
        mentions = names.count(name) - [each for each, _ in module_names(statement)].count(name)
        if value and mentions == 0 and (name in (*LISTS, "initial") or isinstance(value, ast.Constant)):
            values[name] = value
        else:
            helpers.append(statement)

    for name in sorted(bound_in(helpers)):
        if name == "operations":
            values[name] = next(node for each, node in uses if each == name and isinstance(node, ast.Name))
            first = next(each for each in helpers if name in bound_in([each]))
            if _assignment(first)[0] != name:
                helpers.insert(0, _inherited_operations(migration))
        elif name in LISTS or any(hasattr(base, name) for base in migration.__bases__):
            verb = "overrides" if callable(getattr(migration, name, None)) else "computes"
            raise NotSquashable(f"{verb} `{name}` in its class")
    return values, helpers


def _inherited_operations(migration: type) -> ast.stmt:
    """For a class that sets them only under a condition."""
    if getattr(migration.__mro__[1], "operations", None):
        raise NotSquashable("may get its `operations` from its base class")
    return ast.increment_lineno(ast.parse("operations = []").body[0], -1)


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _assignment(statement: ast.stmt) -> tuple[str, ast.expr | None]:
    if isinstance(statement, ast.AnnAssign) and isinstance(statement.target, ast.Name):
        return statement.target.id, statement.value
    if isinstance(statement, ast.Assign) and len(statement.targets) == 1 and isinstance(statement.targets[0], ast.Name):
        return statement.targets[0].id, statement.value
    return "", None
