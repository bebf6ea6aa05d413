"""Goes at the end of a project's settings. With KILL set, Python is killed at the first change that would last.

That is "before" a transaction commits, or "after" one has or a statement has run outside one.
"""

import os
import pathlib
import signal

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.utils import CursorWrapper

_commit, _execute, _written = BaseDatabaseWrapper._commit, CursorWrapper._execute, []


def _kill(when):
    if _written and os.environ.get("KILL") == when:
        # A run may repeat the statement that the last one was killed at, and must then get further.
        last, now = pathlib.Path(".git/killed"), f"{when} {_written}"
        if last.exists() and last.read_text() == now:
            _written.clear()
            return
        last.write_text(now)
        os.kill(os.getpid(), signal.SIGKILL)


def _commit_or_die(self):
    _kill("before")
    _commit(self)
    _kill("after")


def _execute_or_die(self, sql, *arguments):
    result = _execute(self, sql, *arguments)
    if sql.split()[0].upper() in ("ALTER", "CREATE", "DROP", "RENAME", "INSERT", "UPDATE", "DELETE"):
        _written.append((sql, arguments[0] if "django_migrations" in sql else None))
        if not self.db.in_atomic_block:
            _kill("after")
    return result


BaseDatabaseWrapper._commit, CursorWrapper._execute = _commit_or_die, _execute_or_die
