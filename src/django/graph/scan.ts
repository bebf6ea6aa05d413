/**
 * Reads the header of a plain migration many times faster than the parser. It skips whole logical lines, and matches only
 * the class line and the three lists. On anything unusual it returns undefined, and `parseHeader` reads the file instead.
 */
import { once } from "../../core/collections.ts";
import { logicalLine, NO_CODE, scanIfPlain } from "../../python/lines.ts";
import type { Header, Reference, Swappable } from "./header.ts";

const LIST_NAME = "dependencies|run_before|replaces";
const BASE = String.raw`\w+(?:\.\w+)*`;
const CLASS_LINE = String.raw`class Migration\(${BASE}(?:, ${BASE})*\):`;

/**
 * Matches a block of lines to skip. It stops at a dedent, the Migration class, one of its lists, or unusual syntax.
 * Matching many lines at once keeps the work in the regular expression engine, since JavaScript is slow at start-up.
 */
function otherLines(depth: number): RegExp {
  const line = String.raw`\1(?!${CLASS_LINE}|${LIST_NAME})${logicalLine(depth)}`;
  return new RegExp(`(?:${NO_CODE})*(?=( *))(?:${line}(?:${NO_CODE})*)*`, "sy");
}

const USUAL_LINES = otherLines(10);
/** Wagtail's StreamField blocks nest deeper, and the pattern takes longer to compile with each level. */
const deepLines = once(() => otherLines(40));

const CLASS = new RegExp(String.raw`(${CLASS_LINE})(?:${NO_CODE})+(?=( +)\S)`, "y");

const SPACE = String.raw`(?:\s|#[^\n]*\n)*`;
const STRING = String.raw`(?:"([\w.-]*)"|'([\w.-]*)')`;
const PAIR = String.raw`\(${SPACE}${STRING}${SPACE},${SPACE}${STRING}${SPACE}(?:,${SPACE})?\)`;
const SWAPPABLE = String.raw`migrations\.swappable_dependency\(${SPACE}settings\.(\w+)${SPACE}\)`;
const LIST_START = new RegExp(String.raw`( +)(${LIST_NAME}) *= *\[${SPACE}`, "y");
const LIST_ITEM = new RegExp(String.raw`(?:${PAIR}|${SWAPPABLE})${SPACE}(?:,${SPACE}|(?=\]))`, "y");
const LIST_END = new RegExp(String.raw`\](?:${NO_CODE})+`, "y");

/** Words that could change the header from somewhere else in the file. */
const HEADER_WORD = new RegExp(String.raw`\b(?:${LIST_NAME}|Migration)\b`, "g");
/** A line that starts with `#` and has no quote. It is a comment or the middle of a string, so it holds no code. */
const SURE_COMMENT = /(?<=^|\n) *#[^"'\n]*(?=\n)/g;

const NONE: readonly never[] = [];

export function scanHeader(text: string): Header | undefined {
  return scanIfPlain(text, () => scan(text, USUAL_LINES) ?? scan(text, deepLines()));
}

function scan(text: string, lines: RegExp): Header | undefined {
  const found = matchAt(CLASS, text, endOf(lines, text, 0));
  const indent = found?.[2];
  if (!indent) return undefined;

  let dependencies: readonly Reference[] | undefined;
  let runBefore: readonly Reference[] = NONE;
  let replaces: readonly Reference[] = NONE;
  const swappable: Swappable[] = [];
  // Any use of these words beyond the class line and the lists needs the parser.
  let words = headerWordsIn(found[1] ?? "");
  let offset = endOf(lines, text, CLASS.lastIndex);
  for (
    let start = matchAt(LIST_START, text, offset);
    start?.[1] === indent;
    start = matchAt(LIST_START, text, offset)
  ) {
    const list = start[2];
    const references: Reference[] = [];
    offset = LIST_START.lastIndex;
    for (let item = matchAt(LIST_ITEM, text, offset); item; item = matchAt(LIST_ITEM, text, offset)) {
      offset = LIST_ITEM.lastIndex;
      if (item[5] === undefined) references.push({ label: item[1] ?? item[2] ?? "", name: item[3] ?? item[4] ?? "" });
      else if (list === "dependencies") swappable.push({ setting: item[5] });
      else return undefined;
    }
    if (!matchAt(LIST_END, text, offset)) return undefined;
    if (list === "run_before") runBefore = references;
    else if (list === "replaces") replaces = references;
    else if (dependencies) return undefined;
    // The copy drops the spare capacity that `push` reserved.
    else dependencies = references.slice();
    words++;
    offset = endOf(lines, text, LIST_END.lastIndex);
  }
  const readToTheEnd = offset === text.length || endOf(lines, text, offset) === text.length;
  if (!dependencies || !readToTheEnd) return undefined;
  if (headerWordsIn(text) !== words && headerWordsIn(text.replace(SURE_COMMENT, "")) !== words) return undefined;
  return { dependencies, runBefore, replaces, swappable, gaps: NONE };
}

function headerWordsIn(text: string): number {
  return text.match(HEADER_WORD)?.length ?? 0;
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function endOf(lines: RegExp, text: string, offset: number): number {
  lines.lastIndex = offset;
  lines.test(text);
  return lines.lastIndex;
}
