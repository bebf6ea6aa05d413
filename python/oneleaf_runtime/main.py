"""Takes one job from oneleaf, and answers with a result, a refusal or a traceback."""

from __future__ import annotations

import importlib.util
import os
import re
import sys
import traceback
from typing import Any, NoReturn

from .channel import Channel, Refusal, describe
from .earlier_files import use_earlier_files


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
    """An old Django may not even import on a new Python, so its version is checked first."""
    other_python = "name another interpreter with `--python` (in the Action, `python`)."
    spec = importlib.util.find_spec("django")
    if spec is None or spec.origin is None:
        help = f"Activate the project's virtual environment, or {other_python}"
        raise Refusal(f"Django is not installed for `{sys.executable}`.", help)
    with open(spec.origin, encoding="utf-8") as source:
        version = re.search(r"^VERSION = \((\d+), (\d+)", source.read(), re.MULTILINE)
    if version and (int(version[1]), int(version[2])) < (4, 2):
        raise Refusal(
            f"oneleaf needs Django 4.2 or later for this, and `{sys.executable}` has {version[1]}.{version[2]}.",
            f"Only `check`, `rebase` and `graph` work with any version. Upgrade Django, or {other_python}",
        )
    try:
        importlib.import_module("django.core.management")
    except Exception as error:
        message = f"Django is installed for `{sys.executable}`, but cannot be imported: {describe(error)}"
        raise Refusal(message, f"Install the project's requirements again, or {other_python}") from error


def perform(job: dict[str, Any], channel: Channel) -> object:
    # These import Django, so they wait until it is known to be there.
    from .project import load_apps, load_settings, run_in_project
    from .session import run_isolated

    if job["entry"] == "verify.base_models":
        use_earlier_files(job["request"]["root"], job["request"]["pythonFiles"], job["request"]["otherFiles"])
    if job["entry"] != "sync":
        return run_isolated(job, channel)

    def sync() -> object:
        load_settings()
        load_apps()
        return importlib.import_module(f"{__package__}.sync").run(job["request"], channel)

    return run_in_project(job.get("manage"), sync)
