"""The first half of `sync`: finds out what ran, and makes the plan. It changes nothing in the database."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..channel import Channel
from ..plans import Key
from .database import Database, Row
from .identify.known_files import KnownFiles
from .identify.outdated import Identification
from .identify.versions import OldFiles
from .identify.work_tree import WorkTree
from .plan.history import History
from .plan.plan import Plan
from .plan.planner import make_plan
from .tables import Tables
from .user import User


@dataclass(frozen=True)
class Decision:
    plan: Plan
    work_tree: WorkTree
    known: KnownFiles
    blob_ids: dict[Key, str]
    trimmed: list[str]
    """For the journal to give back as `earlier`, if this run does not finish."""
    words_of_old_code: frozenset[str]
    """The words of the SQL and code that have run early and will not run again."""


def decide(
    request: dict[str, Any],
    database: Database,
    rows: list[Row],
    tables: Tables,
    earlier: list[str] | None,
    channel: Channel,
) -> Decision:
    user = User(channel)
    work_tree = WorkTree(request["root"], database, rows)
    known, files = KnownFiles(request["store"], request["dryRun"]), OldFiles(work_tree, channel, user)
    outdated = Identification(work_tree, files, known, tables, user, request["base"]).outdated_rows()
    history = History(work_tree, outdated)
    trimmed = history.trim(tables, earlier)
    plan = make_plan(work_tree, history, tables)
    words = frozenset(word for each in outdated for step in each.steps if not step.subject for word in step.words)
    return Decision(plan, work_tree, known, files.blob_ids, trimmed, words)
