"""Judges the rebases of replay-merges.js, sharing no code with oneleaf. Prints one line for each wrong result.

A project's migrations import its code and its packages, so Python's own parser reads their lists and Django's loader
gets stand-ins that have only those.
"""

from __future__ import annotations

import ast
import functools
import json
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass

from django.db.migrations import Migration
from django.db.migrations.exceptions import CircularDependencyError, NodeNotFoundError
from django.db.migrations.loader import MigrationLoader

Key = tuple[str, str]
LISTS = ("dependencies", "run_before", "replaces")


@dataclass(frozen=True)
class Source:
    lists: dict[str, list[Key]]
    code: str  # everything but the lists
    empty: bool


def git(*args: str) -> bytes:
    return subprocess.run(["git", *args], check=True, capture_output=True).stdout


@functools.cache
def read(blob: str) -> Source:
    module = ast.parse(git("cat-file", "blob", blob))
    definition = next(node for node in module.body if isinstance(node, ast.ClassDef) and node.name == "Migration")
    lists: dict[str, list[Key]] = {name: [] for name in LISTS}
    empty = True
    for statement in list(definition.body):
        if not isinstance(statement, (ast.Assign, ast.AnnAssign)) or statement.value is None:
            continue
        name = ast.unparse(statement.targets[0] if isinstance(statement, ast.Assign) else statement.target)
        if name == "operations":
            empty = ast.unparse(statement.value) in ("[]", "()")
        if name in lists:
            definition.body.remove(statement)
            for node in ast.walk(statement.value):
                items = node.elts if isinstance(node, (ast.Tuple, ast.List)) else []
                values = [str(item.value) for item in items if isinstance(item, ast.Constant)]
                if len(values) == len(items) == 2:
                    lists[name].append((values[0], values[1]))
    return Source(lists, ast.dump(module), empty)


def blobs(ref: str, labels: dict[str, str]) -> dict[Key, str]:
    found = {}
    for record in git("ls-tree", "-r", "-z", ref).decode().split("\0")[:-1]:
        entry, path = record.split("\t", 1)
        folder, _, file = path.rpartition("/")
        if folder in labels and file.endswith(".py") and file[0] not in "_~":
            found[labels[folder], file[:-3]] = entry.split()[2]
    return found


class Loader(MigrationLoader):
    def __init__(self, files: dict[Key, str]) -> None:
        self.files = files
        super().__init__(None, ignore_no_migrations=True)

    def load_disk(self) -> None:
        self.migrated_apps = {label for label, _ in self.files}
        self.unmigrated_apps = set()
        self.disk_migrations = {}
        for (label, name), blob in self.files.items():
            migration = Migration(name, label)
            for attribute, pairs in read(blob).lists.items():
                setattr(migration, attribute, [pair for pair in pairs if pair[0] in self.migrated_apps])
            self.disk_migrations[label, name] = migration


def identity(key: Key, blob: str) -> tuple[str, str, str]:
    return key[0], key[1].lstrip("0123456789"), read(blob).code


def fault(base: dict[Key, str], branch: dict[Key, str], rebased: dict[Key, str]) -> str | None:
    if any(rebased.get(key) != blob for key, blob in base.items()):
        return "a file of the base changed"
    try:
        before, after, on_base = Loader(branch), Loader(rebased), Loader(base)
    except (CircularDependencyError, NodeNotFoundError) as error:
        return f"Django cannot load it: {error}"
    own = {key: blob for key, blob in branch.items() if base.get(key) != blob}
    if forked := after.detect_conflicts().keys() & {label for label, _ in own}:
        return f"still forked: {sorted(forked)}"

    added = {key: blob for key, blob in rebased.items() if key not in base}
    wanted = Counter(identity(key, blob) for key, blob in own.items() if not read(blob).empty)
    kept = Counter(identity(key, blob) for key, blob in added.items() if not read(blob).empty)
    copies_on_base = {identity(key, blob) for key, blob in base.items() if key not in branch}
    if kept - wanted or (wanted - kept).keys() - copies_on_base:
        return "a migration was lost, doubled or altered"

    def earlier(loader: Loader, key: Key) -> set[tuple[str, str, str]]:
        plan = [each for each in loader.graph.forwards_plan(key) if not read(loader.files[each]).empty]
        return {identity(each, loader.files[each]) for each in plan}

    for old, blob in own.items():
        heirs = [key for key in added if identity(key, added[key]) == identity(old, blob) and not read(blob).empty]
        if heirs and not any(earlier(before, old) <= earlier(after, new) for new in heirs):
            return f"{old} no longer runs after all that it did"
        leaves = on_base.graph.leaf_nodes(old[0])
        if heirs and len(leaves) == 1 and not all(leaves[0] in after.graph.forwards_plan(new) for new in heirs):
            return f"{old} does not follow the base's leaf"
    return None


request = json.load(sys.stdin)
for result in request["results"]:
    if problem := fault(*(blobs(result[side], request["labels"]) for side in ("base", "branch", "rebased"))):
        print(f"{result['name']}: WRONG: {problem}")
