"""The methods of Django that oneleaf wraps, because no signal or setting would do."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable
from unittest import mock

from django.utils.module_loading import import_string


@dataclass(frozen=True)
class Hook:
    owner: str
    """The dotted path of a class. It is imported only when the hook is used."""
    name: str

    def wrapped(self, wrapper: Callable[..., object]) -> Any:
        """A patch for `with` or `start()`. `wrapper` gets the original function, and then the call's arguments."""
        owner = import_string(self.owner)
        original = getattr(owner, self.name)
        return mock.patch.object(owner, self.name, lambda *args, **options: wrapper(original, *args, **options))


RUN_COMMAND = Hook("django.core.management.ManagementUtility", "execute")
CONFIGURE_DATABASES = Hook("django.db.utils.ConnectionHandler", "configure_settings")
CREATE_CONNECTION = Hook("django.db.backends.base.base.BaseDatabaseWrapper", "__init__")
CONNECT = Hook("django.db.backends.base.base.BaseDatabaseWrapper", "connect")
EXECUTE_QUERY = Hook("django.db.models.sql.compiler.SQLCompiler", "execute_sql")
CREATE_CACHE = Hook("django.core.cache.CacheHandler", "create_connection")
CREATE_STORAGE = Hook("django.core.files.storage.StorageHandler", "create_storage")
GET_STORAGE_ATTRIBUTE = Hook("django.core.files.storage.Storage", "__getattribute__")
OPEN_SMTP = Hook("django.core.mail.backends.smtp.EmailBackend", "open")
SEND_BY_SMTP = Hook("django.core.mail.backends.smtp.EmailBackend", "send_messages")
