"""Judges small projects that are given as sources. Reads a request, and prints a verdict for each."""

import json
import sys

import django
from django.conf import settings

REQUEST = json.load(sys.stdin)
settings.configure(
    USE_TZ=True, DEFAULT_AUTO_FIELD="django.db.models.AutoField", DATABASES={"default": REQUEST["database"]}
)
django.setup()

import judge  # noqa: E402
from django.db import connection  # noqa: E402
from django.db.migrations.state import ProjectState  # noqa: E402

# The runs that share a base replay its statements, which is faster than its migrations.
BUILT = {}


def build(files, more_rows):
    statements, state = [], ProjectState()

    def record(execute, sql, params, *rest):
        result = execute(sql, params, *rest)
        if not sql.lstrip().startswith(("SELECT", "SAVEPOINT", "RELEASE", "ROLLBACK")):
            statements.append(connection.ops.compose_sql(sql, params) if params else sql)
        return result

    clear()
    with connection.execute_wrapper(record):
        for migration in judge.migrations_in(files):
            state = judge.apply(migration, state)
        judge.fill(state, names_in(state))
    return state, ";".join([*statements, more_rows])


def clear():
    judge.query("DROP SCHEMA IF EXISTS public, other CASCADE; CREATE SCHEMA public; CREATE SCHEMA other")


def names_in(*states):
    return {
        model._meta.db_table.strip('"')
        for state in states
        for model in state.apps.get_models(include_auto_created=True)
    }


def verdict(project):
    key = json.dumps([project["base"], project.get("rows", "")])
    if key not in BUILT:
        BUILT[key] = build(*json.loads(key))
    base, statements = BUILT[key]

    def keys(migrations):
        return {(each.app_label, each.name) for each in migrations}

    def reset():
        clear()
        judge.query(statements)

    known = keys(judge.migrations_in(project["base"]))
    unsafe, fixed = (judge.migrations_in(project[stage], known.__contains__) for stage in ("unsafe", "fixed"))
    finish = judge.migrations_in(project["finish"], (known | keys(fixed)).__contains__)
    names = names_in(base, judge.Run(base, unsafe).end)
    is_judged = judge.judge(reset, base, unsafe, fixed, finish, names, project["left"], project.get("badRows"))
    return "safe" if is_judged else "the author's migration fails"


def verdict_or_fault(project):
    try:
        return verdict(project)
    except Exception as error:
        connection.close()
        return f"{type(error).__name__}: {error}"


print(json.dumps([verdict_or_fault(project) for project in REQUEST["projects"]]))
