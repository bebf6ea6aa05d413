"""Notes in a plan what each entry discards of the old migrations' work."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from django.db import migrations

from .. import sql
from .places import Place
from .plan.plan import Entry, Plan
from .tables import Tables


def with_losses(plan: Plan, tables: Tables) -> Plan:
    def noted(entry: Entry) -> Entry:
        return replace(entry, losses=tuple(_losses(entry, tables))) if entry.alters_old_work else entry

    return replace(plan, stages=tuple(replace(each, entries=tuple(map(noted, each.entries))) for each in plan.stages))


def _losses(entry: Entry, tables: Tables) -> list[dict[str, Any]]:
    gone: list[Place] = []
    for action in entry.actions:
        for step, before, after in action.states():
            if action.is_backwards and isinstance(step.operation, migrations.RunSQL):
                for text in sql.texts_of(step.operation, True):
                    drops = (drop for each in sql.read(text, tables.database.connection.vendor) for drop in each.drops)
                    gone += [Place(drop.table.name, drop.column) for drop in drops]
            if (action.is_backwards or step.is_helper) and not step.rename:
                remaining = tables.places(after, [step.app])
                gone += [place for key, place in tables.places(before, [step.app]).items() if key not in remaining]
    places = [place for place in dict.fromkeys(gone) if not (place.column and Place(place.table) in gone)]
    return [
        {"kind": "column" if place.column else "table", "name": str(place), "rows": tables.count(place)}
        for place in places
        if tables.has(place)
    ]
