"""Says, for pairs of sides, what goes wrong in real Django when the branch is rebased on the base."""

import json
import sqlite3
import sys

from django.apps import apps
from django.conf import settings
from django.core.exceptions import FieldDoesNotExist
from django.db import connection, migrations
from django.db.migrations.graph import MigrationGraph
from django.db.migrations.state import ProjectState

settings.configure(DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}})
apps.populate([])

COLLECTIONS = {"choices", "permissions", "unique_together"}


def load(sources):
    loaded = []
    for key, source in sources.items():
        module = {}
        exec(source, module)
        app, name = key.split(".")
        loaded.append(module["Migration"](name, app))
    return loaded


def plan(files):
    graph = MigrationGraph()
    for migration in files:
        graph.add_node((migration.app_label, migration.name), migration)
    for key, migration in graph.nodes.items():
        for parent in migration.dependencies:
            graph.add_dependency(migration, key, parent)
    keys = dict.fromkeys(key for leaf in graph.leaf_nodes() for key in graph.forwards_plan(leaf))
    return [graph.nodes[key] for key in keys]


def rebased(head, base):
    leaves = {migration.app_label: (migration.app_label, migration.name) for migration in base}
    for migration in head:
        if migration.app_label in leaves:
            migration.dependencies.append(leaves.pop(migration.app_label))
    return head


def connect(contents):
    """A failed migration leaves the connection in any state, so each run gets a new one."""
    connection.in_atomic_block = False
    connection.connection = None
    connection.connect()
    contents.backup(connection.connection)


def migrate(start, files):
    state, contents = start
    connect(contents)
    state = state.clone()
    for migration in files:
        with connection.schema_editor() as editor:
            state = migration.apply(state, editor)
    after = sqlite3.connect(":memory:")
    connection.connection.backup(after)
    return state, after


def require_sound(result):
    """Every model can be queried, and could be created as it now stands."""
    state, contents = result
    models = ProjectState(state.clone().models).apps.get_models()
    connect(contents)
    for model in models:
        list(model._default_manager.all())
    connect(sqlite3.connect(":memory:"))
    with connection.schema_editor() as editor:
        for model in models:
            if not model._meta.proxy:
                editor.create_model(model)
    return state


def renamed(state, files):
    """The state under the names that `files` give things, so that it can be compared with theirs."""
    state = ProjectState(state.clone().models)
    for migration in files:
        for outer in migration.operations:
            for operation in getattr(outer, "state_operations", [outer]):
                if isinstance(operation, (migrations.RenameField, migrations.RenameModel, migrations.RenameIndex)):
                    try:
                        operation.state_forwards(migration.app_label, state)
                    except (KeyError, FieldDoesNotExist):
                        continue
    return state


def facts(state):
    """From each definition to the set of all that is true of it."""

    def spell(values):
        return {
            (name, repr(tuple(item) if name in COLLECTIONS else item))
            for name, value in values.items()
            for item in (value if name in COLLECTIONS else [value])
        }

    found = {}
    for key, model in state.models.items():
        options = dict(model.options)
        members = list(model.fields.items())
        members += [((kind, each.name), each) for kind in ("indexes", "constraints") for each in options.pop(kind)]
        found[key, ""] = spell({**options, "managers": [name for name, _ in model.managers]})
        for name, member in members:
            path, args, keywords = member.deconstruct()[-3:]
            found[key, name] = spell({**keywords, "class": path, "args": args, "name": None})
    return found


def undone(fork, side, final, own, other):
    """What `own` changed, and `other` then set to something else without removing the whole definition."""
    was, became, now = facts(renamed(renamed(fork, own), other)), facts(renamed(side, other)), facts(final)
    for key in became.keys() & now.keys():
        added, removed = became[key] - was.get(key, set()), was.get(key, set()) - became[key]
        unset = {name for name, _ in removed} - {name for name, _ in became[key]} - COLLECTIONS
        lost = (added - now[key]) | (removed & now[key]) | {fact for fact in now[key] if fact[0] in unset}
        if lost:
            return f"{key} loses {sorted(lost)}"
    return None


def judge(fork_files, fork, pair):
    """None when one side fails by itself. Else the fault, which is empty for a sound rebase."""
    base, head = load(pair["base"]), load(pair["head"])
    try:
        after_head = require_sound(migrate(fork, head))
        upgraded = migrate(fork, base)
        after_base = require_sound(upgraded)
    except Exception:
        return None
    fresh = [each for each in plan(fork_files + base + rebased(head, base)) if each not in fork_files]
    try:
        final = require_sound(migrate(upgraded, head))
        if fresh != base + head:
            require_sound(migrate(fork, fresh))
    except Exception as error:
        return repr(error)
    # Two proxies of one name need no table, so the second silently takes the place of the first.
    twice = (after_base.models.keys() & after_head.models.keys()) - fork[0].models.keys()
    return f"both add {twice}" if twice else undone(fork[0], after_base, final, base, head) or ""


def main():
    request = json.load(sys.stdin)
    fork_files = plan(load(request["fork"]))
    fork = migrate((ProjectState(), sqlite3.connect(":memory:")), fork_files)
    verdicts = []
    for index, pair in enumerate(request["pairs"]):
        fault = judge(fork_files, fork, pair)
        if fault is not None:
            verdicts.append({"index": index, "fault": fault})
        if len(verdicts) == request["wanted"]:
            break
    json.dump(verdicts, sys.stdout)


main()
