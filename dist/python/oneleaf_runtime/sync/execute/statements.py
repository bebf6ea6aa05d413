"""Writes into the journal what an operation without a transaction has sent to the database."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Callable

from django.db import OperationalError, ProgrammingError

from ... import sql
from ...compat.databases import wrap_constraint_names
from .journal import Progress

ALREADY_DONE = re.compile(
    r"exist|duplicate (column|key name|foreign key|check)|unknown (column|table)|errno: 121", re.I
)


def follow_statements(editor: Any, progress: Progress, changed: Callable[[], None]) -> None:
    """Notes each statement of the schema editor, and passes over those that an earlier run has finished."""
    execute, connection = editor.execute, editor.connection
    finished, looked_up, in_doubt = list(progress.statements), list(progress.lookups), progress.sent

    def execute_once(statement: object, params: Any = ()) -> None:
        text = str(statement)
        # A setting is gone with the connection that it was made on.
        if all(each.verb in ("SET", "RESET") for each in sql.read(text, connection.vendor)):
            execute(statement, params)
            return
        if text in finished:
            finished.remove(text)
            return
        progress.sent = text
        changed()
        try:
            execute(statement, params)
        except Exception as error:
            is_refusal = isinstance(error, (OperationalError, ProgrammingError)) and ALREADY_DONE.search(str(error))
            if not (text == in_doubt and is_refusal):
                # Without an answer from the server, the statement may have run.
                progress.sent = "" if connection.connection and connection.is_usable() else text
                raise
        progress.statements.append(text)
        progress.sent = ""
        changed()

    def names_as_before(look_up: Callable[..., list[str]], *arguments: Any, **keywords: Any) -> list[str]:
        if looked_up:
            return looked_up.pop(0)
        progress.lookups.append(list(look_up(*arguments, **keywords)))
        return progress.lookups[-1]

    editor.execute = execute_once
    wrap_constraint_names(editor, names_as_before)


@contextmanager
def noting_lasting_writes(
    connection: Any, progress: Progress, description: str, rows_last: bool, changed: Callable[[], None]
) -> Iterator[None]:
    """Notes the first statement of code that no rollback would undo. Unless `rows_last`, only a change of schema is."""

    def wrapper(execute: Any, text: Any, parameters: Any, many: bool, context: Any) -> Any:
        if not (progress.code or progress.sent) and any(
            each.changes_schema or (rows_last and (each.writes or each.drops or each.may_do_more))
            for each in sql.read(str(text), connection.vendor)
        ):
            progress.code = description
            changed()
        return execute(text, parameters, many, context)

    with connection.execute_wrapper(wrapper):
        yield
