"""The steps of `sync`: lock, decide, ask, carry out, prove. src/commands/sync.ts answers its questions."""

from __future__ import annotations

import io
import os
from contextlib import nullcontext, redirect_stdout
from functools import partial

from django.db import Error
from django.utils import translation

from ..channel import Channel, Refusal, describe
from ..protocol.sync import SyncRequest, SyncResult
from .consent import get_consent, show_plan
from .database import Database
from .decide import decide
from .execute.execution import Execution
from .execute.journal import Journal
from .execute.resuming import check_progress
from .kept.branches import Branches
from .kept.forecast import can_refill
from .kept.keeper import Keeper
from .kept.records import Records
from .kept.report import tell_what_is_kept
from .lock import locked
from .proof.verdict import prove
from .tables import Tables
from .user import Stop, User


def run(request: SyncRequest, channel: Channel) -> SyncResult:
    user = User(channel)
    try:
        with translation.override(None), redirect_stdout(_Printed(user)):
            database = Database(request["alias"], request["dryRun"])
            user.tell({"kind": "database", "description": database.description})
            with nullcontext() if request["dryRun"] else locked(database, request["store"], channel):
                return _sync(request, database, channel)
    except Stop as stop:
        return stop.result
    except Error as error:
        help = "Check that the server is up, and that `python manage.py showmigrations` works."
        raise Refusal(f"The database could not be read: {describe(error)}", help) from error


def _sync(request: SyncRequest, database: Database, channel: Channel) -> SyncResult:
    store, dry_run, user = request["store"], request["dryRun"], User(channel)
    channel.step("comparing the database with the work tree")
    rows, tables = database.rows(), Tables(database)
    journal, records = Journal(store, database.description, rows), Records(store, database, dry_run)
    decision = decide(request, database, rows, tables, journal.absent, channel, partial(can_refill, records=records))
    plan = decision.plan
    if not (plan.entries or journal.is_unfinished):
        if dry_run:
            tell_what_is_kept(user, records)
        return prove(decision, tables, request["base"], user, has_changed=False)

    keeper = Keeper(decision, tables, records, Branches(request["branch"], decision, channel), user)
    effects = keeper.effects()
    show_plan(plan, effects, user)
    check_progress(journal, plan, tables, user, dry_run)
    if dry_run:
        tell_what_is_kept(user, records)
        return {"kind": "planned"}

    has_a_yes = get_consent(plan, effects, database, request, user)
    # A hook would leave a copy at each switch of branch.
    if database.is_sqlite and any(each.alters_old_work for each in plan.entries) and (has_a_yes or not request["keep"]):
        user.progress(f"Copied the database to {database.back_up(os.path.join(store, 'backups'))}")
    Execution(decision, tables, journal, keeper, channel).carry_out(has_a_yes)
    if keeper.has_kept_more:
        tell_what_is_kept(user, records)
    channel.step("comparing the database with the migrations", {"details": [], "help": "Run `oneleaf sync` again."})
    return prove(decision, Tables(database), request["base"], user, has_changed=True)


class _Printed(io.StringIO):
    """Shows the user what migrations and receivers print."""

    def __init__(self, user: User) -> None:
        super().__init__()
        self._user, self._line = user, ""

    def write(self, text: str) -> int:
        *lines, self._line = (self._line + text).split("\n")
        for line in filter(str.strip, lines):
            self._user.tell({"kind": "printed", "text": line})
        return len(text)
