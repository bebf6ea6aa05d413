"""A migration file as code: its Migration class, and what a piece of that needs from the rest of the file."""

from __future__ import annotations

import ast
import builtins
import re
import tokenize
from collections.abc import Iterable
from dataclasses import dataclass
from types import ModuleType
from typing import NamedTuple

from .scopes import DEFINITIONS, bound_in, in_scope, module_names, name_bound_by

LOOKS_UP_NAMES = {"globals", "eval", "exec"}


class NotSquashable(Exception):
    """Why a migration cannot be part of a squash. The text completes the sentence "It ..."."""


class Import(NamedTuple):
    """One name of an import statement. `origin` is empty for `import name`."""

    origin: str
    name: str
    alias: str | None = None

    @property
    def bound(self) -> str:
        return self.alias or self.name.partition(".")[0]

    @property
    def target(self) -> str:
        """Equal for imports that bind the same object."""
        if self.origin:
            return f"{self.origin}.{self.name}"
        return self.name if self.alias else self.bound


def imports_of(statement: ast.stmt) -> list[Import]:
    if isinstance(statement, ast.Import):
        return [Import("", alias.name, alias.asname) for alias in statement.names]
    if isinstance(statement, ast.ImportFrom):
        origin = "." * statement.level + (statement.module or "")
        return [Import(origin, alias.name, alias.asname) for alias in statement.names]
    return []


@dataclass(frozen=True)
class Needs:
    imports: list[Import]
    statements: list[ast.stmt]
    """In the file's order."""
    own_names: list[str]
    """The names that those statements bind."""
    packages: set[str]
    """Names that cannot change, because `import a.b` can bind nothing but `a`."""


class Source:
    def __init__(self, module: ModuleType) -> None:
        self.module = module
        self.name = module.__name__.rpartition(".")[2]
        try:
            with tokenize.open(module.__file__ or "") as file:
                self.text = file.read()
            self.tree = ast.parse(self.text)
        except (OSError, SyntaxError, ValueError, RecursionError) as error:
            raise NotSquashable("has no source that can be read") from error
        self._lines = self.text.encode().split(b"\n")
        self._statements: list[ast.stmt] = []
        self._binders: dict[str, list[ast.stmt]] = {}
        self._add(self.tree.body)

    def migration_class(self) -> ast.ClassDef:
        binders = self._binders.get("Migration", [])
        definition = binders[0] if len(binders) == 1 else None
        if not isinstance(definition, ast.ClassDef) or definition.decorator_list or definition.keywords:
            raise NotSquashable("does not define `Migration` by one plain class statement")
        return definition

    def hoist(self, statements: list[ast.stmt]) -> None:
        """Treats statements of the class body as if they stood at the end of the module."""
        definition = self.migration_class()
        outside = {name for each in self._statements if each is not definition for name, _ in module_names(each)}
        self._add(statements)
        shadowed = sorted(name for name in bound_in(statements) & outside if not self._is_package(name))
        if shadowed:
            raise NotSquashable(f"uses the name `{shadowed[0]}` both inside and outside its class")

    def imported(self, name: str) -> list[Import]:
        """Empty unless plain imports of one object are all that bind the name."""
        binders = self._binders.get(name, [])
        found = [each for statement in binders for each in imports_of(statement) if each.bound == name]
        return found if all(map(imports_of, binders)) and len({each.target for each in found}) == 1 else []

    def defines(self, name: str) -> bool:
        return name in self._binders and not self.imported(name)

    def effects(self) -> list[ast.stmt]:
        """Statements that may matter though nothing names them, such as `RATES["eu"] = 20` or `@register`."""
        return [statement for statement in self._statements if not self._only_binds(statement)]

    def needs(self, expressions: Iterable[ast.expr], statements: Iterable[ast.stmt] = ()) -> Needs:
        carried = set(statements)
        pending: list[ast.AST] = [*expressions, *carried]
        seen: set[str] = set()
        while pending:
            node = pending.pop()
            for name in {name for name, _ in module_names(node)}:
                self._require_movable(name, node)
                binders = self._binders[name] if self.defines(name) and name not in seen else []
                seen.add(name)
                pending += [statement for statement in binders if statement not in carried]
                carried.update(binders)
        future = [each for line in self.tree.body for each in imports_of(line) if each.origin == "__future__"]
        packages = set(filter(self._is_package, seen))
        return Needs(
            imports=[each for name in sorted(seen) for each in self.imported(name)] + (future if carried else []),
            statements=[statement for statement in self._statements if statement in carried],
            own_names=[name for name in sorted(seen - packages) if self.defines(name) or self._is_unbound(name)],
            packages=packages,
        )

    def code(self, node: ast.stmt | ast.expr) -> tuple[list[str], str]:
        """The comments right above a node, and the node as it is written. A node on line 0 was generated."""
        if node.lineno == 0:
            return [], ast.unparse(node)
        decorators = node.decorator_list if isinstance(node, DEFINITIONS) else []
        first, start = (decorators[0] if decorators else node).lineno - 1, node.col_offset
        while decorators and not self._lines[first].lstrip().startswith(b"@"):
            first -= 1
        lines = self._lines[first : node.end_lineno]
        trailing = lines[-1][node.end_col_offset :]
        if not (isinstance(node, ast.stmt) and trailing.strip().startswith(b"#")):
            lines[-1] = lines[-1][: node.end_col_offset]
        above, begins_line = first, not lines[0][:start].strip()
        while begins_line and above > 0 and re.match(rb"[ \t]{%d}#" % start, self._lines[above - 1]):
            above -= 1
        # What stands at the very top is about the file: a licence, an encoding, "Generated by".
        comments = [line.decode().strip() for line in self._lines[above:first]] if above > 0 else []
        if isinstance(node, ast.stmt) and begins_line:
            texts = [each for each in ast.walk(node) if isinstance(each, (ast.Constant, ast.JoinedStr))]
            inside = {line for each in texts for line in range(each.lineno, each.end_lineno or 0)} | {first}
            margin = lines[0][:start]
            lines = [line if at in inside else line.removeprefix(margin) for at, line in enumerate(lines, first)]
        return comments, b"\n".join(lines)[start:].decode()

    def _add(self, statements: list[ast.stmt]) -> None:
        self._statements += statements
        for statement in statements:
            for name in bound_in([statement]):
                self._binders.setdefault(name, []).append(statement)

    def _is_package(self, name: str) -> bool:
        nodes = list(in_scope(self._binders.get(name, [])))
        plain = [each for node in nodes if isinstance(node, ast.Import) for each in node.names if not each.asname]
        return bool(nodes) and all(node in plain for node in nodes if name_bound_by(node) == name)

    def _is_unbound(self, name: str) -> bool:
        return name not in self._binders and not hasattr(builtins, name) and not name.startswith("__")

    def _only_binds(self, node: ast.AST) -> bool:
        if isinstance(node, DEFINITIONS):
            return not any(self.defines(name) for each in node.decorator_list for name, _ in module_names(each))
        if isinstance(node, (ast.Assign, ast.AnnAssign)):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            return all(map(name_bound_by, targets))
        if isinstance(node, (ast.If, ast.Try, ast.ExceptHandler)):
            return all(self._only_binds(each) for each in ast.iter_child_nodes(node) if not isinstance(each, ast.expr))
        if isinstance(node, ast.Expr):
            return isinstance(node.value, ast.Constant)
        return isinstance(node, (ast.Import, ast.ImportFrom, ast.Pass))

    def _require_movable(self, name: str, user: ast.AST) -> None:
        if name == "Migration":
            raise NotSquashable("has code that uses its own `Migration` class")
        if name in LOOKS_UP_NAMES and name not in self._binders:
            raise NotSquashable(f"calls `{name}`, which looks up names that a squash may have to change")
        if "*" in self._binders and self._is_unbound(name):
            raise NotSquashable(f"takes `{name}` from an `import *`")
        if name in ("__file__", "__name__"):
            # The folder stays the same, and a logger's name does no harm.
            harmless = r"dirname\((\S+\()?__file__|__file__\)(\.\w+\(\))?\.parent|[lL]ogger\(__name__|\.__name__"
            if name in re.sub(harmless, "", ast.unparse(user)):
                raise NotSquashable(f"depends on its own file's name, through `{name}`")
