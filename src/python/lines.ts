/** Regular expressions that skip Python's logical lines without parsing them. Compile them with the `s` flag. */

const PLAIN = String.raw`[^"'#()[\]{}\\]*`;
const PLAIN_IN_LINE = String.raw`[^"'#()[\]{}\\\n]*`;
const ANY_STRING = ['"', "'"]
  .flatMap((q) => [
    String.raw`${q}${q}${q}[^${q}\\]*(?:(?:\\.|${q}(?!${q}${q}))[^${q}\\]*)*${q}${q}${q}`,
    String.raw`${q}(?!${q}${q})[^${q}\\\n]*(?:\\.[^${q}\\\n]*)*${q}`,
  ])
  .join("|");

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
  try {
    return scan(text);
  } catch (error) {
    // Several megabytes of text can overflow the stack of a regular expression.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
