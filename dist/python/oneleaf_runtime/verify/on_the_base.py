"""Answers a question about the base. The entry has put the base's files in place of the branch's."""

from __future__ import annotations

from django.utils import translation

from ..channel import Refusal, describe
from ..earlier_files import opened_changed_files
from ..protocol.verify import BaseQuestion
from ..session import Session
from .models import fingerprint, missing_operations
from .system_checks import failed_checks

HELP = "Run `python manage.py makemigrations --dry-run` on the base."


def run(request: BaseQuestion, session: Session) -> list[str]:
    if request["question"] == "failed checks":
        answer = [each.text for each in failed_checks(session)]
    else:
        answer = _missing_operations(session)
    if opened_changed_files:
        raise Refusal(f"The project reads `{min(opened_changed_files)}`, which the branch changes.", HELP)
    return answer


def _missing_operations(session: Session) -> list[str]:
    translation.deactivate_all()
    try:
        _, changes = missing_operations(session)
    except Exception as error:
        raise Refusal(f"`makemigrations` fails there: {describe(error)}", HELP) from error
    return [fingerprint(label, operation) for label, operations in changes.items() for operation in operations]
