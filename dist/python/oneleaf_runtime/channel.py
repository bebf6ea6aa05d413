"""Messages to and from oneleaf, on streams that the project's code cannot read or print to."""

from __future__ import annotations

import json
import os
import threading
from typing import Any, Callable

MARK = "\x1eoneleaf "


class Refusal(Exception):
    """The work cannot be done, for a reason that the user can mend. Shown without a traceback."""

    def __init__(self, message: str, help: str) -> None:
        super().__init__(message)
        self.help = help


class Channel:
    def __init__(self) -> None:
        self._input = os.fdopen(os.dup(0), "rb")
        self._output = os.dup(1)
        self._lock = threading.Lock()
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)

    def receive(self) -> Any:
        return json.loads(self._input.readline())

    def send(self, kind: str, **fields: object) -> None:
        data = f"\n{MARK}{json.dumps({'kind': kind, **fields})}\n".encode()
        with self._lock:
            try:
                while data:
                    data = data[os.write(self._output, data) :]
            except OSError:
                pass  # oneleaf is gone, which `when_abandoned` deals with.

    def step(self, text: str, about: object = None) -> None:
        """Starts the deadline afresh. `text` follows the word "while" in the error, should Python hang or die."""
        self.send("step", text=text, about=about)

    def emit(self, event: object) -> None:
        self.send("event", value=event)

    def when_abandoned(self, act: Callable[[], None]) -> None:
        """Calls `act`, in a thread, if oneleaf is killed outright."""

        def wait() -> None:
            os.read(self._input.fileno(), 1)
            act()

        threading.Thread(target=wait, daemon=True).start()


def describe(error: BaseException) -> str:
    """An exception as the last line of a traceback gives it."""
    text = str(error).strip()
    return f"{type(error).__name__}: {text}" if text else type(error).__name__
