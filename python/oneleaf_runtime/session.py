"""Runs an entry on throw-away databases and files, and removes them however it ends."""

from __future__ import annotations

import importlib
import os
import shutil
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import AppRegistryNotReady
from django.db import Error, connections

from .channel import Channel, Refusal, describe
from .isolation.caches import redirect_caches
from .isolation.databases import Databases
from .isolation.deletions import DeletionGuard
from .isolation.settings import redirect_folders, redirect_temporary_files, silence_mail_and_logs
from .isolation.storages import Folders, redirect_storages
from .project import load_apps, load_settings, refusing_on_error, run_in_project


@dataclass(frozen=True)
class Session:
    channel: Channel
    databases: Databases
    deletions: DeletionGuard
    folder: str
    """The folder of manage.py."""
    scratch: str
    """For any file that an entry needs. oneleaf removes it."""
    configured_folders: dict[str, object] = field(default_factory=dict)
    """The settings such as MEDIA_ROOT, as they were before they were redirected."""


def run_isolated(job: dict[str, Any], channel: Channel) -> object:
    scratch = job["scratch"]
    folders = Folders(os.path.join(scratch, "files"))
    redirect_temporary_files(scratch)
    redirect_storages(folders)
    redirect_caches()
    session = Session(channel, Databases(scratch, folders, channel), DeletionGuard(scratch), job["folder"], scratch)

    def clean_up() -> None:
        try:
            session.databases.drop_all()
        finally:
            shutil.rmtree(scratch, ignore_errors=True)

    def work() -> object:
        load_settings()
        silence_mail_and_logs()
        if job["entry"] == "cleanup":
            _adopt(job["request"], session)
            return None
        load_apps()
        _load_backends()
        session.configured_folders.update(redirect_folders(folders))
        return _run_entry(job["entry"], job["request"], session)

    channel.on_abandoned = clean_up
    try:
        return run_in_project(job.get("manage"), work)
    finally:
        # If oneleaf is killed, both threads get here. Either may be the one that ends the process.
        clean_up()


def _load_backends() -> None:
    with refusing_on_error("A database backend could not be loaded"):
        connections.all()


def _adopt(aliases_by_name: dict[str, str], session: Session) -> None:
    """The apps are loaded only for a backend that needs them, because loading them may be what hung."""
    session.databases.adopt(aliases_by_name)
    try:
        connections.all()
    except AppRegistryNotReady:
        load_apps()
        connections.all()


def _run_entry(entry: str, request: Any, session: Session) -> object:
    try:
        return importlib.import_module(f"{__package__}.{entry}").run(request, session)
    except Error as error:
        help = "Check that the server is up, and that Django's test runner can make a database with these settings."
        raise Refusal(f"A throw-away database could not be used: {describe(error)}", help) from error
