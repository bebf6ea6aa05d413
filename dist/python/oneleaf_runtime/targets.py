"""The places where `migrate` runs: each database, and with django-tenants the schema of each tenant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from django.apps.registry import Apps
from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from .migrate import create_tables_of_unmigrated_apps
from .rows.constraints import Row
from .rows.filler import Filler
from .tables import models_by_table


@dataclass(frozen=True)
class Target:
    alias: str
    tenant: str | None = None
    """The name of the tenant's schema."""
    tenant_type: str | None = None
    is_second_tenant: bool = False
    """It is like another, and shows what goes wrong only when a migration runs for several."""

    def __str__(self) -> str:
        return f"the tenant schema `{self.tenant}`" if self.tenant else f"the database `{self.alias}`"

    @contextmanager
    def active(self, include_public: bool = True) -> Iterator[None]:
        """Makes the alias's connection use the tenant's schema."""
        if not self.tenant:
            yield
            return
        connection: Any = connections[self.alias]
        connection.set_schema(self.tenant, include_public, self.tenant_type)
        try:
            yield
        finally:
            connection.set_schema_to_public()

    def create_migration_table(self) -> str | None:
        """Gives the name of the schema, if the search path needed one that the new database lacks."""
        connection, created = connections[self.alias], None
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT current_schema(), current_setting('search_path'), current_user")
                current, search_path, user = cursor.fetchone()
                if current is None:
                    first = search_path.split(",")[0].strip().replace("$user", user)
                    created = first.strip('"') if first.startswith('"') else first.lower()
                if schema := self.tenant or created:
                    cursor.execute(f"CREATE SCHEMA IF NOT EXISTS {connection.ops.quote_name(schema)}")
        # With the public schema in view, Django would take that one's table for the tenant's.
        with self.active(include_public=False):
            MigrationRecorder(connection).ensure_schema()
        return created

    def create_first_tables(self, loader: MigrationLoader) -> str | None:
        """For a new database, after `pre_migrate`, whose handlers may create the schema that the tables go in."""
        created = self.create_migration_table()
        with self.active():
            create_tables_of_unmigrated_apps(self.alias, loader)
        return created


def tenant_targets() -> list[Target]:
    """One for each type of tenant, and at least two. None without django-tenants."""
    alias = getattr(settings, "TENANT_DB_ALIAS", DEFAULT_DB_ALIAS)
    if not hasattr(settings, "TENANT_MODEL") or not hasattr(connections[alias], "set_schema"):
        return []
    types: list[str | None] = [None]
    if getattr(settings, "HAS_MULTI_TYPE_TENANTS", False):
        types = [each for each in settings.TENANT_TYPES if each != getattr(settings, "PUBLIC_SCHEMA_NAME", "public")]
    targets = [Target(alias, f"tenant_{number}", each) for number, each in enumerate(types, 1)]
    return [*targets, Target(alias, "tenant_2", types[0], is_second_tenant=True)] if len(types) == 1 else targets


def add_tenant_rows(apps: Apps, tenants: Sequence[Target]) -> None:
    """A tenant's row exists before its schema is migrated, and data migrations look it up."""
    alias = tenants[0].alias
    stored = models_by_table(apps, alias).values()
    model = next((each for each in stored if each._meta.label_lower == settings.TENANT_MODEL.lower()), None)
    if model is None:
        return
    known = set(models.QuerySet(model, using=alias).values_list("schema_name", flat=True))
    rows: list[Row] = [
        {"schema_name": each.tenant, getattr(settings, "MULTI_TYPE_DATABASE_FIELD", ""): each.tenant_type}
        for each in tenants
        if each.tenant not in known
    ]
    if rows:
        table = model._meta.db_table
        Filler(apps, alias, nulls=False, count=len(rows)).fill([table], given={table: rows})
