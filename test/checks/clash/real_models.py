"""Runs the real makemigrations on edited models, and judges merged projects. Reads a list of jobs, and answers each.

Django can load only one project in a process, so each action runs in a fork of this one, which has it imported already.
"""

import io
import json
import os
import sqlite3
import sys
import tempfile
from pathlib import Path

import django
import django.db.backends.sqlite3.base
import django.db.models.functions
import django.urls
from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.core.management.commands import makemigrations
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

# The files must not depend on whether black is installed.
makemigrations.run_formatters = lambda *args, **kwargs: None

REQUEST = json.load(sys.stdin)
settings.configure(
    INSTALLED_APPS=REQUEST["apps"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    USE_I18N=False,
    LOGGING_CONFIG=None,
)

DATA_MIGRATION = """from django.db import migrations


def forwards(apps, schema_editor):
    {code}


class Migration(migrations.Migration):
    dependencies = {dependencies}

    operations = [migrations.RunPython(forwards, migrations.RunPython.noop)]
"""


def in_project(folder, action, *args):
    """What went wrong, or None."""
    reader, writer = os.pipe()
    if not os.fork():
        try:
            sys.path.insert(0, str(folder))
            sys.stdin, sys.stdout = io.StringIO("y\n" * 9), io.StringIO()
            django.setup()
            action(folder, *args)
        except BaseException as error:
            os.write(writer, f"{error!r} {sys.stdout.getvalue()}".encode())
        os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        fault = pipe.read()
    _, status = os.wait()
    return fault or ("The process died" if status else None)


def write(folder, files):
    for path, text in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text)


def make(folder, data):
    call_command("makemigrations", include_header=False, skip_checks=False)
    for each in data:
        leaves = dict(MigrationLoader(None).graph.leaf_nodes())
        dependencies = [(app, leaves[app]) for app in dict.fromkeys([each["app"], "library"])]
        name = f"{int(leaves[each['app']][:4]) + 1:04}_fill"
        source = DATA_MIGRATION.format(code=each["code"], dependencies=dependencies)
        write(folder, {f"{each['app']}/migrations/{name}.py": source})


def migrate(contents, *stages):
    """Starts from a copy of `contents`, migrates to each list of targets in turn, and gives the tables."""
    connection.ensure_connection()
    contents.backup(connection.connection)
    for targets in stages:
        MigrationExecutor(connection).migrate(targets)
    for model in apps.get_models():
        list(model._base_manager.all())
    columns = connection.connection.execute(
        'select t.name, c.name, c.type, c."notnull", k."table", k."to" '
        "from sqlite_master t join pragma_table_xinfo(t.name) c "
        "left join pragma_foreign_key_list(t.name) k on k.\"from\" = c.name where t.type = 'table'"
    )
    # On SQLite alone, Django does not widen a key with related_name="+" along with its target. SQLite ignores lengths.
    return {
        (table, name, kind.partition("(")[0] if target else kind, not_null, target, to)
        for table, name, kind, not_null, target, to in columns
    }


def judge(folder, base):
    call_command("makemigrations", check_changes=True, dry_run=True, interactive=False, skip_checks=False)
    graph = MigrationLoader(None).graph
    leaves = graph.leaf_nodes()
    initial = [(app, "0001_initial") for app in REQUEST["apps"]]
    empty, in_use = sqlite3.connect(":memory:"), sqlite3.connect(":memory:")
    connection.ensure_connection()
    MigrationExecutor(connection).migrate(initial)
    connection.connection.executescript(REQUEST["rows"])
    connection.connection.backup(in_use)

    new = migrate(empty, leaves)
    others = {"an upgraded database": migrate(in_use, [tuple(key) for key in base], leaves)}
    if sum(leaf not in initial for leaf in leaves) > 1:
        others["one that migrates the last app first"] = migrate(in_use, leaves[::-1])
    for name, tables in others.items():
        assert tables == new, f"{name} differs from a new one in {tables ^ new}"


def run(job, folder):
    write(folder, job["files"])
    if "steps" not in job:
        return {"fault": in_project(folder, judge, job["base"])}
    for step in job["steps"]:
        write(folder, step["files"])
        if fault := in_project(folder, make, step["data"]):
            return {"fault": fault}
    return {"files": {str(path.relative_to(folder)): path.read_text() for path in folder.glob("*/migrations/0*.py")}}


answers = []
for job in REQUEST["jobs"]:
    with tempfile.TemporaryDirectory() as scratch:
        answers.append(run(job, Path(scratch)))
json.dump(answers, sys.stdout)
