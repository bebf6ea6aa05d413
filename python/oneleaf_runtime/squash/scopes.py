"""Finds the module-level names in a piece of code, and renames them without touching locals."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
DEFINITIONS = (*FUNCTIONS, ast.ClassDef)
COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)

Use = tuple[str, ast.AST]


def name_bound_by(node: ast.AST) -> str | None:
    if isinstance(node, ast.Name):
        return None if isinstance(node.ctx, ast.Load) else node.id
    if isinstance(node, ast.alias):
        return node.asname or node.name.partition(".")[0]
    # Definitions, `except ... as` and the captures of `match`.
    name = getattr(node, "name", None)
    return name if isinstance(name, str) else None


def in_scope(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    """These nodes and all under them, without entering nested scopes."""
    pending = list(nodes)
    while pending:
        node = pending.pop()
        yield node
        if not isinstance(node, (*DEFINITIONS, ast.Lambda, ast.comprehension)):
            pending += ast.iter_child_nodes(node)


def bound_in(nodes: Iterable[ast.AST]) -> set[str]:
    return {name for name in map(name_bound_by, in_scope(nodes)) if name}


def module_names(node: ast.AST) -> list[Use]:
    """Every place under `node` that reads or binds a name of the module, or reads a builtin."""
    return list(_uses([node], set(), None))


def _uses(nodes: Iterable[ast.AST], hidden: set[str], of_class: set[str] | None) -> Iterator[Use]:
    """`hidden` are the locals of the functions around, and `of_class` what a class body has bound so far."""
    for node in nodes:
        bound = name_bound_by(node)
        if bound:
            if bound not in hidden and of_class is None:
                yield bound, node
        elif isinstance(node, ast.Name) and node.id not in hidden and node.id not in (of_class or ()):
            yield node.id, node

        if isinstance(node, ast.Global):
            yield from ((name, node) for name in node.names)
        elif isinstance(node, (*FUNCTIONS, ast.Lambda)):
            body: list[ast.AST] = [node.body] if isinstance(node, ast.Lambda) else list(node.body)
            yield from _uses((child for child in ast.iter_child_nodes(node) if child not in body), hidden, of_class)
            parameters = {each.arg for each in ast.iter_child_nodes(node.args) if isinstance(each, ast.arg)}
            declared = {name for each in in_scope(body) if isinstance(each, ast.Global) for name in each.names}
            yield from _uses(body, (hidden | parameters | bound_in(body)) - declared, None)
        elif isinstance(node, ast.ClassDef):
            yield from _uses([*node.decorator_list, *node.bases, *node.keywords], hidden, of_class)
            yield from _uses_in_class(node, hidden)
        elif isinstance(node, COMPREHENSIONS):
            first, *later = node.generators
            yield from _uses([first.iter], hidden, of_class)
            results = [node.key, node.value] if isinstance(node, ast.DictComp) else [node.elt]
            targets = bound_in(loop.target for loop in node.generators)
            yield from _uses([*first.ifs, *later, *results], hidden | targets, None)
        else:
            yield from _uses(ast.iter_child_nodes(node), hidden, of_class)


def _uses_in_class(definition: ast.ClassDef, hidden: set[str]) -> Iterator[Use]:
    so_far: set[str] = set()
    for statement in definition.body:
        # In `limit = limit`, the right side is still the module's.
        binds_last = isinstance(statement, (ast.Assign, ast.AnnAssign, *DEFINITIONS))
        after = so_far | bound_in([statement])
        yield from _uses([statement], hidden, so_far if binds_last else after)
        so_far = after


def renamed(code: str, names: Mapping[str, str]) -> str:
    """`code` with new names for some of its module's. Comments and layout stay wherever that can be done."""
    tree = ast.parse(code)
    uses = [(name, node) for name, node in module_names(tree) if names.get(name, name) != name]
    if not uses:
        return code
    data = code.encode()
    line_starts = [0, *(match.end() for match in re.finditer(b"\n", data))]
    edits = []
    for name, node in uses:
        _rename(node, name, names[name])
        start = line_starts[getattr(node, "lineno", 1) - 1] + getattr(node, "col_offset", 0)
        word = re.compile(rb"(?<!\w)%s(?!\w)" % re.escape(name.encode())).search(data, start)
        if word:
            edits.append((word.start(), word.end(), names[name].encode()))
    for start, end, text in sorted(edits, reverse=True):
        data = data[:start] + text + data[end:]
    # Imports need an `as`, and before Python 3.12 the positions inside an f-string can be wrong.
    with suppress(SyntaxError, ValueError):
        if ast.dump(ast.parse(data.decode())) == ast.dump(tree):
            return data.decode()
    return ast.unparse(tree)


def _rename(node: ast.AST, old: str, new: str) -> None:
    if isinstance(node, ast.Global):
        node.names = [new if name == old else name for name in node.names]
    elif isinstance(node, ast.alias):
        # `import a.b as c` would bind the submodule, and no longer `a`.
        node.asname = new if node.asname or "." not in node.name else None
    else:
        setattr(node, "id" if isinstance(node, ast.Name) else "name", new)
