/**
 * Estimates from text alone which of a repository's files a file's imports lead through. The estimate only picks which
 * files to parse, so it may include too much, but must never miss anything.
 */
import { append, remember, unique } from "../core/collections.ts";
import { folderOf } from "../core/tree.ts";
import type { PythonFile } from "./file.ts";
import { firstPart, importedName } from "./imports.ts";
import { locationOf, type Modules } from "./modules.ts";

const LETTER = String.raw`\w\u0080-\uffff`;
const NAME = `[${LETTER}]+`;
/** The bound on the parts keeps the match within the stack of a regular expression. */
const DOTTED_NAME = String.raw`${NAME}(?:\s*\.\s*${NAME}){0,50}`;
const NAME_IN_CODE = new RegExp(DOTTED_NAME, "g");
const NAME_IN_STRING = new RegExp(String.raw`(?<=["'])${NAME}(?:\.${NAME}){1,50}(?=["'])`, "g");
const IMPORT = new RegExp(
  String.raw`(?:^|[;:])[ \t]*(?:lazy[ \t]+)?(?:from\b[ \t]*([${LETTER}.]+)[ \t]*)?\bimport\b[ \t]*(\([^)]*\)?|[^\n;]*)`,
  "gm",
);
const CLASS = new RegExp(String.raw`^[ \t]*class[ \t]+(${NAME})([^:]*)`, "gm");
const DEFINITION = new RegExp(`(?<=^(?:class|def) )${NAME}`, "gm");
const ASSIGNMENT = new RegExp(String.raw`^[ \t]*(${NAME})[ \t]*(?::[^=\n]*)?=[\s(]*(${DOTTED_NAME})?`, "gm");
/** An import from anywhere but Django, or `import_string`. Starting with a plain word makes the search much faster. */
const NON_DJANGO_IMPORT = /import(?:_|\b(?<!^from django\.[\w.]+ import)(?! django\.[\w.]+$))/m;

/** Circular re-exports can make names grow for ever, so a walk gives up after this many steps. */
const MAX_STEPS = 20_000;

type NameLists = ReadonlyMap<string, readonly string[]>;

interface Outline {
  /** From each name that the file imports, or "*", to the full dotted names that it may stand for. */
  readonly imports: NameLists;
  /** From a class to the names in its list of bases, as written. */
  readonly bases: NameLists;
  /** From a name to the dotted names that are assigned to it, as written. */
  readonly assigned: NameLists;
  /** The classes and functions at the top level. Unlike the rest, this never includes too much. */
  readonly defined: ReadonlySet<string>;
}

const outlines = new WeakMap<PythonFile, Outline>();

/** A full dotted name that some files of one folder may use. It means the same to all of them. */
export interface NameUse<User> {
  readonly name: string;
  /** The path of the first user. */
  readonly importer: string;
  readonly users: User[];
}

export function namesByFolder<User extends { path: string; file: PythonFile }>(
  users: readonly User[],
): NameUse<User>[] {
  const uses = new Map<string, NameUse<User>>();
  for (const user of users) {
    for (const name of namesUsedIn(user.file))
      remember(uses, `${folderOf(user.path)} ${name}`, () => ({ name, importer: user.path, users: [] })).users.push(
        user,
      );
  }
  return [...uses.values()];
}

/** The full dotted names, Django's aside, that a file may look up in other modules: by import, or from a string. */
export function namesUsedIn(file: PythonFile): readonly string[] {
  if (!NON_DJANGO_IMPORT.test(file.text)) return [];
  const code = withoutStringsAndComments(file.text);
  const imports = importsInText(code);
  const used = unique(code.match(NAME_IN_CODE) ?? []).flatMap((written) => expand(partsOf(written), imports));
  const imported = [...imports.values()].flat();
  const strings = file.text.match(NAME_IN_STRING) ?? [];
  return unique([...imported, ...modulesImported(code), ...used, ...strings]).filter(
    (name) => firstPart(name) !== "django",
  );
}

/** The full names, Django's aside, that some names in a file stand for. Most files import only Django, and are not searched. */
export function importedNamesFor(file: PythonFile, findWritten: () => readonly string[]): string[] {
  const names = NON_DJANGO_IMPORT.test(file.text) ? findWritten() : [];
  if (names.length === 0) return [];
  const imports = importsInText(file.text.replace(/#.*|\r/g, "").replaceAll("\\\n", " "));
  return names.flatMap((written) => expand(partsOf(written), imports)).filter((name) => firstPart(name) !== "django");
}

/**
 * The files whose change could alter what `name` means to `importer`: the modules that it names, and those behind their
 * re-exports, star imports and base classes. Undefined if there are too many routes to follow.
 */
export function filesBehind(modules: Modules, name: string, importer: string): Set<string> | undefined {
  const { finder } = modules;
  const files = new Set<string>();
  const pending = new Map<string, { location: string; parts: readonly string[] }>();
  let steps = 0;
  const visit = (location: string, parts: readonly string[]): void => {
    steps += 1 + parts.length;
    remember(pending, `${location} ${parts}`, () => ({ location, parts }));
  };
  const visitName = (dotted: string, from: string): void => {
    const start = finder.startOf(dotted, from);
    if (start) visit(start.location, start.parts.slice(start.next));
  };

  visitName(name, importer);
  for (const { location, parts } of pending.values()) {
    if (steps > MAX_STEPS) return undefined;
    const path = finder.fileOf(location);
    files.add(path);
    if (parts[0] === undefined) continue;
    const submodule = finder.submodule(location, parts[0]);
    const file = submodule === undefined ? modules.read(path) : undefined;
    if (submodule !== undefined) visit(submodule, parts.slice(1));
    if (!file) continue;
    const { imports, bases, assigned } = outlineOf(file);
    for (const origin of expand(parts, imports)) visitName(origin, path);
    for (const [index, part] of parts.entries()) {
      const rest = parts.slice(index + 1);
      const written = [...(assigned.get(part) ?? []), ...((rest.length > 0 && bases.get(part)) || [])];
      for (const each of written) visit(locationOf(path), [...partsOf(each), ...rest]);
    }
  }
  return files;
}

/** Whether `name` is a module, or a module's own class or function. Most names are, and their files then need no parsing. */
export function isPlainlyDefined(modules: Modules, name: string, importer: string): boolean {
  const start = modules.finder.startOf(name, importer);
  if (!start) return false;
  let { location } = start;
  for (const [index, part] of start.parts.entries()) {
    const submodule = index < start.next ? location : modules.finder.submodule(location, part);
    if (submodule === undefined) {
      const file = index === start.parts.length - 1 ? modules.read(modules.finder.fileOf(location)) : undefined;
      return file !== undefined && outlineOf(file).defined.has(part);
    }
    location = submodule;
  }
  return true;
}

function outlineOf(file: PythonFile): Outline {
  return remember(outlines, file, () => {
    const code = withoutStringsAndComments(file.text);
    const [bases, assigned] = [new Map<string, string[]>(), new Map<string, string[]>()];
    for (const [, name = "", list = ""] of code.matchAll(CLASS))
      for (const base of list.match(NAME_IN_CODE) ?? []) append(bases, name, base);
    for (const { 0: whole, 1: name = "", 2: value, index } of code.matchAll(ASSIGNMENT)) {
      const isCall = code[index + whole.length] === "(";
      if (value && !isCall) append(assigned, name, value);
    }
    const defined = new Set(code.match(DEFINITION));
    return { imports: importsInText(code), bases, assigned, defined };
  });
}

/** The full names that a name, as the file writes it, may stand for. */
function expand([first = "", ...rest]: readonly string[], imports: NameLists): string[] {
  const starred = (imports.get("*") ?? []).map((module) => importedName(module, first));
  return [...(imports.get(first) ?? []), ...starred].map((origin) => [origin, ...rest].join("."));
}

function importsInText(code: string): NameLists {
  const imports = new Map<string, string[]>();
  for (const { from, name, alias } of importedItems(code)) {
    if (from !== undefined) append(imports, alias ?? name, name === "*" ? from : importedName(from, name));
    else append(imports, alias ?? firstPart(name), alias ? name : firstPart(name));
  }
  return imports;
}

/** `import a.b` binds only `a`, but needs `a.b` to exist. */
function modulesImported(code: string): string[] {
  return importedItems(code).flatMap(({ from, name }) => (from === undefined ? [name] : []));
}

function importedItems(code: string): { from: string | undefined; name: string; alias: string | undefined }[] {
  return [...code.matchAll(IMPORT)].flatMap(([, from, list = ""]) =>
    list.split(",").flatMap((item) => {
      const [name, , alias] = item.replace(/[()]/g, "").trim().split(/\s+/);
      return name ? [{ from, name, alias }] : [];
    }),
  );
}

function partsOf(dotted: string): string[] {
  return dotted.split(".").map((part) => part.trim());
}

/** Continued lines are joined too. It is a loop, because one pattern for a whole string can overflow on a long one. */
function withoutStringsAndComments(source: string): string {
  const text = source.replace(/\r\n?/g, "\n");
  const opening = /"""|'''|["']|#[^\n]*/g;
  const inString = /\\.|["'\n]/gs;
  let code = "";
  let offset = 0;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const [quote] = found;
    code += text.slice(offset, found.index);
    offset = opening.lastIndex;
    if (quote.startsWith("#")) continue;
    inString.lastIndex = offset;
    offset = text.length;
    for (let next = inString.exec(text); next; next = inString.exec(text)) {
      const isUnclosed = next[0] === "\n" && quote.length === 1;
      if (!isUnclosed && !text.startsWith(quote, next.index)) continue;
      offset = next.index + (isUnclosed ? 0 : quote.length);
      break;
    }
    opening.lastIndex = offset;
  }
  return (code + text.slice(offset)).replaceAll("\\\n", " ");
}
