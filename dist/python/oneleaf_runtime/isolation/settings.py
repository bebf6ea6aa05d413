"""Overrides the settings that name a mail server, a task queue, a log file or a folder to write to."""

from __future__ import annotations

import os
import tempfile
from pathlib import Path, PurePath

from django.conf import settings

from ..compat.hooks import OPEN_SMTP, SEND_BY_SMTP
from ..compat.services import use_dummy_task_backends, use_mail_backend
from .storages import Folders

FOLDER_SETTINGS = ("MEDIA_ROOT", "STATIC_ROOT", "EMAIL_FILE_PATH", "FILE_UPLOAD_TEMP_DIR", "SESSION_FILE_PATH")


def redirect_temporary_files(scratch: str) -> None:
    """Sessions that are stored in files go there too, unless SESSION_FILE_PATH is set."""
    tempfile.tempdir = os.path.join(scratch, "temporary")
    os.makedirs(tempfile.tempdir, exist_ok=True)


def silence_services() -> None:
    """No log is written, no mail is sent, and no task reaches a queue."""
    settings.LOGGING_CONFIG = None
    use_mail_backend("django.core.mail.backends.locmem.EmailBackend")
    use_dummy_task_backends()
    # For code that asks for this backend by name.
    OPEN_SMTP.wrapped(lambda *_: False).start()
    SEND_BY_SMTP.wrapped(lambda _send, _backend, messages: len(messages)).start()


def redirect_folders(folders: Folders) -> dict[str, object]:
    """Gives the configured values. This must follow `django.setup`, or the new paths would end up in model fields."""
    configured = {name: getattr(settings, name, None) for name in FOLDER_SETTINGS}
    for name, value in configured.items():
        if isinstance(value, (str, PurePath)):
            folder = folders.throw_away(value)
            ending = os.sep if str(value).endswith(("/", os.sep)) else ""
            setattr(settings, name, Path(folder) if isinstance(value, PurePath) else folder + ending)
    return configured
