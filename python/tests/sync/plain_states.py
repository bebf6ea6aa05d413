"""Gives the planner migrations that are made in memory, and a schema that is only a model state."""

from datetime import datetime, timezone

from django.db import connection, migrations, models
from django.db.migrations.state import ProjectState
from oneleaf_runtime.sync.database import Row
from oneleaf_runtime.sync.places import Places
from oneleaf_runtime.sync.plan.inputs import Migrations, OldMigration, Standing
from oneleaf_runtime.sync.plan.planner import make_plan
from oneleaf_runtime.sync.signature import signature


def migration(name, *operations, after=None):
    made = migrations.Migration(name, "shop")
    made.operations, made.dependencies = list(operations), [("shop", after)] if after else []
    return made


def create(name, options=None, **fields):
    fields = {"id": models.AutoField(primary_key=True), **fields}
    return migrations.CreateModel(name, [(key, field) for key, field in fields.items() if field], options)


def text(length=20, **options):
    return models.CharField(max_length=length, **{"null": True, **options})


def add(name, field=None, model="book", **options):
    return migrations.AddField(model, name, field or text(), **options)


def alter(name, field, model="book"):
    return migrations.AlterField(model, name, field)


def index(name):
    return migrations.AddIndex("book", models.Index(fields=[name], name=f"by_{name}"))


def sql(statement, reverse=""):
    return migrations.RunSQL(statement, reverse)


def first():
    return migration("0001_initial", create("Shelf"), create("Book", title=text(null=False), isbn=text()))


def row(id, name):
    return Row(id, "shop", name, datetime(2024, 5, 1, tzinfo=timezone.utc))


def state_after(*all_of_them):
    state = ProjectState()
    for each in all_of_them:
        state = each.mutate_state(state)
    return state


class PlainSchema:
    """Every table has `rows` rows, and every text is `longest` characters long."""

    vendor = "sqlite"

    def __init__(self, state, rows=1, longest=5):
        self._state, self._rows, self._longest, self._places = state, rows, longest, Places(connection)

    def places_of(self, state, model):
        return self._places.of_model(state, model)

    def has(self, place):
        return place in self._all_places(self._state)

    def count(self, place):
        return self._rows * self.has(place)

    def keeps_values(self, place, old, new):
        is_long_enough = not self._rows or (new.max_length or self._longest) >= self._longest
        return old.get_internal_type() == new.get_internal_type() and is_long_enough

    def confirms(self, state, subject):
        return False

    def distance(self, state, apps):
        presence = self._all_places(state) ^ self._all_places(self._state)
        return len(presence), len(_definitions(state) ^ _definitions(self._state))

    def renaming(self, row, name):
        return f"RENAME {row.name} TO {name}"

    def _all_places(self, state):
        return set(self._places.of_apps(state, ["shop"]).values())


def _definitions(state):
    parts = [(key, [*model.fields.items(), *model.options["indexes"]]) for key, model in state.models.items()]
    return {signature([key, part]) for key, each in parts for part in each}


def plan(old=(), pending=(), standing=Standing.BRANCH, has=None, rows=1, start=None, unexplained=(), **options):
    """`has` are the migrations that the schema shows after the first. Without it, they are the `old` ones."""
    start = start or first()
    given = Migrations(
        applied={("shop", start.name): start},
        positions={("shop", start.name): 1},
        old=tuple(OldMigration(row(id, each.name), each, standing) for id, each in enumerate(old, 2)),
        pending=tuple(pending),
        unexplained=tuple(row(99, name) for name in unexplained),
    )
    schema = PlainSchema(state_after(start, *(old if has is None else has)), rows)
    return make_plan(given, schema, **options)


def entries(made):
    return [f"{each.kind.value} {each.migration.name}" for each in made.entries]


def runs(made):
    """Each operation in the order to run. One that is run backwards starts with a minus."""
    return [
        f"{'-' * action.is_backwards}{_described(step.operation)}"
        for stage in made.stages
        for action in stage.actions
        for step, _, _ in action.states()
    ]


def _described(operation):
    return getattr(operation, "sql", None) or operation.describe()
