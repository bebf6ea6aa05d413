"""Keeps every cache in memory."""

from __future__ import annotations

import sys
from typing import Callable
from unittest import mock

from django.core.cache import CacheHandler
from django.core.cache.backends import locmem
from django.core.cache.backends.db import BaseDatabaseCache
from django.utils.module_loading import import_string

from ..compat.hooks import CREATE_CACHE
from ..compat.services import clear_memory_caches


class _MemoryCache(locmem.LocMemCache):
    configured_class: object = None

    def __getattr__(self, name: str) -> object:
        """What only the configured backend offers, such as django-redis's `delete_pattern`, does nothing."""
        if name.startswith("_") or not hasattr(self.configured_class, name):
            raise AttributeError(name)
        return mock.MagicMock(name=name)


def redirect_caches() -> None:
    def create_in_memory(create: Callable[..., object], handler: CacheHandler, alias: str) -> object:
        entry = handler.settings[alias]
        try:
            configured_class = import_string(entry["BACKEND"])
        except ImportError:
            return create(handler, alias)  # This raises Django's own error.
        if isinstance(configured_class, type) and issubclass(configured_class, BaseDatabaseCache):
            return create(handler, alias)  # Its table is in a throw-away database.
        cache = _MemoryCache(alias, {key: value for key, value in entry.items() if key != "OPTIONS"})
        cache.configured_class = configured_class
        return cache

    CREATE_CACHE.wrapped(create_in_memory).start()


def clear_caches() -> None:
    """What was cached from one database, by the project or by Django, is wrong for the next one of that name."""
    clear_memory_caches()
    if postgres := sys.modules.get("django.contrib.postgres.signals"):
        postgres.get_hstore_oids.cache_clear()
        postgres.get_citext_oids.cache_clear()
    if content_types := sys.modules.get("django.contrib.contenttypes.models"):
        content_types.ContentType.objects.clear_cache()
    if sites := sys.modules.get("django.contrib.sites.models"):
        sites.Site.objects.clear_cache()
