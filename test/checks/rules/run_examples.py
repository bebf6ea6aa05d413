"""Runs small projects with real Django on PostgreSQL, each in a process forked from this one.

Standard input holds {"port", "user", "base": folder, "cases": [{"folder", "scenario"}]}. The answer has, for each
case, the error that its scenario ends in, or null.
"""

import itertools
import json
import os
import sys
from multiprocessing import get_context
from pathlib import Path

import django
import django.contrib.postgres.operations
import django.core.management.commands.migrate
import psycopg
from django.conf import settings
from django.core.management import call_command
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader

REQUEST = json.load(sys.stdin)
# The user has a database of its own name, and the others start with that name.
USER = REQUEST["user"]
SERVER = {"host": "127.0.0.1", "port": REQUEST["port"], "user": USER}
ROWS = """
INSERT INTO library_author (name) VALUES ('Ann');
INSERT INTO library_book (title, author_id) VALUES ('One', 1), ('Two', 1);
"""


def execute(database, statement):
    with psycopg.connect(dbname=database, autocommit=True, options="-c lock_timeout=500", **SERVER) as other:
        other.execute(statement)


def migrate(*target, **options):
    call_command("migrate", *target, verbosity=0, skip_checks=True, **options)


def seed(name):
    migrate()
    execute(name, ROWS)


def upgrade(name):
    migrate()


def fresh(name):
    """A new database, on which nothing but dependencies decides what runs before the library's migrations."""
    migrate("library")


def rollback(name):
    migrate()
    migrate("library", "0002")


def old_release(name):
    migrate()
    execute(name, "SELECT title, isbn FROM library_book")


def new_release(name):
    """The final models each insert a row, and delete one that every key in the database points at."""
    migrate()
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            keys = list(connection.introspection.get_relations(cursor, table))
            cursor.execute(f"SELECT 1 FROM {table}")
            if keys and not cursor.fetchone() and not table.startswith("auth_"):
                cursor.execute(f"INSERT INTO {table} ({', '.join(keys)}) VALUES ({', '.join('1' * len(keys))})")
    for model in MigrationLoader(None).project_state().apps.get_models():
        if model._meta.app_label in ("library", "loans"):
            required = [field for field in model._meta.fields if not field.null and not field.primary_key]
            with transaction.atomic():
                model.objects.filter(pk=1).delete()
                model.objects.create(**{field.attname: 1 for field in required})
                connection.check_constraints()
                transaction.set_rollback(True)


class Interruption(Exception):
    pass


def interrupted(name):
    """The last migration is stopped before each of its statements in turn, and before it is recorded."""
    migrate("library", sorted(Path("library/migrations").glob("0*.py"))[-2].stem)
    for stop in itertools.count():
        sent = itertools.count()

        def interrupt(run, statement, *arguments, stop=stop, sent=sent):
            if not statement.lstrip().startswith("SELECT") and next(sent) == stop:
                raise Interruption
            return run(statement, *arguments)

        try:
            with connection.execute_wrapper(interrupt):
                return migrate()
        except Interruption:
            connection.close()


def under_load(name):
    """Another connection writes a row after each statement of the migration."""

    def then_write(run, *arguments):
        result = run(*arguments)
        execute(name, "UPDATE library_book SET title = title WHERE id = 1")
        return result

    with connection.execute_wrapper(then_write):
        migrate()


def while_checking(name):
    """As `under_load`, but NOT VALID may take its lock, since it reads no rows."""

    def then_write(run, statement, *arguments):
        result = run(statement, *arguments)
        if "CONSTRAINT" in statement and "NOT VALID" not in statement:
            execute(name, "UPDATE library_book SET title = title WHERE id = 1")
        return result

    with connection.execute_wrapper(then_write):
        migrate()


def keeps_titles(name):
    migrate()
    with connection.cursor() as cursor:
        cursor.execute("SELECT * FROM library_book WHERE id = 1")
        if "One" not in cursor.fetchone():
            raise AssertionError("The titles are gone")


def next_migration(name):
    migrate()
    Path("library/migrations/0003_next.py").write_text(
        "from django.db import migrations\n"
        "class Migration(migrations.Migration):\n"
        "    dependencies = [('library', '0002_isbn')]\n"
    )
    sys.path_importer_cache.clear()
    migrate()


def other_database(name):
    migrate(database="other")


def attempt(name, folder, scenario):
    """Runs in a new process, since Django can be set up only once."""
    template = "template1" if scenario in ("seed", "fresh") else f"{USER}_base"
    execute("postgres", f"CREATE DATABASE {name} TEMPLATE {template}")
    os.chdir(folder)
    sys.path.insert(0, folder)
    database = {key.upper(): value for key, value in SERVER.items()} | {"ENGINE": "django.db.backends.postgresql"}
    default = USER if scenario == "other_database" else name
    settings.configure(
        INSTALLED_APPS=["django.contrib.contenttypes", "django.contrib.auth", "library", "loans"],
        DATABASES={"default": database | {"NAME": default}, "other": database | {"NAME": name}},
        DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    )
    django.setup()
    try:
        globals()[scenario](name)
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return None


jobs = [(f"{USER}_base", REQUEST["base"], "seed")]
jobs += [(f"{USER}_{index}", case["folder"], case["scenario"]) for index, case in enumerate(REQUEST["cases"])]
with get_context("fork").Pool(1, maxtasksperchild=1) as pool:
    seeding, *errors = pool.starmap(attempt, jobs, chunksize=1)
if seeding:
    sys.exit(seeding)
print(json.dumps(errors))
