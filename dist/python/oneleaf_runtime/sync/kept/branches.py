"""Which branch a migration belongs to. src/git/sync-branches.ts answers."""

from __future__ import annotations

from collections.abc import Collection

from ...channel import Channel
from ...plans import key_of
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

    def may_have_come_from(self, branches: Collection[str], move: Move) -> bool:
        """Whether a pending migration can be one of theirs. Any of the base's can, since a merge may have edited it."""
        if self.present in branches or not (branches and self.present):
            return True
        key = key_of(move.migration)
        blob = self._decision.work_tree.blob_ids.get(key)
        return any(each.once_on_base and each.id == blob for each in self._decision.git.versions([key])[key])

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
