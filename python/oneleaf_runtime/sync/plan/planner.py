"""Puts the plan together, in stages. After each stage the rows of `django_migrations` are true again."""

from __future__ import annotations

from django.db.migrations import Migration

from ...plans import key_of
from ..identify.outdated import Outdated
from ..identify.work_tree import WorkTree
from ..tables import Tables
from .actions import Action
from .backwards import plan_rollbacks, way_to_keep
from .difference import difference
from .forwards import Forwards
from .history import History
from .matching import Matching
from .plan import Entry, Plan, Stage
from .simulation import Simulation, helper_step


def make_plan(work_tree: WorkTree, history: History, tables: Tables) -> Plan:
    return _Planner(work_tree, history, tables).plan()


class _Planner:
    def __init__(self, work_tree: WorkTree, history: History, tables: Tables) -> None:
        self._work_tree, self._history, self._tables = work_tree, history, tables
        self._matching = Matching(history, tables)
        self._simulation = Simulation(history.replay(history.steps), tables)
        self._relatives = {each: self._matching.relatives(each) for each in history.outdated}
        self._stages: list[Stage] = []
        self._stage_of: dict[Migration, Stage] = {}
        self._joined: list[Stage] = []
        """Stages after which some row would be only partly true. They become one, with all that lie between."""

    def plan(self) -> Plan:
        remaining = self._roll_back()
        forwards = Forwards(self._history, self._matching, self._simulation)
        involved = {migration for each in remaining for migration in self._involving(each)}
        last = next((each for each in reversed(self._history.pending) if each in involved), None)
        if remaining and last is None:
            self._settle(remaining, forwards)
        for migration in self._history.pending:
            entry, departs = forwards.plan(migration)
            stage = self._stage_of[migration] = self._add_stage(entry)
            stage.recorded.append(migration)
            if not migration.operations and migration not in self._matching.successors.values():
                # Its class may do something by itself.
                entry.actions.append(Action(migration))
            if departs and last and last not in list(self._stage_of)[:-1]:
                self._joined.append(stage)
            if migration is last:
                self._settle(remaining, forwards)
        for squash in self._work_tree.squashes_to_record():
            self._add_stage(Entry("record a squash", squash)).recorded.append(squash)
        ways = [
            way_to_keep(each, relatives[-1], self._tables)
            for each, relatives in self._relatives.items()
            if relatives
            and any(step.subject is None and self._history.owners[step] is each for step in self._matching.undone)
        ]
        return Plan(self._simulation.initial, self._join_stages(), ways)

    def _add_stage(self, entry: Entry) -> Stage:
        self._stages.append(Stage([entry]))
        return self._stages[-1]

    def _roll_back(self) -> list[Outdated]:
        """Gives the outdated rows that still stand afterwards."""
        history = self._history
        remaining: list[Outdated] = []
        entries = plan_rollbacks(history, self._matching, self._simulation, self._tables)
        for outdated in reversed(history.outdated):
            entry = entries.get(outdated)
            is_spent = not outdated.steps and not outdated.is_merged and outdated not in self._matching.successors
            if is_spent:
                self._add_stage(entry or Entry("forget", outdated.migration)).deleted.append(outdated.row)
                continue
            remaining.insert(0, outdated)
            if entry:
                entry.kind = "roll back a part" if self._relatives[outdated] else "roll back"
                self._joined.append(self._add_stage(entry))
        return remaining

    def _involving(self, outdated: Outdated) -> list[Migration]:
        """The pending migrations that take over its work, change what it made, or need its name."""
        touching = [each.migration for step in outdated.steps for each in self._matching.touching(step)]
        same_name = [each for each in self._history.pending if key_of(each) == key_of(outdated.migration)]
        return [*self._relatives[outdated], *touching, *same_name]

    def _settle(self, remaining: list[Outdated], forwards: Forwards) -> None:
        """Once nothing later concerns the outdated rows, removes what still differs and gives each row its place."""
        if not self._stages:
            self._add_stage(Entry("", remaining[0].migration))
        final = self._stages[-1]
        entry = final.entries[-1]
        operations = difference(self._simulation.state, forwards.expected)
        for app, operation in operations:
            step = helper_step(app, operation, entry.migration)
            self._simulation.forwards(entry, step, is_difference=True)
            entry.details.append(str(step))
            entry.kind = entry.kind or "roll back"

        for outdated in remaining:
            successor, row = self._matching.successors.get(outdated), outdated.row
            own_name = [self._stage_of[each] for each in self._stage_of if key_of(each) == row.key]
            stages = [self._stage_of[each] for each in self._relatives[outdated]]
            if successor and not operations and not forwards.early.disturbed.intersection(outdated.steps):
                self._rename(outdated, successor)
                if any(stage is not self._stage_of[successor] for stage in own_name):
                    self._joined += [*own_name, *stages]
            elif stages or not outdated.is_merged:
                for stage in stages:
                    stage.entries[0].kind = "update"
                    stage.entries[0].was.append(str(row))
                is_spent = all(step in self._matching.twins or self._matching.touching(step) for step in outdated.steps)
                if not outdated.keeps_row and (is_spent or not outdated.is_merged):
                    final.deleted.append(row)
                self._joined += [*own_name, *stages, final]
        if self._joined or operations:
            self._joined.append(final)

    def _rename(self, outdated: Outdated, successor: Migration) -> None:
        stage = self._stage_of[successor]
        entry = stage.entries[0]
        entry.was.append(str(outdated.row))
        if key_of(successor) == key_of(outdated.migration):
            stage.recorded.clear()
            parents = self._work_tree.graph.node_map[key_of(successor)].parents
            # Its descendants are in the same position, but listing them would tell the user nothing.
            entry.kind = "keep" if any(parent.key not in self._work_tree.rows for parent in parents) else ""
        elif outdated.keeps_row:
            entry.kind = "record"
        elif successor.replaces:
            entry.kind = "rename"
            stage.deleted.append(outdated.row)
        else:
            entry.kind = "rename"
            stage.recorded.clear()
            stage.renamed.append((outdated.row, successor))

    def _join_stages(self) -> list[Stage]:
        joined = [index for index, stage in enumerate(self._stages) if any(stage is each for each in self._joined)]
        if not joined:
            return self._stages
        first, last = joined[0], joined[-1]
        for stage in self._stages[first + 1 : last + 1]:
            self._stages[first].absorb(stage)
        return [*self._stages[: first + 1], *self._stages[last + 1 :]]
