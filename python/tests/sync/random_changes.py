"""Draws changes to a few models, and writes them as operations on top of whatever came before."""

import os
from typing import NamedTuple

import pytest

from .developer import source
from .shop import FIRST, create, run_sql

KINDS = ["add", "add", "required", "fill", "create", "elsewhere", "alter", "rename", "rename model", "remove"]
KINDS += ["delete", "index", "key", "mark", "lasting mark"]
FIELDS = {"item": "abc", "other": "d"}


def seeds(variable, quick, full):
    """The first `quick` are for `npm test`, and the rest for the long tier. The variable sets another number."""
    if variable in os.environ:
        first = int(os.environ.get("ONELEAF_SYNC_SEED", 0))
        return range(first, first + int(os.environ[variable]))
    return [pytest.param(seed, marks=[pytest.mark.long] * (seed >= quick)) for seed in range(full)]


def text(length, more="null=True"):
    return f"CharField(max_length={length}, {more})"


START = {
    FIRST: source(
        "",
        *(create(model, **dict.fromkeys(names, text(20))) for model, names in FIELDS.items()),
        create("log", marks="TextField()"),
        run_sql("INSERT INTO shop_log (id, marks) VALUES (1, '')"),
    )
}


class Change(NamedTuple):
    """Models and fields go by their first names, so a change follows renames."""

    kind: str
    model: str
    field: str
    name: str
    length: int


class ElsewhereRouter:
    """The tables of the kind "elsewhere" belong to another database."""

    def allow_migrate(self, db, app_label, model=None, **hints):
        return not (model and model._meta.db_table.startswith("elsewhere_"))


class Models:
    def __init__(self):
        self.owners = {field: model for model, fields in FIELDS.items() for field in fields}
        self.names = {name: name for name in [*FIELDS, *self.owners]}
        self.marks = []
        """Of the code that appends to the log, where a second run would show."""
        self._pinned, self._elsewhere = set(), set()

    def place_of(self, field):
        model = self.owners[field]
        return f"elsewhere_{model}" if model in self._elsewhere else f"shop_{self.names[model]}", self.names[field]

    def draw(self, chance, name):
        kind, models = chance.choice(KINDS), sorted(self.names.keys() - self.owners.keys())
        field = chance.choice(sorted(self.owners) or ["a"])
        return Change(kind, chance.choice(models), field, f"{kind[0]}{kind[-1]}_{name}", chance.choice([9, 30, 40]))

    def operations(self, changes):
        """Leaves out the changes that do not fit."""
        return [operation for change in changes for operation in self.write(change)]

    def write(self, change):
        kind, model, field, name, length = change
        is_about_field = kind in ("alter", "rename", "remove", "index")
        model = self.owners.get(field) if is_about_field else model
        if model not in self.names or name in self.names or name in self._pinned:
            return []
        table, column = self.names[model], self.names.get(field)
        if kind in ("add", "required", "fill"):
            self.names[name], self.owners[name] = name, model
            definition = text(length, 'default="-"') if kind == "required" else text(length)
            filling = f'lambda apps, _: apps.get_model("shop", "{table}").objects.update({name}="filled")'
            code = [f"migrations.RunPython({filling}, migrations.RunPython.noop)"]
            is_filled = kind == "fill" and model not in self._elsewhere
            return [f'migrations.AddField("{table}", "{name}", models.{definition})', *code * is_filled]
        if kind in ("create", "elsewhere"):
            self.names.update({name: name, f"{name}_x": f"{name}_x"})
            self.owners[f"{name}_x"] = name
            self._elsewhere.update([name] * (kind == "elsewhere"))
            options = {"db_table": f"elsewhere_{name}"} if kind == "elsewhere" else None
            return [create(name, options, **{f"{name}_x": text(length)})]
        if kind == "alter":
            return [f'migrations.AlterField("{table}", "{column}", models.{text(length + 20)})']
        if kind == "index":
            self._pinned.update([name, field])
            return [f'migrations.AddIndex("{table}", models.Index(fields=["{column}"], name="{name}"))']
        if kind == "key":
            self._pinned.update([name, model])
            key = f'models.ForeignKey("shop.{table}", models.CASCADE, null=True)'
            return [f'migrations.AddField("log", "{name}", {key})'] * (model not in self._elsewhere)
        if kind in ("mark", "lasting mark"):
            self._pinned.add(name)
            self.marks.append(name)
            reverse = f"UPDATE shop_log SET marks = replace(marks, ' {name} ', '')" if kind == "mark" else ""
            return [run_sql(f"UPDATE shop_log SET marks = marks || ' {name} '", reverse)]
        if kind == "rename model":
            self.names[model] = name
            self._pinned.add(name)
            return [f'migrations.RenameModel("{table}", "{name}")']
        if (field if is_about_field else model) in self._pinned or (kind == "delete" and model in FIELDS):
            return []
        if kind == "rename":
            self.names[field] = name
            self._pinned.add(name)
            return [f'migrations.RenameField("{table}", "{column}", "{name}")']
        own_fields = [key for key, owner in self.owners.items() if owner == model]
        for gone in [field] if kind == "remove" else [model, *own_fields]:
            del self.names[gone]
            self.owners.pop(gone, None)
        return [
            f'migrations.RemoveField("{table}", "{column}")' if is_about_field else f'migrations.DeleteModel("{table}")'
        ]


class Values:
    """What the developer has typed in: one row of each table, with a value of its own in each column."""

    def __init__(self, developer):
        self._developer, self._entered = developer, {}

    def enter(self, models, label=""):
        for field, (table, column) in self._present(models).items():
            if not self._developer.sql(f"SELECT id FROM {table}"):
                names = [name for name in self._columns(table) if name != "id"]
                self._developer.sql(f"INSERT INTO {table} (id, {', '.join(names)}) VALUES (1{', 0' * len(names)})")
            value = self._entered[models.owners[field], field] = f"{len(self._entered)}.{label}"
            self._developer.sql(f"UPDATE {table} SET {column} = '{value}'")

    def lost(self, models):
        """The fields that the database has without the value which was last entered."""
        return [
            field
            for field, (table, column) in self._present(models).items()
            if (value := self._entered.get((models.owners[field], field)))
            and self._developer.sql(f"SELECT {column} FROM {table}") != [(value,)]
        ]

    def marks(self):
        return self._developer.sql("SELECT marks FROM shop_log")[0][0].split()

    def _present(self, models):
        places = {field: models.place_of(field) for field in models.owners}
        columns = {table: self._columns(table) for table in {table for table, _ in places.values()}}
        return {field: (table, column) for field, (table, column) in places.items() if column in columns[table]}

    def _columns(self, table):
        introspection = self._developer.connection.introspection
        with self._developer.connection.cursor() as cursor:
            exists = table in introspection.table_names(cursor)
            return [each.name for each in introspection.get_table_description(cursor, table)] if exists else []
