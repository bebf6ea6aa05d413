"""Names each difference between the database and the work tree's migrations, and counts those that break the code."""

from __future__ import annotations

from collections.abc import Sequence

from django.apps import apps
from django.conf import settings
from django.db.migrations.graph import MigrationGraph
from django.db.migrations.questioner import MigrationQuestioner
from django.db.migrations.state import ProjectState

from ...channel import describe
from ...compat.migrations import autodetector, unrendered
from ...protocol.sync import Compared
from ...schema import Column, Difference, Table
from ...schema.state import table_name
from ..decide import Decision
from ..tables import Tables
from ..user import User
from .explanations import Explanations
from .wording import Finding, Wording


def prove(decision: Decision, tables: Tables, base: str, user: User, has_changed: bool) -> Compared:
    plan, work_tree = decision.plan, decision.work_tree
    state = plan.work_tree_state
    explanations = Explanations(work_tree.order, list(work_tree.disk.files.values()), tables)
    found = _unknown_to_the_code(_differences(state, tables), state, tables)
    found = [each for each in found if not explanations.cover(each)]
    # What goes once the work tree has the base's newer migrations.
    own = {each.item for each in _differences(plan.final_state, tables)} if plan.left_applied and found else None

    wording = Wording(work_tree.order, state, tables)
    findings = [
        wording.of(each) if own is None or each.item in own else wording.of_base(each, plan.left_applied, base)
        for each in found
    ]
    _tell(findings, user)
    _warn_of_models(state, work_tree.disk.migrated_apps, user)
    return {
        "kind": "compared",
        "hasChanged": has_changed,
        "differences": sum(not each.is_note for each in findings),
        "failing": sum(each.breaks_code for each in findings),
    }


def _differences(state: ProjectState, tables: Tables) -> list[Difference]:
    return tables.differences(state, {app for app, _ in state.models})


def _unknown_to_the_code(found: list[Difference], state: ProjectState, tables: Tables) -> list[Difference]:
    """Leaves out the tables and columns that are there for something other than migrations."""
    if not found:
        return []
    real, models = tables.real, apps.get_models(include_auto_created=True)
    names = [table_name(each, tables.database.connection) for each in state.models.values()]
    names += [model._meta.db_table for model in models]
    names += [str(each.get("LOCATION", "")) for each in settings.CACHES.values()]
    known = {table.name for table in map(real.table, names) if table}
    # A field of a package may bring a second column, which the state does not list.
    columns = {
        (table.name, field.column)
        for model in models
        if (table := real.table(model._meta.db_table))
        for field in model._meta.local_concrete_fields
    }

    def is_known(each: Difference) -> bool:
        if isinstance(each.actual, Table):
            table = each.actual
            return table.name in known or table.is_part or table.view is not None or "." in table.name
        return isinstance(each.actual, Column) and (each.table, each.actual.name) in columns

    return [each for each in found if not (each.how == "extra" and is_known(each))]


def _tell(findings: Sequence[Finding], user: User) -> None:
    """Those with one way out are told together, and the worst last."""
    groups: dict[str, list[Finding]] = {}
    for each in sorted(findings, key=lambda each: (not each.breaks_code, each.is_note)):
        groups.setdefault(each.help, []).append(each)
    for help, group in reversed(groups.items()):
        (user.note if group[0].is_note else user.warn)("\n".join(each.message for each in group), help)


def _warn_of_models(state: ProjectState, migrated_apps: set[str], user: User) -> None:
    try:
        # Django passes over an app without a package of migrations.
        questioner = MigrationQuestioner(specified_apps=migrated_apps)
        detector = autodetector()(unrendered(state), ProjectState.from_apps(apps), questioner)
        labels = sorted(detector.changes(MigrationGraph()).keys() & migrated_apps)
    except Exception as error:
        user.warn(
            f"The models could not be compared with the migrations: {describe(error)}",
            "`python manage.py makemigrations --dry-run` shows where.",
        )
        return
    if labels:
        user.warn(
            f"The models of {', '.join(f'`{each}`' for each in labels)} have changes that no migration makes yet.",
            "Run `python manage.py makemigrations`, and then `oneleaf sync` again.",
        )
