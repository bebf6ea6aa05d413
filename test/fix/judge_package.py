"""Judges the fix of each of a real project's migrations, on a database at the one before. Run it in the project."""

import json
import os
import sys

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "settings"
sys.path.insert(0, os.getcwd())
django.setup()

import judge  # noqa: E402
import psycopg  # noqa: E402
from django.db import connection  # noqa: E402
from django.db.migrations.loader import MigrationLoader  # noqa: E402
from django.db.migrations.state import ProjectState  # noqa: E402

LOADER = MigrationLoader(None)
PLAN = list(dict.fromkeys(key for leaf in LOADER.graph.leaf_nodes() for key in LOADER.graph.forwards_plan(leaf)))
SETTINGS = connection.settings_dict
MAIN = SETTINGS["NAME"]


def path_of(key):
    migration = LOADER.disk_migrations.get(tuple(key))
    return migration and os.path.relpath(sys.modules[type(migration).__module__].__file__)


def use_copy(name, of):
    connection.close()
    with psycopg.connect(
        host=SETTINGS["HOST"], port=SETTINGS["PORT"], user=SETTINGS["USER"], dbname="postgres", autocommit=True
    ) as server:
        server.execute(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")
        server.execute(f"CREATE DATABASE {name} TEMPLATE {of}")
    SETTINGS["NAME"] = name


def tables_used(migration, *states):
    """Those of the models that it names, of their many-to-many fields, and of what they point at."""
    named = {getattr(each, "model_name", getattr(each, "name", "")).lower() for each in migration.operations}
    found = [
        state.apps.get_model(migration.app_label, name)
        for state in states
        for name in named
        if (migration.app_label, name) in state.models
    ]
    fields = [field for model in found for field in (*model._meta.local_fields, *model._meta.local_many_to_many)]
    related = [
        each
        for field in fields
        if field.is_relation
        for each in (field.related_model, getattr(field.remote_field, "through", None))
        if each
    ]
    return {model._meta.db_table for model in (*found, *related)}


def verdict(key, state, project):
    """The files are the project's own, so their folders need not be named as their apps are."""

    def load(files):
        by_label = {f"{key[0]}/migrations/{os.path.basename(path)}": source for path, source in files.items()}
        names = {(key[0], os.path.basename(path)[:-3]) for path in files}
        return judge.migrations_in(by_label, lambda parent: parent not in names)

    unsafe = LOADER.graph.nodes[key]
    names = tables_used(unsafe, state, unsafe.mutate_state(state))
    use_copy(f"{MAIN}_rows", MAIN)
    judge.fill(state, names)
    stages = [unsafe], load(project["fixed"]), load(project["finish"])
    for source in (f"{MAIN}_rows", MAIN):
        if judge.judge(lambda source=source: use_copy(f"{MAIN}_run", source), state, *stages, names, project["left"]):
            return "safe" if source != MAIN else "safe, without rows"
    return "the author's migration fails"


def verdicts(projects):
    state, found = ProjectState(real_apps=LOADER.unmigrated_apps), {}
    state.apps  # noqa: B018 (Rendered once, the models are reloaded only where they change.)
    for key in PLAN:
        if (path := path_of(key)) in projects:
            try:
                found[path] = verdict(key, state, projects[path])
            except Exception as error:
                found[path] = f"{type(error).__name__}: {error}"
            connection.close()
            SETTINGS["NAME"] = MAIN
            if len(found) == len(projects):
                break
        state = judge.apply(LOADER.graph.nodes[key], state)
    return found


if sys.argv[1] == "list":
    own = [key for key in PLAN if not path_of(key).startswith("..")]
    print(
        json.dumps([[path for path in map(path_of, (key, *LOADER.graph.nodes[key].replaces)) if path] for key in own])
    )
else:
    print(json.dumps(verdicts(json.load(sys.stdin))))
