/** Whether an empty database needs a piece of data code. */
import { keywordOf, splitStatements, type Token, tokensOf } from "../../sql/tokens.ts";
import type { Migration } from "../graph/migration.ts";
import type { OperationOf } from "../operations/operations.ts";
import type { Apps } from "../project/apps.ts";
import { analyseDataCode, type Query, sqlIn, UNKNOWN_TEXT } from "./analyse.ts";

/** A seed creates rows or objects in any database. A backfill only works on rows that are already there. */
export type Purpose = "seed" | "backfill" | "unknown";

const QUEUES_TASK = /\.(delay|apply_async|enqueue)\(/;

export function purposeOf(migration: Migration, operation: OperationOf<"RunPython" | "RunSQL">, apps: Apps): Purpose {
  if (operation.kind === "RunSQL") return strongest(sqlIn(migration, operation.code, apps).flatMap(purposesOfSql));
  const { queries, sql, imports, unread } = analyseDataCode(migration, operation.code, apps);
  const commands = imports.filter(({ name, perRow }) => !perRow && name.endsWith(".call_command"));
  return strongest([
    ...queries.map((query) => (mayInsert(query) && !query.perRow ? "seed" : "backfill")),
    ...sql.flatMap(({ text, perRow }) => (perRow ? [] : purposesOfSql(text))),
    ...commands.map(({ args }) => (args?.[0] === "loaddata" ? "seed" : "unknown")),
    ...unread.map(({ perRow }) => (perRow ? "backfill" : "unknown")),
    // Code that is seen to do nothing to any row has some other purpose, unless it leaves the work to a task queue.
    queries.length + sql.length > 0 || QUEUES_TASK.test(migration.file.text) ? "backfill" : "unknown",
  ]);
}

export function mayInsert({ write, method }: Query): boolean {
  return write === "insert" || method === "update_or_create";
}

function strongest(purposes: readonly Purpose[]): Purpose {
  return (["seed", "unknown"] as const).find((each) => purposes.includes(each)) ?? "backfill";
}

function purposesOfSql(script: string): Purpose[] {
  return splitStatements(tokensOf(script)).flatMap((tokens): Purpose | [] => {
    const words = tokens.map(keywordOf);
    const [first = "", second = ""] = words;
    if (first === "CREATE") return /^TEMP/.test(second) ? [] : "seed";
    if (words.includes("INSERT")) return readsTable(tokens) && !words.includes("VALUES") ? "backfill" : "seed";
    if (tokens.some(({ kind, text }) => kind === "body" && /\b(CREATE|INSERT)\b/i.test(text))) return "seed";
    if (/^(SET|RESET|BEGIN|COMMIT|ANALYZE|LOCK|)$/.test(first) && !script.startsWith(UNKNOWN_TEXT)) return [];
    return /^(UPDATE|DELETE|WITH)$/.test(first) ? "backfill" : "unknown";
  });
}

/** Whether the statement itself has a FROM, as opposed to a subquery that only tests for the row. */
function readsTable(tokens: readonly Token[]): boolean {
  let depth = 0;
  return tokens.map(keywordOf).some((word) => {
    depth += Number(word === "(") - Number(word === ")");
    return word === "FROM" && depth === 0;
  });
}
