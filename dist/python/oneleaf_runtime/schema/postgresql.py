"""Reads PostgreSQL's catalogue, in every schema. What an extension has installed is left out."""

from __future__ import annotations

from typing import Any

from .parts import Column, Index, IndexKind, Table
from .types import plain

_RELATIONS = """
WITH spaces AS (SELECT oid FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema'),
installed AS (SELECT objid FROM pg_depend WHERE deptype = 'e'),
relations AS (
    SELECT oid, relkind, relnamespace, relispartition, translate(oid::regclass::text, '"', '') AS name FROM pg_class
    WHERE relnamespace IN (SELECT oid FROM spaces) AND oid NOT IN (SELECT objid FROM installed)
        AND (%(only)s::text IS NULL OR oid = to_regclass(%(only)s::text))
)
"""
_TABLES = """
SELECT name, nspname, relispartition, CASE WHEN relkind IN ('v', 'm') THEN pg_get_viewdef(relations.oid) END
FROM relations JOIN pg_namespace ON pg_namespace.oid = relnamespace
WHERE relkind IN ('r', 'p', 'f', 'v', 'm') ORDER BY 1
"""
# Serial and identity columns count as the same, because Django turns one into the other on its own.
_COLUMNS = r"""
SELECT name, attname, format_type(atttypid, atttypmod),
    (SELECT 'COLLATE ' || collname FROM pg_collation WHERE oid = attcollation AND collname <> 'default'), attnotnull,
    CASE WHEN attidentity <> '' OR pg_get_expr(adbin, adrelid) ~ '^nextval\(' THEN 'sequence'
        WHEN attgenerated <> '' THEN 'expression' WHEN adbin IS NOT NULL THEN 'default' END,
    pg_get_expr(adbin, adrelid)
FROM relations JOIN pg_attribute ON attrelid = relations.oid
LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
WHERE relkind IN ('r', 'p', 'f', 'v', 'm') AND attnum > 0 AND NOT attisdropped ORDER BY attnum
"""
_NAMES = """ARRAY(SELECT attname::text FROM unnest({1}) WITH ORDINALITY AS keys (number, place)
    JOIN pg_attribute ON attrelid = {0} AND attnum = number ORDER BY place)"""
_INDEXES = f"""
SELECT name, contype::text, {_NAMES.format("conrelid", "conkey")}, conname::text, true,
    translate(nullif(confrelid, 0)::regclass::text, '"', ''), {_NAMES.format("confrelid", "confkey")},
    confdeltype::text, 'constraint `' || pg_get_constraintdef(pg_constraint.oid) || '`'
FROM relations JOIN pg_constraint ON conrelid = relations.oid WHERE contype NOT IN ('n', 't')
UNION ALL SELECT name, CASE WHEN indisunique THEN 'u' ELSE 'i' END,
    {_NAMES.format("indrelid", "(indkey::int2[])[0:indnkeyatts - 1]")},
    (SELECT relname::text FROM pg_class WHERE oid = indexrelid), indexprs IS NULL AND indpred IS NULL, NULL, '{{}}', '',
    concat(CASE WHEN indisunique THEN 'unique ' END, 'index `',
        substring(pg_get_indexdef(indexrelid) FROM ' USING (.*)'), '`')
FROM relations JOIN pg_index ON indrelid = relations.oid
WHERE indexrelid NOT IN (SELECT conindid FROM pg_constraint WHERE contype <> 'f') AND (indisvalid OR relkind = 'p')
ORDER BY 4
"""
_OTHERS = """
SELECT 'sequence `' || name || '`', '' FROM relations WHERE relkind = 'S'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = relations.oid AND deptype IN ('a', 'i'))
UNION ALL SELECT 'invalid index `' || indexrelid::regclass || '` on `' || name || '`', ''
    FROM relations JOIN pg_index ON indrelid = relations.oid WHERE NOT indisvalid AND relkind <> 'p'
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
_KINDS: dict[str, IndexKind] = {
    **{"p": "primary key", "u": "unique", "i": "index"},
    **{"f": "foreign key", "c": "check", "x": "exclusion"},
}
_ON_DELETE = {"r": "RESTRICT", "c": "CASCADE", "n": "SET NULL", "d": "SET DEFAULT"}


def tables(cursor: Any, only: str | None = None) -> list[Table]:
    only = only and ".".join(f'"{part}"' for part in only.split(".", 1))
    found = {
        name: Table(name, view=view and " ".join(view.split()), schema=schema, is_part=is_partition)
        for name, schema, is_partition, view in _rows(cursor, _TABLES, only)
    }
    if not found:
        return []
    for table, name, kind, collation, is_required, filled_by, value in _rows(cursor, _COLUMNS, only):
        filling = {"sequence": "AUTO", "expression": f"GENERATED AS {value}", "default": f"DEFAULT {value}"}
        words = " ".join(filter(None, [kind, collation, is_required and "NOT NULL", filling.get(filled_by)])).split()
        column = Column(name, plain(kind, "postgresql"), is_required, filled_by, " ".join(words))
        found[table].columns[name.lower()] = column
    for table, kind, columns, name, is_plain, target, keys, action, text in _rows(cursor, _INDEXES, only):
        index = Index(_KINDS[kind], (*columns,), name, is_plain, target, (*keys,), _ON_DELETE.get(action, ""), text)
        found[table].indexes.append(index)
    return list(found.values())


def others(cursor: Any) -> list[tuple[str, str]]:
    return _rows(cursor, _OTHERS, None)


def _rows(cursor: Any, query: str, only: str | None) -> list[Any]:
    cursor.execute(_RELATIONS + query, {"only": only})
    return list(cursor.fetchall())
