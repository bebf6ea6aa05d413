"""What oneleaf can ask for. Each entry starts Django in its own way, and then calls `run` of its command's module."""

from __future__ import annotations

from importlib import import_module
from typing import Callable

from .channel import Channel
from .earlier_files import use_earlier_files
from .project import load_apps, load_settings, run_in_project
from .protocol.messages import LocatedJob
from .session import Session, drop_leftovers, run_isolated

Entry = Callable[[LocatedJob, Channel], object]


def _run(module: str, job: LocatedJob, context: Session | Channel) -> object:
    """A command's modules are imported last, because the project may put classes of its own in place of Django's."""
    return import_module(f"{__package__}.{module}").run(job["request"], context)


def _isolated(module: str) -> Entry:
    """On throw-away databases and files."""
    return lambda job, channel: run_isolated(job, channel, lambda session: _run(module, job, session))


def _isolated_on_the_base(module: str) -> Entry:
    """With the base's Python files in place of the branch's."""

    def entry(job: LocatedJob, channel: Channel) -> object:
        use_earlier_files(job["request"])
        return _isolated(module)(job, channel)

    return entry


def _on_the_real_databases(module: str) -> Entry:
    def entry(job: LocatedJob, channel: Channel) -> object:
        def work() -> object:
            load_settings()
            load_apps()
            return _run(module, job, channel)

        return run_in_project(job.get("manage"), work)

    return entry


ENTRIES: dict[str, Entry] = {
    "verify": _isolated("verify.flow"),
    "verify-base": _isolated_on_the_base("verify.on_the_base"),
    "survey": _isolated("squash.survey"),
    "squash": _isolated("squash.make"),
    "sync": _on_the_real_databases("sync.flow"),
    "cleanup": drop_leftovers,
}
