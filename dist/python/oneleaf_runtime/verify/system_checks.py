"""Django's system checks, which `migrate` runs before anything else, and so on a database without tables."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from django.core import checks
from django.db import DatabaseError

from ..channel import Refusal
from ..protocol.verify import Severity
from ..session import Session
from .reporter import Reporter, in_a_line, place_of_class

RULE = "forward-failed"


class FailedCheck(NamedTuple):
    text: str
    """Equal in two processes for the same failure."""
    cause: checks.CheckMessage | BaseException


def failed_checks(session: Session) -> Iterator[FailedCheck]:
    session.databases.folders.create_all()
    try:
        messages = checks.run_checks(databases=session.databases.aliases)
    except Refusal:
        raise
    except (Exception, SystemExit) as error:
        yield FailedCheck(in_a_line(error), error)
        return
    for message in messages:
        if message.is_serious() and not message.is_silenced():
            yield FailedCheck(" ".join(str(message).partition("\n\tHINT:")[0].split()).removeprefix("?: "), message)


def run_system_checks(session: Session, report: Reporter) -> None:
    report.step("running the system checks")
    try:
        failed = list(failed_checks(session))
    except Refusal as refusal:
        return report.skipped(report.settings_place(), f"The system checks were not run. {refusal}", refusal.help)
    of_the_base = set(report.ask("failed checks")) if failed else set()
    for text, cause in dict(failed).items():
        if isinstance(cause, BaseException):
            place = report.raised_at(cause)
            message = f"`migrate` stops on an empty database, because its system checks raise {text}"
            help = "Correct the code. `python manage.py check` fails in the same way."
            if isinstance(cause, DatabaseError):
                help = "The checks run before any table exists. Allow for that, or make the query where it is needed."
        else:
            place = place_of_class(getattr(cause.obj, "model", cause.obj), report)
            message = f"`migrate` stops at a system check: {text}"
            help = str(cause.hint or "Correct it, or list its id in SILENCED_SYSTEM_CHECKS.")
        if text in of_the_base:
            message = f"With or without this branch, {message}"
        severity: Severity | None = "warning" if text in of_the_base else None
        report.finding(RULE, place or report.settings_place(), message, help, severity)
