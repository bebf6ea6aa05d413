"""The other migration files that a migration may import. Their names start with digits, so they appear as strings."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import resolve_name
from types import FunctionType, ModuleType

from .source import Source, imports_of

IMPORTERS = ("import_module", "import_string", "__import__")


def imported_modules(source: Source) -> set[str]:
    """Dotted names. Many of them name no module, which does no harm."""
    found = set()
    for name in [*_loaded_from(source.module), *_named_in(source)]:
        with suppress(ImportError):
            absolute = resolve_name(name, source.module.__package__)
            found |= {absolute, absolute.rpartition(".")[0]}
    return found - {source.module.__name__}


def _loaded_from(module: ModuleType) -> Iterator[str]:
    """What the file imports at its top ends up in its globals, however the import is written."""
    for value in vars(module).values():
        # `isinstance` would make a lazy object load itself.
        if type(value) is ModuleType:
            yield value.__name__
        elif issubclass(type(value), (type, FunctionType)):
            yield str(value.__module__)


def _named_in(source: Source) -> Iterator[str]:
    nodes = list(ast.walk(source.tree))
    in_pairs = {node.elts[1] for node in nodes if isinstance(node, (ast.Tuple, ast.List)) and len(node.elts) == 2}
    may_build_names = any(importer in source.text for importer in IMPORTERS)
    for node in nodes:
        if isinstance(node, ast.stmt):
            for origin, name, _ in imports_of(node):
                yield f"{origin.removesuffix('.')}.{name}" if origin else name
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
            if may_build_names and node not in in_pairs:
                yield f".{node.value}"
