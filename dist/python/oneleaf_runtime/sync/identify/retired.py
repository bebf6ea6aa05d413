"""Finds in git what retiring a squash has deleted: its `replaces`, and its originals."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from django.db.migrations import Migration

from ...plans import Key
from ..user import Stop
from .disk import Disk
from .old_files import OldFiles, Unloadable
from .squashes import Squashes
from .versions import Git, Version


class Retired:
    def __init__(self, disk: Disk, git: Git, files: OldFiles) -> None:
        self._disk, self._git, self._files = disk, git, files
        self._searched: set[str] = set()
        self.restored: dict[Key, Version] = {}
        """The originals that have been loaded in place of a squash."""

    def with_former_replaces(self, squashes: Squashes, apps: Collection[str]) -> Squashes:
        """Looks at the earlier versions of these apps' files, of their rows, and of whatever those replaced."""
        apps = {app for app in apps if self._disk.folder_of(app)} - self._searched
        self._searched |= apps
        listed = (part for key in self._disk.files if key[0] in apps for part in squashes.parts_of(key))
        keys = [key for key in dict.fromkeys([*self._disk.files, *squashes.recorded, *listed]) if key[0] in apps]
        replaces, retired, seen = dict(squashes.replaces), set(squashes.retired), set(keys)
        while keys:
            found = self._git.versions(keys)
            self._git.read(version for versions in found.values() for version in versions)
            for key, versions in found.items():
                lists = [self._replaces_in(version) for version in _last_first(versions)]
                former = replaces.get(key) or next(filter(None, lists), [])
                if former and self._may_have_replaced(key, former, squashes):
                    replaces[key] = former
                    is_retired_now = key in self._disk.files and not self._disk.files[key].replaces
                    retired.update([key] if is_retired_now or not all(lists) else [])
            keys = list({part for key in keys for part in replaces.get(key, ())} - seen)
            seen.update(keys)
        found_squashes = replace(squashes, replaces=replaces, retired=retired)
        return squashes if found_squashes.ring() else found_squashes

    def load(self, squash: Key, originals: Sequence[Key]) -> Mapping[Key, Migration]:
        """Raises `Stop` unless all of them can be had."""
        versions = {key: _last_first(found) for key, found in self._git.versions(originals).items()}
        name = ".".join(squash)
        why = f"This database has run only a part of what the squash `{name}` replaces, so it needs the originals."
        if lacking := [".".join(key) for key, found in versions.items() if not found]:
            raise Stop(
                f"{why} git does not have `{lacking[0]}`.",
                "If this is a shallow clone, run `git fetch --unshallow`. Otherwise run `python manage.py migrate` "
                "on a release that has the originals, and then `oneleaf sync` here.",
            )
        self._git.read(found[0] for found in versions.values())
        try:
            loaded = {key: self._files.load_in_place_of_file(found[0]) for key, found in versions.items()}
        except Unloadable as error:
            commit = max((found[0] for found in versions.values()), key=lambda each: each.time).commit
            raise Stop(
                f"{why} But {error}",
                f"Run `git checkout {commit}` and `python manage.py migrate`, with the packages of that time. "
                "Then come back, and run `oneleaf sync` again.",
            ) from error
        self.restored.update({key: found[0] for key, found in versions.items()})
        return loaded

    def _may_have_replaced(self, key: Key, parts: Sequence[Key], squashes: Squashes) -> bool:
        """A file beside a former original of its own is not that squash, or the name has been used again."""
        is_beside_one = key in self._disk.files and any(part in self._disk.files for part in parts)
        return key in squashes.replaces or not is_beside_one

    def _replaces_in(self, version: Version) -> list[Key]:
        listed = version.outline.replaces if b"replaces" in (version.source or b"") else ()
        if listed is None:
            try:
                listed = tuple(self._files.load(version).replaces) if version.is_trusted else ()
            except Unloadable:
                listed = ()
        return [(app, name) for app, name in listed if (app, name) != version.key]


def _last_first(versions: Sequence[Version]) -> list[Version]:
    """What the base had last is what was squashed. A branch may have had another file of that name."""
    return sorted(versions, key=lambda each: (each.once_on_base, each.order_on_base or 0, each.in_head), reverse=True)
