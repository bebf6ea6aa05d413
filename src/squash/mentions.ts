/** Python code that names a migration which is about to be deleted: a test of it, or an import of its functions. */
import { groupBy } from "../core/collections.ts";
import type { Place } from "../core/finding.ts";
import { bytesIfFile, folderOf, isInstalled, type Tree } from "../core/tree.ts";
import type { Graph } from "../django/graph/graph.ts";
import type { Migration } from "../django/graph/migration.ts";
import { PythonFile } from "../python/file.ts";
import { importedName } from "../python/imports.ts";
import { type Node, sequenceItems, stringValue, walk } from "../python/syntax.ts";

export interface Mention extends Place {
  readonly migration: Migration;
  /** Whether `migrate` would fail over it. */
  readonly breaks: boolean;
}

/** @param result the graph without `deleted`. Its files are read in place of the tree's. */
export function mentionsOf(deleted: readonly Migration[], tree: Tree, result: Graph): Mention[] {
  const byName = groupBy(deleted, ({ name }) => name);
  const gone = new Set(deleted.map(({ path }) => path));
  const remaining = new Map(result.files.map((migration) => [migration.path, migration]));
  const folders = new Set(result.apps.all.map(({ path }) => path));
  return [...tree.entries.keys()].flatMap((path) => {
    const bytes =
      path.endsWith(".py") &&
      !isInstalled(path) &&
      !gone.has(path) &&
      (remaining.get(path)?.file.bytes ?? bytesIfFile(tree, path));
    if (!bytes || !(bytes.toString().match(/[\w\u0080-\uffff-]+/g) ?? []).some((word) => byName.has(word))) return [];
    const computed = remaining.get(path)?.gaps ?? [];
    return [...walk(PythonFile.of(bytes).module.body)].flatMap((node) => {
      const at = (migrations: readonly Migration[] = [], breaks = true): Mention[] =>
        migrations.map((migration) => ({ path, line: node.line, migration, breaks }));
      const [label, name = ""] = sequenceItems(node)?.map(stringValue) ?? [];
      const paired = byName.get(name)?.filter(({ app }) => app.label === label);
      const bare = node.kind === "string" ? byName.get(node.value) : [];
      const imported = modulePathsIn(node).flatMap((dotted) => importedBy(dotted, path, byName));
      return [
        ...at(paired, computed.length > 0),
        ...at(bare?.filter(({ app }) => computed.some((gap) => gap.label === app.label))),
        ...at(imported, folders.has(folderOf(path))),
      ];
    });
  });
}

function modulePathsIn(node: Node): string[] {
  if (node.kind === "string") return [node.value];
  if (node.kind === "fstring") return node.parts.filter((part) => typeof part === "string");
  if (node.kind !== "import") return [];
  return node.names.map(({ name }) => importedName(node.from, name));
}

/** For "shop.migrations.0003_fill", something inside it, or ".0003_fill" in the same folder. */
function importedBy(dotted: string, from: string, byName: ReadonlyMap<string, Migration[]>): Migration[] {
  const parts = /\s/.test(dotted) ? [] : dotted.split(".");
  return parts.flatMap((part, index) => {
    const folder = parts.slice(0, index).filter(Boolean).join("/");
    const candidates = index > 0 ? (byName.get(part) ?? []) : [];
    return candidates.filter(({ app }) =>
      folder ? `/${app.path}`.endsWith(`/${folder}`) : app.path === folderOf(from),
    );
  });
}
