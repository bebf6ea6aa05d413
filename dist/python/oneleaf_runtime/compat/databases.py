"""Connections and schema editors."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from django.db.backends.base.base import BaseDatabaseWrapper


def disconnect(connection: BaseDatabaseWrapper) -> None:
    # After a failure in a schema editor, Django may still believe that it is inside a transaction.
    connection.in_atomic_block = False
    connection.close()


def wrap_remake_table(editor: Any, wrapper: Callable[..., None]) -> None:
    """SQLite alters a table by copying it. `wrapper` gets the method that does so, the model, and other arguments."""
    editor._remake_table = partial(wrapper, editor._remake_table)


def wrap_constraint_names(editor: Any, wrapper: Callable[..., list[str]]) -> None:
    """`wrapper` gets the method that looks up the names of a table's constraints, and then its arguments."""
    editor._constraint_names = partial(wrapper, editor._constraint_names)
