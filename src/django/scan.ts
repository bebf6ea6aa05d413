/**
 * A shortcut for the header of a plain migration, many times faster than parsing. It passes over logical lines, minding
 * strings and brackets, and matches the few that matter. It gives up on anything unusual, and `parseHeader` then decides.
 */
import { stringPattern } from "../python/literals.ts";
import type { Header, Reference, Swappable } from "./header.ts";

const DEEPEST = 10;
const LIST_NAME = "dependencies|run_before|replaces";
const CLASS_LINE = String.raw`class Migration\(migrations\.Migration\):`;

const PLAIN = String.raw`[^"'#()[\]{}\\]*`;
const PLAIN_IN_LINE = String.raw`[^"'#()[\]{}\\\n]*`;
const ANY_STRING = stringPattern("closed");

/** Every alternative starts with a character of its own, so a failed match takes linear time. */
function bracketed(depth: number): string {
  const nested = depth > 1 ? `|${bracketed(depth - 1)}` : "";
  return String.raw`[([{]${PLAIN}(?:(?:${ANY_STRING}|#[^\n]*\n${nested})${PLAIN})*[)\]}]`;
}

const NO_CODE = String.raw`[ \t]*(?:#[^\n]*|\r)?(?:\n|$)`;
const LOGICAL_LINE = String.raw`${PLAIN_IN_LINE}(?:(?:${ANY_STRING}|${bracketed(DEEPEST)})${PLAIN_IN_LINE})*(?:#[^\n]*)?(?:\n|$)`;

/**
 * The lines that are indented at least as deeply as the first, up to the class or one of its lists. It stops early at
 * brackets or quotes that do not balance, and at a backslash outside a string. One match for many lines keeps the work
 * out of JavaScript, which is slow until it has warmed up.
 */
const OTHER_LINES = new RegExp(
  String.raw`(?:${NO_CODE})*(?=( *))(?:\1(?!${CLASS_LINE}|${LIST_NAME})${LOGICAL_LINE}(?:${NO_CODE})*)*`,
  "sy",
);
const CLASS = new RegExp(String.raw`${CLASS_LINE}(?:${NO_CODE})+(?=( +)\S)`, "y");

const SPACE = String.raw`(?:\s|#[^\n]*\n)*`;
const STRING = String.raw`(?:"([\w.-]*)"|'([\w.-]*)')`;
const PAIR = String.raw`\(${SPACE}${STRING}${SPACE},${SPACE}${STRING}${SPACE}(?:,${SPACE})?\)`;
const SWAPPABLE = String.raw`migrations\.swappable_dependency\(${SPACE}settings\.(\w+)${SPACE}\)`;
const LIST_START = new RegExp(String.raw`( +)(${LIST_NAME}) *= *\[${SPACE}`, "y");
const LIST_ITEM = new RegExp(String.raw`(?:${PAIR}|${SWAPPABLE})${SPACE}(?:,${SPACE}|(?=\]))`, "y");
const LIST_END = new RegExp(String.raw`\](?:${NO_CODE})+`, "y");

/** Words that could change the header from somewhere else in the file. */
const HEADER_WORD = new RegExp(String.raw`\b(?:${LIST_NAME}|Migration)\b`, "g");
/** Such a line may be part of a string, but without a quote it cannot end one, and so it holds no code. */
const SURE_COMMENT = /(?<=^|\n) *#[^"'\n]*(?=\n)/g;

const NONE: readonly never[] = [];

export function scanHeader(text: string): Header | undefined {
  try {
    return isUnusual(text) ? undefined : scan(text);
  } catch (error) {
    // Several megabytes of code can overflow the stack of the regular expression.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function isUnusual(text: string): boolean {
  return text.includes("\f") || text.includes("<<<<<<<") || (text.includes("\r") && /\r(?!\n)/.test(text));
}

function scan(text: string): Header | undefined {
  const indent = matchAt(CLASS, text, endOfOtherLines(text, 0))?.[1];
  if (!indent) return undefined;

  let dependencies: readonly Reference[] | undefined;
  let runBefore: readonly Reference[] = NONE;
  let replaces: readonly Reference[] = NONE;
  let swappable: readonly Swappable[] = NONE;
  // The class line says "Migration" twice. Any use of these words beyond that and the lists needs the parser.
  let words = 2;
  let offset = endOfOtherLines(text, CLASS.lastIndex);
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
      else if (list === "dependencies") swappable = [...swappable, { setting: item[5] }];
      else return undefined;
    }
    if (!matchAt(LIST_END, text, offset)) return undefined;
    if (list === "run_before") runBefore = references;
    else if (list === "replaces") replaces = references;
    else if (dependencies) return undefined;
    // A copy has no room to grow, which the array that was pushed to has.
    else dependencies = references.slice();
    words++;
    offset = endOfOtherLines(text, LIST_END.lastIndex);
  }
  const readToTheEnd = offset === text.length || endOfOtherLines(text, offset) === text.length;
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

function endOfOtherLines(text: string, offset: number): number {
  OTHER_LINES.lastIndex = offset;
  OTHER_LINES.test(text);
  return OTHER_LINES.lastIndex;
}
