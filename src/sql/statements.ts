/** Reads a script of SQL: its statements and what each one does, or only its words. */
import type { Action } from "./actions.ts";
import { readFirstWords } from "./first-words.ts";
import { parseBlock, parseStatement } from "./parser.ts";
import { readTree } from "./read-tree.ts";
import { postgresText, splitStatements, type Token, tokensOf } from "./tokens.ts";
import { entriesIn } from "./tree.ts";

export interface SqlStatement {
  /** In PostgreSQL's dialect, without comments. */
  readonly text: string;
  readonly actions: readonly Action[];
  /** False when the parser refused it, so that `actions` are a guess from its first words. */
  readonly isParsed: boolean;
}

/** Needs `loadSqlParser`. A DO block gives the statements in it, as if each of them ran. */
export function statementsIn(script: string, isInBlock = false): SqlStatement[] {
  return splitStatements(tokensOf(script)).flatMap((tokens) => {
    const text = postgresText(script, tokens);
    const tree = parseStatement(text);
    if (!tree) return [{ text, actions: readFirstWords(tokens), isParsed: false }];
    if (!("DoStmt" in tree)) return [{ text, actions: readTree(tree), isParsed: true }];
    return statementsOfBlock(text, isInBlock ? undefined : parseBlock(text));
  });
}

function statementsOfBlock(text: string, block: unknown): SqlStatement[] {
  const entries = entriesIn(block);
  const isOpaque = entries.some(([key]) => /^PLpgSQL_stmt_(dyn\w+|perform|call|commit)$/.test(key));
  const tests = entries.some(([key]) => /^PLpgSQL_(stmt_(if|case|fors)|exception)$/.test(key));
  const inner = entries
    .flatMap(([key, value]) => (key === "PLpgSQL_stmt_execsql" ? [value as PlainStatement] : []))
    .sort((a, b) => a.lineno - b.lineno)
    .flatMap(({ sqlstmt }) => statementsIn(sqlstmt.PLpgSQL_expr.query, true))
    .map((each) => ({
      ...each,
      actions: each.actions.map((action) => (tests ? { ...action, isGuarded: true } : action)),
    }));
  return block && !isOpaque ? inner : [...inner, { text, actions: [{ kind: "unknown" }], isParsed: Boolean(block) }];
}

/** The parser has no types for PL/pgSQL. */
interface PlainStatement {
  readonly lineno: number;
  readonly sqlstmt: { readonly PLpgSQL_expr: { readonly query: string } };
}

/** The words of some SQL, in lower case, without comments and string values. The body of a function counts as SQL. */
export function wordsIn(script: string): string[] {
  const names = (tokens: readonly Token[]): string =>
    tokens.map(({ kind, text }) => (kind === "word" || kind === "name" ? text : "")).join(" ");
  const tokens = tokensOf(script);
  const bodies = tokens.filter(({ kind }) => kind === "body").map(({ text }) => names(tokensOf(text)));
  return (
    [names(tokens), ...bodies]
      .join(" ")
      .toLowerCase()
      .match(/[\w\u0080-\uffff]+/g) ?? []
  );
}
