"""The first half of `sync`: finds out what ran, and makes the plan. It changes nothing in the database."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable

from ..channel import Channel
from ..plans import Key
from .database import Database, Row
from .identify.disk import Disk
from .identify.identification import Identification
from .identify.known_files import KnownFiles
from .identify.old_files import OldFiles
from .identify.versions import Git
from .identify.work_tree import WorkTree
from .losses import with_losses
from .operations import Step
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
    can_refill: Callable[[Step], bool] = lambda step: False,
) -> Decision:
    """`can_refill` tells whether values are at hand for the required field that a RemoveField dropped."""
    user, disk = User(channel), Disk(request["root"])
    git = Git(disk, channel)
    known, files = KnownFiles(request["store"], request["base"], request["dryRun"]), OldFiles(disk, git, user)
    work_tree = WorkTree(disk, git, files, known, rows)
    migrations = Identification(work_tree, git, files, known, tables, user).migrations()
    plan = with_losses(make_plan(migrations, tables, earlier, can_refill), tables)
    return Decision(plan, work_tree, known, work_tree.blob_ids, list(plan.absent), plan.words_of_old_code)
