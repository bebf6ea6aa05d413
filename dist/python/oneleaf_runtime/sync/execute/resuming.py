"""Checks what an unfinished run wrote in its journal against the new plan and the schema.

Whatever may have written to rows is in doubt, and only the user can say whether it runs again.
"""

from __future__ import annotations

from collections.abc import Sequence

from ... import sql
from ..plan.actions import Action
from ..plan.plan import Plan
from ..store import digest
from ..tables import Tables
from ..user import User
from .journal import Journal, Progress

STOPPED = "An earlier run stopped part-way"


def check_progress(journal: Journal, plan: Plan, tables: Tables, user: User, dry_run: bool) -> None:
    """Cuts the journal's progress down to what the first stage can really pass over."""
    progress = journal.progress
    progress.trimmed = list(plan.absent)
    if not progress.has_begun:
        return
    actions = plan.stages[0].one_at_a_time() if plan.stages else []
    is_outdated = journal.has_other_rows and not _is_planned_again(progress, plan)
    if is_outdated or not _is_same_plan(progress, actions):
        if not is_outdated:
            _ask_to_start_afresh(progress, user, dry_run)
        progress.done = []
        progress.start_operation()
        return
    if not dry_run:
        _settle(journal, actions, _distances(plan, actions[: len(progress.done) + 1], tables), tables, user)
    if progress.has_begun:
        user.note("\n".join([f"{STOPPED}, and this one goes on after:", *progress.lines()]))


def _is_same_plan(progress: Progress, actions: Sequence[Action]) -> bool:
    done = len(progress.done)
    if [action.digest for action in actions[:done]] != [entry[0] for entry in progress.done]:
        return False
    under_way = [str(action.migration) for action in actions[done : done + 1]]
    return not progress.is_in_an_operation or under_way == [progress.migration]


def _is_planned_again(progress: Progress, plan: Plan) -> bool:
    """Whether the migration that was under way is still to be run."""
    done = {text for _, text in progress.done}
    return any(
        str(action) in done or (str(action.migration), action.digest) == (progress.migration, progress.operation)
        for stage in plan.stages
        for action in stage.one_at_a_time()
    )


def _ask_to_start_afresh(progress: Progress, user: User, dry_run: bool) -> None:
    text = "\n".join([f"{STOPPED}, and the migrations have changed since. It did:", *progress.lines()])
    if dry_run:
        user.warn(text)
    else:
        user.require_yes(
            f"{text}\noneleaf can go on as if that had been undone.",
            "Or go back to those files, and let `oneleaf sync` finish.",
        )


def _distances(plan: Plan, actions: Sequence[Action], tables: Tables) -> list[tuple[int, int]]:
    """Of the schema from the state before each action, and after the last."""
    states = [plan.state]
    for action in actions:
        states.append(action.result_of(states[-1]))
    apps = {action.migration.app_label for action in actions}
    return [tables.distance(state, apps) for state in states]


def _settle(
    journal: Journal, actions: Sequence[Action], distances: list[tuple[int, int]], tables: Tables, user: User
) -> None:
    progress = journal.progress
    done = len(progress.done)
    # Someone may have undone a part by hand, or restored a backup.
    best = min(done, max(index for index, distance in enumerate(distances) if distance == min(distances)))
    was_repaired = progress.statements and progress.schema not in ("", digest(tables.real))
    if best < done or was_repaired:
        has_code = any(map(_has_code, actions[best : done + progress.is_in_an_operation]))
        text = "\n".join([f"{STOPPED}, and the tables have been changed since. It did:", *progress.lines()])
        if not has_code or user.choose(text, ["That still stands: go on after it", "It was undone: run it again"]):
            progress.done = progress.done[:best]
            progress.start_operation()
    if not progress.is_in_an_operation:
        return
    action = actions[done]
    if progress.code:
        text = f"{STOPPED} through code that has no transaction, so some of its changes may be in the database: "
        options = ["Count it as done, and go on after it", "Run it again from its beginning"]
        journal.is_code_done = user.choose(text + progress.code, options) == 0
    elif progress.committing and _has_code(action):
        text = f"An earlier run was killed just as this was being committed: {progress.committing}"
        _conclude(progress, action, is_done=_has_taken_effect(text, user))
    elif progress.committing:
        # An operation that the schema does not show can safely run again.
        _conclude(progress, action, is_done=distances[done + 1] < distances[done])
    elif (
        progress.sent and _has_code(action) and not _can_be_sent_again(progress.sent, tables.database.connection.vendor)
    ):
        text = f"An earlier run was stopped while the database had this statement, and may have run it: {progress.sent}"
        progress.statements += [progress.sent] if _has_taken_effect(text, user) else []
        progress.sent = ""


def _has_taken_effect(text: str, user: User) -> bool:
    return user.choose(text, ["Its changes are in the database", "They are not, so run it"]) == 0


def _conclude(progress: Progress, action: Action, is_done: bool) -> None:
    progress.done += [[action.digest, str(action)]] if is_done else []
    progress.start_operation()


def _has_code(action: Action) -> bool:
    return not action.steps or any(step.is_data_code or step.subject is None for step in action.steps)


def _can_be_sent_again(text: str, vendor: str) -> bool:
    """A second CREATE or DROP fails if the first went through, and so does most of what ALTER can do."""
    return all(
        each.verb in ("CREATE", "DROP", "ALTER") and not (each.has("OR", "REPLACE", "TABLE") or each.has("TYPE"))
        for each in sql.read(text, vendor)
    )
