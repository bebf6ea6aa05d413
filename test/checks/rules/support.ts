import { expect, test } from "vitest";
import { LINT_RULES } from "../../../src/checks/rules/lint.ts";
import { Branches } from "../../support/in-process.ts";
import { LEAF, migration, PROJECT } from "../../support/sources.ts";

const branches = new Branches(PROJECT);

/** What the lint rules find. `head` is the branch's files, or the source of its one migration. */
export async function findingsOf({ head, ...sides }) {
  const report = await branches.check({
    ...sides,
    head: typeof head === "string" ? { "library.0003_change": head } : head,
  });
  return report.findings.filter(({ rule }) => LINT_RULES.some(({ id }) => id === rule));
}

/** Ways to state one rule's cases. A case is the branch's files, or `{ head, fork, base }`. */
export function casesOf(rule, shared = {}) {
  const found = async (given) => {
    const { fork, ...sides } = given.head ? given : { head: given };
    return (await findingsOf({ fork: { ...shared, ...fork }, ...sides })).filter((each) => each.rule === rule);
  };
  const table = (title, check) => (cases) =>
    test.each(Object.entries(cases))(`${title} %s`, async (_, given) => check(await found(given)));
  const severities = (findings) => [...new Set(findings.map(({ severity }) => severity))];
  return {
    found,
    reports: (severity, cases) =>
      table("reports", (findings) => expect(severities(findings)).toEqual([severity]))(cases),
    passes: table("passes", (findings) => expect(findings).toEqual([])),
  };
}

const BOOK = 'Book = apps.get_model("library", "Book")';
export const RUN = "migrations.RunPython(forwards, migrations.RunPython.noop)";

export const change = (operations, options) => migration(LEAF, operations, options);
export const define = (name, lines) =>
  `\ndef ${name}(apps, schema_editor):\n${[BOOK, lines]
    .flat()
    .map((line) => `    ${line}\n`)
    .join("")}`;
export const sql = (text) => `migrations.RunSQL(${JSON.stringify(text)}, migrations.RunSQL.noop)`;
export const stateOnly = (operation) => `migrations.SeparateDatabaseAndState(state_operations=[${operation}])`;
export const databaseOnly = (operation) => `migrations.SeparateDatabaseAndState(database_operations=[${operation}])`;

/** A migration whose `forwards` gets `Book` and then runs `lines`. */
export function code(lines, { above = "", operations = [RUN], after = LEAF, ...options } = {}) {
  return migration(after, operations, { ...options, above: above + define("forwards", lines) });
}

/** Migrations of `library` in a row from number `first`. Each is its operations, or `{ lines, ...options }` for `code`. */
export function chain(steps, first = 3) {
  const name = (number) => (number === 2 ? LEAF : `library.${String(number).padStart(4, "0")}_step`);
  return Object.fromEntries(
    steps.map((step, index) => {
      const after = name(first + index - 1);
      return [
        name(first + index),
        step.lines ? code(step.lines, { after, ...step }) : migration(after, step, { above: "import uuid" }),
      ];
    }),
  );
}

/** A case in which `merged` are on the base and `added` follow them. */
export const following = (merged, added) => ({ fork: chain(merged), head: chain(added, 3 + merged.length) });

export const MODELS = `from django.db import models


class Genre(models.TextChoices):
    POETRY = "poetry"


class Named:
    @property
    def initials(self):
        return self.name[:1]


class Author(Named, models.Model):
    name = models.CharField(max_length=40)


class Book(models.Model):
    LONG = 500
    title = models.CharField(max_length=40)
    isbn = models.CharField(max_length=13, null=True)
    author = models.ForeignKey(Author, null=True, on_delete=models.CASCADE)
    pages = models.IntegerField(null=True)

    def slug(self):
        return self.title.lower()
`;
