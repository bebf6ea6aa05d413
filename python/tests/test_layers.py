"""Holds the Python to the table in docs/architecture.md, and keeps Django's private parts in compat."""

import ast
import re
from importlib.util import resolve_name
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "oneleaf_runtime"
TREES = {path.relative_to(PACKAGE): ast.parse(path.read_bytes()) for path in PACKAGE.rglob("*.py")}
_TABLE = (PACKAGE.parents[1] / "docs/architecture.md").read_text("utf-8").split("| In `oneleaf_runtime/` |")[1]
ROWS = [re.findall(r"\w+", line.split("|")[1]) for line in _TABLE.split("\n\n")[0].split("\n")[2:]]
ROW_OF = {name: number for number, row in enumerate(ROWS) for name in row}

# Documented by Django or by Python, in spite of the underscore.
PUBLIC = {"_meta", "_state", "_default_manager", "_base_manager", "_replace", "_asdict", "_exit", "_getframe"}


def top_of(path):
    return path.parts[0].removesuffix(".py")


def imports_of(path):
    """The name at the top of the package, for each import from it."""
    package = ".".join([PACKAGE.name, *path.parts[:-1]])
    for node in ast.walk(TREES[path]):
        if isinstance(node, ast.ImportFrom) and node.level:
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{each.name}".split(".")[1] for each in node.names)


def test_the_table_names_everything():
    assert sorted(ROW_OF) == sorted({top_of(path) for path in TREES} - {"__init__"})


def test_imports_point_down_the_table():
    pairs = {(top_of(path), target) for path in TREES for target in imports_of(path)}
    assert len(pairs) > 50
    assert {(source, target) for source, target in pairs if ROW_OF[target] < ROW_OF[source]} == set()


def test_no_command_imports_another():
    commands = {"verify", "squash", "sync"}
    pairs = {(top_of(path), target) for path in TREES for target in imports_of(path)}
    assert {pair for pair in pairs if len(commands & set(pair)) == 2} == set()


def test_a_package_holds_no_code_in_its_init():
    nodes = [(path, node) for path, tree in TREES.items() if path.name == "__init__.py" for node in tree.body]
    assert {str(path) for path, node in nodes if isinstance(node, (ast.FunctionDef, ast.ClassDef))} == set()


def private_uses(tree):
    """Private names of anything but the module's own objects, patches of Django's classes, and Django's version."""
    nodes = list(ast.walk(tree))
    own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    own |= {node.attr for node in nodes if isinstance(node, ast.Attribute) and ast.unparse(node.value) == "self"}
    imports = [node for node in nodes if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("django")]
    djangos = {each.asname or each.name for node in imports for each in node.names}
    names = [each.name for node in imports for each in node.names]
    for node in nodes:
        if isinstance(node, ast.Attribute):
            names.append(node.attr)
        elif isinstance(node, ast.Call) and len(node.args) > 1:
            called, (first, second, *_) = ast.unparse(node.func), node.args
            if called.endswith("patch.object") and ast.unparse(first).split(".")[0] in djangos:
                yield ast.unparse(first)
            elif called in ("getattr", "setattr", "hasattr") and isinstance(second, ast.Constant):
                names.append(second.value)
        elif isinstance(node, ast.Subscript) and ast.unparse(node.value).startswith("vars("):
            names.append(str(getattr(node.slice, "value", "")))
    for name in set(names) - PUBLIC - own:
        if name in ("VERSION", "get_version") or re.fullmatch(r"_(?!_|oneleaf_)[a-z_]+", name):
            yield name


@pytest.mark.parametrize(
    "code",
    [
        "editor._remake_table(model)",
        "getattr(value, '_constructor_args', None)",
        "vars(locmem)['_caches']",
        "django.VERSION > (5, 0)",
        "from django.db import Compiler\nmock.patch.object(Compiler, 'execute_sql', other)",
    ],
)
def test_private_uses_are_recognised(code):
    assert list(private_uses(ast.parse(code)))


def test_only_compat_uses_private_parts_of_django():
    uses = {
        f"{path}: {name}" for path, tree in TREES.items() if top_of(path) != "compat" for name in private_uses(tree)
    }
    assert uses == set()
