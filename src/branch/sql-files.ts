/** The `.sql` files that a migration reads. A path is put together in too many ways to follow, so names are matched. */
import { remember, unique } from "../core/collections.ts";
import { baseName, folderOf, isWithin, nearest, type Tree } from "../core/tree.ts";
import type { Migration } from "../django/graph/migration.ts";
import { migrationClass } from "../django/graph/migration-class.ts";
import type { Operation } from "../django/operations/operations.ts";
import { statementsBehind } from "../python/behind.ts";
import type { PythonFile } from "../python/file.ts";
import { childrenOf, isStatement, type Node, type NodeOf, type Statement, walk } from "../python/syntax.ts";

const EXTENSION = /\.(p|pg)?sql$/i;

export function isSqlFile(path: string): boolean {
  return EXTENSION.test(path);
}

/** Whether a migration may read this file. It only looks at the text, so it is cheap. */
export function mayRead({ file, name }: Migration, path: string): boolean {
  return file.text.includes(stemOf(path)) || name === stemOf(path);
}

export interface SqlFileUse {
  /** The string that names the file, or for a file that is named after the migration, the extension. */
  readonly literal: NodeOf<"string">;
  /** Undefined if the tree has no such file. */
  readonly path: string | undefined;
}

/** @param code the part of the migration to look at, with the statements that it needs. By default, the whole file. */
export function sqlFilesOf(migration: Migration, tree: Tree, code?: readonly Node[]): SqlFileUse[] {
  const { file, app, name } = migration;
  const namesExtension = /\.(p|pg)?sql\b/i.test(file.text);
  const all = code ? [...code, ...behindIn(file)(code)] : file.module.body;
  const strings = stringsIn(all).filter(({ value }) => /^[^\s]{1,200}$/.test(value));
  const files = strings.length > 0 ? sqlFilesIn(tree) : [];
  const inApp = files.filter((path) => isWithin(path, folderOf(app.path)));
  const choose = (candidates: readonly string[]): string | undefined => {
    const named = candidates.filter((path) => namesFolders(migration, path));
    return nearest(
      migration.path,
      named.length > 0 ? named : candidates.filter((path) => inApp.includes(path)),
      String,
    );
  };
  // A helper may add the extension: `read_sql("view")`.
  const stems = new Set(
    [...walk(all)].flatMap((node) =>
      node.kind === "call" &&
      (namesExtension || /sql/i.test(file.slice(node.callee).replace(/RunSQL$/, ""))) &&
      !/(^|\.)(get_model|[A-Z][a-z]+(Field|Model|Index|Constraint))$/.test(file.slice(node.callee))
        ? node.args
        : [],
    ),
  );
  return strings.flatMap((literal): SqlFileUse[] => {
    const suffix = literal.value.replaceAll("\\", "/").replace(/^(\.{0,2}\/)+/, "");
    if (EXTENSION.exec(suffix)?.index === 0) {
      const path = file.text.includes("__file__") ? choose(inApp.filter((each) => stemOf(each) === name)) : undefined;
      return path ? [{ literal, path }] : [];
    }
    if (isSqlFile(suffix))
      return [{ literal, path: choose(files.filter((path) => `/${path}`.endsWith(`/${suffix}`))) }];
    const path = stems.has(literal) ? choose(inApp.filter((each) => stemOf(each) === suffix)) : undefined;
    return path ? [{ literal, path }] : [];
  });
}

/** What an operation is given to run when it is applied. */
export function forwardCodeOf(operation: Operation): Node[] {
  if ("code" in operation) return [operation.code];
  const { kind, expression } = operation;
  if (kind !== "Unknown") return [];
  return expression.kind === "call"
    ? [
        ...expression.args,
        ...expression.keywords.flatMap(({ name, value }) => (name?.startsWith("reverse") ? [] : value)),
      ]
    : [...operation.source];
}

/** The statements of its file that an operation's own code is in, or needs. */
export function statementsRunBy(operation: Operation, file: PythonFile): Statement[] {
  if (operation.kind === "Unknown") return operation.source.filter(isStatement);
  return operation.kind === "RunPython" ? behindIn(file)([operation.code]) : [];
}

/** Whether the migration spells out each folder that leads from its own to the file. */
export function namesFolders({ file, path: own }: Migration, path: string): boolean {
  const words = new Set(stringsIn(file.module.body).flatMap(({ value }) => value.split(/[\\/.]/)));
  const shared = folderOf(own).split("/");
  const folders = folderOf(path).split("/");
  const first = folders.findIndex((folder, at) => folder !== shared[at]);
  return first < 0 || folders.slice(first).every((folder) => words.has(folder));
}

/** Docstrings are left out. The fixed parts of an f-string count as strings. */
function stringsIn(code: readonly Node[]): NodeOf<"string">[] {
  return unique(walk(code)).flatMap((node): NodeOf<"string">[] => {
    if (node.kind === "fstring")
      return node.parts.flatMap((value) =>
        typeof value === "string" ? { ...node, kind: "string", value, pieces: [] } : [],
      );
    const children = node.kind === "expression" ? [] : [...childrenOf(node), ...(code.includes(node) ? [node] : [])];
    return children.filter((child) => child.kind === "string");
  });
}

function stemOf(path: string): string {
  return baseName(path).replace(EXTENSION, "");
}

const listings = new WeakMap<Tree, string[]>();

function sqlFilesIn(tree: Tree): string[] {
  return remember(listings, tree, () => [...tree.entries.keys()].filter(isSqlFile).sort());
}

const lookups = new WeakMap<PythonFile, ReturnType<typeof statementsBehind>>();

function behindIn(file: PythonFile): ReturnType<typeof statementsBehind> {
  return remember(lookups, file, () => {
    const definition = migrationClass(file);
    return statementsBehind([...file.module.body.filter((each) => each !== definition), ...(definition?.body ?? [])]);
  });
}
