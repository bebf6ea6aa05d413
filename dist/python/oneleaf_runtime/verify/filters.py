"""Works out, from a query's conditions, values that a row needs in order to match."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models.expressions import Col, Value
from django.db.models.fields.json import KeyTransform
from django.db.models.lookups import Lookup
from django.db.models.sql import Query
from django.db.models.sql.where import OR, WhereNode

from ..sql import comparisons_in

LONGEST_SQL = 20_000
"""Conditions are looked for in this much of a statement."""

_MATCHED_BY_THE_VALUE = {
    *("exact", "iexact", "contains", "icontains", "startswith", "istartswith", "endswith", "iendswith"),
    *("gte", "lte", "overlap", "contained_by"),
}


class Condition(NamedTuple):
    model: str | None
    """As in `label_lower`. None where only the name of the field or column is known."""
    name: str
    value: object


def conditions_of_query(query: Query) -> list[Condition]:
    """Leaves out negations, which made-up rows pass as they are, and lookups that cannot be worked backwards."""
    found: list[Condition] = []
    pending: list[object] = [query.where]
    while pending:
        node = pending.pop()
        if isinstance(node, WhereNode) and not node.negated:
            pending += node.children[:1] if node.connector == OR else node.children
        elif isinstance(node, Lookup) and isinstance(node.rhs, Query):
            pending.append(node.rhs.where)
        elif isinstance(node, Lookup):
            found += _conditions_of_lookup(node)
    return found


def _conditions_of_lookup(lookup: Any) -> Iterator[Condition]:
    wanted = lookup.rhs.value if isinstance(lookup.rhs, Value) else lookup.rhs
    for value in _matching(lookup.lookup_name, wanted)[:1]:
        column = lookup.lhs
        while isinstance(column, KeyTransform):
            column, value = column.lhs, {vars(column)["key_name"]: value}
        if isinstance(column, Col) and not hasattr(value, "resolve_expression"):
            field: Any = column.target
            yield Condition(field.model._meta.label_lower, field.name, value)


def _matching(lookup: str, wanted: Any) -> list[object]:
    if lookup in _MATCHED_BY_THE_VALUE:
        return [wanted]
    if lookup in ("in", "range") and hasattr(wanted, "__iter__"):
        return sorted(wanted, key=repr) if isinstance(wanted, (set, frozenset)) else list(wanted)
    if lookup in ("gt", "lt") and isinstance(wanted, (int, float, Decimal, date)):
        step: Any = timedelta(days=1) if isinstance(wanted, date) else 1
        return [wanted + step if lookup == "gt" else wanted - step]
    if lookup == "has_key":
        return [{str(wanted): "a"}]
    return [None] if lookup == "isnull" and wanted else []


def conditions_of_sql(sql: str, vendor: str, parameters: object) -> list[Condition]:
    found = []
    for column, operator, token, position in comparisons_in(sql[:LONGEST_SQL], vendor):
        values: list[object] = []
        if token.kind == "parameter":
            values += parameters[position : position + 1] if isinstance(parameters, (list, tuple)) else []
        elif token.kind == "number":
            with suppress(ArithmeticError):
                values.append(int(token.value) if token.value.lstrip("-").isdigit() else Decimal(token.value))
        else:
            values.append(token.value if token.kind == "string" else token.key == "TRUE")
        for value in values:
            plain = value.replace("%", "") if "LIKE" in operator and isinstance(value, str) else value
            lookup = {">": "gt", "<": "lt"}.get(operator, "exact")
            found += [Condition(None, column, each) for each in _matching(lookup, plain)]
    return found
