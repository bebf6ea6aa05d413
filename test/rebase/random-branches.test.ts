// Random pairs of branches. Real Django migrates every result, from empty and from the base's state.

import { cpSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { askDjango } from "../support/django.ts";
import { draws } from "../support/draws.ts";
import { Repository, run } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";
import { addField, appPackage, createModel, migration, settings } from "../support/sources.ts";

const RUNS = draws("ONELEAF_REBASE_RUNS", { quick: 6, full: 20 });
const APPS = ["ant", "bee", "cow"];

/** One line of development: the files that it has, and how a developer would add to them. */
class History {
  constructor(below, from) {
    this.below = below;
    this.migrations = new Map(from?.migrations);
    this.squashed = {};
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  keys(app) {
    return [...this.migrations.keys()].filter((key) => key.startsWith(app));
  }

  leaves(app) {
    const parents = this.keys(app).flatMap((key) => this.migrations.get(key).dependencies);
    return this.keys(app).filter((key) => !parents.includes(key));
  }

  add(app, parents, suffix, column) {
    const number =
      Math.max(0, ...parents.filter((key) => key.startsWith(app)).map((key) => Number(key.slice(4, 8)))) + 1;
    let key = `${app}.${String(number).padStart(4, "0")}_${suffix}`;
    while (this.migrations.has(key)) key += "x";
    const operations = suffix === "initial" ? [createModel("Thing")] : column ? [addField("thing", column)] : [];
    this.migrations.set(key, { dependencies: parents, operations, column: column && `${app}.${column}` });
  }

  grow(side, steps) {
    for (let step = 0; step < steps; step++) {
      const app = this.pick(APPS);
      const others = this.below(3) ? [] : this.leaves(this.pick(APPS.filter((other) => other !== app)));
      const parents = this.leaves(app);
      this.add(app, [...parents, ...others], this.pick(["more", `${side}${step}`]), `${side}${step}`);
      if (this.below(5)) continue;
      this.add(app, parents, "aside", `${side}${step}_aside`);
      this.add(app, this.leaves(app), "merge");
    }
  }

  /** Squashes the run at the end of one app that depends on no other app, with or without deleting it. */
  squash(app) {
    const run = [];
    for (let [key] = this.leaves(app); key && this.migrations.get(key).dependencies.length === 1; ) {
      const [parent] = this.migrations.get(key).dependencies;
      run.unshift(key);
      key =
        this.keys(app).filter((other) => this.migrations.get(other).dependencies.includes(parent)).length === 1 &&
        parent;
    }
    if (run.length < 2) return;
    const operations = run.flatMap((key) => this.migrations.get(key).operations);
    const name = `${run[0]}_squashed_${run.at(-1).slice(4)}`;
    this.squashed[name] = migration(this.migrations.get(run[0]).dependencies, operations, { replaces: run });
    if (this.below(2)) for (const key of run) this.squashed[key] = null;
  }

  files(markers) {
    const sources = [...this.migrations].map(([key, { dependencies, operations }]) => [
      key,
      migration(dependencies, operations),
    ]);
    const marker = (app) => [`${app}/migrations/max_migration.txt`, `${this.leaves(app)[0].slice(4)}\n`];
    return Object.fromEntries([...sources, ...(markers ? APPS.map(marker) : [])]);
  }
}

const scenarios = fc.infiniteStream(fc.noBias(fc.nat())).map((numbers) => {
  const below = (limit) => numbers.next().value % limit;
  const fork = new History(below);
  for (const app of APPS) fork.add(app, [], "initial");
  fork.grow("fork", below(5));
  const [base, head] = [new History(below, fork), new History(below, fork)];
  base.grow("base", 2 + below(4));
  head.grow("head", 2 + below(4));
  const markers = !below(3);
  if (!markers && !below(2)) base.squash(base.pick(APPS));
  return { fork, base, head, markers, updated: !below(3), deployed: !below(6) };
});

const MIGRATE = `
import os, runpy, tempfile, traceback
import django
from django.conf import settings
from django.core.management import call_command
from django.core.management.commands import migrate
from django.db import connection
from django.db.backends.sqlite3 import base

def migrate_in_child(folder, database):
    reading, writing = os.pipe()
    if os.fork() == 0:
        try:
            os.environ.update(SQLITE_FILE=database, DJANGO_SETTINGS_MODULE="settings")
            sys.path.insert(0, folder)
            django.setup()
            call_command("migrate", verbosity=0, skip_checks=True)
            describe = connection.introspection.get_table_description
            result = sorted(f"{app}.{column.name}" for app in settings.INSTALLED_APPS for column in describe(connection.cursor(), f"{app}_thing") if column.name != "id")
        except BaseException:
            result = traceback.format_exc()
        os.write(writing, json.dumps(result).encode())
        os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as output:
        result = json.load(output)
    os.wait()
    return result

answer = []
for folder in request:
    migrate_in_child(f"{folder}/base", f"{folder}/db")
    answer.append([migrate_in_child(f"{folder}/result", database) for database in (":memory:", f"{folder}/db")])`;

test("every rebase of a random pair of branches migrates, and keeps every column of both", {
  timeout: RUNS * 20_000,
}, () => {
  const results = [];
  for (const [index, { fork, base, head, markers, updated, deployed }] of fc
    .sample(scenarios, { seed: 1220, numRuns: RUNS })
    .entries()) {
    const [repository, folder] = [new Repository(), scratchFolder()];
    const keep = (name) =>
      cpSync(repository.folder, join(folder, name), { recursive: true, filter: (path) => !path.endsWith(".git") });
    const project = Object.assign(
      { "settings.py": settings(APPS), "oneleaf.toml": 'deployed = ["release"]' },
      ...APPS.map(appPackage),
    );
    repository.commit({ ...project, ...fork.files(markers) }).git("branch", deployed ? "release" : "feature");
    repository.commit(base.files(markers));
    keep("base");
    repository
      .commit(base.squashed)
      .switch(deployed ? "release" : "feature")
      .commit(head.files(markers));
    if (updated && run("git", ["merge", "--no-edit", "main"], { cwd: repository.folder }).status)
      repository.git("merge", "--abort");

    const done = repository.oneleaf(["rebase", "--base", "main", "--commit"]);
    const shareName = [...head.migrations.keys()].some((key) => base.migrations.has(key) && !fork.migrations.has(key));
    if (deployed && shareName && done.stdout.includes("may be deployed and so cannot be renamed")) continue;
    expect(done.status, `pair ${index}: ${done.output}`).toBe(0);
    if (!done.stdout.includes("Committed")) repository.git("merge", "--no-edit", "main");
    expect(
      repository.git("diff", "--name-only", "--no-renames", "--diff-filter=MD", "main", "--", "*.py"),
      `pair ${index}`,
    ).toBe("");
    expect(repository.check().rebase, `pair ${index}`).toBe("not-needed");
    keep("result");
    const columns = [...base.migrations.values(), ...head.migrations.values()].flatMap(({ column }) => column ?? []);
    results.push({ index, folder, columns: [...new Set(columns)].sort(), rebased: done.stdout.includes("Committed") });
  }

  const migrated = askDjango(
    MIGRATE,
    results.map(({ folder }) => folder),
  );
  for (const [position, { index, columns }] of results.entries())
    expect(migrated[position], `pair ${index}`).toEqual([columns, columns]);
  expect(results.filter(({ rebased }) => rebased).length).toBeGreaterThan(RUNS * 0.7);
});
