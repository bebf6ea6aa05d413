"""Starts Django as the project's manage.py does, and hands over to an entry."""

from __future__ import annotations

import importlib
import os
import runpy
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NoReturn
from unittest import mock

import django
from django.conf import settings
from django.core.management import ManagementUtility
from django.db import Error, connections

from .channel import Channel, Refusal, describe
from .databases import Databases


@dataclass(frozen=True)
class Session:
    channel: Channel
    databases: Databases
    folder: str
    """The folder of manage.py."""
    scratch: str
    """For any file that an entry needs. oneleaf removes it."""


class _Done(BaseException):
    """Carries an entry's outcome out through manage.py, past any `except Exception` there."""

    def __init__(self, result: object = None, error: BaseException | None = None) -> None:
        self.result = result
        self.error = error


def run_in_project(manage: str | None, entry: str, request: Any, session: Session) -> object:
    """manage.py may read a .env file or extend the path, so it runs, and the entry takes the place of its command."""
    execute = ManagementUtility.execute

    def instead_of_command(_utility: ManagementUtility) -> NoReturn:
        try:
            with mock.patch.object(ManagementUtility, "execute", execute):
                result = _enter(entry, request, session)
        except Exception as error:
            raise _Done(error=error) from None
        raise _Done(result)

    sys.argv = [manage or "manage.py", "migrate"]
    if manage:
        try:
            with _blame("manage.py failed"), mock.patch.object(ManagementUtility, "execute", instead_of_command):
                runpy.run_path(manage, run_name="__main__")
        except _Done as done:
            if done.error:
                raise done.error from done.error.__cause__
            return done.result
    return _enter(entry, request, session)


def _enter(entry: str, request: Any, session: Session) -> object:
    module = os.environ.get("DJANGO_SETTINGS_MODULE")
    if not module and not settings.configured:
        raise Refusal("manage.py names no settings module.", "Set DJANGO_SETTINGS_MODULE, such as to `site.settings`.")
    with _blame(f"The settings module `{module}` could not be loaded"):
        # This redirects DATABASES in place, before any app can read it.
        connections.settings  # noqa: B018
    if entry == "cleanup":
        session.databases.adopt(request)
        return None
    # The project's logging may open files in its own folder.
    settings.LOGGING_CONFIG = None
    with _blame("Django could not load the project's apps"):
        django.setup()
    try:
        return importlib.import_module(f"{__package__}.{entry}").run(request, session)
    except Error as error:
        help = "Check that the server is up, and that Django's test runner can make a database with these settings."
        raise Refusal(f"A throw-away database could not be used: {describe(error)}", help) from error


@contextmanager
def _blame(what: str) -> Iterator[None]:
    """Turns whatever the project's code raises into a refusal."""
    try:
        yield
    except Refusal:
        raise
    except (Exception, SystemExit) as error:
        frames = [
            f"\n    {frame.filename}:{frame.lineno}"
            for frame in traceback.extract_tb(error.__traceback__)
            if frame.name == "<module>" or frame.filename.startswith(os.getcwd())
        ]
        where = f" It was raised from:{''.join(frames[-3:])}" if frames else ""
        help = f"Check that `python manage.py check` works with `{sys.executable}`.{where}"
        raise Refusal(f"{what}: {describe(error)}", help) from error
