/** Regular expressions that skip Python's logical lines without parsing them. Compile them with the `s` flag. */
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

/** Does not match unbalanced brackets or quotes, brackets nested deeper than `depth`, or a backslash outside a string. */
export function logicalLine(depth: number): string {
  return String.raw`${PLAIN_IN_LINE}(?:(?:${ANY_STRING}|${bracketed(depth)})${PLAIN_IN_LINE})*(?:#[^\n]*)?(?:\n|$)`;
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
