"""Applies random migrations with rows, replaces them by an edited and rebased version, and has `sync` mend that.

git is left out, so that a case takes a fraction of a second: the old files are handed over as oneleaf would find them.
Arguments: a folder, the first seed, the number of cases, and an entry of DATABASES. Prints each case's outcome.
"""

import ast
import base64
import contextlib
import json
import os
import random
import sys
import traceback
from pathlib import Path

sys.path.insert(0, os.path.join(os.path.dirname(__file__), "../../../python"))

import django
from django.conf import settings
from django.core.management import call_command
from django.db import connection
from oneleaf_runtime import schema, sync

START = {"item": {"a": 20, "b": 20, "c": 20}, "other": {"d": 20}}
KINDS = ["add", "add", "required", "create", "alter", "rename", "rename model", "remove", "delete", "index"]
KINDS += ["key", "code"]


def text(length, more="null=True"):
    return f"models.CharField(max_length={length}, {more})"


def create(model, fields):
    listed = "".join(f'("{name}", {text(length)}), ' for name, length in fields.items())
    return f'migrations.CreateModel("{model}", [("id", models.AutoField(primary_key=True)), {listed}])'


class Models:
    """Writes a change as an operation, if it fits. A change uses first names, and so follows renames."""

    def __init__(self):
        self.names = {name: name for model, fields in START.items() for name in [model, *fields]}
        self.owners = {field: model for model, fields in START.items() for field in fields}
        self.pinned = set()

    def draw(self, chance, label):
        models = sorted(self.names.keys() - self.owners.keys())
        field = chance.choice(sorted(self.owners) or ["a"])
        name = f"{chance.choice([label, 'both'])}{chance.randrange(2)}"
        return chance.choice(KINDS), chance.choice(models), field, name, chance.choice([3, 30, 40])

    def write(self, kind, model, field, name, length):
        is_about_field = kind in ("alter", "rename", "remove", "index")
        model = self.owners.get(field) if is_about_field else model
        name = f"{kind[0]}{kind[-1]}_{name}"
        if model not in self.names or name in self.names or name in self.pinned:
            return None
        table, column = self.names[model], self.names.get(field)
        if kind in ("add", "required"):
            self.names[name], self.owners[name] = name, model
            definition = text(length) if kind == "add" else text(length, 'default="-"')
            return f'migrations.AddField("{table}", "{name}", {definition})'
        if kind == "create":
            self.names.update({name: name, f"{name}_x": f"{name}_x"})
            self.owners[f"{name}_x"] = name
            return create(name, {f"{name}_x": length})
        if kind == "alter":
            return f'migrations.AlterField("{table}", "{column}", {text(length + 20)})'
        if kind in ("index", "key", "code"):
            self.pinned.update([name, field] if kind == "index" else [name, model] if kind == "key" else [name])
            key = f'models.ForeignKey("shop.{table}", models.CASCADE, null=True)'
            ran = 'lambda apps, _: apps.get_model("shop", "Ran").objects'
            return {
                "index": f'migrations.AddIndex("{table}", models.Index(fields=["{column}"], name="{name}"))',
                "key": f'migrations.AddField("log", "{name}", {key})',
                "code": f'migrations.RunPython({ran}.create(name="{name}"),\n{ran}.filter(name="{name}").delete())',
            }[kind]
        if kind == "rename model":
            self.names[model] = name
            self.pinned.add(name)
            return f'migrations.RenameModel("{table}", "{name}")'
        if (field if is_about_field else model) in self.pinned or (kind == "delete" and model in START):
            return None
        if kind == "rename":
            self.names[field] = name
            self.pinned.add(name)
            return f'migrations.RenameField("{table}", "{column}", "{name}")'
        for gone in (
            [field] if kind == "remove" else [model, *(key for key, owner in self.owners.items() if owner == model)]
        ):
            del self.names[gone]
            self.owners.pop(gone, None)
        return (
            f'migrations.RemoveField("{table}", "{column}")'
            if kind == "remove"
            else f'migrations.DeleteModel("{table}")'
        )


def draw_side(chance, label):
    models, files = Models(), []
    for _ in range(chance.randint(1, 3)):
        changes = (models.draw(chance, label) for _ in range(chance.randint(1, 4)))
        files.append([change for change in changes if models.write(*change)])
    return files


def edited(chance, files):
    """Some changes are dropped or get another length, and the files may be joined."""
    rate = chance.choice([0, 0, 0.3, 1])
    changes = [[each if chance.random() >= rate else (*each[:4], 25) for each in file] for file in files]
    changes = [[each for each in file if chance.random() >= rate / 2] for file in changes]
    return [[each for file in changes for each in file]] if chance.random() < 0.25 else changes


def sources(models, files, names, parent):
    written = {}
    for changes, name in zip(files, names):
        operations = ",\n".join(filter(None, (models.write(*change) for change in changes)))
        written[name] = source(parent, operations)
        parent = name
    return written


def source(parent, operations):
    dependencies = [("shop", parent)] if parent else []
    return f"""from django.db import migrations, models
class Migration(migrations.Migration):
    dependencies = {dependencies}
    operations = [{operations}]
"""


class Channel:
    """Answers as oneleaf does with `--yes`."""

    def __init__(self, old):
        self.old, self.events, self.asked = old, [], False
        self.emit, self.step = self.events.append, lambda *_: None

    def ask(self, question):
        if question["kind"] == "blob ids":
            return [f"new {path}" for path in question["paths"]]
        if question["kind"] == "sources":
            return [base64.b64encode(self.old[name].encode()).decode() for name in question["ids"]]
        if question["kind"] == "versions":
            return [[self._version(row["name"])] if row["name"] in self.old else [] for row in question["rows"]]
        self.asked = True
        return question["kind"] == "confirm" or None

    def _version(self, name):
        facts = {"commit": "0" * 40, "time": 0, "periods": [[0, 2e9]], "inHead": False, "orderOnBase": None}
        return {"path": f"shop/migrations/{name}.py", "id": name, "onBaseNow": False, **facts}


def check_out(files):
    for path in Path("shop/migrations").glob("0*.py"):
        path.unlink()
        sys.modules.pop(f"shop.migrations.{path.stem}", None)
    for name, content in files.items():
        Path(f"shop/migrations/{name}.py").write_text(content)
    sys.path_importer_cache.clear()


def query(sql):
    with connection.cursor() as cursor:
        cursor.execute(sql)
        return cursor.fetchall() if cursor.description else None


def empty_database():
    with connection.constraint_checks_disabled():
        for table in connection.introspection.table_names():
            query(f"DROP TABLE {table}{'' if connection.vendor == 'sqlite' else ' CASCADE'}")


def run_case(seed):
    chance = random.Random(seed)
    base, head = draw_side(chance, "base"), draw_side(chance, "head")
    new_head, same_names = edited(chance, head), chance.random() < 0.3

    def names(label, first):
        return [f"000{number}_{'auto' if same_names else label}" for number in range(first, first + 3)]

    fixed = {"log": {}, "ran": {"name": 20}}
    start = {"0001_initial": source(None, ",".join(create(*each) for each in {**START, **fixed}.items()))}
    before, after = Models(), Models()
    old = sources(before, head, names("head", 2), "0001_initial")
    new = sources(after, base, names("base", 2), "0001_initial")
    new.update(sources(after, new_head, names("head", 2 + len(base)), list(new)[-1]))
    print(*(f"old {name}: {code.split('operations = ')[1]}" for name, code in old.items()), sep="")
    print(*(f"new {name}: {code.split('operations = ')[1]}" for name, code in new.items()), sep="")

    empty_database()
    check_out({**start, **new})
    call_command("migrate", verbosity=0)
    expected, ran = schema.snapshot(connection), sorted(query("SELECT name FROM shop_ran"))
    empty_database()
    check_out({**start, **old})
    call_command("migrate", verbosity=0)
    values = {field: str(index) for index, field in enumerate(before.owners)}
    for model in set(before.owners.values()):
        fields = [field for field, owner in before.owners.items() if owner == model]
        columns, row = (
            ", ".join(before.names[each] for each in fields),
            ", ".join(f"'{values[each]}'" for each in fields),
        )
        query(f"INSERT INTO shop_{before.names[model]} ({columns}) VALUES ({row})")

    check_out({**start, **new})
    channel = Channel(old)
    request = {"root": os.getcwd(), "store": "store", "alias": "default", "base": "main", "dryRun": False}
    result = sync.run(request, channel)
    print(*channel.events, sep="\n")
    assert result == {"kind": "synced"}, result
    assert not schema.differences(expected, schema.snapshot(connection))
    assert sorted(query("SELECT name FROM shop_ran")) == ran
    assert sorted(name for (name,) in query("SELECT name FROM django_migrations")) == sorted([*start, *new])
    losses = [
        loss["name"] for event in channel.events for entry in event.get("entries", []) for loss in entry["losses"]
    ]
    for field in before.owners.keys() & after.owners.keys():
        table = f"shop_{before.names[before.owners[field]]}"
        found = query(f"SELECT {after.names[field]} FROM shop_{after.names[after.owners[field]]}")
        is_named = channel.asked and {table, f"{table}.{before.names[field]}"} & set(losses)
        assert (values[field],) in found or is_named or before.owners[field] != after.owners[field], f"lost {field}"
    return "asked" if channel.asked else "kept"


def main(folder, first, count, database):
    settings.configure(INSTALLED_APPS=["shop"], USE_TZ=True, DATABASES={"default": ast.literal_eval(database)})
    for seed in range(int(first), int(first) + int(count)):
        sys.stdout.flush()
        # A process of its own gives each case fresh modules, without the cost of importing Django again.
        if os.fork():
            os.wait()
            continue
        os.makedirs(f"{folder}/{seed}/shop/migrations")
        os.chdir(f"{folder}/{seed}")
        Path("shop/__init__.py").touch()
        Path("shop/migrations/__init__.py").touch()
        sys.path.insert(0, os.getcwd())
        django.setup()
        with open("log", "w") as log, contextlib.redirect_stdout(log):
            try:
                outcome = run_case(seed)
            except Exception:
                traceback.print_exc(file=log)
                outcome = "wrong"
        details = Path("log").read_text() if outcome == "wrong" else ""
        print(json.dumps({"seed": seed, "outcome": outcome, "log": details}), flush=True)
        os._exit(0)


main(*sys.argv[1:])
