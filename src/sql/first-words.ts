/** Guesses what a statement does when PostgreSQL's parser refuses it, as it does much of MySQL's dialect. */
import type { Action } from "./actions.ts";
import { keywordOf, splitList, type Token } from "./tokens.ts";

/** Words that may stand between a command and the name that it acts on. */
const FILLER =
  /^(IF|NOT|EXISTS|ONLY|TABLE|COLUMN|INTO|FROM|OR|IGNORE|REPLACE|ABORT|FAIL|LOW_PRIORITY|QUICK|TEMP(ORARY)?|TO|AS)$/;

export function readFirstWords(tokens: readonly Token[]): Action[] {
  const isGuarded = tokens.some((token) => keywordOf(token) === "EXISTS");
  return guess(tokens).map((action) => ({ ...action, isGuarded }));
}

function guess(tokens: readonly Token[]): Action[] {
  const keywords = tokens.map(keywordOf);
  const start = keywords[0] === "WITH" ? mainCommandAt(keywords) : 0;
  const [first, second] = keywords.slice(start);
  const [table, rest] = nameAt(tokens, start + 1);
  const extent = keywords.includes("LIMIT") ? "slice" : keywords.includes("WHERE") ? "filtered" : "all";
  if (first === "INSERT" || first === "REPLACE") return [{ kind: "insert", table, extent: "all" }];
  if (first === "UPDATE") return [{ kind: "update", table, extent }];
  // In MySQL's `DELETE a FROM a JOIN b`, the join is the condition.
  if (first === "DELETE")
    return [{ kind: "delete", table, extent: rest.length > 0 && extent === "all" ? "filtered" : extent }];
  if (/^(DO|CALL|MERGE|WITH)$/.test(first ?? "")) return [{ kind: "unknown" }];
  if (first === "TRUNCATE") return [{ kind: "truncate", table, cascades: false }];
  if (first === "DROP" && second === "TABLE") return [{ kind: "drop table", table }];
  if (first === "RENAME" && second === "TABLE") return [{ kind: "rename table", table, to: nameAt(rest, 0)[0] }];
  if (first === "ALTER" && second === "TABLE") return splitList(rest).map((each) => ({ ...alteration(each), table }));
  if (first === "CREATE" && keywords.slice(1, 3).includes("TABLE")) return [{ kind: "create table", table }];
  const concurrently = keywords.slice(1, 4).includes("CONCURRENTLY");
  if (!keywords.slice(1, 3).includes("INDEX")) return [];
  if (first === "DROP") return [{ kind: "drop index", name: nameAt(tokens, concurrently ? 3 : 2)[0], concurrently }];
  const indexed = keywords.includes("ON") ? nameAt(tokens, keywords.indexOf("ON") + 1)[0] : undefined;
  return first === "CREATE" ? [{ ...index(second === "UNIQUE", concurrently), table: indexed }] : [];
}

/** Skips the queries of a WITH clause, which stand in brackets. */
function mainCommandAt(keywords: readonly string[]): number {
  let depth = 0;
  const at = keywords.findIndex((keyword) => {
    depth += Number(keyword === "(") - Number(keyword === ")");
    return depth === 0 && /^(INSERT|UPDATE|DELETE)$/.test(keyword);
  });
  return Math.max(at, 0);
}

/** The next name, without its schema, and the tokens after it. */
function nameAt(tokens: readonly Token[], start: number): [name: string, rest: Token[]] {
  let at = start;
  while (FILLER.test(keywordOf(tokens[at]))) at++;
  while (keywordOf(tokens[at + 1]) === ".") at += 2;
  return [tokens[at]?.text ?? "", tokens.slice(at + 1)];
}

function alteration(tokens: readonly Token[]): Action {
  const [first, second = "", , fourth = ""] = tokens.map(keywordOf);
  const [column, rest] = nameAt(tokens, 1);
  const [to] = nameAt(rest, 0);
  const added = second === "CONSTRAINT" ? fourth : second;
  if (first === "DROP" && second === "FOREIGN") return { kind: "drop constraint", name: nameAt(tokens, 3)[0] };
  const isColumn = !/^(INDEX|KEY|FOREIGN|PRIMARY|CONSTRAINT|CHECK|PARTITION)$/.test(second);
  if (first === "DROP" && isColumn) return { kind: "drop column", column };
  if (first === "RENAME" && /^(TO|AS)$/.test(second)) return { kind: "rename table", to: column };
  if ((first === "RENAME" || first === "CHANGE") && isColumn && to !== column)
    return { kind: "rename column", column, to };
  if (first === "ADD" && /^(UNIQUE|PRIMARY|EXCLUDE|INDEX|KEY|FULLTEXT)$/.test(added))
    return index(/^(UNIQUE|PRIMARY)$/.test(added), false);
  if (first === "ALTER" && keywordOf(rest[0]) === "SET" && keywordOf(rest[1]) === "DEFAULT")
    return { kind: "set default", column };
  return { kind: "command", words: "alter the table", lock: "ACCESS EXCLUSIVE" };
}

function index(isUnique: boolean, concurrently: boolean): Action {
  const constraint = { type: isUnique ? "unique" : "index", name: undefined, columns: [] } as const;
  return { kind: "create index", constraint, concurrently, checksRows: true };
}
