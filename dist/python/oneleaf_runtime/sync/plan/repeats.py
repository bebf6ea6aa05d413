"""The last guard against running data code twice: for pending code that nothing was paired with."""

from __future__ import annotations

from collections.abc import Sequence

from ..database import Row
from ..operations import Step
from .pairing import Pairing


def doubt_about(step: Step, pairing: Pairing, unexplained: Sequence[Row]) -> str | None:
    """Why this operation may have run already. The pairing's history must lack what is rolled back."""
    if not step.is_data_code:
        return None
    unpaired = (each for each in pairing.history.old_steps if each not in pairing.identical)
    if same := next((each for each in unpaired if each.signature == step.signature), None):
        return f"`{step.migration}` has the same code as `{same.migration}`, which has run. This runs it again: {step}"
    # A migration that adds a table or a column would show in the schema if it had run.
    if any(each.adds_storage for each in pairing.pending[step.migration]):
        return None
    if row := next((row for row in unexplained if row.app == step.app), None):
        return f"`{step.migration}` may have run already as `{row}`, whose content is unknown. This runs it: {step}"
    return None
