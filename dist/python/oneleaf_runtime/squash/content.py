"""The operations of a squash, before they are written out."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Union

from django.db import migrations
from django.db.migrations.operations.base import Operation

from ..protocol.squash import Dropped
from .operations import summary
from .original import Code, Original

SETTLE_NAME = "settle_deferred_work"
SETTLE_SOURCE = f'''def {SETTLE_NAME}(apps, schema_editor):
    """Finish what the end of a migration used to: deferred checks, then deferred indexes and constraints."""
    connection = schema_editor.connection
    if connection.vendor == "postgresql" and connection.in_atomic_block:
        connection.check_constraints()
    while schema_editor.deferred_sql:
        schema_editor.execute(schema_editor.deferred_sql.pop(0), None)'''
# Without `atomic=False`, MySQL would be asked for DDL inside a transaction.
SETTLE_CALL = f"migrations.RunPython({SETTLE_NAME}, {SETTLE_NAME}, atomic=False)"


class Boundary:
    """The commit between two originals. The squash calls its helper here, to do what that commit did."""

    @staticmethod
    def is_call(operation: Operation | None) -> bool:
        """Whether this operation is the helper's call, written by an earlier squash."""
        return isinstance(operation, migrations.RunPython) and getattr(operation.code, "__name__", "") == SETTLE_NAME


Item = Union[Operation, Code, Boundary]


@dataclass
class Content:
    items: list[Item] = field(default_factory=list)
    dropped: list[Dropped] = field(default_factory=list)

    def drop(self, original: Original, operation: Operation) -> None:
        self.dropped.append({"migration": str(original.migration), "operation": summary(operation)})
