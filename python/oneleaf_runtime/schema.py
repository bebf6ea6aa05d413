"""A database's schema as plain text that can be compared.

The order of columns and the names of indexes and constraints are left out: they depend on which migrations built
the table, and Django finds its indexes by their columns.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper

Schema = dict[str, str]
"""From an item, such as "column `shop_product.price`", to its definition, which is empty if the name says all."""

Objects = Iterator[tuple[str, str]]


def snapshot(connection: BaseDatabaseWrapper, with_copies: bool = True) -> Schema:
    """A copy is an index just like another. Whether Django makes one depends on the way that a table was built."""
    read = {"postgresql": _postgresql, "sqlite": _sqlite, "mysql": _mysql}[connection.vendor]
    schema: Schema = {}
    seen: Counter[str] = Counter()
    with connection.cursor() as cursor:
        for item, definition in read(cursor):
            seen[item] += 1
            if not re.search(r"[`.]django_migrations\b", item) and (with_copies or seen[item] == 1):
                schema[item if seen[item] == 1 else f"{item} (copy {seen[item]})"] = " ".join(definition.split())
    return schema


def differences(expected: Schema, actual: Schema) -> dict[str, str]:
    """From each item that differs to a phrase about it. A missing or extra table is listed without its parts."""
    lone_tables = [item[len("table ") : -1] for item in expected.keys() ^ actual.keys() if item.startswith("table ")]
    parts = tuple(text for table in lone_tables for text in (f"column {table}.", f" on {table}`"))
    phrases = {}
    for item in sorted(expected.keys() | actual.keys()):
        if expected.get(item) == actual.get(item) or any(part in item for part in parts):
            continue
        if item not in expected:
            phrases[item] = f"{item} is extra"
        elif item not in actual:
            phrases[item] = f"{item} is missing"
        else:
            phrases[item] = f"{item} is `{actual[item]}` instead of `{expected[item]}`"
    return phrases


def _rows(cursor: Any, sql: str, *parameters: str) -> list[Any]:
    cursor.execute(sql, parameters or None)
    return list(cursor.fetchall())


# Serial and identity columns count as the same, because Django turns one into the other on its own.
_POSTGRESQL = r"""
WITH spaces AS (SELECT oid FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema'),
installed AS (SELECT objid FROM pg_depend WHERE deptype = 'e'),
relations AS (
    SELECT oid, relkind, translate(oid::regclass::text, '"', '') AS name FROM pg_class
    WHERE relnamespace IN (SELECT oid FROM spaces) AND oid NOT IN (SELECT objid FROM installed)
)
SELECT 'table `' || name || '`', '' FROM relations WHERE relkind IN ('r', 'p', 'f')
UNION ALL SELECT 'view `' || name || '`', pg_get_viewdef(oid) FROM relations WHERE relkind IN ('v', 'm')
UNION ALL SELECT 'sequence `' || name || '`', '' FROM relations WHERE relkind = 'S'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = relations.oid AND deptype IN ('a', 'i'))
UNION ALL SELECT 'column `' || name || '.' || attname || '`', concat_ws(' ',
        format_type(atttypid, atttypmod),
        (SELECT 'COLLATE ' || collname FROM pg_collation WHERE oid = attcollation AND collname <> 'default'),
        CASE WHEN attnotnull THEN 'NOT NULL' END,
        CASE WHEN attidentity <> '' OR pg_get_expr(adbin, adrelid) ~ '^nextval\(' THEN 'AUTO'
            WHEN attgenerated <> '' THEN 'GENERATED AS ' || pg_get_expr(adbin, adrelid)
            ELSE 'DEFAULT ' || pg_get_expr(adbin, adrelid) END)
    FROM relations JOIN pg_attribute ON attrelid = relations.oid
    LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
    WHERE relkind IN ('r', 'p', 'f') AND attnum > 0 AND NOT attisdropped
UNION ALL SELECT 'constraint `' || pg_get_constraintdef(pg_constraint.oid) || '` on `' || name || '`', ''
    FROM relations JOIN pg_constraint ON conrelid = relations.oid WHERE contype NOT IN ('n', 't')
UNION ALL SELECT concat(CASE WHEN indisunique THEN 'unique ' END, 'index `',
        substring(pg_get_indexdef(indexrelid) FROM ' USING (.*)'), '` on `', name, '`'), ''
    FROM relations JOIN pg_index ON indrelid = relations.oid
    WHERE NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid AND contype <> 'f')
UNION ALL SELECT 'trigger `' || tgname || '` on `' || name || '`', pg_get_triggerdef(pg_trigger.oid)
    FROM relations JOIN pg_trigger ON tgrelid = relations.oid WHERE NOT tgisinternal
UNION ALL SELECT 'policy `' || polname || '` on `' || name || '`', coalesce(pg_get_expr(polqual, polrelid), '')
    FROM relations JOIN pg_policy ON polrelid = relations.oid
UNION ALL SELECT 'function `' || oid::regprocedure || '`', prosrc FROM pg_proc
    WHERE pronamespace IN (SELECT oid FROM spaces) AND oid NOT IN (SELECT objid FROM installed)
UNION ALL SELECT 'type `' || enumtypid::regtype || '`', string_agg(enumlabel, ', ' ORDER BY enumsortorder)
    FROM pg_enum WHERE enumtypid NOT IN (SELECT objid FROM installed) GROUP BY enumtypid
UNION ALL SELECT 'collation `' || collname || '`', '' FROM pg_collation WHERE collnamespace IN (SELECT oid FROM spaces)
UNION ALL SELECT 'extension `' || extname || '`', '' FROM pg_extension
"""


def _postgresql(cursor: Any) -> Objects:
    yield from _rows(cursor, _POSTGRESQL)


def _sqlite(cursor: Any) -> Objects:
    listing = "SELECT type, name, tbl_name, sql FROM sqlite_master WHERE name NOT GLOB 'sqlite_*'"
    for kind, name, table, sql in _rows(cursor, listing):
        if kind == "table":
            yield from _sqlite_table(cursor, name, sql)
        elif kind == "index":
            unique = "unique " if re.match(r"CREATE\s+UNIQUE", sql, re.IGNORECASE) else ""
            yield f"{unique}index `{_normalised(sql[sql.index('(') :], table)}` on `{table}`", ""
        else:
            yield f"{kind} `{name}`", _normalised(sql, table)


def _sqlite_table(cursor: Any, table: str, sql: str) -> Objects:
    yield f"table `{table}`", ""
    columns = 'SELECT name, type, "notnull", dflt_value, pk, hidden FROM pragma_table_xinfo(%s)'
    for name, kind, required, default, key, generated in _rows(cursor, columns, table):
        words = [required and "NOT NULL", key and "PRIMARY KEY", generated and "GENERATED"]
        words.append(default is not None and default.upper() != "NULL" and f"DEFAULT {default}")
        yield f"column `{table}.{name}`", " ".join([kind.lower(), *filter(None, words)])
    for column, target, key in _rows(cursor, 'SELECT "from", "table", "to" FROM pragma_foreign_key_list(%s)', table):
        yield f"constraint `FOREIGN KEY ({column}) REFERENCES {target}({key})` on `{table}`", ""
    # Django creates the same unique constraint sometimes as an index, and sometimes inside CREATE TABLE.
    for (index,) in _rows(cursor, "SELECT name FROM pragma_index_list(%s) WHERE origin = 'u'", table):
        names = ", ".join(name for (name,) in _rows(cursor, "SELECT name FROM pragma_index_info(%s)", index))
        yield f"unique index `({names.lower()})` on `{table}`", ""
    for check in re.finditer(r"\bCHECK\s*(?=\()", sql, re.IGNORECASE):
        yield f"constraint `CHECK {_normalised(_bracketed(sql[check.end() :]), table)}` on `{table}`", ""


def _bracketed(sql: str) -> str:
    """Up to the bracket that closes the first."""
    depth = 0
    for token in re.finditer(r"""'[^']*'|"[^"]*"|[()]""", sql):
        depth += {"(": 1, ")": -1}.get(token[0], 0)
        if depth == 0:
            return sql[: token.end()]
    return sql


def _normalised(sql: str, table: str) -> str:
    """SQLite keeps SQL as it was written, so quotes, case and spacing are normalised, except in strings."""

    def normalise(code: str) -> str:
        bare = re.sub(r'["`]', "", code.replace(f'"{table}".', "")).lower()
        return re.sub(r"\s*,\s*", ", ", " ".join(bare.split()))

    return "'".join(piece if index % 2 else normalise(piece) for index, piece in enumerate(sql.split("'")))


_MYSQL = """
SELECT concat('table `', table_name, '`'), '' FROM information_schema.tables
    WHERE table_schema = database() AND table_type <> 'VIEW';
SELECT concat('view `', table_name, '`'), replace(view_definition, database(), '')
    FROM information_schema.views WHERE table_schema = database();
SELECT concat('column `', table_name, '.', column_name, '`'), concat_ws(' ', column_type,
        if(is_nullable = 'NO', 'NOT NULL', NULL), concat('DEFAULT ', nullif(column_default, 'NULL')), extra)
    FROM information_schema.columns WHERE table_schema = database();
SELECT concat('trigger `', trigger_name, '` on `', event_object_table, '`'), action_statement
    FROM information_schema.triggers WHERE trigger_schema = database();
SELECT concat('function `', routine_name, '`'), routine_definition
    FROM information_schema.routines WHERE routine_schema = database()
"""


def _mysql(cursor: Any) -> Objects:
    for query in _MYSQL.split(";"):
        yield from ((item, definition or "") for item, definition in _rows(cursor, query))
    introspection = cursor.db.introspection
    for table in introspection.table_names(cursor):
        constraints = introspection.get_constraints(cursor, table).values()
        keys = [each["columns"] for each in constraints if each["foreign_key"]]
        for constraint in constraints:
            kind = next(key for key in ("primary_key", "foreign_key", "unique", "check", "index") if constraint[key])
            # The server drops a foreign key's own index while another index starts with that key.
            if kind != "index" or constraint["columns"] not in keys:
                yield f"{kind.replace('_', ' ')} `({', '.join(map(str, constraint['columns']))})` on `{table}`", ""
