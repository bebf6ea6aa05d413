"""Order that a history relies on without declaring it.

Nothing makes `RenameModel` wait for another app's older foreign key to that model, or `RemoveField` for another app's
data migration that reads the field. Such a history works only because of how Django sorts it, and a squash could change
that order. So a run ends at these places. They are not written as dependencies, because Django might then call a
working database's history inconsistent.
"""

from __future__ import annotations

import re

from django.db import migrations

from .operations import is_plain, model_of, with_state_operations


class UndeclaredOrder:
    """Works with positions in the plan, and gives for each other app the last earlier migration that matters."""

    def __init__(self, plan: list[migrations.Migration], texts: list[str]) -> None:
        self._plan = plan
        self._runs_code = [not all(map(is_plain, migration.operations)) for migration in plan]
        self._mentions: dict[str, set[int]] = {}
        for position, text in enumerate(map(str.lower, texts)):
            # A table's name, such as shop_product, mentions both its app and its model.
            for word in {*re.findall(r"\w+", text), *re.findall(r"[^\W_]+", text)}:
                self._mentions.setdefault(word, set()).add(position)

    def certain(self, position: int) -> list[int]:
        """The migrations that mention what this migration renames or removes."""
        found: set[int] = set()
        label = self._plan[position].app_label
        for operation in with_state_operations(self._plan[position].operations):
            if isinstance(operation, (migrations.RenameModel, migrations.DeleteModel)):
                found |= self._mentioning(label, model_of(operation))
            elif isinstance(operation, (migrations.RenameField, migrations.RemoveField)):
                users = self._mentioning(label, model_of(operation), operation.name)
                found |= {each for each in users if self._runs_code[each]}
        return self._last_of_each_app(found, position)

    def possible(self, position: int) -> list[int]:
        """The migrations whose code may touch this app, and the last of each app that this one's code may touch."""
        found = {each for each in self._mentioning(self._plan[position].app_label) if self._runs_code[each]}
        if self._runs_code[position]:
            last = self._last_of_each_app(set(range(position)), position)
            found |= {each for each in last if position in self._mentioning(self._plan[each].app_label)}
        return self._last_of_each_app(found, position)

    def _mentioning(self, *words: str) -> set[int]:
        return set.intersection(*(self._mentions.get(word.lower(), set()) for word in words))

    def _last_of_each_app(self, candidates: set[int], position: int) -> list[int]:
        last = {self._plan[each].app_label: each for each in sorted(candidates) if each < position}
        last.pop(self._plan[position].app_label, None)
        return list(last.values())
