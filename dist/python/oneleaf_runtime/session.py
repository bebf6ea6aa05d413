"""Runs an entry on throw-away databases and files, and removes them however it ends."""

from __future__ import annotations

import os
import shutil
from dataclasses import dataclass, field
from typing import Callable

from django.core.exceptions import AppRegistryNotReady
from django.db import Error, connections

from .channel import Channel, Refusal, describe
from .isolation.caches import redirect_caches
from .isolation.databases import Databases
from .isolation.deletions import DeletionGuard
from .isolation.settings import redirect_folders, redirect_temporary_files, silence_services
from .isolation.storages import Folders, redirect_storages
from .project import load_apps, load_settings, refusing_on_error, run_in_project
from .protocol.messages import LocatedJob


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


def run_isolated(job: LocatedJob, channel: Channel, work: Callable[[Session], object]) -> object:
    """Calls `work` once Django is set up."""

    def in_django(session: Session) -> object:
        load_apps()
        with refusing_on_error("A database backend could not be loaded"):
            connections.all()
        session.configured_folders.update(redirect_folders(session.databases.folders))
        try:
            return work(session)
        except Error as error:
            help = "Check that the server is up, and that Django's test runner can make a database with these settings."
            raise Refusal(f"A throw-away database could not be used: {describe(error)}", help) from error

    return _with_settings(job, channel, in_django)


def drop_leftovers(job: LocatedJob, channel: Channel) -> object:
    """The request has an alias for the name of each database that a killed process left behind."""

    def adopt(session: Session) -> None:
        session.databases.adopt(job["request"])
        try:
            connections.all()
        except AppRegistryNotReady:
            # Only for a backend that needs the apps, because loading them may be what hung.
            load_apps()
            connections.all()

    return _with_settings(job, channel, adopt)


def _with_settings(job: LocatedJob, channel: Channel, work: Callable[[Session], object]) -> object:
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

    def with_settings() -> object:
        load_settings()
        silence_services()
        return work(session)

    channel.on_abandoned = clean_up
    try:
        return run_in_project(job.get("manage"), with_settings)
    finally:
        # If oneleaf is killed, both threads get here. Either may be the one that ends the process.
        clean_up()
