/**
 * A shortcut for the header of a plain migration, several times faster than parsing. It splits the file into logical
 * lines, minding strings and brackets, and matches the few that matter. It gives up on anything unusual, and
 * `parseHeader` then decides.
 */
import { MAX_NESTING } from "../python/concrete.ts";
import { decodeSource, UnreadableSource } from "../python/decode.ts";
import type { Header, Reference, Swappable } from "./header.ts";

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
const UNUSUAL = /\r(?!\n)|\f|^[<>=]{7}/m;

interface LogicalLine {
  /** The offset of its first token. */
  readonly start: number;
  readonly indent: number;
}

export function scanHeader(bytes: Buffer): Header | undefined {
  const text = plainText(bytes);
  const lines = text && !UNUSUAL.test(text) && logicalLines(text);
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

function plainText(bytes: Buffer): string | undefined {
  try {
    return decodeSource(bytes).text;
  } catch (error) {
    if (error instanceof UnreadableSource) return undefined;
    throw error;
  }
}

/** Skips all that cannot open or close anything, then takes one bracket, line end, comment or whole string. */
const TOKEN =
  /[^"'#()[\]{}\n\\]*(?:[()[\]{}\n]|#[^\n]*|"""[^"\\]*(?:(?:\\.|"(?!""))[^"\\]*)*"""|'''[^'\\]*(?:(?:\\.|'(?!''))[^'\\]*)*'''|"(?!"")[^"\\\n]*(?:\\.[^"\\\n]*)*"|'(?!'')[^'\\\n]*(?:\\.[^'\\\n]*)*'|$)/sy;
const LINE_START = /(?:[ \t]*(?:#[^\n]*|\r)?\n)*( *)/y;

/** Undefined when brackets or quotes do not balance, or for tabs in indentation and backslashes outside strings. */
function logicalLines(text: string): LogicalLine[] | undefined {
  const lines: LogicalLine[] = [];
  const closers: number[] = [];
  let offset = 0;
  while (offset < text.length) {
    LINE_START.lastIndex = offset;
    const indent = LINE_START.exec(text)?.[1]?.length ?? 0;
    offset = LINE_START.lastIndex;
    if (text[offset] === "\t") return undefined;
    if (offset < text.length && text[offset] !== "#") lines.push({ start: offset, indent });
    TOKEN.lastIndex = offset;
    while (offset < text.length) {
      if (!TOKEN.test(text)) return undefined;
      const from = offset;
      offset = TOKEN.lastIndex;
      const last = text.charCodeAt(offset - 1);
      if (last === 0x0a) {
        if (closers.length === 0) break;
      } else if (last !== 0x22 && last !== 0x27 && !text.slice(from, offset).includes("#")) {
        if (last === 0x28) closers.push(0x29);
        else if (last === 0x5b || last === 0x7b) closers.push(last + 2);
        else if ((last === 0x29 || last === 0x5d || last === 0x7d) && closers.pop() !== last) return undefined;
        if (closers.length > MAX_NESTING) return undefined;
      }
    }
  }
  return closers.length === 0 ? lines : undefined;
}
