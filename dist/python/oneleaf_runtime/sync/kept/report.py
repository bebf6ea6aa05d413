"""Tells the user what has come back, and what is kept."""

from __future__ import annotations

from ..user import User
from .records import Record, Records
from .staging import Outcome


def tell_of_return(user: User, record: Record, outcome: Outcome) -> None:
    if record.copy.rows:
        user.tell(
            {
                "kind": "returned",
                "name": str(record.place),
                "rows": outcome.returned,
                "gone": outcome.gone,
                "misfits": outcome.misfits,
            }
        )


def tell_of_unfit(user: User, record: Record) -> None:
    if record.copy.rows:
        user.note(
            f"The values of `{record.place}` were not put back, because it now has another type or points to another "
            f"table. They stay set aside for `{record.source.migration}` as it was."
        )


def tell_what_is_kept(user: User, records: Records) -> None:
    """One item for each drop, under the name that its values had at first."""
    shown: dict[object, Record] = {}
    tables = {each.drop for each in records.values if each.is_waiting}
    for record in records.values:
        if record.copy.rows and not (record.is_waiting and record.drop_of_table in tables):
            shown.setdefault(record.drop if record.is_waiting else record.place, record)
    at_drop = {each.drop: each for each in records.values if each.is_at_drop}
    if shown:
        user.tell(
            {
                "kind": "kept",
                "folder": records.folder,
                "bytes": records.size(),
                "items": [
                    {
                        "name": str(each.place),
                        "rows": each.copy.rows,
                        "migration": at_drop.get(each.drop, each).source.migration,
                        "when": ("applied" if each.source.is_undone else "rolled back") if each.is_waiting else "never",
                    }
                    for each in shown.values()
                ],
            }
        )
