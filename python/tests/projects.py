"""Runs an entry on a project's files as oneleaf would, without Node or git.

Each run needs a Django of its own. It is forked from one process that has imported Django and not set it up.
"""

import json
import multiprocessing
import os
import sys
import textwrap
import uuid
from dataclasses import dataclass

from oneleaf_runtime.channel import Channel, Refusal

SQLITE = {"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}
KEY = '("id", models.AutoField(primary_key=True, serialize=False))'
FIRST = (
    f'migrations.CreateModel("Shelf", [{KEY}, ("label", models.CharField(max_length=20))])',
    f'migrations.CreateModel("Book", [{KEY}, ("title", models.CharField(max_length=40)), '
    '("isbn", models.CharField(max_length=13, null=True)), '
    '("shelf", models.ForeignKey("shop.Shelf", models.CASCADE, null=True))])',
)

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(
    [
        *("django.test", "django.core.management.commands.migrate", "django.core.management.commands.makemigrations"),
        *("django.db.backends.sqlite3.base", "django.db.backends.postgresql.base", "django.core.mail.backends.smtp"),
    ]
)


def postgres(options="-c statement_timeout=5min -c lock_timeout=10s"):
    """An entry of DATABASES for the server that `npm test` starts."""
    return {**json.loads(os.environ["ONELEAF_TEST_POSTGRES"]), "OPTIONS": {"options": options}}


def sql(forwards, backwards=""):
    return f"migrations.RunSQL({forwards!r}, {backwards!r})"


def state_only(*operations):
    return f"migrations.SeparateDatabaseAndState(state_operations=[{', '.join(operations)}])"


@dataclass
class Run:
    result: object
    events: list
    refusal: str = ""

    @property
    def findings(self):
        """Without those on the models, which most of these projects do not have."""
        assert not self.refusal
        found = [each for each in self.events if each["kind"] == "finding"]
        return [each for each in found if each["rule"] != "missing-migration"]

    @property
    def brief(self):
        """ "rule severity file". The severity is left out where it is the rule's usual one."""
        parts = [(each["rule"], each["severity"], os.path.basename(each["file"])) for each in self.findings]
        return [" ".join(filter(None, each)) for each in parts]


class Project:
    """It has the app `shop`, whose first migration makes shelves and books."""

    def __init__(self, root):
        self.root = root
        self._last = {}
        self.configure()
        self.migration("0001_initial", *FIRST)

    def write(self, path, text):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).write_text(textwrap.dedent(text))

    def configure(self, database=SQLITE, more="", apps=("shop",)):
        lines = [f"DATABASES = {{'default': {database!r}}}", f"INSTALLED_APPS = {list(apps)!r}", "SECRET_KEY = 'x'"]
        self.write("settings.py", "\n".join([*lines, "USE_TZ = True", more]))

    def migration(self, name, *operations, app="shop", top="", **attributes):
        """It follows the app's last one, unless it gets `dependencies`."""
        attributes = {"dependencies": [(app, self._last[app])] if app in self._last else [], **attributes}
        lines = [f"{key} = {value!r}" for key, value in attributes.items()]
        body = textwrap.indent("\n".join([*lines, f"operations = [{', '.join(operations)}]"]), "    ")
        imports = "from django.db import migrations, models"
        text = f"{imports}\n{textwrap.dedent(top)}\n\nclass Migration(migrations.Migration):\n{body}\n"
        self.write(f"{app}/migrations/{name}.py", text)
        for package in (app, f"{app}/migrations"):
            (self.root / package / "__init__.py").touch()
        self._last[app] = name

    def verify(self, *added, answers=None, unreleased=()):
        """`added` names the branch's migrations: "0002_x" in `shop`, or else "app.0002_x"."""
        keys = [(name.rpartition(".")[0] or "shop", name.rpartition(".")[2]) for name in added]
        files = {str(self.root / f"{label}/migrations/{name}.py"): (label, name) for label, name in keys}
        request = {
            "root": str(self.root),
            "added": [{"file": file, "label": label, "name": name} for file, (label, name) in files.items()],
            "baseFiles": [str(each) for each in self.root.glob("*/migrations/0*.py") if str(each) not in files],
            "unreleased": [["shop", name] for name in unreleased],
            **{"notMerged": [], "changed": [], "conflictHelp": "", "mergeHelp": ""},
        }
        return self.run("verify", request, answers)

    def squash(self, *replaces):
        runs = [{"label": "shop", "name": f"{replaces[0]}_squashed", "replaces": list(replaces)}]
        return self.run("squash", {"runs": runs, "order": [], "fromState": False})

    def run(self, entry, request, answers=None):
        """A question that `answers` lacks is answered with an empty list."""
        scratch = self.root.parent / f"oneleaf_{uuid.uuid4().hex[:12]}"
        scratch.mkdir()
        job = {"entry": entry, "request": request, "scratch": str(scratch), "folder": str(self.root)}
        with _FORKS.Pool(1) as pool:
            return Run(*pool.apply(_perform, [job, answers or {}]))


class _Recording(Channel):
    def __init__(self, answers):
        self.events, self._answers = [], answers

    def send(self, message):
        if message["kind"] == "event":
            self.events.append(json.loads(json.dumps(message["value"])))

    def ask(self, question):
        return self._answers.get(question, [])


def _perform(job, answers):
    from oneleaf_runtime.entries import ENTRIES

    os.chdir(job["folder"])
    os.environ["DJANGO_SETTINGS_MODULE"] = "settings"
    sys.path.insert(0, job["folder"])
    sys.dont_write_bytecode = True
    channel = _Recording(answers)
    try:
        return ENTRIES[job["entry"]](job, channel), channel.events
    except Refusal as refusal:
        return None, channel.events, str(refusal)
