"""What `makemigrations` would add on the base. The entry has put the base's files in place of the branch's."""

from __future__ import annotations

from django.utils import translation

from ..channel import Refusal, describe
from ..earlier_files import opened_changed_files
from ..protocol.verify import BaseModelsRequest
from ..session import Session
from .models import fingerprint, missing_operations


def run(request: BaseModelsRequest, session: Session) -> list[str]:
    translation.deactivate_all()
    help = "Run `python manage.py makemigrations --dry-run` on the base."
    try:
        _, changes = missing_operations(session)
    except Exception as error:
        raise Refusal(f"`makemigrations` fails there: {describe(error)}", help) from error
    if opened_changed_files:
        raise Refusal(f"The project reads `{min(opened_changed_files)}`, which the branch changes.", help)
    return [fingerprint(label, operation) for label, operations in changes.items() for operation in operations]
