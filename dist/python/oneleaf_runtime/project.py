"""Starts Django as the project's manage.py does."""

from __future__ import annotations

import os
import re
import runpy
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Callable

import django
from django.conf import settings
from django.db import DatabaseError, connections

from .channel import Refusal, describe
from .compat.hooks import RUN_COMMAND

MISSING_TABLE = re.compile(r"no such table|relation \S+ does not exist|Table \S+ doesn't exist")


class _Done(BaseException):
    """Carries the outcome of the work out through manage.py, past any `except Exception` there."""

    def __init__(self, result: object = None, error: BaseException | None = None) -> None:
        self.result = result
        self.error = error


def run_in_project(manage: str | None, work: Callable[[], object]) -> object:
    """Runs manage.py, which may read a .env file or extend the path, with `work` in place of its command."""
    is_working = False

    def instead_of_command(execute: Callable[[object], None], utility: object) -> None:
        nonlocal is_working
        if is_working:
            return execute(utility)  # A migration may run a command of its own.
        is_working = True
        try:
            result = work()
        except Exception as error:
            raise _Done(error=error) from None
        raise _Done(result)

    sys.argv = [manage or "manage.py", "migrate"]
    if manage:
        try:
            with refusing_on_error("manage.py failed"), RUN_COMMAND.wrapped(instead_of_command):
                runpy.run_path(manage, run_name="__main__")
        except _Done as done:
            if done.error:
                raise done.error from done.error.__cause__
            return done.result
    return work()


def load_settings() -> None:
    module = os.environ.get("DJANGO_SETTINGS_MODULE")
    if not module and not settings.configured:
        raise Refusal("manage.py names no settings module.", "Set DJANGO_SETTINGS_MODULE, such as to `site.settings`.")
    with refusing_on_error(f"The settings module `{module}` could not be loaded"):
        connections.settings  # noqa: B018


def load_apps() -> None:
    with refusing_on_error("Django could not load the project's apps"):
        try:
            django.setup()
        except DatabaseError as error:
            if not MISSING_TABLE.search(str(error)):
                raise
            names = [frame.name for frame in traceback.extract_tb(error.__traceback__)]
            when = "in `AppConfig.ready()`" if "ready" in names else "while its modules are imported"
            raise Refusal(
                f"The project queries the database {when}, before migrations can create the table: {describe(error)}",
                "`migrate` fails in the same way on a new database. Move the query to where its result is needed, or "
                f"to a handler of `post_migrate`.{_raised_from(error)}",
            ) from error


@contextmanager
def refusing_on_error(what: str) -> Iterator[None]:
    """Turns whatever the project's code raises into a refusal."""
    try:
        yield
    except Refusal:
        raise
    except (Exception, SystemExit) as error:
        help = f"Check that `python manage.py check` works with `{sys.executable}`.{_raised_from(error)}"
        raise Refusal(f"{what}: {describe(error)}", help) from error


def _raised_from(error: BaseException) -> str:
    frames = [
        f"\n    {frame.filename}:{frame.lineno}"
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.name in ("<module>", "ready")
        or (frame.filename.startswith(os.getcwd()) and "site-packages" not in frame.filename)
    ]
    return f" It was raised from:{''.join(frames[-3:])}" if frames else ""
