import { join } from "node:path";
import { askDjango } from "../../support/django.ts";
import { Branches } from "../../support/in-process.ts";
import { writeFiles } from "../../support/repository.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { PROJECT } from "../../support/sources.ts";

export const branches = new Branches(PROJECT);

/** The errors and warnings of a check, each as one line. */
export async function said(sides, options) {
  const { findings } = await branches.check(sides, options);
  return findings
    .filter(({ severity }) => severity !== "note")
    .map(({ severity, rule, message, help }) => `${severity} ${rule}: ${message} ${help}`);
}

// Each project needs a Django of its own. Forking after the imports is much quicker than starting Python again.
const JUDGE = `
import os, shutil, sqlite3
import django, django.db.migrations.executor, django.db.backends.sqlite3.base, django.core.management.commands.migrate
from django.core.management import call_command
sys.dont_write_bytecode = True

def migrate(folder, database):
    reader, writer = os.pipe()
    if os.fork() == 0:
        try:
            sys.path.insert(0, folder)
            os.environ.update(DJANGO_SETTINGS_MODULE="settings", SQLITE_FILE=database)
            django.setup()
            from django.db import connection
            connection.cursor().execute("PRAGMA synchronous = OFF")
            call_command("migrate", verbosity=0, skip_checks=True)
        except BaseException as error:
            os.write(writer, type(error).__name__.encode())
        os._exit(0)
    os.close(writer)
    os.wait()
    if error := os.read(reader, 200).decode():
        return error
    rows = sqlite3.connect(database).execute
    tables = [name for name, in rows("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall() if not name.startswith(("django_", "sqlite_"))]
    return sorted(
        [f"{table}.{name} {kind} {required}" for table in tables for _, name, kind, required, *_ in rows(f"PRAGMA table_info({table})")]
        + [f"{table} index {[column for *_, column in rows(f'PRAGMA index_info({name})')]} {unique}"
           for table in tables for _, name, unique, *_ in rows(f"PRAGMA index_list({table})").fetchall()]
        + [f"{table} has {count} rows" for table in tables for count, in rows(f"SELECT count(*) FROM {table}") if count]
    )

answer = [
    {"base": migrate(f"{root}/base", f"{root}/old.db"), "upgraded": migrate(f"{root}/merged", f"{root}/old.db"), "fresh": migrate(f"{root}/merged", f"{root}/new.db")}
    for root in request
]`;

/**
 * What real Django makes of each case: a database at the base, that database once the branch is merged, and a new one.
 * Each is its columns, indexes and row counts, or the name of the exception that `migrate` raised.
 */
export function databasesOf(cases) {
  const roots = cases.map(({ fork = {}, base = {}, head = {} }) => {
    const root = scratchFolder();
    writeFiles(join(root, "base"), Object.assign({}, PROJECT, fork, ...[base].flat()));
    writeFiles(join(root, "merged"), Object.assign({}, PROJECT, fork, ...[base].flat(), ...[head].flat()));
    return root;
  });
  return askDjango(JUDGE, roots);
}

/** How the merge ends for the databases: the exception's name, "differ" or "alike". */
export function outcomeOf({ base, upgraded, fresh }) {
  if (typeof base === "string") throw new Error(`The base itself fails with ${base}.`);
  const failure = [upgraded, fresh].find((each) => typeof each === "string");
  return failure ?? (String(upgraded) === String(fresh) ? "alike" : "differ");
}
