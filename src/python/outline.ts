/**
 * Estimates from a file's text what it defines and imports. The estimate only picks which files to parse, so it may
 * include too much, but must never miss anything.
 */
import { once } from "../core/collections.ts";
import { firstPart, importedName } from "./imports.ts";
import { unlessTooLong } from "./lines.ts";
import { stringPattern } from "./literals.ts";

const NAME = String.raw`[\w\u0080-\uffff]+`;
const WORD = new RegExp(NAME, "g");
const STRING_OR_COMMENT = new RegExp(`${stringPattern("open")}|#[^\\n]*`, "gs");
const FUNCTION = new RegExp(String.raw`^([ \t]*)(?:async +)?def +(${NAME}).*(?:\n(?:\1[ \t)].*|[ \t]*$))*`, "gm");
const IMPORT = /((?:^|[;:])[ \t]*)(?:from\b[ \t]*([\w\u0080-\uffff.]+)[ \t]*)?\bimport\b[ \t]*(\([^)]*\)?|[^\n;]*)/gm;
const CLASS_HEAD = /^[ \t]*class [^:]*/gm;
const CLASS = new RegExp(`^class +(${NAME})`);
/** A name that is assigned to, or could be in a tuple that is. */
const TARGET = new RegExp(String.raw`(?<![\w\u0080-\uffff.])${NAME}(?= *(?:[:=,)\]]|in\b|$))|^\*(?= =)`, "g");
const DOTTED_NAME = new RegExp(String.raw`(?<![\w\u0080-\uffff])${NAME}(?:[\s\\]*\.[\s\\]*${NAME})+`, "g");
const EXPORT_LIST = /__all__[^\])]*/g;

/** A longer pattern would save nothing, and a very long one cannot be compiled. */
const MAX_WORDS_IN_PATTERN = 500;

/** Stands for all names, where a star import hides which. */
const ANY_NAME = "*";

/** What a change may have removed. */
export interface Losses {
  /** Deleted modules, each by its last part: "files" for `shop.files`. */
  readonly modules: ReadonlySet<string>;
  /** Names inside modules and classes. */
  readonly names: ReadonlySet<string>;
}

/** A quick first filter: it matches every text in which `importsReaching` would find something. */
export function patternFor({ modules, names }: Losses): RegExp {
  const words = [...modules, ...names].flatMap(wordsOf);
  return new RegExp(names.has(ANY_NAME) || words.length > MAX_WORDS_IN_PATTERN ? "" : words.join("|"));
}

/** The dotted names of the file's imports through which it may use something in `losses`. */
export function importsReaching(text: string, { modules, names }: Losses): string[] {
  const isLost = (name: string): boolean => names.has(name) || names.has(ANY_NAME) || modules.has(name);
  const imports = [...codeOf(text).matchAll(IMPORT)].flatMap(([, , from, list]) => importedBy(from, list));
  // A part that is known to name a module cannot be one of `names`.
  const modulePaths = new Set(imports.flatMap(({ module }) => wordsOf(module).map(prefixAt)));
  const leadsToLoss = (parts: readonly string[]): boolean =>
    parts.some((part, index) => isLost(part) && (modules.has(part) || !modulePaths.has(prefixAt(part, index, parts))));

  // Any part may be the first, since a match can start in a comment that ends with a full stop.
  const roots = new Set((text.match(DOTTED_NAME) ?? []).map(wordsOf).filter(leadsToLoss).flat());
  const anywhere = once(() => wordsOf(text).some(isLost));
  return imports
    .filter(
      ({ name, boundAs }) => leadsToLoss(wordsOf(name)) || (boundAs === ANY_NAME ? anywhere() : roots.has(boundAs)),
    )
    .map(({ name }) => name);
}

/** The names, of a module or of its classes, that may be gone or mean something else in `after`. */
export function namesChanged(before: string, after: string): string[] {
  const hidesNames = String(before.match(EXPORT_LIST)) !== String(after.match(EXPORT_LIST));
  const changed = (): string[] => {
    const kept = new Set(hidesNames ? [] : bindingsIn(after).map(({ code }) => code));
    return bindingsIn(before).flatMap(({ code, names }) => (kept.has(code) ? [] : names()));
  };
  return unlessTooLong(changed) ?? [ANY_NAME];
}

interface TextBinding {
  /** Stays the same across versions of a file while the statement binds the same names, in the same class. */
  readonly code: string;
  names(): string[];
}

function bindingsIn(text: string): TextBinding[] {
  const asAssignments = (_: string, lead: string, from: string | undefined, list: string): string =>
    importedBy(from, list)
      .map(({ name, boundAs }) => `${lead}${boundAs} = ${name}`)
      .join("\n");
  // A function's body binds nothing that another file can reach.
  const code = codeOf(text)
    .replace(FUNCTION, "$1$2 = def()")
    .replace(IMPORT, asAssignments)
    .replace(CLASS_HEAD, (head) => head.replaceAll("\n", " "));
  const bindings: TextBinding[] = [];
  const classes: { indent: number; name: string }[] = [];
  for (const line of code.match(/^[ \t]*\S.*/gm) ?? []) {
    const statement = line.trim();
    const indent = line.search(/\S/);
    while ((classes.at(-1)?.indent ?? -1) >= indent) classes.pop();
    const name = CLASS.exec(statement)?.[1];
    bindings.push({
      code: `${classes.map((each) => each.name)} ${indent} ${statement}`,
      names: () => [...(name ? [name] : []), ...(statement.match(TARGET) ?? [])],
    });
    if (name) classes.push({ indent, name });
  }
  return bindings;
}

/** The text without strings and comments, and with continued lines joined. */
function codeOf(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(STRING_OR_COMMENT, "").replaceAll("\\\n", " ");
}

interface TextImport {
  /** "shop.files.folder" or "shop.files.*". A relative one keeps its dots. */
  readonly name: string;
  /** The start of `name` that is certainly a module. */
  readonly module: string;
  readonly boundAs: string;
}

function importedBy(from: string | undefined, list = ""): TextImport[] {
  return list.split(",").flatMap((item) => {
    const [name, , alias] = item.replace(/[()]/g, "").trim().split(/\s+/);
    if (!name) return [];
    if (from === undefined) return [{ name, module: name, boundAs: alias ?? firstPart(name) }];
    return [{ name: importedName(from, name), module: from, boundAs: alias ?? name }];
  });
}

function prefixAt(_: string, index: number, parts: readonly string[]): string {
  return parts.slice(0, index + 1).join(".");
}

function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}
