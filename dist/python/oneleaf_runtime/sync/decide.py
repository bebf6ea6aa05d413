"""The first half of `sync`: finds out what ran, and makes the plan. It changes nothing in the database."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Callable

from ..channel import Channel
from ..protocol.sync import SyncRequest
from .analysis import analyse
from .database import Database, Row
from .identify.disk import Disk
from .identify.identification import Identification
from .identify.known_files import KnownFiles
from .identify.old_files import OldFiles
from .identify.versions import Git
from .identify.work_tree import WorkTree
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
    git: Git


def decide(
    request: SyncRequest,
    database: Database,
    rows: list[Row],
    tables: Tables,
    earlier: list[str] | None,
    channel: Channel,
    can_refill: Callable[[Step], bool],
) -> Decision:
    """`can_refill` tells whether values are at hand for the required field that a RemoveField dropped."""
    user, disk = User(channel), Disk(request["root"])
    git = Git(disk, channel)
    known, files = KnownFiles(request["store"], request["base"], request["dryRun"]), OldFiles(disk, git, user)
    work_tree = WorkTree(disk, git, files, known, rows)
    migrations = Identification(work_tree, git, files, known, tables, user).migrations()
    plan = make_plan(migrations, tables, earlier, can_refill, partial(analyse, channel))
    return Decision(plan, work_tree, known, git)
