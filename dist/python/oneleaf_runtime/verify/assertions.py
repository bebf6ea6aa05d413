"""Loads a data test so that a failed comparison shows its two sides."""

from __future__ import annotations

import ast
from pathlib import Path
from types import ModuleType

from ..loading import module_from_source

LONGEST_VALUE = 200


class _Sides(list[object]):
    def keep(self, side: int, value: object) -> object:
        self[side] = value
        return value

    def explain(self) -> str:
        left, right = (text if len(text) <= LONGEST_VALUE else f"{text[:LONGEST_VALUE]}..." for text in map(repr, self))
        return f"the left side is {left}, and the right side is {right}"


class _Rewriter(ast.NodeTransformer):
    def visit_Assert(self, node: ast.Assert) -> ast.Assert:
        test = node.test
        if node.msg is None and isinstance(test, ast.Compare) and len(test.ops) == 1:
            test.left = _call("keep", ast.Constant(0), test.left)
            test.comparators = [_call("keep", ast.Constant(1), test.comparators[0])]
            node.msg = _call("explain")
        return node


def _call(method: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Attribute(ast.Name("_oneleaf_sides", ast.Load()), method, ast.Load()), list(arguments), [])


def load_module(path: Path, name: str) -> ModuleType:
    tree = ast.fix_missing_locations(_Rewriter().visit(ast.parse(path.read_bytes(), str(path))))
    return module_from_source(name, tree, str(path), names={"_oneleaf_sides": _Sides([None, None])})


def statement_at(file: str, line: int) -> str:
    """The whole of the assertion on that line, or nothing."""
    nodes = ast.walk(ast.parse(Path(file).read_bytes()))
    found = [each for each in nodes if isinstance(each, ast.Assert) and each.lineno <= line <= (each.end_lineno or 0)]
    source = ast.get_source_segment(Path(file).read_text("utf-8", "replace"), found[0]) if found else None
    return " ".join((source or "").split())
