"""What `sync` tells and asks the user. src/output/sync-text.ts prints it."""

from __future__ import annotations

from collections.abc import Sequence

from ..channel import Channel
from ..protocol.sync import Stopped, SyncEvent


class Stop(Exception):
    """`sync` refuses to go on, or a migration failed. The exit code is 1."""

    def __init__(self, message: str, help: str, details: Sequence[str] = (), failed: bool = False) -> None:
        super().__init__(message)
        self.result: Stopped = {
            "kind": "failed" if failed else "refused",
            "message": message,
            "details": list(details),
            "help": help,
        }


class User:
    def __init__(self, channel: Channel) -> None:
        self._channel = channel

    def tell(self, event: SyncEvent) -> None:
        self._channel.emit(event)

    def progress(self, text: str) -> None:
        self.tell({"kind": "progress", "text": text})

    def warn(self, message: str, help: str = "") -> None:
        self.tell({"kind": "warning", "message": message, "help": help})

    def note(self, message: str, help: str = "") -> None:
        self.tell({"kind": "note", "message": message, "help": help})

    def require_yes(self, text: str, otherwise: str = "") -> None:
        """`otherwise` is what the user can do instead of agreeing."""
        answer = self._channel.ask({"kind": "confirm", "text": text})
        if answer is None:
            help = f"Run `oneleaf sync` in a terminal, or agree with `--yes`.\n{otherwise}"
            raise Stop("This needs a yes, and there is no terminal to ask at.", help.strip())
        if not answer:
            raise Stop("The answer was no.", otherwise)

    def choose(self, text: str, options: list[str]) -> int:
        answer: int | None = self._channel.ask({"kind": "choose", "text": text, "options": options})
        if answer is None:
            raise Stop(
                "Nothing was chosen.", "Run `oneleaf sync` in a terminal and choose one. `--yes` does not guess."
            )
        return answer
