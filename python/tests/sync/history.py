"""A stand-in for git and for src/load/sync-versions.ts, so that a run of `sync` takes a fraction of a second.

test/runtime/sync holds the real ones to the same behaviour.
"""

import base64
import hashlib
from dataclasses import dataclass


def blob_id(text):
    return hashlib.sha1(text.encode()).hexdigest()


@dataclass(eq=False)
class Commit:
    files: dict
    """From the name of a migration, such as "shop.0001_initial", to its source."""
    parents: list
    time: float

    def first_parents(self):
        return [*(self.parents[0].first_parents() if self.parents else []), self]

    def ancestors(self):
        found = {self}
        for each in (waiting := [self]):
            waiting += [parent for parent in each.parents if parent not in found]
            found.update(each.parents)
        return found


class History:
    def __init__(self, time):
        self.commits = [Commit({}, [], time)]
        self.branches, self.branch = {"main": self.commits[0]}, "main"
        self.reflog = []
        self.copies = {}
        """Of uncommitted files: from a name and a source to the time at which `sync` saw them."""
        self.writes = {}
        """What src/django/data-code/writes.ts says of the function with each name."""

    @property
    def head(self):
        return self.branches[self.branch]

    def commit(self, branch, files, time, merging=None):
        parents = [self.branches[each] for each in (branch, merging) if each]
        self.commits.append(Commit(files, parents, time))
        self.branches[branch] = self.commits[-1]

    def forget(self):
        """As in a new shallow clone."""
        self.commits = [Commit(self.head.files, [], self.head.time)]
        self.branches, self.reflog, self.copies = dict.fromkeys({"main", self.branch}, self.commits[0]), [], {}

    def answer(self, question, work_tree, time):
        if question["kind"] == "blob ids":
            names = [_name_at(path) for path in question["paths"]]
            uncommitted = [name for name in names if work_tree[name] != self.head.files.get(name)]
            self.copies.update({(name, work_tree[name]): time for name in uncommitted})
            return [blob_id(work_tree[name]) for name in names]
        if question["kind"] == "data files":
            return [[] for _ in question["queries"]]
        if question["kind"] == "writes":
            return self.writes[question["name"]]
        if question["kind"] == "sources":
            texts = [
                *(text for each in self.commits for text in each.files.values()),
                *(text for _, text in self.copies),
            ]
            by_id = {blob_id(text): text for text in set(texts)}
            return [base64.b64encode(by_id[id].encode()).decode() for id in question["ids"]]
        if question["kind"] == "branches":
            file = question["file"]
            return [
                branch
                for branch, tip in self.branches.items()
                for name, text in tip.files.items()
                if f"{name}.py".endswith(file["ending"]) and blob_id(text) == file["id"]
            ]
        assert question["kind"] == "versions", question
        return [self._versions(row["app"], row["name"]) for row in question["rows"]]

    def _versions(self, app, name):
        key = f"{app}.{name}"
        firsts = {}
        for commit in self.commits:
            firsts.setdefault(commit.files.get(key), (f"{self.commits.index(commit):040}", commit.time))
        for (copied, text), time in self.copies.items():
            firsts.setdefault(text if copied == key else None, (None, time))
        on_base = [each.files.get(key) for each in self.branches["main"].first_parents()]
        in_head = {each.files.get(key) for each in self.head.ancestors()}
        at_tips = {tip.files.get(key) for tip in self.branches.values()}
        return [
            {
                **{"path": f"{app}/migrations/{name}.py", "id": blob_id(text), "commit": commit, "time": time},
                "periods": self._periods(key, text),
                "inHead": text in in_head,
                "orderOnBase": max((index for index, each in enumerate(on_base) if each == text), default=None),
                "onBaseNow": on_base[-1] == text,
                "isOfAnotherBranch": text in at_tips - in_head,
            }
            for text, (commit, time) in firsts.items()
            if text
        ]

    def _periods(self, key, text):
        ends = [*(time for _, time in self.reflog[1:]), None]
        periods = [[start, end] for (commit, start), end in zip(self.reflog, ends) if commit.files.get(key) == text]
        return periods + ([[self.copies[key, text]] * 2] if (key, text) in self.copies else [])


def _name_at(path):
    app, _, file = path.split("/")
    return f"{app}.{file.removesuffix('.py')}"
