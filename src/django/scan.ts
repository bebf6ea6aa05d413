/**
 * A shortcut for the header of a plain migration, several times faster than parsing. It splits the file into logical
 * lines, minding strings and brackets, and matches the few that matter. It gives up on anything unusual, and
 * `parseHeader` then decides.
 */
import type { Header, Reference, Swappable } from "./header.ts";

const DEEPEST = 10;

const SPACE = String.raw`(?:\s|#[^\n]*\n)*`;
const STRING = String.raw`(?:"([\w.-]*)"|'([\w.-]*)')`;
const PAIR = String.raw`\(${SPACE}${STRING}${SPACE},${SPACE}${STRING}${SPACE}(?:,${SPACE})?\)`;
const SWAPPABLE = String.raw`migrations\.swappable_dependency\(${SPACE}settings\.(\w+)${SPACE}\)`;

const CLASS = /class Migration\(migrations\.Migration\):[ \t]*(?:#[^\n]*|\r)?\n/y;
const LIST_START = new RegExp(String.raw`(dependencies|run_before|replaces) *= *\[${SPACE}`, "y");
const LIST_ITEM = new RegExp(String.raw`(?:${PAIR}|${SWAPPABLE})${SPACE}(?:,${SPACE}|(?=\]))`, "y");
const LIST_END = /\][ \t]*(?:#[^\n]*|\r)?(?:\n|$)/y;
const DJANGO_IMPORT = /from django\.db import (?:\w+, )*migrations(?:, \w+)*\r?\n/y;
const ANY_IMPORT = /(?:from|import)\s/y;
/** Words that could change the header from somewhere else in the file. */
const HEADER_WORD = /\b(?:dependencies|run_before|replaces|Migration|as migrations)\b/g;

function isUnusual(text: string): boolean {
  return text.includes("\f") || text.includes("<<<<<<<") || (text.includes("\r") && /\r(?!\n)/.test(text));
}

interface LogicalLine {
  /** The offset of its first token. */
  readonly start: number;
  readonly indent: number;
}

export function scanHeader(text: string): Header | undefined {
  try {
    return isUnusual(text) ? undefined : scan(text);
  } catch (error) {
    // A logical line of several megabytes can overflow the stack of the regular expression.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function scan(text: string): Header | undefined {
  const lines = logicalLines(text);
  if (!lines) return undefined;
  const matchAt = (pattern: RegExp, offset: number): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };

  const classAt = lines.findIndex(({ start, indent }) => indent === 0 && matchAt(CLASS, start));
  const body = lines.slice(classAt + 1);
  const bodyIndent = body[0]?.indent;
  if (classAt < 0 || !bodyIndent || body.some(({ indent }) => indent < bodyIndent)) return undefined;
  const imports = lines.slice(0, classAt).filter(({ start }) => matchAt(ANY_IMPORT, start));
  if (!imports.some(({ start, indent }) => indent === 0 && matchAt(DJANGO_IMPORT, start))) return undefined;

  const lists = new Map<string, Reference[]>();
  const swappable: Swappable[] = [];
  for (const { start, indent } of body) {
    const name = indent === bodyIndent && matchAt(LIST_START, start)?.[1];
    if (!name) continue;
    const references: Reference[] = [];
    let offset = LIST_START.lastIndex;
    for (let item = matchAt(LIST_ITEM, offset); item; item = matchAt(LIST_ITEM, offset)) {
      offset = LIST_ITEM.lastIndex;
      if (item[5] === undefined) references.push({ label: item[1] ?? item[2] ?? "", name: item[3] ?? item[4] ?? "" });
      else if (name === "dependencies") swappable.push({ setting: item[5] });
      else return undefined;
    }
    if (!matchAt(LIST_END, offset)) return undefined;
    lists.set(name, references);
  }
  // The class line says "Migration" twice. Any other use of these words needs the parser.
  if (!lists.has("dependencies") || text.match(HEADER_WORD)?.length !== 2 + lists.size) return undefined;
  return {
    dependencies: lists.get("dependencies") ?? [],
    runBefore: lists.get("run_before") ?? [],
    replaces: lists.get("replaces") ?? [],
    swappable,
    gaps: [],
  };
}

const PLAIN = String.raw`[^"'#()[\]{}\\]*`;
const PLAIN_IN_LINE = String.raw`[^"'#()[\]{}\\\n]*`;
const stringIn = (q: string): string =>
  String.raw`${q}${q}${q}[^${q}\\]*(?:(?:\\.|${q}(?!${q}${q}))[^${q}\\]*)*${q}${q}${q}|${q}(?!${q}${q})[^${q}\\\n]*(?:\\.[^${q}\\\n]*)*${q}`;
const ANY_STRING = `${stringIn('"')}|${stringIn("'")}`;

/** Every alternative starts with a character of its own, so a failed match takes linear time. */
function bracketed(depth: number): string {
  const nested = depth > 1 ? `|${bracketed(depth - 1)}` : "";
  return String.raw`[([{]${PLAIN}(?:(?:${ANY_STRING}|#[^\n]*\n${nested})${PLAIN})*[)\]}]`;
}

const BLANK_LINES = /(?:[ \t]*(?:#[^\n]*|\r)?\n)* */y;
/** One match for a whole logical line keeps the work out of JavaScript, which is slow until it has warmed up. */
const REST_OF_LINE = new RegExp(
  String.raw`${PLAIN_IN_LINE}(?:(?:${ANY_STRING}|${bracketed(DEEPEST)})${PLAIN_IN_LINE})*(?:#[^\n]*)?(?:\n|$)`,
  "sy",
);

/** Undefined when brackets or quotes do not balance, or for tabs in indentation and backslashes outside strings. */
function logicalLines(text: string): LogicalLine[] | undefined {
  const lines: LogicalLine[] = [];
  for (let offset = 0; offset < text.length; offset = REST_OF_LINE.lastIndex) {
    BLANK_LINES.lastIndex = offset;
    BLANK_LINES.test(text);
    const start = BLANK_LINES.lastIndex;
    REST_OF_LINE.lastIndex = start;
    if (text[start] === "\t" || !REST_OF_LINE.test(text)) return undefined;
    const indent = start && start - text.lastIndexOf("\n", start - 1) - 1;
    if (start < text.length && text[start] !== "#") lines.push({ start, indent });
  }
  return lines;
}
