"""Asks src/django/data-code/writes.ts what the function of a RunPython writes."""

from __future__ import annotations

import inspect
import linecache
from typing import Any

from ..channel import Channel
from ..protocol.sync_code import CodeWrites


def analyse(channel: Channel, code: Any) -> CodeWrites | None:
    """None also for anything but a function that its file's top level has by its name."""
    function = inspect.unwrap(code)
    if not inspect.isfunction(function) or function.__globals__.get(function.__name__) is not code:
        return None
    source = "".join(linecache.getlines(function.__code__.co_filename))
    answer: CodeWrites | None = channel.ask({"kind": "writes", "source": source, "name": function.__name__})
    return answer
