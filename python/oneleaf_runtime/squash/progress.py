"""Tells how far a proof has come, since it can take minutes."""

from __future__ import annotations

import time

from ..channel import Channel

SECONDS_BETWEEN_LINES = 5


class Progress:
    def __init__(self, channel: Channel) -> None:
        self.steps = 0
        """How many are expected. A squash that has to be written again adds more."""
        self.channel = channel
        self._step = 0
        self._started = self._last_line = time.monotonic()

    def begin(self, text: str) -> None:
        self._step += 1
        self.say(f"Step {self._step} of {max(self.steps, self._step)}: {text}")

    def expect_more(self, steps: int) -> None:
        self.steps = self._step + steps

    def applied(self, done: int, total: int) -> None:
        if time.monotonic() - self._last_line >= SECONDS_BETWEEN_LINES:
            self.say(f"  {done} of {total} migrations applied")

    def say(self, text: str) -> None:
        self._last_line = time.monotonic()
        minutes, seconds = divmod(int(self._last_line - self._started), 60)
        self.channel.emit(f"[{minutes}:{seconds:02}] {text}")
