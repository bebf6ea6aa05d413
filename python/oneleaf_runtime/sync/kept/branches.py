"""Which branch a migration belongs to. src/git/sync-branches.ts answers."""

from __future__ import annotations

from ...channel import Channel
from ..database import Row
from ..decide import Decision
from ..operations import without_number
from .moves import Move


class Branches:
    def __init__(self, present: str, decision: Decision, channel: Channel) -> None:
        self.present = present
        """Empty when no branch is checked out."""
        self._decision, self._channel = decision, channel
        self._found: dict[Row, list[str]] = {}

    def of(self, move: Move) -> list[str]:
        """Those that have the migration whose work this undoes."""
        if move.old is None:
            return []
        row, disk = move.old.row, self._decision.work_tree.disk
        if row not in self._found:
            file = {"folder": disk.folder_of(row.app), "ending": f"{without_number(row.name)}.py"}
            blob = self._decision.known.get(row)
            self._found[row] = self._channel.ask({"kind": "branches", "file": {**file, "id": blob}})
        return self._found[row]
