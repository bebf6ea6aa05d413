"""A migration that a squash is to replace, with the code behind each of its parts."""

from __future__ import annotations

import ast
import builtins
import re
from dataclasses import dataclass
from functools import reduce

from django.conf import settings
from django.db.migrations import Migration
from django.db.migrations.operations.base import Operation

from ..plans import Key, key_of
from .class_body import LISTS, read_class_body
from .operations import is_plain, module_of, serialized
from .scopes import module_names
from .source import NotSquashable, Source

VALUE_LIBRARIES = ("django", "datetime", "re")
DECIDED_AT_RUN_TIME = (ast.IfExp, ast.BoolOp, ast.Lambda, ast.comprehension)


@dataclass(frozen=True)
class Code:
    """An item of a list in the Migration class. It goes into the squash as it is written."""

    source: Source
    node: ast.expr
    starred: bool = False


@dataclass(frozen=True)
class Step:
    """An item of `operations`."""

    code: Code
    operation: Operation | None
    """None when the item is computed, so that other settings may give other operations."""
    fixed: bool
    """Whether Django would write it back with nothing lost, and so may merge it with others."""


class Original:
    """Raises `NotSquashable` for a class that a squash cannot stand for."""

    def __init__(self, migration: Migration) -> None:
        self.migration = migration
        self.source = Source(module_of(migration))
        definition = self.source.migration_class()
        self.bases = [Code(self.source, base) for base in definition.bases]
        if self.source.needs(definition.bases).statements:
            raise NotSquashable("has a base class that is defined in its own file")
        self._values, helpers = read_class_body(definition, type(migration))
        self.source.hoist(helpers)
        for name in LISTS:
            self._require_plain(name)
        self.constants = {name: value for name, value in self._values.items() if name not in (*LISTS, "initial")}
        if migration.atomic and getattr(type(migration).__mro__[1], "atomic", False):
            self.constants.pop("atomic", None)

    def kind(self, from_state: bool) -> str:
        constants = {name: ast.dump(value) for name, value in self.constants.items()}
        if from_state:
            constants.pop("atomic", None)
        return repr((type(self.migration).__bases__, sorted(constants.items())))

    def references(self, name: str) -> list[tuple[Key, Code | None]]:
        """Each item of `dependencies` or `run_before`, with its code unless that is a literal pair."""
        keys = [(label, target) for label, target in getattr(self.migration, name)]
        items = self._items(name)
        if items is None:
            raise NotSquashable(f"computes its list of `{name}`")
        found = [(key, None if _is_literal(item) else Code(self.source, item)) for key, item in zip(keys, items)]
        if any(code and label == self.migration.app_label and target != "__first__" for (label, target), code in found):
            raise NotSquashable(f"computes a name of its own app in `{name}`")
        return found

    def steps(self) -> list[Step]:
        items = self._items("operations")
        if items is None:
            return [Step(Code(self.source, self._values["operations"], starred=True), None, fixed=False)]
        steps = []
        for item, operation in zip(items, self.migration.operations):
            direct = isinstance(item, ast.Call) and self._value_of(item.func) is type(operation)
            fixed = direct and is_plain(operation) and self._is_fixed(item, operation)
            steps.append(Step(Code(self.source, item), operation if direct else None, fixed))
        return steps

    @property
    def key(self) -> Key:
        return key_of(self.migration)

    def _items(self, name: str) -> list[ast.expr] | None:
        """None unless the list is written out, one item for each value."""
        value = self._values.get(name, ast.List([], ast.Load()))
        if not isinstance(value, (ast.List, ast.Tuple)) or any(isinstance(each, ast.Starred) for each in value.elts):
            return None
        return value.elts

    def _require_plain(self, name: str) -> None:
        loaded, items = getattr(self.migration, name), self._items(name)
        if loaded != list(getattr(type(self.migration), name)) or (items is not None and len(items) != len(loaded)):
            raise NotSquashable(f"gets its `{name}` from outside its class body")

    def _is_fixed(self, item: ast.expr, operation: Operation) -> bool:
        """A setting, a constant or a function's result would be frozen at what it is on this machine."""
        written = serialized(operation)
        if written is None or any(self.source.defines(name) for name, _ in module_names(item)):
            return False
        inner = {node.value for node in ast.walk(item) if isinstance(node, ast.Attribute)}
        for node in ast.walk(item):
            if isinstance(node, DECIDED_AT_RUN_TIME):
                return False
            if isinstance(node, ast.Call):
                callee = self._value_of(node.func)
                if not isinstance(callee, type) and callee is not re.compile:
                    return False
            elif isinstance(node, ast.Attribute) and self._value_of(node.value) is settings:
                if f"settings.{node.attr}" not in written.text:
                    return False
            elif isinstance(node, (ast.Name, ast.Attribute)) and node not in inner and not self._is_stable(node):
                return False
        return True

    def _is_stable(self, reference: ast.expr) -> bool:
        imports = self.source.imported(ast.unparse(reference).partition(".")[0])
        from_library = bool(imports) and imports[0].target.partition(".")[0] in VALUE_LIBRARIES
        return from_library or callable(self._value_of(reference))

    def _value_of(self, reference: ast.expr) -> object:
        """What a dotted name stands for. None for any other expression."""
        first, *rest = ast.unparse(reference).split(".")
        start = getattr(self.source.module, first, getattr(builtins, first, None))
        return reduce(lambda value, name: getattr(value, name, None), rest, start)


def _is_literal(node: ast.expr) -> bool:
    return all(isinstance(each, (ast.Tuple, ast.List, ast.Constant, ast.Load)) for each in ast.walk(node))
