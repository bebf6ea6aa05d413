"""Takes one job from oneleaf, and answers with a result, a refusal or a traceback."""

from __future__ import annotations

import importlib
import os
import sys
import traceback
from typing import NoReturn

from .channel import Channel, Refusal, describe
from .compat.version import OLDEST, installed_version
from .protocol.messages import LocatedJob


def main() -> NoReturn:
    channel = Channel()
    job: LocatedJob = channel.receive()
    channel.step("loading Django and the project")
    # As for `python manage.py`. A settings module may also be named from the folder where oneleaf was run.
    sys.path.insert(0, job["folder"])
    sys.path.append(job["start"])
    try:
        require_django()
        from .entries import ENTRIES  # It imports Django.

        channel.send({"kind": "result", "value": ENTRIES[job["entry"]](job, channel)})
    except Refusal as refusal:
        channel.send({"kind": "refusal", "message": str(refusal), "help": refusal.help})
    except BaseException:
        channel.send({"kind": "bug", "traceback": traceback.format_exc()})
    # Threads that the project started must not keep the process alive.
    os._exit(0)


def require_django() -> None:
    other_python = "name another interpreter with `--python` (in the Action, `python`)."
    version = installed_version()
    if version is None:
        help = f"Activate the project's virtual environment, or {other_python}"
        raise Refusal(f"Django is not installed for `{sys.executable}`.", help)
    if version < OLDEST:
        raise Refusal(
            f"oneleaf needs Django 4.2 or later for this, and `{sys.executable}` has {version[0]}.{version[1]}.",
            f"Only `check`, `rebase`, `fix` and `graph` work with any version. Upgrade Django, or {other_python}",
        )
    try:
        importlib.import_module("django.core.management")
    except Exception as error:
        message = f"Django is installed for `{sys.executable}`, but cannot be imported: {describe(error)}"
        raise Refusal(message, f"Install the project's requirements again, or {other_python}") from error
