"""Reads Django's version without importing it, since an old one may not even import on a new Python."""

from __future__ import annotations

import importlib.util
import re

OLDEST = (4, 2)


def installed_version() -> tuple[int, int] | None:
    """None without Django. One whose version cannot be read is taken to be new enough."""
    spec = importlib.util.find_spec("django")
    if spec is None or spec.origin is None:
        return None
    with open(spec.origin, encoding="utf-8") as source:
        found = re.search(r"^VERSION = \((\d+), (\d+)", source.read(), re.MULTILINE)
    return (int(found[1]), int(found[2])) if found else OLDEST


def version_text() -> str:
    """Such as "5.2.1". It imports Django."""
    return str(importlib.import_module("django").get_version())
