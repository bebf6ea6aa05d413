"""What `verify` tells oneleaf. The other end is src/runtime/verify-events.ts."""

from __future__ import annotations

import inspect
import os
import re
import sys
import traceback
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from django.conf import settings
from django.db.migrations import Migration
from django.db.migrations.loader import MigrationLoader

from ..channel import Channel, describe
from ..protocol.verify import LockedTable, Place, Severity, VerifyEvent, VerifyQuestion

LONGEST_ERROR = 600


class Reporter:
    def __init__(self, channel: Channel, root: str) -> None:
        self._channel = channel
        self._root = Path(os.path.realpath(root))

    def is_in_repository(self, file: str) -> bool:
        path = Path(os.path.realpath(file))
        return path.is_relative_to(self._root) and "site-packages" not in path.relative_to(self._root).parts

    def ask(self, question: VerifyQuestion) -> list[str]:
        """About the base. oneleaf answers by running on_the_base.py in another process."""
        return list(self._channel.ask(question))

    def stage(self, text: str) -> None:
        self.step(text[0].lower() + text[1:])
        self._emit({"kind": "stage", "text": text})

    def step(self, text: str, rule: str = "", place: Place | None = None) -> None:
        """With a rule, a hang or a crash from here on is a finding of that rule."""
        self._channel.step(text, {"rule": rule, **(place or {})} if rule else None)

    def done(self, text: str, seconds: float) -> None:
        self._emit({"kind": "done", "text": text, "seconds": seconds})

    def finding(self, rule: str, place: Place, message: str, help: str, severity: Severity | None = None) -> None:
        self._emit({"kind": "finding", **place, "rule": rule, "message": message, "help": help, "severity": severity})

    def statements(self, migration: str, alias: str, sql: list[str], tables: list[LockedTable]) -> None:
        self._emit({"kind": "statements", "name": migration, "alias": alias, "sql": sql, "tables": tables})

    def skipped(self, place: Place, message: str, help: str, rule: str = "forward-failed") -> None:
        """For something that was not run or not compared, so that a pass never hides it."""
        self.finding(rule, place, message, help, "note")

    def settings_place(self) -> Place:
        """Where DATABASES is written, which may be a module that the settings import."""
        modules = [vars(module) for module in list(sys.modules.values()) if type(module) is type(sys)]
        files = [each["__file__"] for each in modules if each.get("DATABASES") is settings.DATABASES]
        for file in filter(self.is_in_repository, files):
            if line := line_matching(file, r"\s*DATABASES\b"):
                return {"file": file, "line": line}
        return {"file": file_of_module(settings.SETTINGS_MODULE or "") or sys.argv[0]}

    def raised_at(self, error: BaseException) -> Place | None:
        """The innermost line of the repository's own code."""
        if isinstance(error, SyntaxError) and error.filename and self.is_in_repository(error.filename):
            return {"file": error.filename, "line": error.lineno or 1}
        return self.innermost_place(traceback.extract_tb(error.__traceback__))

    def innermost_place(self, frames: traceback.StackSummary) -> Place | None:
        runtime = os.path.dirname(os.path.dirname(__file__))
        for frame in reversed(frames):
            if self.is_in_repository(frame.filename) and not frame.filename.startswith((runtime, "<")):
                return {"file": frame.filename, "line": frame.lineno or 1}
        return None

    def _emit(self, event: VerifyEvent) -> None:
        self._channel.emit(event)


def place_of_class(definition: object, report: Reporter) -> Place | None:
    """None unless it is a class of the repository."""
    with suppress(OSError, TypeError):
        if isinstance(definition, type) and report.is_in_repository(inspect.getfile(definition)):
            return {"file": inspect.getfile(definition), "line": inspect.getsourcelines(definition)[1]}
    return None


def file_of_module(name: str) -> str:
    return getattr(sys.modules.get(name), "__file__", None) or ""


def file_of(migration: Migration) -> str:
    """The class may have been imported from elsewhere, so its `__module__` will not do."""
    package = import_module(MigrationLoader.migrations_module(migration.app_label)[0] or "")
    files = [os.path.join(folder, f"{migration.name}.py") for folder in package.__path__]
    return os.path.realpath(next(filter(os.path.exists, files), files[0]))


def text_of(file: str) -> str:
    try:
        return Path(file).read_text("utf-8", "replace")
    except OSError:
        return ""


def line_matching(file: str, pattern: str) -> int | None:
    return next((number for number, line in enumerate(text_of(file).split("\n"), 1) if re.match(pattern, line)), None)


def in_a_line(error: BaseException) -> str:
    text = " ".join(describe(error).split())
    return text if len(text) <= LONGEST_ERROR else f"{text[:LONGEST_ERROR]}..."


def first_line(error: BaseException) -> str:
    return describe(error).splitlines()[0][:LONGEST_ERROR]


def listed(items: Iterable[str], most: int = 8) -> str:
    every = list(items)
    more = [f"and {len(every) - most} more"] if len(every) > most else []
    return "; ".join(every[:most] + more)
