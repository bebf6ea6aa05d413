import { join } from "node:path";
import { expect } from "vitest";
import { python } from "../../scripts/environments.js";
import { Repository } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";
import { appPackage, MANAGE, settings } from "../support/sources.ts";

/** A committed project whose apps are those that `files` has migrations for. */
export function project(files, { installed = [], more = "" } = {}) {
  const apps = [...new Set(Object.keys(files).flatMap((key) => /^(\w+)\.\d/.exec(key)?.[1] ?? []))];
  return new Repository().commit({
    "manage.py": MANAGE,
    "settings.py": settings([...installed, ...apps], more),
    ...Object.assign({}, ...apps.map(appPackage)),
    ...files,
  });
}

export const squash = (repository, args = [], django) =>
  repository.oneleaf(["squash", "--python", python(django), ...args]);

/** With no Python to be found. */
export const retire = (repository, ...args) =>
  repository.oneleaf(["squash", "--retire", "--python", "/nowhere", ...args]);

export function succeeded(done) {
  expect(done.status, done.output).toBe(0);
  return done.stdout;
}

/** From each squash in an app to the names that it replaces. */
export function squashesOf(repository, label) {
  const { apps } = JSON.parse(succeeded(repository.oneleaf(["graph", label, "--format", "json"])));
  const squashes = apps[0].migrations.filter(({ replaces }) => replaces.length > 0);
  return Object.fromEntries(squashes.map(({ name, replaces }) => [name, replaces.map((pair) => pair[1])]));
}

/** A SQLite file that outlasts each command. `migrate` applies each target, then gives the rows of a query. */
export function database(repository, variables = {}) {
  const env = { ...variables, SQLITE_FILE: join(scratchFolder(), "db.sqlite3") };
  return {
    manage: (...args) => succeeded(repository.manage(args, { env })),
    migrate(targets = [[]], query = "SELECT 1") {
      const script = `import json
from django.core.management import call_command
from django.db import connection
for target in ${JSON.stringify(targets)}:
    call_command("migrate", *target, verbosity=0, skip_checks=True)
print(json.dumps(connection.cursor().execute(${JSON.stringify(query)}).fetchall()))`;
      return JSON.parse(this.manage("shell", "--verbosity=0", "--command", script));
    },
  };
}

/** A function for RunPython that adds a row to `Note`, whose text is a Python expression. */
export const noting = (name, text, app = "shop") =>
  `\n\ndef ${name}(apps, schema_editor):\n    apps.get_model("${app}", "Note").objects.create(text=${text})\n`;

export const NOTES = "SELECT text FROM shop_note ORDER BY id";
