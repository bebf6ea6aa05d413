"""A developer's clone and database. `migrate` and `sync` run in this process, on real files and a real database."""

import importlib
import json
import linecache
import os
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from unittest import mock

from databases import sql
from django.core.management import call_command
from django.test import override_settings
from oneleaf_runtime import schema
from oneleaf_runtime.channel import Channel
from oneleaf_runtime.sync import flow, signature

from .history import History

APPS = ("shop", "stock")


def source(parents, *operations, top="", **attributes):
    """`parents` is the name of a migration, such as "shop.0001_initial", or several with spaces between."""
    lists = {"dependencies": parents, **{key: each for key, each in attributes.items() if key == "replaces"}}
    values = {**attributes, **{key: [tuple(name.split(".")) for name in each.split()] for key, each in lists.items()}}
    lines = [f"    {key} = {value!r}" for key, value in values.items()]
    head = ["from django.db import migrations, models", top, "class Migration(migrations.Migration):"]
    return "\n".join([*head, *lines, f"    operations = [{', '.join(operations)}]", ""])


@dataclass
class Run:
    result: dict
    events: list
    questions: list

    @property
    def entries(self):
        return [f"{each['kind']} {each['migration']}" for event in self.events for each in event.get("entries", [])]

    @property
    def text(self):
        return json.dumps([self.result, self.events, self.questions])


class _Oneleaf(Channel):
    def __init__(self, developer, agrees, choice):
        self.events, self.questions, self._developer = [], [], developer
        self._answers = {"confirm": agrees or None, "choose": choice}

    def send(self, message):
        if message["kind"] == "event":
            self.events.append(json.loads(json.dumps(message["value"])))

    def ask(self, question):
        if question["kind"] not in ("confirm", "choose"):
            return self._developer.git.answer(question, self._developer.files, self._developer.time)
        self.questions.append(question["text"])
        return self._answers[question["kind"]]


class Developer:
    def __init__(self, root, connection):
        self.root, self.connection, self.files = root, connection, {}
        self.time = 1_700_000_000
        """Each thing that the developer does takes ten seconds."""
        self.git = History(self.time)

    def write(self, changes):
        """None deletes a file."""
        self.time += 10
        for name, text in changes.items():
            path = self.root / "{}/migrations/{}.py".format(*name.split("."))
            if text is None:
                path.unlink()
            elif text != self.files.get(name):
                path.write_text(text)
                os.utime(path, (self.time, self.time))
        self.files = {name: text for name, text in {**self.files, **changes}.items() if text}

    def commit(self, changes, merging=None):
        self.write(changes)
        self.git.commit(self.git.branch, self.files, self.time, merging)
        self.git.reflog.append((self.git.head, self.time))

    def others_commit(self, changes, branch="main"):
        """It is fetched, and the next `switch` to that branch checks it out."""
        self.time += 10
        files = {**self.git.branches[branch].files, **changes}
        self.git.commit(branch, {name: text for name, text in files.items() if text}, self.time)

    def switch(self, branch):
        """A new branch starts at the head."""
        self.git.branches.setdefault(branch, self.git.head)
        self.git.branch = branch
        self.write({**dict.fromkeys(self.files), **self.git.head.files})
        self.git.reflog.append((self.git.head, self.time))

    def migrate(self, *arguments):
        with self._new_process():
            call_command("migrate", *arguments, verbosity=0)

    def sync(self, yes=False, keep=False, choice=None, dry_run=False):
        oneleaf = _Oneleaf(self, yes, choice)
        flags = {"branch": self.git.branch, "localHosts": [], "dryRun": dry_run, "keep": keep}
        request = {"root": str(self.root), "store": str(self.root / "store"), "alias": "default", "base": "main"}
        with self._new_process():
            result = flow.run({**request, **flags}, oneleaf)
        return Run(result, oneleaf.events, oneleaf.questions)

    def synced(self, **flags):
        run = self.sync(**flags)
        assert run.result["kind"] == "compared", run.text
        return run

    def refused(self, **flags):
        before = self.everything()
        run = self.sync(**flags)
        assert (run.result["kind"], self.everything()) == ("refused", before), run.text
        return run

    def sql(self, *statements):
        return sql(self.connection, *statements)

    def recorded(self):
        return sorted(".".join(row) for row in self.sql("SELECT app, name FROM django_migrations"))

    def everything(self):
        found = schema.snapshot(self.connection)
        return found, {each.name: self.sql(f"SELECT * FROM {each.name} ORDER BY 1") for each in found.tables}

    def differences_from_a_new_database(self):
        """This empties the database, so it comes last."""
        actual = schema.snapshot(self.connection)
        self.migrate_anew()
        return [str(each) for each in schema.differences(schema.snapshot(self.connection), actual)]

    def migrate_anew(self):
        self.connection.close()
        if self.connection.vendor == "sqlite":
            os.remove(self.connection.settings_dict["NAME"])
        elif self.connection.vendor == "mysql":
            name = self.connection.settings_dict["NAME"]
            self.sql(f"DROP DATABASE {name}", f"CREATE DATABASE {name}", f"USE {name}")
        else:
            self.sql("DROP SCHEMA public CASCADE", "CREATE SCHEMA public")
        self.migrate()

    @contextmanager
    def _new_process(self):
        self.time += 10
        _forget_modules(".migrations.")
        linecache.clearcache()
        signature._functions_in.cache_clear()
        with mock.patch.object(sys, "meta_path", list(sys.meta_path)):
            yield


@contextmanager
def new_developer(root, connection):
    for app in APPS:
        (root / app / "migrations").mkdir(parents=True)
        (root / app / "__init__.py").touch()
        (root / app / "migrations/__init__.py").touch()
    developer = Developer(root, connection)

    class Clock(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.fromtimestamp(developer.time, tz)

    with (
        mock.patch.multiple(sys, path=[str(root), *sys.path], dont_write_bytecode=True),
        mock.patch("django.utils.timezone.datetime", Clock),
        override_settings(INSTALLED_APPS=APPS),
    ):
        try:
            yield developer
        finally:
            _forget_modules("")


def _forget_modules(infix):
    for name in [name for name in sys.modules if name.partition(".")[0] in APPS and infix in name]:
        del sys.modules[name]
    importlib.invalidate_caches()
