"""A copy's values in a temporary table, from which a few statements put them back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Callable

from django.db import DatabaseError, transaction

from ...schema import Column, Schema, Table
from ...schema.types import is_same_sort
from .copies import Copy
from .dialects import Dialect, Value, equal

MOST_PARAMETERS = 900
MOST_BYTES = 500_000
NUMBER = "oneleaf_row"


@dataclass
class Outcome:
    """In rows."""

    returned: int = 0
    gone: int = 0
    """Their row, or a row that they point to, has been deleted."""
    misfits: int = 0
    """The database refused them."""
    is_exact: bool = True
    """Whether every column is there, with the type that it had."""


def paired_columns(copy: Copy, column: str | None, table: Table, schema: Schema) -> dict[str, Column]:
    """From the copy's columns to those that can take their values now. Empty if the copy is of no use here."""
    pairs = {name: table.columns[name.lower()] for name in copy.columns if name.lower() in table.columns}
    targets = {key.columns[0]: key.target or "" for key in table.foreign_keys}
    # Renaming a model renames a column of its many-to-many tables.
    old_links, new_links = [name for name in copy.targets if name not in pairs], targets.keys() - copy.columns.keys()
    if not column and len(old_links) == len(new_links) == 1:
        pairs[old_links[0]] = table.columns[new_links.pop().lower()]
    if len(copy.key) == len(table.key) and not pairs.keys() >= set(copy.key):
        pairs.update(zip(copy.key, (table.columns[name.lower()] for name in table.key)))

    def fits(name: str, real: Column) -> bool:
        # A table that is no longer there has been renamed.
        target = schema.table(copy.targets.get(name, ""))
        points_elsewhere = target and real.name in targets and schema.table(targets[real.name]) is not target
        return (
            is_same_sort(copy.columns[name], real.type or "")
            and not points_elsewhere
            and real.filled_by != "expression"
        )

    pairs = {
        name: real for name, real in pairs.items() if fits(name, real) and (not column or name in (column, *copy.key))
    }
    is_usable = pairs.keys() >= {*copy.key, *([column] if column else [])} and (copy.key or not column)
    return pairs if is_usable else {}


class Staged:
    def __init__(self, dialect: Dialect, name: str, table: Table, copy: Copy, pairs: Mapping[str, Column]) -> None:
        self._dialect, self.name, self.table, self.copy = dialect, name, table, copy
        self.target = dialect.name_of(table)
        self.columns = {real.name: f"oneleaf_{number}" for number, real in enumerate(pairs.values())}
        """From the real table's columns to the temporary one's."""
        self.key = tuple(pairs[name].name for name in copy.key)
        self.last_ids = {real.name: copy.last_ids[name] for name, real in pairs.items() if name in copy.last_ids}
        self.outcome = Outcome(is_exact=all(copy.columns[name] == real.type for name, real in pairs.items()))
        self._parts: list[str] = []
        self._positions = [list(copy.columns).index(name) for name in pairs]

    def pairs(self, columns: Iterable[str]) -> dict[str, str]:
        return {self._dialect.quote(name): self.columns[name] for name in columns}

    def has(self, columns: Iterable[str]) -> str:
        """SQL for whether a staged row equals the real table's row in these columns."""
        return f"EXISTS (SELECT 1 FROM {self.name} WHERE {equal(self.target, self.pairs(columns), self.name)})"

    def load(self, rows: Iterable[list[Value]]) -> None:
        # The outer join lets every column take NULL.
        selected = ", ".join(f"t.{column} AS {alias}" for column, alias in self.pairs(self.columns).items())
        query = f"SELECT 1000000000 AS {NUMBER}, {selected} FROM (SELECT 1 AS x) x LEFT JOIN {self.target} t ON 1 = 0"
        indexes = [[NUMBER], *([list(self.pairs(self.key).values())] if self.key else [])]
        self._dialect.create_temporary(self.name, f"{query} WHERE 1 = 0", indexes)
        for batch in self._batches(rows):
            self._load(batch)
        self._dialect.analyse(self.name)

    def part(self, columns: Sequence[str]) -> str:
        """Another temporary table, with these columns as they are now. MySQL cannot use one twice in a statement."""
        name, aliases = f"{self.name}_part{len(self._parts)}", [self.columns[each] for each in columns]
        self._dialect.create_temporary(name, f"SELECT {', '.join(aliases)} FROM {self.name}", [aliases])
        self._parts.append(name)
        return name

    def drop(self) -> None:
        for name in (self.name, *self._parts):
            self._dialect.drop_temporary(name)

    def leave_out(self, condition: str) -> int:
        count = self._dialect.run(f"DELETE FROM {self.name} WHERE {condition}")
        self.outcome.gone += count
        return count

    def update(self, columns: Iterable[str]) -> int:
        """Writes these columns of the real rows that have a staged one. Gives the number of rows that were refused."""
        key, values = self.pairs(self.key), self.pairs(columns)
        return self.write(lambda some: self._dialect.update_from(self.target, self.name, key, values, some))

    def write(self, statement: Callable[[str], object]) -> int:
        """`statement` gets the condition for some of the staged rows. Gives the number of rows that were refused."""
        return self._refused(0, self.copy.rows, lambda start, end: statement(f"{NUMBER} BETWEEN {start} AND {end - 1}"))

    def count(self) -> int:
        return int(self._dialect.value(f"SELECT COUNT(*) FROM {self.name}"))

    def _load(self, batch: list[tuple[str, list[object]]]) -> None:
        def insert(start: int, end: int) -> None:
            rows, parameters = zip(*batch[start:end])
            flat = [each for some in parameters for each in some]
            self._dialect.run(f"INSERT INTO {self.name} VALUES {', '.join(rows)}", flat)

        self.outcome.misfits += self._refused(0, len(batch), insert)

    def _batches(self, rows: Iterable[list[Value]]) -> Iterator[list[tuple[str, list[object]]]]:
        batch: list[tuple[str, list[object]]] = []
        size = 0
        for number, row in enumerate(rows):
            placeholders, parameters = zip(*(self._dialect.parameter(row[each]) for each in self._positions))
            batch.append((f"({number}, {', '.join(placeholders)})", list(parameters)))
            size += sum(len(each) for each in parameters if isinstance(each, (str, bytes)))
            if size > MOST_BYTES or (len(batch) + 1) * len(parameters) > MOST_PARAMETERS:
                yield batch
                batch, size = [], 0
        if batch:
            yield batch

    def _refused(self, start: int, end: int, attempt: Callable[[int, int], object]) -> int:
        """Halves a range of rows that the database refuses, until it has found the rows at fault."""
        connection = self._dialect.connection
        try:
            with transaction.atomic(connection.alias):
                attempt(start, end)
            return 0
        except DatabaseError:
            if connection.needs_rollback or not connection.is_usable():
                raise
        if end - start <= 1:
            return end - start
        middle = (start + end) // 2
        return self._refused(start, middle, attempt) + self._refused(middle, end, attempt)
