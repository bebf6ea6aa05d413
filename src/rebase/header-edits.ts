/** Edits to a migration's `dependencies` and `run_before`, and the source of a new merge migration. */
import { migrationAttribute, migrationClass, parseHeader, type Reference } from "../django/graph/header.ts";
import type { App, Migration } from "../django/graph/migration.ts";
import type { Apps } from "../django/project/apps.ts";
import type { PythonFile, TextEdit } from "../python/file.ts";
import { escapeString } from "../python/literals.ts";
import type { Expression, Span } from "../python/syntax.ts";

/**
 * Gives each reference its new name, makes `follows` a parent, and adds the dependencies on other apps in `more`.
 * Returns undefined when a dependency must be added, but `dependencies` is not a literal list.
 */
export function headerEdits(
  { app, file }: Migration,
  apps: Apps,
  newName: (app: App, name: string) => string,
  follows: string | undefined,
  more: readonly Reference[],
): TextEdit[] | undefined {
  const targets = parseHeader(file).sites.flatMap(({ list, reference, literal }) => {
    const owner = apps.resolve(reference.label, app);
    if (!owner || list === "replaces") return [];
    const isParent =
      owner === app && list === "dependencies" && !reference.conditional && reference.name !== "__first__";
    return [{ literal, isParent, name: newName(owner, reference.name) }];
  });
  const parents = targets.filter((target) => target.isParent);
  const added = [...more];
  if (follows !== undefined && !parents.some(({ name }) => name === follows)) {
    // Only the latest parent is replaced. Any others run before `follows`, so they are still correct.
    const replaced = parents.toSorted((a, b) => (a.name < b.name ? -1 : 1)).at(-1);
    if (replaced) replaced.name = follows;
    else added.push({ label: app.label, name: follows });
  }
  const inserted = added.length > 0 ? insertDependencies(file, added) : undefined;
  if (added.length > 0 && !inserted) return undefined;
  const edits = inserted ? [inserted] : [];
  for (const { literal, name } of targets) if (name !== literal.value) edits.push(...file.setString(literal, name));
  return edits;
}

function insertDependencies(file: PythonFile, references: readonly Reference[]): TextEdit | undefined {
  const usual = file.text.includes('"') || !file.text.includes("'") ? '"' : "'";
  const quote = parseHeader(file).sites[0]?.literal.pieces[0]?.quote ?? usual;
  const pairs = references.map(
    ({ label, name }) => `(${quote}${file.escape(label)}${quote}, ${quote}${file.escape(name)}${quote})`,
  );
  const at = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });
  let list: Expression | undefined = migrationAttribute(file, "dependencies");
  while (list?.kind === "binary" && list.operator === "+") list = list.left;

  if (!list) {
    const first = migrationClass(file)?.body.find((statement) => statement.kind !== "expression");
    const lead = first && !/\bdependencies\b/.test(file.text) && lineBreakBefore(file, first);
    return lead ? at(first.start, `dependencies = [${pairs.join(", ")}]${lead}`) : undefined;
  }
  if (list.kind !== "list" && list.kind !== "tuple") return undefined;
  const [first] = list.items;
  if (!first) return at(list.start + 1, pairs.join(", ") + (list.kind === "list" ? "" : ","));
  return at(first.start, pairs.map((pair) => `${pair},${lineBreakBefore(file, first) ?? " "}`).join(""));
}

/** The line end and indentation before a node that begins its line. */
function lineBreakBefore(file: PythonFile, { start }: Span): string | undefined {
  return /\r?\n[ \t]*$/.exec(file.text.slice(Math.max(0, start - 200), start))?.[0];
}

export function mergeMigrationSource(label: string, parents: readonly string[]): Buffer {
  const pairs = parents.map((name) => `        ("${escapeString(label)}", "${escapeString(name)}"),\n`);
  const body = `    dependencies = [\n${pairs.join("")}    ]\n\n    operations = []\n`;
  return Buffer.from(`from django.db import migrations\n\n\nclass Migration(migrations.Migration):\n${body}`);
}
