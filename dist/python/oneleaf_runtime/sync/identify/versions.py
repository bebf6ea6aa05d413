"""What git knows of migration files. src/load/sync-versions.ts answers these questions."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...channel import Channel
from ...plans import Key
from ...protocol.sync_git import DataFile, DataQuery, FileVersion, RowQuery
from .disk import Disk
from .outline import Outline, outline_of


@dataclass(eq=False)
class Version:
    """One content that a migration's file has had."""

    key: Key
    path: str
    id: str
    commit: str | None
    time: float
    periods: list[tuple[float, float | None]]
    """From when until when it was in a work tree here. A reflog's times are rounded down to seconds."""
    in_head: bool
    order_on_base: int | None
    """Higher for the version that the base had later. None if the base never had it."""
    on_base_now: bool
    is_of_another_branch: bool
    source: bytes | None = None
    """Set by `Git.read`."""

    def __str__(self) -> str:
        return (
            f"`{self.path}` {f'of commit {self.commit[:10]}' if self.commit else 'as it was before it was committed'}"
        )

    @property
    def once_on_base(self) -> bool:
        return self.order_on_base is not None

    @property
    def is_trusted(self) -> bool:
        """Whether the user has had this code in a work tree or in the head's history, rather than only fetched it."""
        return bool(self.periods) or self.in_head

    def next_checked_out(self, time: float) -> float:
        """A file often runs before it is committed. Gives `time` if it was checked out then, or never since."""
        starts = (max(start, time) for start, end in self.periods if end is None or end > max(start, time))
        return min(starts, default=time)

    @cached_property
    def outline(self) -> Outline:
        assert self.source is not None
        return outline_of(self.source)


class Git:
    def __init__(self, disk: Disk, channel: Channel) -> None:
        self._disk, self._channel = disk, channel
        self._found: dict[tuple[Key, bool], list[Version]] = {}

    def blob_ids(self) -> dict[Key, str]:
        """Of the work tree's migrations that git does not ignore. oneleaf also keeps a copy of each uncommitted one."""
        paths = {key: path for key in self._disk.files if (path := self._disk.path_of(key))}
        ids = self._channel.ask({"kind": "blob ids", "paths": list(paths.values())})
        return {key: id for key, id in zip(paths, ids) if id}

    def versions(self, keys: Sequence[Key], anywhere: bool = False) -> dict[Key, list[Version]]:
        """Newest first. With `anywhere`, other folders than the app's are searched too, which is slower."""
        new = [key for key in dict.fromkeys(keys) if (key, anywhere) not in self._found]
        queries: list[RowQuery] = [
            {"app": app, "name": name, "folder": self._disk.folder_of(app), "anywhere": anywhere} for app, name in new
        ]
        answers: list[list[FileVersion]] = self._channel.ask({"kind": "versions", "rows": queries}) if new else []
        for key, answer in zip(new, answers):
            found = [
                Version(
                    key,
                    path=each["path"],
                    id=each["id"],
                    commit=each["commit"],
                    time=each["time"],
                    periods=each["periods"],
                    in_head=each["inHead"],
                    order_on_base=each["orderOnBase"],
                    on_base_now=each["onBaseNow"],
                    is_of_another_branch=each["isOfAnotherBranch"],
                )
                for each in answer
            ]
            self._found[key, anywhere] = sorted(found, key=lambda each: each.time)[::-1]
        return {key: self._found[key, anywhere] for key in keys}

    def found_so_far(self) -> list[Version]:
        return [version for versions in self._found.values() for version in versions]

    def read(self, versions: Iterable[Version]) -> None:
        unread = [version for version in versions if version.source is None]
        for version, source in zip(unread, self.contents([each.id for each in unread])):
            version.source = source

    def contents(self, ids: list[str]) -> list[bytes]:
        return [base64.b64decode(each) for each in self._channel.ask({"kind": "sources", "ids": ids})] if ids else []

    def data_files(self, queries: list[DataQuery]) -> list[list[DataFile]]:
        return list(self._channel.ask({"kind": "data files", "queries": queries})) if queries else []
