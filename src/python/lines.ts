/** Regular expressions that skip Python's logical lines without parsing them. Compile them with the `s` flag. */
import { once } from "../core/collections.ts";
import { stringPattern } from "./literals.ts";

const PLAIN = String.raw`[^"'#()[\]{}\\]*`;
const PLAIN_IN_LINE = String.raw`[^"'#()[\]{}\\\n]*`;
const ANY_STRING = stringPattern("closed");

/** No two alternatives start with the same character, so a failed match takes linear time. */
function bracketed(depth: number): string {
  const nested = depth > 1 ? `|${bracketed(depth - 1)}` : "";
  return String.raw`[([{]${PLAIN}(?:(?:${ANY_STRING}|#[^\n]*\n${nested})${PLAIN})*[)\]}]`;
}

/** A line that is blank or holds only a comment. */
export const NO_CODE = String.raw`[ \t]*(?:#[^\n]*|\r)?(?:\n|$)`;

const LINE_END = String.raw`(?:#[^\n]*)?(?:\n|$)`;

function lineOfCode(depth: number): string {
  return `${PLAIN_IN_LINE}(?:(?:${ANY_STRING}|${bracketed(depth)})${PLAIN_IN_LINE})*`;
}

/** Does not match unbalanced brackets or quotes, brackets nested deeper than `depth`, or a backslash outside a string. */
export function logicalLine(depth: number): string {
  return lineOfCode(depth) + LINE_END;
}

export interface Line {
  /** How many blocks it is in. */
  readonly depth: number;
  /** Without its indentation, and the comment at its end. */
  readonly code: string;
}

const linePattern = once(() => new RegExp(`${NO_CODE}|( *)(?! )(${lineOfCode(6)})${LINE_END}`, "gsy"));

/** The lines that hold code. Undefined if one is not plain, or is indented by tabs or wrongly. */
export function linesOf(text: string): Line[] | undefined {
  const lines: Line[] = [];
  const indents = [0];
  let length = 0;
  for (const [line, { length: indent } = "", code] of text.matchAll(linePattern())) {
    length += line.length;
    if (!code) continue;
    const opened = lines.at(-1)?.code.endsWith(":") === true;
    if (opened !== indent > (indents.at(-1) ?? 0) || /^\s/.test(code)) return undefined;
    if (opened) indents.push(indent);
    const depth = indents.indexOf(indent);
    if (depth < 0) return undefined;
    indents.length = depth + 1;
    lines.push({ depth, code: code.trimEnd() });
  }
  return length === text.length ? lines : undefined;
}

/** The result of `scan`, or undefined for a text that these patterns cannot judge. */
export function scanIfPlain<Result>(text: string, scan: (text: string) => Result | undefined): Result | undefined {
  if (text.includes("\f") || text.includes("<<<<<<<") || (text.includes("\r") && /\r(?!\n)/.test(text)))
    return undefined;
  return unlessTooLong(() => scan(text));
}

/** Several megabytes of text can overflow the stack of a regular expression. The result is then undefined. */
export function unlessTooLong<Result>(match: () => Result): Result | undefined {
  try {
    return match();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
