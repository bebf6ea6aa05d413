"""What the text of a migration shows without being run."""

from __future__ import annotations

import ast
import re
from dataclasses import dataclass
from typing import Any

from ...plans import Key

_OWN_NAME = re.compile(rb"(?<![.\w])(__file__|__spec__|(?<!getLogger\()__name__)")
_DATA_FILE = re.compile(rb"loaddata|\.(jsonl?|[ct]sv|sql|txt|ya?ml|xml|toml|xlsx?|gz|zip)['\"]")
_LONGEST_PATH = 200


@dataclass(frozen=True)
class Outline:
    code: str | None = None
    """Everything but the imports and the place in the graph. None if it is not Python."""
    imports: frozenset[str] = frozenset()
    """One for each name, whatever their order and grouping."""
    dependencies: tuple[Key, ...] = ()
    replaces: tuple[Key, ...] | None = ()
    """None if it is computed."""


def outline_of(source: bytes | None) -> Outline:
    module = _parsed(source)
    if module is None:
        return Outline()
    dependencies: list[Key] = []
    replaces: tuple[Key, ...] | None = ()
    imports = frozenset(each for node in module.body for each in _imports_in(node))
    module.body = [node for node in module.body if not isinstance(node, (ast.Import, ast.ImportFrom))]
    for node in module.body:
        if isinstance(node, ast.ClassDef) and node.name == "Migration":
            dependencies = [key for statement in _assignments(node, "dependencies") for key in _keys_in(statement)]
            for statement in _assignments(node, "replaces"):
                replaces = _literal_keys(statement)
            placing = _assignments(node, "dependencies", "run_before", "initial", "replaces")
            node.body = [statement for statement in node.body if statement not in placing]
    return Outline(ast.dump(module), imports, tuple(dependencies), replaces)


def data_file_names(source: bytes | None, name: str) -> list[str]:
    """The names by which a migration's code may find a data file: its strings, and its own name if it uses that."""
    if not source or not (_OWN_NAME.search(source) or _DATA_FILE.search(source)):
        return []
    nodes = ast.walk(_parsed(source) or ast.Pass())
    texts = {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}
    # A fixture is named without its extension.
    pattern = r"[\w./-]+" if b"loaddata" in source else r"[\w./-]*\w\.\w+"
    names = {text for text in texts if len(text) < _LONGEST_PATH and re.fullmatch(pattern, text)}
    return sorted(names | {name} if _OWN_NAME.search(source) else names)


def _parsed(source: bytes | None) -> ast.Module | None:
    try:
        return None if source is None else ast.parse(source)
    except (SyntaxError, ValueError):
        return None


def _imports_in(node: ast.stmt) -> list[str]:
    names = node.names if isinstance(node, (ast.Import, ast.ImportFrom)) else []
    return [f"{getattr(node, 'module', '')} {each.name} {each.asname}" for each in names]


def _assignments(node: ast.ClassDef, *names: str) -> list[Any]:
    def targets(statement: Any) -> list[Any]:
        return list(getattr(statement, "targets", [getattr(statement, "target", None)]))

    return [each for each in node.body if any(getattr(target, "id", None) in names for target in targets(each))]


def _keys_in(statement: ast.stmt) -> list[Key]:
    pairs = ([getattr(item, "value", None) for item in getattr(node, "elts", [])] for node in ast.walk(statement))
    return [(str(pair[0]), str(pair[1])) for pair in pairs if len(pair) == 2 and all(isinstance(x, str) for x in pair)]


def _literal_keys(statement: Any) -> tuple[Key, ...] | None:
    try:
        return tuple((app, name) for app, name in ast.literal_eval(statement.value))
    except (ValueError, TypeError):
        return None
