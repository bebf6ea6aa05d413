"""Puts a table's rows back, also where the migration's code has just filled that table again.

The kept rows win. Of the rows that the code has made, those stay that it made for rows which are new since the copy.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...schema import Index, Schema, Table
from .dialects import Dialect, equal
from .staging import Staged

NEW_IDS = "oneleaf_new_ids"


class Merge:
    def __init__(self, dialect: Dialect, schema: Schema, staged: Staged, returning: Sequence[Staged]) -> None:
        self._dialect, self.staged, self._target = dialect, staged, staged.target
        self._has_rows = bool(dialect.value(f"SELECT 1 FROM {staged.target} LIMIT 1"))
        table = staged.table
        self._id = staged.key[0] if len(staged.key) == 1 else ""
        # SQLite would number any integer key, also a one-to-one field's, whose values are another table's.
        is_link = any(key.columns == staged.key for key in table.foreign_keys)
        self._is_numbered = bool(self._id) and table.columns[self._id.lower()].filled_by == "sequence" and not is_link
        self._incoming = [
            (other, key)
            for other in schema.tables
            for key in other.foreign_keys
            if schema.table(key.target or "") is table and (key.target_columns or table.key) == (self._id,)
        ]
        self._outgoing = [
            key.columns[0]
            for key in table.foreign_keys
            if key.columns[0] in staged.columns
            and not any(each.table is schema.table(key.target or "") for each in returning)
        ]

    def make_room(self) -> None:
        """Afterwards, a row of the code's either has the key of a kept row or is in the way of none."""
        staged, target = self.staged, self._target
        if not self._has_rows:
            return
        if not staged.key:
            self._dialect.run(f"DELETE FROM {target}")
            return
        own_id = f"{target}.{self._dialect.quote(self._id)}"
        if self._is_numbered and self._outgoing:
            offset = max(staged.last_ids.get(self._id, 0), self._dialect.last_id(staged.table, self._id))
            new_ids = f"SELECT {own_id} AS old_id, {own_id} + {offset} AS new_id FROM {target}"
            self._renumber(f"{new_ids} WHERE {self._is_for_a_new_row()}", with_own_rows=True)
        for unique in staged.table.unique_keys:
            if unique == staged.key or not staged.columns.keys() >= set(unique):
                continue
            same = equal(target, staged.pairs(unique), staged.name)
            clashes = f"{same} AND NOT ({equal(target, staged.pairs(staged.key), staged.name)})"
            if self._incoming:
                kept_id = f"{staged.name}.{staged.columns[self._id]}"
                self._renumber(
                    f"SELECT {own_id} AS old_id, {kept_id} AS new_id FROM {target}, {staged.name} WHERE {clashes}"
                )
            # The database would delete or change the rows that point to it.
            acting = [(other, key) for other, key in self._incoming if key.on_delete]
            self._delete(f"EXISTS (SELECT 1 FROM {staged.name} WHERE {clashes})", unless_used_by=acting)

    def write(self, defaults: Mapping[str, object]) -> None:
        staged, dialect = self.staged, self._dialect
        values = [name for name in staged.columns if name not in staged.key]
        is_new = "1 = 1"
        refused = 0
        if self._has_rows and staged.key:
            refused = staged.update(values) if values else 0
            is_new = (
                f"NOT EXISTS (SELECT 1 FROM {self._target} t WHERE {equal('t', staged.pairs(staged.key), staged.name)})"
            )
        names = ", ".join(map(dialect.quote, [*staged.columns, *defaults]))
        selected = ", ".join([*staged.columns.values(), *["%s"] * len(defaults)])
        insert = f"INSERT INTO {self._target} ({names}) {dialect.overriding} SELECT {selected} FROM {staged.name}"
        refused += staged.write(lambda some: dialect.run(f"{insert} WHERE {some} AND {is_new}", [*defaults.values()]))
        staged.outcome.misfits += refused
        staged.outcome.returned = staged.count() - refused

    def delete_leftovers(self) -> int:
        """The code's rows that someone had deleted, or that it makes with a random key each time."""
        staged = self.staged
        if not (self._has_rows and self._id):
            return 0
        if self._is_numbered:
            was_there = f"{self._dialect.quote(self._id)} <= {staged.last_ids.get(self._id, 0)}"
        elif staged.table.columns[self._id.lower()].type in ("uuid", "char(32)") or self._id in self._outgoing:
            was_there = f"NOT ({self._is_for_a_new_row()})"
        else:
            return 0
        return self._delete(f"{was_there} AND NOT {staged.has(staged.key)}", unless_used_by=self._incoming)

    def _is_for_a_new_row(self) -> str:
        """Without a sequence to tell by, a row counts as new if no kept row points to it."""
        staged, conditions = self.staged, ["1 = 0"]
        for name in self._outgoing:
            if name in staged.last_ids:
                conditions.append(f"COALESCE({self._target}.{self._dialect.quote(name)}, 0) > {staged.last_ids[name]}")
            else:
                column, links = f"{self._target}.{self._dialect.quote(name)}", staged.part([name])
                found = f"SELECT 1 FROM {links} WHERE {staged.columns[name]} = {column}"
                conditions.append(f"({column} IS NOT NULL AND NOT EXISTS ({found}))")
        return f"({' OR '.join(conditions)})"

    def _renumber(self, query: str, with_own_rows: bool = False) -> None:
        """`query` gives `old_id` and `new_id`."""
        dialect = self._dialect
        dialect.create_temporary(NEW_IDS, query, [["old_id"]])
        places = [(other, key.columns[0]) for other, key in self._incoming]
        for table, column in [*places, *([(self.staged.table, self._id)] if with_own_rows else [])]:
            name = dialect.quote(column)
            dialect.update_from(dialect.name_of(table), NEW_IDS, {name: "old_id"}, {name: "new_id"}, "1 = 1")
        dialect.drop_temporary(NEW_IDS)

    def _delete(self, condition: str, unless_used_by: Sequence[tuple[Table, Index]]) -> int:
        dialect = self._dialect
        for table, key in unless_used_by:
            # Without the DISTINCT, MySQL refuses to read the table that it deletes from.
            links = f"(SELECT DISTINCT {dialect.quote(key.columns[0])} AS link FROM {dialect.name_of(table)}) links"
            condition += (
                f" AND NOT EXISTS (SELECT 1 FROM {links} WHERE link = {self._target}.{dialect.quote(self._id)})"
            )
        return dialect.run(f"DELETE FROM {self._target} WHERE {condition}")
