"""Shows the plan, and asks for the yes that it needs."""

from __future__ import annotations

from collections.abc import Sequence

from ..protocol.sync import PlanEntry, SyncRequest, ValuesEffect
from .database import Database
from .kept.moves import Move
from .plan.plan import Plan
from .user import User

Effects = Sequence[tuple[Move, ValuesEffect]]


def show_plan(plan: Plan, effects: Effects, user: User) -> None:
    entries: list[PlanEntry] = [
        {
            "kind": entry.kind.value,
            "migration": str(entry.migration),
            "was": list(entry.was),
            "details": list(entry.details),
            "effects": [effect for move, effect in effects if move.entry is entry],
        }
        for entry in plan.entries
    ]
    if entries:
        user.tell({"kind": "plan", "entries": entries})


def get_consent(plan: Plan, effects: Effects, database: Database, request: SyncRequest, user: User) -> bool:
    """Gives whether the user has said yes to undoing migrations. `--keep` agrees only to what loses nothing."""
    doubts = [doubt for entry in plan.entries for doubt in entry.doubts]
    doubts += [f"Values in `{each['name']}` may be lost." for _, each in effects if each["kind"] == "may lose"]
    # What a migration of the work tree drops is what `migrate` would drop.
    takes_values = any(
        each["kind"] == "sets aside" and each["rows"] and (move.source.is_undone or move.step.is_helper)
        for move, each in effects
    )
    undoes = takes_values or any(entry.is_rollback for entry in plan.entries)
    is_remote = not database.is_on_this_machine(request["localHosts"])
    if not (doubts or is_remote or (undoes and not request["keep"])):
        return False

    reasons, ways = list(doubts), list(plan.ways_to_keep if undoes else ())
    if undoes:
        set_aside = " The values that it drops are set aside first." if takes_values else ""
        reasons.insert(0, f"This plan undoes what a migration did.{set_aside}")
    if undoes and not (doubts or is_remote):
        ways.insert(0, "`--keep` agrees only as far as no value is lost.")
    if is_remote:
        reasons.append(f"This database is not on this machine: {database.description}.")
        if any(each["kind"] == "sets aside" for _, each in effects):
            reasons.append(f"The values that the plan sets aside are copied from there to {request['store']}.")
        elif any(step.is_data_code for entry in plan.entries for each in entry.actions for step in each.steps):
            reasons.append(f"If its code drops a column or a table, the values are copied to {request['store']}.")
        ways.append("If that host is your own, as under Docker Compose, add it to `local-hosts` in the configuration.")
    user.require_yes("\n".join(dict.fromkeys(reasons)), "\n".join(ways))
    return undoes
