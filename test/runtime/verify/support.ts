import { python } from "../../../scripts/environments.js";
import { forked } from "../../support/repository.ts";
import { addField, alterField, LEAF, migration, PROJECT, pathOf, settings } from "../../support/sources.ts";

export const SQLITE = '{"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}';

/** An entry of DATABASES for a PostgreSQL server, with timeouts that give no warning. */
export const withTimeouts = (database) =>
  `{**${database}, "OPTIONS": {"options": "-c statement_timeout=5min -c lock_timeout=10s"}}`;

export const settingsFor = (database, more = "", apps = ["library", "loans"]) =>
  settings(apps, `DATABASES = {"default": ${database}}\n${more}`);

/** The models that PROJECT's migrations end in, with more fields for Book. */
export const models = (...bookFields) => ({
  // A model's key is never serialized, which `makemigrations` writes down.
  ...Object.fromEntries(
    ["library.0001_initial", "loans.0001_initial"].map((key) => [
      key,
      PROJECT[key].replaceAll("primary_key=True", "$&, serialize=False"),
    ]),
  ),
  "library/models.py": `from django.db import models


class Author(models.Model):
    id = models.AutoField(primary_key=True)
    name = models.CharField(max_length=40)


class Book(models.Model):
    id = models.AutoField(primary_key=True)
    title = models.CharField(max_length=40)
    author = models.ForeignKey(Author, models.CASCADE, null=True)
    isbn = models.CharField(max_length=13, null=True)
${bookFields.map((field) => `    ${field}\n`).join("")}`,
  "loans/models.py": `from django.db import models


class Loan(models.Model):
    id = models.AutoField(primary_key=True)
    book = models.ForeignKey("library.Book", models.CASCADE, null=True)
`,
});

/** Most changes to a table break the old release, which has tests of its own. */
export const QUIET_RULES = 'rules = { missing-migration = "off", breaks-running-code = "off" }\n';

/** PROJECT on a branch. Unless `fork` brings models, it has none, and `missing-migration` is off. */
export function branch(head, { database = SQLITE, fork = {}, base } = {}) {
  const rules = "library/models.py" in fork ? 'rules = { breaks-running-code = "off" }\n' : QUIET_RULES;
  return forked({ fork: { "settings.py": settingsFor(database), "oneleaf.toml": rules, ...fork }, base, head });
}

export const verifyArguments = (django) => ["verify", "--base", "main", "--python", python(django)];

/** As `verify`, without the notes on locks that most changes to a table get on PostgreSQL. */
export function verifyApartFromLocks(repository, options) {
  const { findings, brief, ...done } = verify(repository, options);
  return {
    ...done,
    findings: findings.filter(({ rule }) => rule !== "table-lock"),
    brief: brief.filter((line) => !line.includes(" table-lock ")),
  };
}

/** The outcome of `verify`, with its findings in full and as "severity rule path:line". */
export function verify(repository, { django, args = [], ...options } = {}) {
  const done = repository.oneleaf([...verifyArguments(django), "--format", "json", ...args], options);
  if (!done.stdout) throw new Error(done.stderr);
  const { findings } = JSON.parse(done.stdout);
  const brief = findings.map(({ severity, rule, path, line }) => `${severity} ${rule} ${path}:${line}`);
  return { ...done, findings, brief };
}

/** "path:line" of the first line that holds `text`. */
export function lineWith(repository, key, text) {
  const lines = repository.read(key).split("\n");
  return `${pathOf(key)}:${lines.findIndex((line) => line.includes(text)) + 1}`;
}

export const dataTest = (name, hooks) =>
  `migration = ("library", "${name}")\n${Object.entries(hooks)
    .map(([hook, lines]) => `\n\ndef ${hook}(apps):\n${[BOOK, ...lines].map((line) => `    ${line}\n`).join("")}`)
    .join("")}`;

export const BOOK = 'Book = apps.get_model("library", "Book")';

/** The lines of a data migration that does this to each book, and saves it. */
export const forEachBook = (line) => [BOOK, "for book in Book.objects.all():", `    ${line}`, "    book.save()"];

export const databasesOf = (postgres) => postgres.leftovers().join("\n");

/** A branch that narrows four columns, and the rows that each fails on. */
export const NARROWING = {
  fork: {
    "library.0003_more": migration(LEAF, [
      addField("book", "slug", 'CharField(max_length=20, default="new")'),
      addField("book", "pages"),
      addField("book", "stock"),
    ]),
  },
  head: {
    "library.0004_x": migration("library.0003_more", [
      alterField("book", "slug", 'CharField(max_length=20, default="new", unique=True)'),
      alterField("book", "title", "CharField(max_length=30)"),
      alterField("book", "pages", "PositiveIntegerField(null=True)"),
      alterField("book", "stock", "SmallIntegerField(null=True)"),
    ]),
  },
  causes: [
    "warning: `Book.slug` is `'new'` in two rows",
    `warning: \`Book.title\` is \`'${"a".repeat(39)}1'\` (40 characters)`,
    "warning: `Book.pages` is `-2147483648`",
    "warning: `Book.stock` is `2147483647`",
  ],
};

/** Each finding's severity, with the values that it names. */
export const causesOf = ({ findings }) =>
  findings.map(({ severity, message }) => `${severity}: ${/ in which (.*?): \w+Error/.exec(message)?.[1] ?? message}`);
