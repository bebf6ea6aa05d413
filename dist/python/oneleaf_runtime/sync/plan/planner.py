"""The planner's steps. docs/sync-inside.md follows an example through them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Callable

from django.db.migrations.state import ProjectState

from ..operations import Step
from .absent import without_absent
from .fates import Fate, Fates, choose_fates, pairs_that_hold
from .forwards import plan_forwards
from .history import advance, history_of
from .inputs import Migrations, Schema
from .obstacles import refuse_obstacles
from .pairing import Pairing, pair
from .plan import Plan
from .reverted import with_reverted
from .rollbacks import plan_rollbacks, way_to_keep
from .stages import Stages, last_concerned
from .writes import Analyse


def make_plan(
    migrations: Migrations,
    schema: Schema,
    earlier: Sequence[str] | None = None,
    can_refill: Callable[[Step], bool] = lambda step: False,
    analyse: Analyse = lambda code: None,
) -> Plan:
    """`earlier` is `Plan.absent` of a run that stopped within a stage. The last two are for `plan_rollbacks`."""
    history, absent = without_absent(history_of(migrations), schema, earlier)
    proposed = pair(with_reverted(history, migrations.pending), migrations)
    fates = choose_fates(proposed, schema)
    rollbacks = plan_rollbacks(proposed, fates, schema, can_refill, analyse)

    pairing = pairs_that_hold(proposed, fates)
    last = last_concerned(rollbacks, pairing)
    afterwards = replace(pairing, history=rollbacks.history)
    forwards = plan_forwards(afterwards, rollbacks.end, last, migrations.unexplained, schema)
    stages = Stages(migrations, pairing, rollbacks, forwards).make()
    if earlier is None:
        refuse_obstacles(stages, schema, migrations.unexplained)

    kept = {old for step, old in pairing.history.owners.items() if fates[step] is Fate.KEEP}
    deleted = {row for stage in stages for row in stage.deleted}
    return Plan(
        state=rollbacks.end.initial,
        stages=stages,
        final_state=forwards.state,
        work_tree_state=_work_tree_state(pairing),
        old=migrations.old,
        left_applied=tuple(old for old in migrations.old if old in kept and old.row not in deleted),
        ways_to_keep=_ways_to_keep(pairing, fates, schema),
        words_of_old_code=frozenset(
            word for step in rollbacks.history.old_steps if not step.subject for word in step.words
        ),
        absent=tuple(absent),
    )


def _work_tree_state(pairing: Pairing) -> ProjectState:
    state = pairing.history.applied_state.clone()
    for step in pairing.pending_steps:
        advance(step, state)
    return state


def _ways_to_keep(pairing: Pairing, fates: Fates, schema: Schema) -> tuple[str, ...]:
    owners = pairing.history.owners
    undone = dict.fromkeys(old for step, old in owners.items() if not step.subject and fates[step] is Fate.ROLL_BACK)
    return tuple(way_to_keep(old, heirs[-1], schema) for old in undone if (heirs := pairing.heirs_of(old)))
