"""Entry: brings a configured database in line with the work tree. src/commands/sync.ts answers its questions."""

from __future__ import annotations

import io
import os
from contextlib import redirect_stdout
from typing import Any

from django.db import Error
from django.utils import translation

from ..channel import Channel, Refusal, describe
from .database import Database
from .decide import decide
from .execute.execution import AGAIN, Execution
from .execute.journal import Journal
from .execute.resuming import check_progress
from .execute.signals import send_post_migrate, send_pre_migrate
from .plan.plan import Plan
from .tables import Tables
from .user import Stop, User


def run(request: dict[str, Any], channel: Channel) -> object:
    try:
        with translation.override(None), redirect_stdout(_Printed(User(channel))):
            return {"kind": _sync(request, channel)}
    except Stop as stop:
        return stop.result
    except Error as error:
        help = "Check that the server is up, and that `python manage.py showmigrations` works."
        raise Refusal(f"The database could not be read: {describe(error)}", help) from error


def _sync(request: dict[str, Any], channel: Channel) -> str:
    store, dry_run, user = request["store"], request["dryRun"], User(channel)
    database = Database(request["alias"], dry_run)
    user.tell("database", description=database.description)
    channel.step("comparing the database with the work tree")
    rows = database.rows()
    journal, tables = Journal(store, database.description, rows), Tables(database)
    earlier = journal.progress.trimmed if journal.progress.has_begun else None
    decision = decide(request, database, rows, tables, earlier, channel)
    plan = decision.plan
    journal.progress.trimmed = decision.trimmed
    if not (plan.entries or journal.is_unfinished):
        return "in line"
    if plan.entries:
        user.tell("plan", entries=plan.as_json())
    check_progress(journal.progress, plan, tables, user, dry_run)
    if dry_run:
        return "planned"

    _get_consent(plan, database, user)
    if database.is_sqlite and any(entry.alters_old_work for entry in plan.entries):
        user.tell("progress", text=f"Copied the database to {database.back_up(os.path.join(store, 'backups'))}")
    execution = Execution(database, journal, decision.known, decision.blob_ids, channel)
    execution.plan = plan
    if database.is_sqlite:
        apps = {app for app, _ in plan.state.models}
        execution.unknown_columns = {place.column or "" for place in tables.unknown_columns(plan.state, apps)}
        execution.words_of_old_code = set(decision.words_of_old_code)
    if any(entry.was for entry in plan.entries):
        execution.warning = "\nDo not use `migrate` until then: it does not know what has run under an earlier name."
    _carry_out(plan, execution, database, journal, channel)
    return "synced"


def _get_consent(plan: Plan, database: Database, user: User) -> None:
    reasons = [doubt for entry in plan.entries for doubt in entry.doubts]
    ways: list[str] = []
    if any(entry.needs_a_yes for entry in plan.entries):
        reasons.append("This plan undoes what a migration did. The values that it names above are lost.")
        ways += plan.ways_to_keep
    if not database.is_on_this_machine:
        reasons.append(f"This database is not on this machine: {database.description}.")
    if reasons:
        user.require_yes("\n".join(reasons), "\n".join(ways))


def _carry_out(plan: Plan, execution: Execution, database: Database, journal: Journal, channel: Channel) -> None:
    alias = database.connection.alias

    def send(name: str, sender: Any, *arguments: Any) -> None:
        channel.step(f"sending `{name}`", {"details": [], "help": AGAIN})
        try:
            sender(alias, plan, *arguments)
        except (Exception, SystemExit) as error:
            raise Stop(
                f"Failed while sending `{name}`: {describe(error)}", f"Mend that. {AGAIN}", failed=True
            ) from error

    journal.save()
    database.connection.prepare_database()
    send("pre_migrate", send_pre_migrate)
    database.recorder.ensure_schema()
    state = plan.state.clone()
    for stage in plan.stages:
        state = execution.run(stage, state)
    send("post_migrate", send_post_migrate, state)
    journal.remove()


class _Printed(io.StringIO):
    """Shows the user what migrations and receivers print."""

    def __init__(self, user: User) -> None:
        super().__init__()
        self._user, self._line = user, ""

    def write(self, text: str) -> int:
        *lines, self._line = (self._line + text).split("\n")
        for line in filter(str.strip, lines):
            self._user.tell("printed", text=line)
        return len(text)
