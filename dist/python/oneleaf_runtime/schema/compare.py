"""How a database's schema differs from another database's, or from a model state's.

The order of columns does not count. Nor do the names that Django makes up for indexes, since they depend on which
migrations built the table.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from .parts import LONGEST_NAME_ON_POSTGRESQL, Column, Index, Schema, Table


@dataclass(frozen=True)
class Difference:
    item: str
    """Such as "column `shop_product.price`"."""
    table: str
    """Empty for a function and the like."""
    expected: Table | Column | Index | str | None
    actual: Table | Column | Index | str | None
    """Each of these two is None where that side lacks the item, and else has its kind."""
    change: str = ""

    @property
    def how(self) -> Literal["missing", "extra", "changed"]:
        return "missing" if self.actual is None else "extra" if self.expected is None else "changed"

    @property
    def part(self) -> Table | Column | Index | str | None:
        return self.actual if self.expected is None else self.expected

    def __str__(self) -> str:
        return f"{self.item} is {self.change or self.how}"


def differences(expected: Schema, actual: Schema) -> list[Difference]:
    """In the order of their items. A missing or extra table is listed without its parts."""
    found: list[Difference] = []
    paired = set()
    for table in expected.tables:
        real = actual.table(table.name)
        paired.add(real and real.name)
        if real is None:
            found.append(Difference(_item(table), table.name, table, None))
        elif expected.others is None:
            found += _from_state(table, real, actual)
        else:
            found += _between_databases(table, real)
    found += [Difference(_item(each), each.name, None, each) for each in actual.tables if each.name not in paired]
    if expected.others is not None and actual.others is not None:
        lone = tuple(f" on `{each.table}`" for each in found if isinstance(each.part, Table) and each.how != "changed")
        for item in expected.others.keys() | actual.others.keys():
            old, new = expected.others.get(item), actual.others.get(item)
            if old != new and not item.endswith(lone):
                found.append(Difference(item, "", old, new, _change(old, new)))
    return sorted(found, key=lambda each: each.item)


def _item(table: Table) -> str:
    return f"{'table' if table.view is None else 'view'} `{table.name}`"


def _change(expected: object, actual: object) -> str:
    return "" if expected is None or actual is None else f"`{actual}` instead of `{expected}`"


def _column_pairs(expected: Table, actual: Table) -> Iterator[tuple[str, Column | None, Column | None]]:
    columns = {name[:LONGEST_NAME_ON_POSTGRESQL] if actual.schema else name: c for name, c in expected.columns.items()}
    for name, column in {**actual.columns, **columns}.items():
        yield f"column `{actual.name}.{column.name}`", columns.get(name), actual.columns.get(name)


def _between_databases(expected: Table, actual: Table) -> Iterator[Difference]:
    if expected.view != actual.view:
        change = _change(expected.view or "a table", actual.view or "a table")
        yield Difference(_item(expected), actual.name, expected, actual, change)
        return
    for item, old, new in _column_pairs(expected, actual) if actual.view is None else ():
        if not (old and new and old.definition == new.definition):
            yield Difference(item, actual.name, old, new, _change(old and old.definition, new and new.definition))
    olds, news = _by_item(expected), _by_item(actual)
    for item in olds.keys() ^ news.keys():
        yield Difference(item, actual.name, olds.get(item), news.get(item))


def _by_item(table: Table) -> dict[str, Index]:
    seen: Counter[str | None] = Counter()
    items = {}
    for index in table.indexes:
        seen[index.definition] += 1
        copy = f" (copy {seen[index.definition]})" if seen[index.definition] > 1 else ""
        items[f"{index.definition} on `{table.name}`{copy}"] = index
    return items


def _from_state(expected: Table, actual: Table, schema: Schema) -> Iterator[Difference]:
    """The indexes of a column that only one side has are not listed. Of a view, only the names of the columns count."""
    lone: set[str] = set()
    for item, old, new in _column_pairs(expected, actual):
        if old and new:
            if actual.view is None and not _fits_column(old, new):
                yield Difference(item, actual.name, old, new, _change(old, new))
        else:
            lone.update(each.name for each in (old, new) if each)
            yield Difference(item, actual.name, old, new)
    if actual.view is not None:
        return
    for index in expected.indexes:
        is_there = any(_fits_index(index, real, schema) for real in actual.indexes)
        if not (is_there or index.is_optional or lone.intersection(index.columns)):
            yield Difference(f"{index} on `{actual.name}`", actual.name, index, None)
    for real in actual.indexes:
        is_wanted = any(_fits_index(index, real, schema) or _serves(real, index) for index in expected.indexes)
        if not (is_wanted or lone.intersection(real.columns)):
            yield Difference(f"{real} on `{actual.name}`", actual.name, None, real)


def _fits_column(expected: Column, actual: Column) -> bool:
    """A default that the state lacks does no harm, and some versions of Django leave one behind."""
    is_generated = "expression" in (expected.filled_by, actual.filled_by)
    return (
        expected.type in (None, actual.type)
        and (expected.is_required == actual.is_required or is_generated)
        and (expected.filled_by == actual.filled_by or not (is_generated or expected.filled_by))
    )


def _fits_index(expected: Index, actual: Index, schema: Schema) -> bool:
    has_the_columns = _has_same_columns(expected, actual)
    if expected.name and expected.name[:LONGEST_NAME_ON_POSTGRESQL] == actual.name[:LONGEST_NAME_ON_POSTGRESQL]:
        return expected.is_optional or (expected.kind == actual.kind and (has_the_columns or not expected.columns))
    if expected.kind == "foreign key" and actual.kind == "foreign key":
        has_the_target = not expected.target or schema.table(expected.target) is schema.table(actual.target or "")
        return has_the_columns and has_the_target and expected.on_delete == actual.on_delete
    return expected.kind == actual.kind and has_the_columns and expected.is_plain and actual.is_plain


def _serves(actual: Index, expected: Index) -> bool:
    """Django gives a unique text column a second index, for LIKE. MySQL gives a foreign key one."""
    return (
        actual.kind == "index" and actual.is_plain and expected.kind != "check" and _has_same_columns(expected, actual)
    )


def _has_same_columns(a: Index, b: Index) -> bool:
    def names(index: Index) -> list[str]:
        return [name.lower()[:LONGEST_NAME_ON_POSTGRESQL] for name in index.columns]

    return names(a) == names(b)
