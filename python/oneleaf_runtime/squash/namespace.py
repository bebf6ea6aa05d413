"""The top of a squash: the imports and code of all its originals, under names that do not collide."""

from __future__ import annotations

import ast
import builtins
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import count

from .class_body import LISTS
from .content import SETTLE_NAME
from .original import Code
from .scopes import DEFINITIONS, renamed
from .source import Import, Needs, Source

INDENT = " " * 8


class Namespace:
    def __init__(self, imports: Iterable[Import], needs: Mapping[Source, Needs], attributes: Iterable[str]) -> None:
        """`imports` keep their names, because Django's writer counts on them. `attributes` are the class's."""
        self._needs = needs
        self._imports = set(imports)
        # From each name to what it is bound to. Reserved names map to "", which matches no import.
        self._targets = dict.fromkeys([*dir(builtins), *LISTS, *attributes, "initial", "Migration", SETTLE_NAME], "")
        self._targets.update({name: name for need in needs.values() for name in need.packages})
        self._targets.update({each.bound: each.target for each in self._imports})
        self._names: dict[Source, dict[str, str]] = {source: {} for source in needs}
        for source, need in needs.items():
            for each in need.imports:
                name = self._claim(source, each.bound, each.target)
                self._imports.add(each if name == each.bound else each._replace(alias=name))
        for source, need in needs.items():
            for name in need.own_names:
                self._claim(source, name, f"{source.module.__name__}:{name}")

    def import_lines(self) -> list[str]:
        """In the order that Django's writer has."""
        names: dict[str, list[str]] = {}
        for each in self._imports:
            names.setdefault(each.origin, []).append(f"{each.name} as {each.alias}" if each.alias else each.name)
        plain = [f"import {name}" for name in sorted(names.pop("", []))]
        lines = [f"from {origin} import {', '.join(sorted(names[origin]))}" for origin in sorted(names)]
        return sorted([*plain, *lines], key=lambda line: not line.startswith("from __future__"))

    def blocks(self) -> Iterator[str]:
        """The carried code, in pieces that two blank lines set apart."""
        for source, need in self._needs.items():
            block = [" ".join(["# From", *source.name.split()])]
            stands_alone = False
            for position, statement in enumerate(need.statements):
                if position > 0 and (stands_alone or isinstance(statement, DEFINITIONS)):
                    yield "\n".join(block)
                    block = []
                comments, code = source.code(statement)
                block += [*comments, renamed(code, self._names[source])]
                stands_alone = isinstance(statement, DEFINITIONS)
            if need.statements:
                yield "\n".join(block)

    def expression(self, code: Code) -> str:
        # The brackets let it span lines, as it did where it stood.
        text = renamed(f"[{code.source.code(code.node)[1]}]", self._names[code.source])[1:-1]
        if not code.starred:
            return text
        return f"*{text}" if isinstance(code.node, (ast.Name, ast.Call, ast.List, ast.ListComp)) else f"*({text})"

    def item(self, code: Code) -> str:
        """As lines of a list in the class."""
        comments, _ = code.source.code(code.node)
        return "\n".join(INDENT + line for line in [*comments, f"{self.expression(code)},"])

    def _claim(self, source: Source, name: str, target: str) -> str:
        number = re.match(r"\d*", source.name)
        stem = f"{name}_{(number and number[0]) or 1}"
        attempts = count(2)
        claimed = name
        # A new name must not be one that the file uses for something else, not even inside a function.
        while self._targets.get(claimed, target) != target or (claimed != name and claimed in source.text):
            claimed = stem if claimed == name else f"{stem}_{next(attempts)}"
        self._targets[claimed] = target
        self._names[source][name] = claimed
        return claimed
