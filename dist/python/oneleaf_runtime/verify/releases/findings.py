"""Tells each fault at the operation that caused it, with the way out."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ...tables import Model
from ..failure import place_of
from ..mentions import Mentions
from ..reporter import Reporter
from .blame import Culprit, culprit_of
from .faults import Fault, Kind

_ACTIONS = {"read": "read", "insert": "insert a row of", "update": "update", "delete": "delete a row of"}
_CAUSES: dict[Kind, str] = {
    "missing": "the database has no {}",
    "required": "the database requires a value for {}, which its model lacks",
    "not null": "its model allows NULL in {}, and the database does not",
    "key": "the database has a foreign key from {}, which its models do not follow",
    "sequence": "the sequence of {} is behind the keys",
    "too small": "its model allows values that do not fit {}",
}
_FOR_THE_OLD_RELEASE: dict[Kind, str] = {
    "missing": (
        "Remove it from the state only, and drop it a release later. "
        "To rename it, keep its name in the database with `db_column` or `db_table`."
    ),
    "required": "Until the old release is gone, give the column a `db_default`, or allow NULL in it.",
    "not null": "First release code that always gives it a value. Make it NOT NULL a release later.",
    "key": "Add the key with `db_constraint=False`, or fill it in only once the old release is gone.",
}
_FOR_THE_NEW_RELEASE: dict[Kind, str] = {
    "required": "Let the column take NULL or give it a default in the database, for as long as it stays.",
    "key": "Drop the key's constraint too. For a field, first alter it to `db_constraint=False`.",
}
_IN_TWO_RELEASES = "Make the change in two releases, so that each works on the other's schema."
_MATCH_THE_STATE = "Make what the migration does to the database agree with what it does to the state."


def report_faults(
    faults: Iterable[Fault],
    is_new: bool,
    of_the_base: Collection[Fault],
    models: list[Model],
    mentions: Mentions,
    report: Reporter,
) -> None:
    """One operation gets one finding of each rule. A rename, for example, both takes a column away and adds one."""
    groups: dict[object, tuple[Culprit, list[Fault]]] = {}
    for fault in faults:
        migration, operation = culprit = culprit_of(fault, models, mentions)
        key = migration, id(operation), _rule(fault, is_new), is_new and fault.kind, fault in of_the_base
        groups.setdefault(key, (culprit, []))[1].append(fault)
    for (migration, operation), group in groups.values():
        fault = group[0]
        when = f"After `{migration}`" if operation else "After the branch's migrations"
        when = "With or without this branch" if fault in of_the_base else when
        places = " and ".join(_place(each) for each in group if each.kind == fault.kind)
        because = f", because {_CAUSES[fault.kind].format(places)}" if fault.kind in _CAUSES else ""
        outcome = f"cannot {'' if fault.is_certain else 'always '}{_ACTIONS[fault.action]} `{fault.model}`"
        message = f"{when}, the {'new' if is_new else 'old'} release {outcome}{because}. {fault.detail}".strip()
        is_milder = is_new and (fault in of_the_base or not any(each.is_certain for each in group))
        place, help = place_of(migration, operation), _help(fault, is_new)
        report.finding(_rule(fault, is_new), place, message, help, "warning" if is_milder else None)


def _place(fault: Fault) -> str:
    return f"column `{fault.table}.{fault.column}`" if fault.column else f"table `{fault.table}`"


def _rule(fault: Fault, is_new: bool) -> str:
    if not is_new:
        return "breaks-running-code"
    return "left-in-database" if fault.kind in ("required", "key") else "forward-failed"


def _help(fault: Fault, is_new: bool) -> str:
    if fault.kind == "sequence":
        table = '"' + fault.table.strip('"') + '"'
        sequence = f"pg_get_serial_sequence('{table}', '{fault.column}')"
        statement = f'SELECT setval({sequence}, max("{fault.column}")) FROM {table}'
        return f"Move the sequence on, once the rows are in:\n    migrations.RunSQL('''{statement}''', \"\")"
    if is_new:
        return _FOR_THE_NEW_RELEASE.get(fault.kind, _MATCH_THE_STATE)
    return _FOR_THE_OLD_RELEASE.get(fault.kind, _IN_TWO_RELEASES)
