"""What a schema consists of. A model state says less than a database, and what it leaves open is None."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

IndexKind = Literal["primary key", "unique", "index", "foreign key", "check", "exclusion"]

LONGEST_NAME_ON_POSTGRESQL = 63


@dataclass(frozen=True)
class Column:
    name: str
    type: str | None
    """As `types.plain` writes it."""
    is_required: bool
    filled_by: Literal["default", "sequence", "expression"] | None = None
    """What gives it a value when an INSERT does not."""
    definition: str | None = None
    """All that the database says of it."""

    def __str__(self) -> str:
        words = [self.type, self.is_required and "NOT NULL", self.filled_by and _FILLED_BY[self.filled_by]]
        return " ".join(word for word in words if word)


_FILLED_BY = {"default": "DEFAULT", "sequence": "AUTO", "expression": "GENERATED"}


@dataclass(frozen=True)
class Index:
    """An index or a constraint."""

    kind: IndexKind
    columns: tuple[str, ...]
    name: str = ""
    """A state has only the names that a model's `Meta` gives."""
    is_plain: bool = True
    """Whether its columns say all that it covers: it has no condition and no expression."""
    target: str | None = None
    """The table that a foreign key points to."""
    target_columns: tuple[str, ...] = ()
    on_delete: str = ""
    """Such as CASCADE. Empty where the database does nothing."""
    definition: str | None = None
    """All that the database says of it but its name, which depends on the migrations that built the table."""
    is_optional: bool = False
    """For a state, whether a database is right with or without it."""

    def __str__(self) -> str:
        kind = {"unique": "unique constraint", "check": "check constraint", "exclusion": "constraint"}
        columns = f"({', '.join(self.columns)})" if self.columns else ""
        target = f"to {self.target}" if self.target else ""
        details = " ".join(filter(None, [self.name, columns, target, self.on_delete and f"ON DELETE {self.on_delete}"]))
        return f"{kind.get(self.kind, self.kind)} `{details}`"


@dataclass
class Table:
    name: str
    """With its schema, if that is not on PostgreSQL's search path."""
    columns: dict[str, Column] = field(default_factory=dict)
    """By their names in lower case."""
    indexes: list[Index] = field(default_factory=list)
    view: str | None = None
    """The query, if it is a view."""
    schema: str = ""
    """On PostgreSQL."""
    is_part: bool = False
    """Whether it only holds the rows of another: a partition, or a table behind one of SQLite's virtual tables."""

    @property
    def key(self) -> tuple[str, ...]:
        return next((index.columns for index in self.indexes if index.kind == "primary key"), ())

    @property
    def foreign_keys(self) -> list[Index]:
        return [index for index in self.indexes if index.kind == "foreign key"]

    @property
    def unique_keys(self) -> list[tuple[str, ...]]:
        """The primary key comes first."""
        others = [index.columns for index in self.indexes if index.kind == "unique" and index.is_plain]
        return [key for key in (self.key, *others) if key]

    @property
    def qualified_name(self) -> str:
        return f"{self.schema}.{self.name.removeprefix(f'{self.schema}.')}" if self.schema else self.name


@dataclass
class Schema:
    tables: list[Table]
    others: dict[str, str] | None = None
    """From a trigger, a function and the like, such as "function `total()`", to its definition."""

    def table(self, name: str) -> Table | None:
        """`name` may be written as in `db_table`, with quotes and a schema."""
        *schema, bare = name.replace('"', "").replace("`", "").split(".")
        shortened = ".".join([*schema, bare.encode()[:LONGEST_NAME_ON_POSTGRESQL].decode(errors="ignore")])
        whole = ".".join([*schema, bare])
        return self._by_name.get(whole) or self._by_name.get(whole.lower()) or self._by_name.get(shortened)

    @cached_property
    def _by_name(self) -> dict[str, Table]:
        # Only PostgreSQL tells names apart by their case.
        loosely = {table.qualified_name if table.schema else table.name.lower(): table for table in self.tables}
        return {**loosely, **{table.name: table for table in self.tables}}
