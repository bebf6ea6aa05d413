/** Edits to a migration's `dependencies` and `run_before`, and the source of a new merge migration. */
import { compareText, uniqueBy } from "../core/collections.ts";
import { addDependencies } from "../django/edit/dependencies.ts";
import { parseHeader, type Reference } from "../django/graph/header.ts";
import type { App, Migration } from "../django/graph/migration.ts";
import type { Apps } from "../django/project/apps.ts";
import type { TextEdit } from "../python/file.ts";
import { escapeString } from "../python/literals.ts";

/**
 * Gives each reference its new name, makes `follows` a parent, and adds the dependencies on other apps in `more`.
 * Returns undefined when a dependency must be added, but `dependencies` is not a literal list.
 * @param edits the file's other edits. The result includes them.
 */
export function headerEdits(
  { app, file }: Migration,
  apps: Apps,
  newName: (app: App, name: string) => string,
  follows: string | undefined,
  more: readonly Reference[],
  edits: readonly TextEdit[],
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
    const latest = parents
      .map(({ name }) => name)
      .sort(compareText)
      .at(-1);
    // Each side of an `if` may name it.
    for (const parent of parents) if (parent.name === latest) parent.name = follows;
    if (latest === undefined) added.push({ label: app.label, name: follows });
  }
  // Several references may share a constant.
  const changed = uniqueBy(
    targets.filter(({ literal, name }) => name !== literal.value),
    ({ literal }) => literal,
  );
  const renamed = changed.flatMap(({ literal, name }) => file.setString(literal, name));
  return addDependencies(file, added, [...edits, ...renamed]);
}

export function mergeMigrationSource(label: string, parents: readonly string[]): Buffer {
  const pairs = parents.map((name) => `        ("${escapeString(label)}", "${escapeString(name)}"),\n`);
  const body = `    dependencies = [\n${pairs.join("")}    ]\n\n    operations = []\n`;
  return Buffer.from(`from django.db import migrations\n\n\nclass Migration(migrations.Migration):\n${body}`);
}
