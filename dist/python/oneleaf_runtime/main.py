"""Takes one job from oneleaf, and answers with a result, a refusal or a traceback."""

from __future__ import annotations

import os
import shutil
import sys
import traceback
from typing import Any, NoReturn

from .channel import Channel, Refusal, describe


def main() -> NoReturn:
    channel = Channel()
    job = channel.receive()
    channel.step("loading Django and the project")
    # As for `python manage.py`. A settings module may also be named from the folder where oneleaf was run.
    sys.path.insert(0, job["folder"])
    sys.path.append(job["start"])
    try:
        require_django()
        channel.send("result", value=perform(job, channel))
    except Refusal as refusal:
        channel.send("refusal", message=str(refusal), help=refusal.help)
    except BaseException:
        channel.send("bug", traceback=traceback.format_exc())
    # Threads that the project started must not keep the process alive.
    os._exit(0)


def require_django() -> None:
    help = (
        "Activate the project's virtual environment, or name its interpreter with `--python` (in the Action, `python`)."
    )
    try:
        import django
        import django.core.management
    except Exception as error:
        raise Refusal(f"Django is not installed for `{sys.executable}`: {describe(error)}.", help) from error
    if django.VERSION[:2] < (4, 2):
        raise Refusal(f"oneleaf needs Django 4.2 or later, and `{sys.executable}` has {django.get_version()}.", help)


def perform(job: dict[str, Any], channel: Channel) -> object:
    from .databases import Databases
    from .session import Session, run_in_project

    databases = Databases(job["scratch"], channel)

    def clean_up() -> None:
        try:
            databases.drop_all()
        finally:
            shutil.rmtree(job["scratch"], ignore_errors=True)

    def give_up() -> None:
        try:
            clean_up()
        finally:
            os._exit(1)

    channel.when_abandoned(give_up)
    try:
        session = Session(channel, databases, job["folder"], job["scratch"])
        return run_in_project(job.get("manage"), job["entry"], job["request"], session)
    finally:
        # Losing its database to `give_up` can bring this thread here first, and it then ends the process.
        clean_up()
