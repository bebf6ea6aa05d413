"""Runs an entry on throw-away databases, and removes them however it ends."""

from __future__ import annotations

import importlib
import shutil
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.db import Error

from .channel import Channel, Refusal, describe
from .databases import Databases
from .project import load_apps, load_settings, run_in_project


@dataclass(frozen=True)
class Session:
    channel: Channel
    databases: Databases
    folder: str
    """The folder of manage.py."""
    scratch: str
    """For any file that an entry needs. oneleaf removes it."""


def run_isolated(job: dict[str, Any], channel: Channel) -> object:
    session = Session(channel, Databases(job["scratch"], channel), job["folder"], job["scratch"])

    def clean_up() -> None:
        try:
            session.databases.drop_all()
        finally:
            shutil.rmtree(session.scratch, ignore_errors=True)

    channel.on_abandoned = clean_up
    try:
        return run_in_project(job.get("manage"), lambda: _run_entry(job["entry"], job["request"], session))
    finally:
        # If oneleaf is killed, both threads get here. Either may be the one that ends the process.
        clean_up()


def _run_entry(entry: str, request: Any, session: Session) -> object:
    load_settings()
    if entry == "cleanup":
        session.databases.adopt(request)
        return None
    # The project's logging may open files in its own folder.
    settings.LOGGING_CONFIG = None
    load_apps()
    try:
        return importlib.import_module(f"{__package__}.{entry}").run(request, session)
    except Error as error:
        help = "Check that the server is up, and that Django's test runner can make a database with these settings."
        raise Refusal(f"A throw-away database could not be used: {describe(error)}", help) from error
