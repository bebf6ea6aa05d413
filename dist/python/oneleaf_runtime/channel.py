"""Messages to and from oneleaf, on streams that the project's code cannot read or print to."""

from __future__ import annotations

import json
import os
import queue
import threading
from typing import Any, Callable

from .protocol.messages import PythonMessage

MESSAGE_PREFIX = "\x1eoneleaf "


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
        self._received: queue.SimpleQueue[object] = queue.SimpleQueue()
        self.on_abandoned: Callable[[], None] = lambda: None
        """Called in another thread if oneleaf is killed outright. The process then exits."""
        threading.Thread(target=self._listen, daemon=True).start()

    def receive(self) -> Any:
        return self._received.get()

    def send(self, message: PythonMessage) -> None:
        data = f"\n{MESSAGE_PREFIX}{json.dumps(message)}\n".encode()
        with self._lock:
            try:
                while data:
                    data = data[os.write(self._output, data) :]
            except OSError:
                pass  # oneleaf was killed, and `_listen` is about to end this process.

    def step(self, text: str, about: object = None) -> None:
        """Restarts the time limit. If Python hangs or dies, the error says "while" and then `text`."""
        self.send({"kind": "step", "text": text, "about": about})

    def emit(self, event: object) -> None:
        self.send({"kind": "event", "value": event})

    def ask(self, question: object) -> Any:
        """Waits for the answer that `onQuestion` gives in src/runtime/run.ts."""
        self.send({"kind": "question", "value": question})
        return self.receive()

    def _listen(self) -> None:
        try:
            for line in self._input:
                self._received.put(json.loads(line))
            self.on_abandoned()
        finally:
            os._exit(1)


def describe(error: BaseException) -> str:
    """An exception as the last line of a traceback gives it."""
    text = str(error).strip()
    return f"{type(error).__name__}: {text}" if text else type(error).__name__
