"""Mail, tasks and caches."""

from __future__ import annotations

from importlib.util import find_spec

from django.conf import settings
from django.core.cache.backends import locmem

STORAGE_OPEN, STORAGE_SAVE = "_open", "_save"


def use_mail_backend(path: str) -> None:
    """Django 6.1 ignores EMAIL_BACKEND where the project sets MAILERS."""
    if mailers := getattr(settings, "MAILERS", None):
        settings.MAILERS = {alias: {"BACKEND": path} for alias in mailers}
    elif mailers is None:
        settings.EMAIL_BACKEND = path


def use_dummy_task_backends() -> None:
    """For Django 6's tasks and their backport. A task that would run at once, in this process, still does."""
    packages = [name for name in ("django_tasks", "django.tasks") if find_spec(name)]
    if "django_tasks" not in settings.INSTALLED_APPS:
        packages.reverse()
    for entry in settings.TASKS.values() if packages and _has_task_backends() else ():
        if not entry["BACKEND"].endswith(".backends.immediate.ImmediateBackend"):
            entry["BACKEND"] = f"{packages[0]}.backends.dummy.DummyBackend"


def _has_task_backends() -> bool:
    """A project may use the name TASKS for something of its own."""
    tasks = getattr(settings, "TASKS", None)
    return isinstance(tasks, dict) and all(isinstance(each, dict) and "BACKEND" in each for each in tasks.values())


def clear_memory_caches() -> None:
    for entries in (*vars(locmem)["_caches"].values(), *vars(locmem)["_expire_info"].values()):
        entries.clear()
