/** Python code that names a migration which is about to be deleted: a test of it, or an import of its functions. */
import { groupBy } from "../collections.ts";
import type { Graph } from "../django/graph.ts";
import type { Migration } from "../django/migration.ts";
import { PythonFile } from "../python/file.ts";
import { type Node, sequenceItems, stringValue, walk } from "../python/syntax.ts";
import type { Place } from "../report/finding.ts";
import { folderOf, type Tree } from "../tree.ts";

export interface Mention extends Place {
  readonly migration: Migration;
  /** As a module's path, and not as a (label, name) pair. */
  readonly asModule: boolean;
}

/** @param result the graph without `deleted`. Its files are read in place of the tree's. */
export function mentionsOf(deleted: readonly Migration[], tree: Tree, result: Graph): Mention[] {
  const byName = groupBy(deleted, ({ name }) => name);
  const gone = new Set(deleted.map(({ path }) => path));
  const edited = new Map(result.files.map(({ path, file }) => [path, file.bytes]));
  return [...tree.entries.keys()].flatMap((path) => {
    const bytes = path.endsWith(".py") && !gone.has(path) && (edited.get(path) ?? tree.read(path));
    if (!bytes || !(bytes.toString().match(/[\p{L}\d_-]+/gu) ?? []).some((word) => byName.has(word))) return [];
    return [...walk(PythonFile.of(bytes).module.body)].flatMap((node): Mention[] => {
      const [label, name] = sequenceItems(node)?.map(stringValue) ?? [];
      const paired = byName.get(name ?? "")?.filter(({ app }) => app.label === label) ?? [];
      const imported = modulePathsIn(node).flatMap((dotted) => importedBy(dotted, path, byName));
      return [
        ...paired.map((migration) => ({ path, line: node.line, migration, asModule: false })),
        ...imported.map((migration) => ({ path, line: node.line, migration, asModule: true })),
      ];
    });
  });
}

function modulePathsIn(node: Node): string[] {
  if (node.kind === "string") return [node.value];
  if (node.kind === "fstring") return node.parts.filter((part) => typeof part === "string");
  if (node.kind !== "import") return [];
  return node.names.map(({ name }) => (node.from === null ? name : `${node.from.replace(/\.$/, "")}.${name}`));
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
