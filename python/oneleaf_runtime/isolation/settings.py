"""Overrides the settings that name a mail server, a log file or a folder to write to."""

from __future__ import annotations

import os
import tempfile
from pathlib import Path, PurePath
from unittest import mock

from django.conf import settings
from django.core.mail.backends import smtp

from .storages import Folders

FOLDER_SETTINGS = ("MEDIA_ROOT", "STATIC_ROOT", "EMAIL_FILE_PATH", "FILE_UPLOAD_TEMP_DIR", "SESSION_FILE_PATH")


def redirect_temporary_files(scratch: str) -> None:
    """Sessions that are stored in files go there too, unless SESSION_FILE_PATH is set."""
    tempfile.tempdir = os.path.join(scratch, "temporary")
    os.makedirs(tempfile.tempdir, exist_ok=True)


def silence_mail_and_logs() -> None:
    settings.LOGGING_CONFIG = None
    settings.EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
    # For code that asks for this backend by name.
    mock.patch.object(smtp.EmailBackend, "open", return_value=False).start()
    mock.patch.object(smtp.EmailBackend, "send_messages", side_effect=len).start()


def redirect_folders(folders: Folders) -> dict[str, object]:
    """Gives the configured values. This must follow `django.setup`, or the new paths would end up in model fields."""
    configured = {name: getattr(settings, name, None) for name in FOLDER_SETTINGS}
    for name, value in configured.items():
        if isinstance(value, (str, PurePath)):
            folder = folders.throw_away(value)
            ending = os.sep if str(value).endswith(("/", os.sep)) else ""
            setattr(settings, name, Path(folder) if isinstance(value, PurePath) else folder + ending)
    return configured
