/** Finds Python code that names a migration, for a rebase that renames it or a squash that deletes it. */
import { groupBy, uniqueBy } from "../core/collections.ts";
import type { Place } from "../core/finding.ts";
import { bytesIfFile, folderOf, isInstalled, nearest, type Tree } from "../core/tree.ts";
import type { Graph } from "../django/graph/graph.ts";
import type { App, Migration, Named } from "../django/graph/migration.ts";
import type { Apps } from "../django/project/apps.ts";
import { PythonFile } from "../python/file.ts";
import { importedName } from "../python/imports.ts";
import { argumentOf, dottedName, type Node, type NodeOf, sequenceItems, stringValue, walk } from "../python/syntax.ts";

export interface Mention extends Named {
  readonly line: number;
  /** A `(label, name)` pair, a dotted module path, or a string that holds the name and nothing else. */
  readonly form: "pair" | "module" | "name";
  /** The string that holds the name. It is set only when the code surely means this app, so it may be rewritten. */
  readonly literal?: NodeOf<"string">;
}

/** Each mention of a migration that has one of these names. Where the app is in doubt, every possible one is given. */
export function mentionsIn(path: string, file: PythonFile, names: ReadonlySet<string>, apps: Apps): Mention[] {
  const nearestOf = (candidates: readonly App[]): App | undefined => nearest(path, candidates, (app) => app.path);
  const mentions: Mention[] = [];
  for (const node of walk(file.module.body)) {
    const { line } = node;
    const [label, name, third] = node.kind === "subscript" ? node.indexes : (sequenceItems(node) ?? []);
    if (name?.kind === "string" && names.has(name.value)) {
      const labelled = apps.all.filter((app) => app.label === stringValue(label));
      const meant = third ? undefined : nearestOf(labelled);
      for (const app of labelled)
        mentions.push({ app, name: name.value, line, form: "pair", literal: app === meant ? name : undefined });
    }
    if (node.kind === "string" && names.has(node.value))
      for (const app of apps.all) mentions.push({ app, name: node.value, line, form: "name" });

    for (const { parts, literal } of modulePathsIn(node, path)) {
      const index = parts.findIndex((part, position) => position > 0 && names.has(part));
      if (index < 0) continue;
      const folder = parts.slice(0, index).filter(Boolean).join("/");
      const holders = apps.all.filter((app) => `/${app.path}`.endsWith(`/${folder || folderOf(path)}`));
      // A single package name, such as "migrations", fits every app, so it is only certain as a whole path.
      const meant = nearestOf(holders.filter((app) => folder.includes("/") || app.path === folder));
      for (const app of holders) {
        const certain = app === meant ? literal : undefined;
        mentions.push({ app, name: parts[index] ?? "", line, form: "module", literal: certain });
      }
    }
  }
  return mentions;
}

/** The dotted paths that a node spells, split at the dots. `literal` is set when one string gives the whole path. */
function modulePathsIn(node: Node, path: string): { parts: string[]; literal?: NodeOf<"string"> }[] {
  const split = (dotted: string): string[] => (/\s/.test(dotted) ? [] : dotted.split("."));
  if (node.kind === "string")
    return [{ parts: split(node.value), literal: node.value.startsWith(".") ? undefined : node }];
  if (node.kind === "fstring")
    return node.parts.flatMap((part) => (typeof part === "string" ? { parts: split(part) } : []));
  if (node.kind === "import") return node.names.map(({ name }) => ({ parts: split(importedName(node.from, name)) }));

  // What remains is a relative import, such as `import_module(".0003_colour", __package__)`.
  if (node.kind !== "call" || !dottedName(node.callee)?.endsWith("import_module")) return [];
  const [literal, anchor] = [argumentOf(node, 0, "name"), argumentOf(node, 1, "package")];
  if (literal?.kind !== "string" || !anchor) return [];
  const dots = /^\.*/.exec(literal.value)?.[0].length;
  const packages = dottedName(anchor) === "__package__" ? folderOf(path).split("/") : stringValue(anchor)?.split(".");
  if (!dots || !packages) return [];
  return [{ parts: [...packages.slice(0, packages.length + 1 - dots), ...split(literal.value)], literal }];
}

export interface MentionOfDeleted extends Place {
  readonly migration: Migration;
  /** Whether it would make `migrate` fail. */
  readonly breaks: boolean;
}

/** @param result the graph without `deleted`. Its files are read in place of the tree's. */
export function mentionsOfDeleted(deleted: readonly Migration[], tree: Tree, result: Graph): MentionOfDeleted[] {
  const byName = groupBy(deleted, ({ name }) => name);
  const names = new Set(byName.keys());
  const gone = new Set(deleted.map(({ path }) => path));
  const remaining = new Map(result.files.map((migration) => [migration.path, migration]));
  const folders = new Set(result.apps.all.map(({ path }) => path));
  return [...tree.entries.keys()].flatMap((path) => {
    const bytes =
      path.endsWith(".py") &&
      !isInstalled(path) &&
      !gone.has(path) &&
      (remaining.get(path)?.file.bytes ?? bytesIfFile(tree, path));
    if (!bytes || !(bytes.toString().match(/[\w\u0080-\uffff-]+/g) ?? []).some((word) => names.has(word))) return [];
    // A migration that computes its dependencies may build one from any pair or name in its file.
    const computed = remaining.get(path)?.gaps ?? [];
    const found = mentionsIn(path, PythonFile.of(bytes), names, result.apps).flatMap(({ app, name, line, form }) => {
      const migration = byName.get(name)?.find((each) => each.app === app);
      if (!migration || (form === "name" && !computed.some((gap) => gap.label === app.label))) return [];
      return { path, line, migration, breaks: form === "module" ? folders.has(folderOf(path)) : computed.length > 0 };
    });
    return uniqueBy(found, ({ line, migration, breaks }) => `${line} ${breaks} ${migration.path}`);
  });
}
