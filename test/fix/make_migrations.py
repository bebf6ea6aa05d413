"""Runs the real makemigrations on two versions of a models.py. Reads a list of pairs, and prints their files."""

import io
import json
import os
import sys
import tempfile
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command
from django.core.management.commands import makemigrations

# The files must not depend on whether black is installed.
makemigrations.run_formatters = lambda *args, **kwargs: None
sys.dont_write_bytecode = True
settings.configure(
    INSTALLED_APPS=["shop"], DEFAULT_AUTO_FIELD="django.db.models.AutoField", USE_I18N=False, USE_TZ=True
)


def make(folder, models):
    """Django can load only one version of an app, so each run has a process of its own."""
    (folder / "shop/models.py").write_text(models)
    known = set(folder.glob("shop/migrations/0*.py"))
    if not os.fork():
        sys.path.insert(0, str(folder))
        django.setup()
        call_command("makemigrations", interactive=False, include_header=False, skip_checks=True, stdout=io.StringIO())
        os._exit(0)
    assert os.wait()[1] == 0, models
    return {
        str(path.relative_to(folder)): path.read_text() for path in set(folder.glob("shop/migrations/0*.py")) - known
    }


answers = []
for versions in json.load(sys.stdin):
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "shop/migrations").mkdir(parents=True)
        for package in ("shop", "shop/migrations"):
            (Path(name) / package / "__init__.py").touch()
        answers.append([make(Path(name), models) for models in versions])
print(json.dumps(answers))
