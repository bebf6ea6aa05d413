"""Starts Django as the project's manage.py does."""

from __future__ import annotations

import os
import runpy
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Callable, NoReturn
from unittest import mock

import django
from django.conf import settings
from django.core.management import ManagementUtility
from django.db import connections

from .channel import Refusal, describe


class _Done(BaseException):
    """Carries the outcome of the work out through manage.py, past any `except Exception` there."""

    def __init__(self, result: object = None, error: BaseException | None = None) -> None:
        self.result = result
        self.error = error


def run_in_project(manage: str | None, work: Callable[[], object]) -> object:
    """Runs manage.py, which may read a .env file or extend the path, with `work` in place of its command."""
    execute = ManagementUtility.execute

    def instead_of_command(_utility: ManagementUtility) -> NoReturn:
        try:
            with mock.patch.object(ManagementUtility, "execute", execute):
                result = work()
        except Exception as error:
            raise _Done(error=error) from None
        raise _Done(result)

    sys.argv = [manage or "manage.py", "migrate"]
    if manage:
        try:
            with (
                refusing_on_error("manage.py failed"),
                mock.patch.object(ManagementUtility, "execute", instead_of_command),
            ):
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
        django.setup()


@contextmanager
def refusing_on_error(what: str) -> Iterator[None]:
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
