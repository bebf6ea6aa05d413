import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect } from "vitest";
import { python } from "../../../scripts/environments.js";
import { CLI, forked, run } from "../../support/repository.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { addField, alterField, LEAF, migration, settings } from "../../support/sources.ts";

export const sqlite = () =>
  `{"ENGINE": "django.db.backends.sqlite3", "NAME": ${JSON.stringify(join(scratchFolder(), "db.sqlite3"))}}`;

/** An entry of DATABASES for a new database on a server of test/support. */
export const newDatabase = (server) => server.database(server.createDatabase());

export const settingsFor = (database, more = "", apps = ["library", "loans"]) =>
  settings(apps, `DATABASES = {"default": ${database}}\n${more}`);

export const ADD_PAGES = addField("book", "pages", "IntegerField(default=0)");
export const PAGES = { "library.0003_pages": migration(LEAF, ADD_PAGES) };
/** SQLite copies the table for these, and leaves out each column that the model state lacks. */
export const YEAR = {
  "library.0003_year": migration(LEAF, [
    alterField("book", "isbn", "CharField(max_length=17, null=True)"),
    addField("book", "year", "IntegerField(default=1999)"),
  ]),
};
export const EMMA = "INSERT INTO library_book (title, pages) VALUES ('Emma', 474)";
export const BOOKS = 'books = apps.get_model("library", "Book").objects.using(schema_editor.connection.alias)';

/** A developer's clone, with `feature` checked out, and their database. */
export class Developer {
  constructor({ base = YEAR, head = PAGES, fork = {}, database = sqlite(), more, apps, django } = {}) {
    this.repository = forked({ fork: { "settings.py": settingsFor(database, more, apps), ...fork }, base, head });
    this.python = python(django);
    this.databaseSetting = database;
  }

  /** Gives `applied` and `tables`, after doing what `request` says: `migrate` with these arguments, then `sql`. */
  database(request = {}) {
    const options = { cwd: this.repository.folder, input: JSON.stringify(request) };
    const done = run(this.python, [resolve("test/runtime/sync/database.py")], options);
    if (done.status !== 0) throw new Error(done.output);
    return JSON.parse(done.stdout.trimEnd().split("\n").at(-1));
  }

  migrate(...sql) {
    return this.database({ migrate: [], sql });
  }

  rebase(...flags) {
    const done = this.repository.oneleaf(["rebase", "--base", "main", ...flags]);
    expect(done.status, done.output).toBe(0);
    return this;
  }

  syncArguments(...flags) {
    return ["sync", "--base", "main", "--python", this.python, ...flags];
  }

  /** Gives what it printed. */
  sync(flags = [], { status = 0, ...options } = {}) {
    const done = this.repository.oneleaf(this.syncArguments(...flags), options);
    expect(done.status, done.output).toBe(status);
    return done.output;
  }

  /** Runs it on a pseudo-terminal, and types `answer` there. */
  atTerminal(answer, flags = [], env = {}) {
    const script = "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";
    const options = { cwd: this.repository.folder, input: `${answer}\n`, env };
    return run(this.python, ["-c", script, process.execPath, CLI, ...this.syncArguments(...flags)], options);
  }

  syncAtTerminal(answer, status = 0) {
    const done = this.atTerminal(answer);
    expect(done.status, done.output).toBe(status);
    return done.output;
  }

  /** Expects exit code 1 and the database as it was `before`. */
  refusal(before, flags = []) {
    const output = this.sync(flags, { status: 1 });
    expect(this.database()).toEqual(before);
    return output;
  }

  /** Expects a new database's schema and rows of `django_migrations`, and nothing for `migrate` to do. Gives the tables. */
  inLine({ differences = [], extraRows = [], alias } = {}) {
    const { tables, ...found } = this.database({ compare: true, alias });
    expect(found).toMatchObject({ differences, extraRows, unapplied: [] });
    return tables;
  }

  book(options) {
    return this.inLine(options).library_book[0];
  }
}

export const KILLING = readFileSync("test/runtime/sync/killing.py", "utf8");

/** The true answer, where `sync` cannot know and has to ask. */
function answerTo(output) {
  // Outside an atomic migration, nothing shows whether code that was killed at its commit has run. Here it has.
  if (output.includes("killed just as this was being committed")) return "1";
  // A test makes both sides within a second, which the reflog cannot tell apart. The branch's old file is what ran.
  return output.includes("which of these ran") ? /(\d)\. `\S+` of commit/.exec(output)[1] : undefined;
}

/** One run that is killed `when` it makes a lasting change: see killing.py. It gets the true answer if it asks. */
export function syncKilled(developer, when, flags = []) {
  const env = { KILL: when };
  const done = developer.repository.oneleaf(developer.syncArguments(...flags), { env });
  const answer = answerTo(done.output);
  return answer ? developer.atTerminal(answer, flags, env) : done;
}

/**
 * Kills each run of `sync` as soon as it has made one lasting change, until a run has none left to make. So it is
 * interrupted at each of its steps in turn. Gives what each killed run printed.
 */
export function syncInterruptedAtEachStep(developer, flags = [], afterEach = () => {}) {
  const outputs = [];
  while (outputs.length < 40) {
    const done = syncKilled(developer, "after", flags);
    if (done.status === 0) return outputs;
    expect(done.output, done.output).toMatch(/error: Python stopped with SIGKILL while \w+/);
    expect(done.status).toBe(1);
    outputs.push(done.output);
    afterEach();
  }
  throw new Error(`It makes no progress:\n${outputs.at(-1)}`);
}
