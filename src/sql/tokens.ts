/** Splits SQL of any dialect into tokens and statements, in one pass. */

export interface Token {
  /** A "name" is quoted. A "body" stands between dollar quotes. A "parameter" is Python's `%s` or `%(name)s`. */
  readonly kind: "word" | "name" | "string" | "body" | "parameter" | "symbol";
  /** For a name or a body, what stands between the quotes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const WORD = /[\w\u0080-\uffff][\w$\u0080-\uffff]*/y;
const PARAMETER = /%(\(\w{1,99}\))?s(?!\w)/y;
const DOLLAR_QUOTE = /\$([A-Za-z_]\w{0,62})?\$/y;

/** Comments are left out. A quote or a comment that is never closed runs to the end. */
export function tokensOf(script: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < script.length; ) {
    const [kind, end, quote = 0] = tokenAt(script, start);
    if (kind) tokens.push({ kind, text: script.slice(start + quote, end - quote), start, end });
    start = end;
  }
  return tokens;
}

function tokenAt(script: string, start: number): [kind: Token["kind"] | undefined, end: number, quote?: number] {
  const first = script.charAt(start);
  const second = script.charAt(start + 1);
  if (first === "'") return ["string", endOfQuoted(script, start, false)];
  if (second === "'" && (first === "E" || first === "e")) return ["string", endOfQuoted(script, start + 1, true)];
  if (first === '"' || first === "`") return ["name", endOfQuoted(script, start, false), 1];
  if (first === "-" && second === "-") return [undefined, endOf("\n", script, start)];
  if (first === "/" && second === "*") return [undefined, endOfComment(script, start)];
  if (first.trim() === "") return [undefined, start + 1];
  if (first === "$" && matches(DOLLAR_QUOTE, script, start)) {
    const quote = script.slice(start, DOLLAR_QUOTE.lastIndex);
    return ["body", endOf(quote, script, start + quote.length), quote.length];
  }
  if (first === "%" && matches(PARAMETER, script, start)) return ["parameter", PARAMETER.lastIndex];
  if (matches(WORD, script, start)) return ["word", WORD.lastIndex];
  return ["symbol", start + (first === "%" && second === "%" ? 2 : 1)];
}

/** After a match, the pattern's `lastIndex` is its end. */
function matches(pattern: RegExp, script: string, start: number): boolean {
  pattern.lastIndex = start;
  return pattern.test(script);
}

function endOf(closing: string, script: string, from: number): number {
  const at = script.indexOf(closing, from);
  return at < 0 ? script.length : at + closing.length;
}

function endOfQuoted(script: string, start: number, hasEscapes: boolean): number {
  const quote = script[start];
  for (let at = start + 1; at < script.length; at++) {
    if (script[at] === quote && script[at + 1] !== quote) return at + 1;
    if (script[at] === quote || (hasEscapes && script[at] === "\\")) at++;
  }
  return script.length;
}

/** PostgreSQL's comments nest. */
function endOfComment(script: string, start: number): number {
  let depth = 0;
  for (let at = start; at < script.length; at++) {
    const step = script.startsWith("/*", at) ? 1 : script.startsWith("*/", at) ? -1 : 0;
    depth += step;
    if (depth === 0) return at + 2;
    if (step !== 0) at++;
  }
  return script.length;
}

/** The token in upper case, if it is a keyword or a symbol. */
export function keywordOf(token: Token | undefined): string {
  return token?.kind === "word" || token?.kind === "symbol" ? token.text.toUpperCase() : "";
}

/** Splits at semicolons, but not inside the body of a function, a trigger or a rule. */
export function splitStatements(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [];
  let [current, depth, isRoutine]: [Token[], number, boolean] = [[], 0, false];
  for (const token of tokens) {
    const keyword = keywordOf(token);
    if (keyword === ";" && depth <= 0) {
      statements.push(current);
      [current, depth, isRoutine] = [[], 0, false];
      continue;
    }
    isRoutine ||= current.length < 5 && keywordOf(current[0]) === "CREATE" && ROUTINE.test(keyword);
    if (isRoutine) depth += Number(OPENS.test(keyword)) - Number(/^(\)|END)$/.test(keyword));
    // The END of MySQL's `END IF` closed nothing that was counted.
    if (isRoutine && keywordOf(current.at(-1)) === "END" && /^(IF|LOOP|WHILE|REPEAT)$/.test(keyword)) depth++;
    current.push(token);
  }
  return [...statements, current].filter((statement) => statement.length > 0);
}

const ROUTINE = /^(FUNCTION|PROCEDURE|TRIGGER|RULE)$/;
const OPENS = /^(\(|BEGIN|CASE)$/;

/** Splits at the commas that are outside all brackets. */
export function splitList(tokens: readonly Token[]): Token[][] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    const keyword = keywordOf(token);
    depth += Number(keyword === "(" || keyword === "[") - Number(keyword === ")" || keyword === "]");
    if (keyword === "," && depth === 0) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items;
}

/** A statement as PostgreSQL's parser takes it: without comments, MySQL's backticks or Python's parameters. */
export function postgresText(script: string, tokens: readonly Token[]): string {
  const pieces = tokens.map((token, index) => {
    const previous = tokens[index - 1];
    const space = previous && previous.end < token.start ? " " : "";
    if (token.kind === "parameter") return space + (keywordOf(previous) === "IN" ? "('')" : "''");
    if (script[token.start] === "`") return `${space}"${token.text.replaceAll('"', '""')}"`;
    return space + (keywordOf(token) === "%%" ? "%" : script.slice(token.start, token.end));
  });
  return pieces.join("");
}
