// Lints a branch that exists only in memory, so that hundreds of cases need no git.
import { expect, test } from "vitest";
import { MergedGraph } from "../../../src/branch/merged-graph.ts";
import { separateSides } from "../../../src/branch/sides.ts";
import { mergeTrees } from "../../../src/branch/trees.ts";
import { lint } from "../../../src/checks/rules/lint.ts";
import { silencer } from "../../../src/checks/silence.ts";
import { branchOf } from "../../../src/commands/check.ts";
import { readConfig } from "../../../src/core/config.ts";
import { excludedBy } from "../../../src/core/globs.ts";
import { Discovery } from "../../../src/django/project/discovery.ts";
import { Project } from "../../../src/django/project/project.ts";
import { planRebase } from "../../../src/rebase/plan.ts";
import { LEAF, migration, PROJECT, pathOf } from "../../support/sources.ts";

const blobs = new Map();

function treeOf(entries) {
  return { entries, read: (path) => blobs.get(entries.get(path)?.id) };
}

function treeWith(...layers) {
  const files = Object.entries(Object.assign({}, PROJECT, ...layers)).filter(([, text]) => text !== null);
  for (const [, text] of files) if (!blobs.has(text)) blobs.set(text, Buffer.from(text));
  return treeOf(new Map(files.map(([key, text]) => [pathOf(key), { id: text, mode: "100644" }])));
}

/** @param head the branch's files, or the source of its one migration. */
export async function findingsOf({ fork = {}, base = {}, head }) {
  const own = typeof head === "string" ? { "library.0003_change": head } : head;
  const sides = { mergeBase: treeWith(fork), base: treeWith(fork, base), head: treeWith(fork, own) };
  const { entries, changedPaths } = mergeTrees(sides.mergeBase, sides.base, sides.head);
  const trees = { ...sides, merged: treeOf(entries) };
  const config = readConfig(trees.merged, "");
  const { apps, settings } = new Discovery(trees.merged, "").find(config, excludedBy(config));
  const project = new Project(apps, settings);
  const mergedGraph = new MergedGraph(separateSides("main", project, trees, changedPaths), []);
  const plan = planRebase(mergedGraph, { unmerged: new Set(), deployed: new Set(), isWanted: () => true });
  const adjust = silencer(config, project, trees.head);
  return (await lint(branchOf({ config, mergedGraph }, plan), async () => {})).flatMap((found) => adjust(found) ?? []);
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
