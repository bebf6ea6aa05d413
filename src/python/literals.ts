/** Converts between Python's string and number literals and their values. */

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4})|(.))/gs;

/** The value of the text between a literal's quotes. `\N{...}` stays as written. */
export function unescapeString(inside: string, prefix: string): string {
  if (!inside.includes("\\") && !inside.includes("\r")) return inside;
  const text = inside.replace(/\r\n?/g, "\n");
  if (/r/i.test(prefix)) return text;
  return text.replace(ESCAPE, (whole, octal?: string, x?: string, u?: string, wide?: string, letter?: string) => {
    if (letter !== undefined) return SIMPLE_ESCAPES[letter] ?? whole;
    return String.fromCodePoint(octal ? Number.parseInt(octal, 8) : Number.parseInt(x ?? u ?? wide ?? "", 16));
  });
}

/** Escapes `value` for use between any kind of quotes. With `asciiOnly` the result is valid in any encoding. */
export function escapeString(value: string, asciiOnly = false): string {
  return value.replace(asciiOnly ? /[^ -~]|["'\\]/gu : /[^ -~\u00a0-\uffff]|["'\\]/g, (character) => {
    if (`"'\\`.includes(character)) return `\\${character}`;
    return (
      { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character] ??
      `\\U${(character.codePointAt(0) ?? 0).toString(16).padStart(8, "0")}`
    );
  });
}

export function canonicalNumber(literal: string): string {
  const text = literal.replaceAll("_", "").toLowerCase();
  if (/^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(text)) return text.length > 100 ? text : BigInt(text).toString();
  return Number.isNaN(Number(text)) ? text : String(Number(text));
}
