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

/** A string that ends where a name is put in, as in `name + ".sql"` or `"{}.sql"`. */
const ADDS_EXTENSION = /(^|\}|%s)\.(p|pg)?sql$/i;
const LISTS_FOLDER = /\b(r?glob|listdir|iterdir|scandir)\(/;

/** Whether a migration may read this file. It only looks at the text, so it is cheap. */
export function mayRead({ file, name, app }: Migration, path: string): boolean {
  const mayList = isWithin(path, folderOf(app.path)) && LISTS_FOLDER.test(file.text);
  return mayList || file.text.includes(stemOf(path)) || name === stemOf(path);
}

export interface SqlFileUse {
  /** The string that leads to the file. */
  readonly literal: NodeOf<"string">;
  /** Undefined if the tree has no such file. */
  readonly path: string | undefined;
  /** Whether it is read with all the files of its folder, so that the code does not miss it when it goes. */
  readonly isListed?: true;
}

/** @param code the part of the migration to look at, with the statements that it needs. By default, the whole file. */
export function sqlFilesOf(migration: Migration, tree: Tree, code?: readonly Node[]): SqlFileUse[] {
  const { file, app, name } = migration;
  const all = code ? [...code, ...behindIn(file)(code)] : file.module.body;
  const strings = stringsIn(all).filter(({ value }) => /^\S{1,200}$/.test(value));
  const files = strings.length > 0 ? sqlFilesIn(tree) : [];
  const inApp = files.filter((path) => isWithin(path, folderOf(app.path)));
  const named = (paths: readonly string[]): string[] => paths.filter((path) => namesFolders(migration, path));
  // A helper may know the folder, which is then most likely in the app.
  const choose = (paths: readonly string[]): string | undefined =>
    nearest(
      migration.path,
      named(paths).length > 0 ? named(paths) : paths.filter((path) => inApp.includes(path)),
      String,
    );
  const withStem = (literal: NodeOf<"string">, stem: string): SqlFileUse[] => {
    const path = choose(inApp.filter((each) => stemOf(each) === stem));
    return path ? [{ literal, path }] : [];
  };
  const stems = possibleStems(all, strings, file);
  const listsFolder = all.some((node) => LISTS_FOLDER.test(file.slice(node)));
  return strings.flatMap((literal): SqlFileUse[] => {
    const suffix = literal.value.replaceAll("\\", "/").replace(/^(\.{0,2}\/)+/, "");
    if (listsFolder && /(^|\*)\.(p|pg)?sql$/.test(suffix))
      return named(inApp).map((path) => ({ literal, path, isListed: true }));
    if (ADDS_EXTENSION.test(suffix)) return file.text.includes("__file__") ? withStem(literal, name) : [];
    if (isSqlFile(suffix))
      return [{ literal, path: choose(files.filter((path) => `/${path}`.endsWith(`/${suffix}`))) }];
    return stems.has(literal) ? withStem(literal, baseName(suffix)) : [];
  });
}

/** The strings that may be a file's name without its extension, as in `read_sql("view")`. */
function possibleStems(code: readonly Node[], strings: readonly NodeOf<"string">[], file: PythonFile): Set<Node> {
  const given = (callee: RegExp): Node[] =>
    [...walk(code)].flatMap((node) =>
      node.kind === "call" && callee.test(file.slice(node.callee)) ? childrenOf(node) : [],
    );
  if (!strings.some(({ value }) => ADDS_EXTENSION.test(value))) return new Set(given(/sql(?<!RunSQL)/i));
  const ofModels = new Set(given(/(get_model|Field|Model|Index|Constraint)$/));
  return new Set(strings.filter((each) => !ofModels.has(each)));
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
