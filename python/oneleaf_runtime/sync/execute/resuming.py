"""Checks what an unfinished run wrote in its journal against the new plan and the schema."""

from __future__ import annotations

from ..plan.plan import Plan
from ..store import digest
from ..tables import Tables
from ..user import User
from .journal import Progress


def check_progress(progress: Progress, plan: Plan, tables: Tables, user: User, dry_run: bool) -> None:
    """Cuts `progress` down to what the first stage can really pass over."""
    if not progress.has_begun:
        return
    actions = plan.stages[0].one_at_a_time() if plan.stages else []
    done = len(progress.done)
    is_same_plan = [action.digest for action in actions[:done]] == [entry[0] for entry in progress.done]
    if progress.statements or progress.sent or progress.committing:
        is_same_plan = is_same_plan and [str(action.migration) for action in actions[done : done + 1]] == [
            progress.migration
        ]
    if not is_same_plan:
        text = "\n".join(
            [
                "An earlier run stopped part-way through a migration that has changed or gone since. It did:",
                *progress.lines(),
            ]
        )
        if dry_run:
            user.warn(text)
        else:
            user.require_yes(
                f"{text}\noneleaf can go on as if that had been undone.",
                "Or go back to those files, and let `oneleaf sync` finish.",
            )
        progress.done = []
        progress.start_operation()
        return

    # Someone may have undone a part by hand, or restored a backup. The operation that was under way may have ended.
    states = [plan.state]
    for action in actions[: done + 1]:
        states.append(action.result_of(states[-1]))
    apps = {action.migration.app_label for action in actions}
    distances = [tables.distance(state, apps) for state in states]
    best = max(index for index, distance in enumerate(distances) if distance == min(distances))
    was_repaired = progress.schema and progress.schema != digest(tables.real)
    if best < done or was_repaired:
        progress.done = progress.done[:best]
        progress.start_operation()
    elif progress.committing:
        has_code = any(step.subject is None for step in actions[done].steps)
        if has_code and not dry_run:
            text = f"An earlier run was killed just as this was being committed: {progress.committing}"
            is_done = user.choose(text, ["Its changes are in the database", "They are not, so run it"]) == 0
        else:
            # An operation that the schema does not show can safely run again.
            is_done = distances[done + 1] < distances[done]
        progress.done += [[actions[done].digest, str(actions[done])]] if is_done else []
        progress.start_operation()
    if progress.has_begun:
        user.note("\n".join(["An earlier run stopped part-way, and this one goes on after:", *progress.lines()]))
