"""A week in a team: switches of branch, rebases, merges, squashes and retirements, with `sync --keep` as the hook.

No value may be lost or changed twice, and the schema must be a new database's unless `sync` has said otherwise.
"""

import random
from dataclasses import dataclass, field

import django
import pytest
from django.test import override_settings
from oneleaf_runtime import schema
from sync.developer import source
from sync.random_changes import START, ElsewhereRouter, Models, Values, seeds
from sync.shop import FIRST

DEEDS = ["work", "work", "work", "switch", "switch", "switch", "colleague", "colleague", "rebase", "merge", "release"]
OPTIMISED = 'MigrationOptimizer().optimize([{}], "shop")'


@dataclass
class Branch:
    forked_at: int = 0
    """How many of main's migrations it has."""
    own: list = field(default_factory=list)
    """The name without its number, and the changes, of each of its migrations."""


class Week:
    def __init__(self, developer, chance):
        self.developer, self.chance, self.values = developer, chance, Values(developer)
        self.merged, self.branches, self.drawn = [], {}, 0
        self.newest_seen = 0
        """How many of main's migrations the database has had."""
        self.schemas = []
        developer.commit(START)
        self.hook()

    def work(self):
        name = self.developer.git.branch
        if name == "main":
            name = f"branch{self.drawn}"
            self.branches[name] = Branch(len(self.merged))
            self.developer.switch("main")
            self.developer.switch(name)
        models = self.models()
        self.branches[name].own.append(self.draw_file())
        self.developer.commit(self.files(models, self.branches[name].own[-1:], self.developer.files))
        self.hook()

    def switch(self):
        self.developer.switch(self.chance.choice(["main", *self.branches]))
        self.hook()

    def colleague(self):
        self.land([self.draw_file(self.models("main"))])

    def rebase(self):
        if branch := self.branches.get(self.developer.git.branch):
            branch.forked_at = len(self.merged)
            rebased = {**self.main, **self.files(self.models("main"), branch.own, self.main)}
            self.developer.commit({**dict.fromkeys(self.developer.files), **rebased}, merging="main")
            self.hook()

    def merge(self):
        if branch := self.branches.pop(self.developer.git.branch, None):
            self.land(branch.own)
            for _ in range(self.chance.choice([0, 0, 2])):
                self.release()
            self.developer.switch("main")
            self.hook()

    def release(self):
        """Squashes main, or retires its squash. Django 6 can also squash that again."""
        squashes = [name for name, text in self.main.items() if "replaces" in text]
        if squashes and (django.VERSION < (6, 0) or self.chance.random() < 0.8):
            squash = max(squashes)
            last = int(squash[-4:])
            gone = [name for name in self.main if name != squash and number_of(name) <= last]
            later = {name: self.main[name] for name in self.main if number_of(name) > last}
            retired = "\n".join(line for line in self.main[squash].split("\n") if "replaces" not in line)
            repointed = {name: repoint(text, gone, squash) for name, text in later.items()}
            self.developer.others_commit({**dict.fromkeys(gone), **repointed, squash: retired})
        elif len(replaced := self.unreplaced(self.main)) > 1:
            first = START[FIRST].split("operations = [")[1].rstrip("]\n")
            operations = ", ".join([first, *Models().operations(each for _, file in self.merged for each in file)])
            operations = f"*{OPTIMISED.format(operations)}" if self.chance.random() < 0.5 else operations
            top = "from django.db.migrations.optimizer import MigrationOptimizer"
            squash = source("", operations, top=top, replaces=" ".join(replaced))
            self.developer.others_commit({f"shop.0001_squashed_{number_of(replaced[-1]):04}": squash})

    def hook(self):
        developer, branch = self.developer, self.branches.get(self.developer.git.branch)
        has = branch.forked_at if branch else len(self.merged)
        is_behind = has < self.newest_seen
        before, run = developer.everything(), developer.sync(keep=True)
        print("sync", developer.git.branch, sorted(developer.files), run.text)
        assert run.result["kind"] != "refused" or developer.everything() == before
        if run.questions:
            run = developer.sync(keep=True, yes=True)
            print("and with a yes", run.text)
        if run.result["kind"] == "refused" and is_behind:
            return
        assert run.result["kind"] == "compared" and (is_behind or not run.result["differences"])
        self.newest_seen = max(self.newest_seen, has)
        models, marks = self.models(), self.values.marks()
        assert self.values.lost(models) == []
        assert [mark for mark in marks if marks.count(mark) > 1] == []
        assert set(marks) >= set(models.marks)
        has_said_otherwise = run.result["differences"] or any(event["kind"] == "note" for event in run.events)
        if not (is_behind and has_said_otherwise):
            self.schemas.append((developer.files, schema.snapshot(developer.connection)))
        self.values.enter(models, len(self.schemas))

    @property
    def main(self):
        return self.developer.git.branches["main"].files

    def models(self, name=None):
        branch = self.branches.get(name or self.developer.git.branch, Branch(len(self.merged)))
        models = Models()
        models.operations(each for _, file in [*self.merged[: branch.forked_at], *branch.own] for each in file)
        return models

    def draw_file(self, models=None):
        models, changes = models or self.models(), []
        while not changes or self.chance.random() < 0.5:
            self.drawn += 1
            change = models.draw(self.chance, self.drawn)
            changes += [change] * bool(models.write(change))
        # People name a data migration, and two of one name count as versions of each other.
        is_named = any("mark" in each.kind for each in changes) or self.chance.random() < 0.5
        return f"step{self.drawn}" if is_named else "auto", changes

    def land(self, files):
        self.developer.others_commit(self.files(self.models("main"), files, self.main))
        self.merged += files

    def files(self, models, files, existing):
        written, parent = {}, self.unreplaced(existing)[-1]
        for label, changes in files:
            name = f"shop.{number_of(parent) + 1:04}_{label}"
            written[name], parent = source(parent, *models.operations(changes)), name
            print(name, written[name].split("operations = ")[1], end="")
        return written

    def unreplaced(self, files):
        """In their order."""
        listed = "".join(line for text in files.values() for line in text.split("\n") if "replaces" in line)
        return sorted((name for name in files if f"'{name[5:]}'" not in listed), key=number_of)


def number_of(name):
    """A squash has the number of its last original."""
    return int(name[-4:] if "squashed" in name else name[5:9])


def repoint(text, originals, squash):
    for name in originals:
        text = text.replace(f"'{name[5:]}'", f"'{squash[5:]}'")
    return text


@pytest.mark.parametrize("seed", seeds("ONELEAF_SYNC_WEEKS", quick=1, full=8))
def test_a_week(each_developer, seed):
    developer = each_developer
    chance = random.Random(f"{seed} {developer.connection.vendor}")
    with override_settings(DATABASE_ROUTERS=[ElsewhereRouter()] * (seed % 2 == 0)):
        week = Week(developer, chance)
        for deed in [*chance.choices(DEEDS, k=16), "rebase", "merge"]:
            print(deed)
            getattr(week, deed)()
        for files, found in {
            str(sorted(files.items())) + str(found): (files, found) for files, found in week.schemas
        }.values():
            developer.write({**dict.fromkeys(developer.files), **files})
            developer.migrate_anew()
            assert [str(each) for each in schema.differences(schema.snapshot(developer.connection), found)] == []
