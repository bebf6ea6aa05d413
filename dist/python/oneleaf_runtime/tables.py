"""The tables that a database really has, in every schema, and the models that they belong to."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from django.apps.registry import Apps
from django.db import connections, models
from django.db.backends.base.base import BaseDatabaseWrapper

from .compat.models import is_generated

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

Model = Any
"""A historical model. Django makes these as it runs, so the type checker knows nothing of them."""
Field: TypeAlias = "models.Field[Any, Any]"

FILLED_BY_DJANGO = ("contenttypes.contenttype", "auth.permission")
"""Their rows describe real models."""

# Django's introspection sees only the schemas of the search path.
_POSTGRESQL_TABLES = """
SELECT pg_class.oid::regclass::text FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
WHERE relkind IN ('r', 'p') AND NOT relispartition AND nspname !~ '^pg_' AND nspname <> 'information_schema'
    AND pg_class.oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e')
"""
_POSTGRESQL_NAMES = """
SELECT written, oid::regclass::text FROM unnest(%s::text[]) AS written JOIN pg_class ON oid = to_regclass(written)
WHERE relkind IN ('r', 'p')
"""


def all_tables(connection: BaseDatabaseWrapper) -> dict[str, str]:
    """From each table's name, with its schema if that is not on the search path, to the name as SQL needs it."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(_POSTGRESQL_TABLES)
            tables = {sql.replace('"', ""): sql for (sql,) in cursor.fetchall()}
        else:
            tables = {name: connection.ops.quote_name(name) for name in connection.introspection.table_names(cursor)}
    return {name: sql for name, sql in tables.items() if name.rpartition(".")[2] != "django_migrations"}


def stored_models(apps: Apps, alias: str) -> dict[Model, str]:
    """The models that have a table here, with those of many-to-many fields. The names are as in `all_tables`."""
    connection = connections[alias]
    candidates = [model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy]
    written = {model: connection.ops.quote_name(model._meta.db_table) for model in candidates}
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(_POSTGRESQL_NAMES, [list(written.values())])
            names = {name: found.replace('"', "") for name, found in cursor.fetchall()}
        return {model: names[name] for model, name in written.items() if name in names}
    convert = connection.introspection.identifier_converter
    tables = all_tables(connection)
    return {model: name for model in candidates if (name := convert(model._meta.db_table)) in tables}


def models_by_table(apps: Apps, alias: str) -> dict[str, Model]:
    """By `db_table`. Where two models share a table, the managed one wins, because it sorts last."""
    ordered = sorted(stored_models(apps, alias), key=lambda model: (model._meta.db_table, model._meta.managed))
    return {model._meta.db_table: model for model in ordered}


def fields_to_insert(model: Model, connection: BaseDatabaseWrapper) -> list[Field]:
    """One field for each column that an INSERT must or can give.

    A field that adds a second column, such as a price's currency, upsets the historical model: the model may have that
    column twice, have one that the table lacks, or lack one that the table has.
    """
    table = model._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)} WHERE 1 = 0")
        columns = {column[0].lower() for column in cursor.description}
        fields = {each.column.lower(): each for each in model._meta.local_concrete_fields}
        kept = [each for name, each in fields.items() if name in columns and not is_generated(each)]
        # Django cannot describe a table that is named with its schema.
        if columns <= fields.keys() or "." in table:
            return kept
        described = connection.introspection.get_table_description(cursor, table)
    required = [each for each in described if not each.null_ok and each.default is None]
    return kept + [_field_for(each, model, connection) for each in required if each.name.lower() not in fields]


def _field_for(column: Any, model: Model, connection: BaseDatabaseWrapper) -> Field:
    try:
        kind = connection.introspection.get_field_type(column.type_code, column)
    except KeyError:
        kind = "TextField"
    size = column.display_size or column.internal_size
    options = {"max_length": size} if kind == "CharField" and size and size > 0 else {}
    name = "FloatField" if kind == "DecimalField" else str(kind).replace("Auto", "Integer")
    field: Field = getattr(models, name, models.TextField)(**options)
    field.set_attributes_from_name(column.name)
    field.model = model
    return field
