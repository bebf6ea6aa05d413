"""Which migrations count as applied, following `replaces` through every level. It does no I/O."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ...plans import Key


@dataclass(frozen=True)
class Squashes:
    recorded: Mapping[Key, int]
    """The id of each row."""
    replaces: Mapping[Key, Sequence[Key]]
    """What each squash lists, or listed until it was retired."""
    retired: Collection[Key] = field(default=())
    """The squashes that have been without `replaces` at some time, and so can have been applied without their parts."""

    def parts_of(self, squash: Key) -> list[Key]:
        """At every level. An inner squash follows its own parts."""
        parts = (each for part in self.replaces.get(squash, ()) for each in (*self.parts_of(part), part))
        return list(dict.fromkeys(parts))

    def ran_in(self, key: Key) -> Key | None:
        """The squash that did this migration's work and left no row for it."""
        return self._ran_in.get(key)

    def position(self, key: Key) -> int | None:
        """When it ran, as the id of a row. A squash ran when its first part did. None unless all of it has run."""
        if squash := self.ran_in(key):
            return self.recorded[squash]
        parts = [self.position(part) for part in self.replaces.get(key, ())]
        known = [each for each in parts if each is not None]
        if parts and len(known) == len(parts):
            return min(known)
        # Django leaves the row of a squash behind when one of its originals is unapplied.
        is_own_row_enough = not parts or key in self.retired
        return min([self.recorded[key], *known]) if key in self.recorded and is_own_row_enough else None

    def ring(self) -> list[Key]:
        """Squashes that replace each other, with which nothing else here would end."""
        left = dict(self.replaces)
        while ends := [key for key, parts in left.items() if not any(part in left for part in parts)]:
            left = {key: parts for key, parts in left.items() if key not in ends}
        return sorted(left)

    @cached_property
    def _ran_in(self) -> dict[Key, Key]:
        whole = [key for key in self.retired if key in self.recorded]
        parts = {key: self.parts_of(key) for key in whole}
        return {
            part: key for key in whole if not any(each in self.recorded for each in parts[key]) for part in parts[key]
        }
