/** Reads which tables a query reads and writes, in its subqueries and WITH clauses too. */
import type { Node, UpdateStmt } from "libpg-query";
import type { Action, Extent } from "./actions.ts";
import { allOf, as, columnOf, columnsIn, conditionsOf, findAll, functionsIn, isVolatile } from "./tree.ts";

/** Volatile functions that are known to leave tables alone. */
const HARMLESS_FUNCTIONS = /^((set|next|curr)val|set_config|pg_\w+|count|max|min|sum|avg|version)$/;

export function readQuery(query: Node): Action[] {
  const selects = findAll("SelectStmt", query);
  const isLimited = selects.some(({ limitCount }) => limitCount);
  const extentOf = ({ whereClause }: Pick<UpdateStmt, "whereClause">): Extent => {
    if (conditionsOf(whereClause).some(picksById)) return "few";
    return isLimited ? "slice" : whereClause && !as("A_Const", whereClause)?.boolval?.boolval ? "filtered" : "all";
  };
  const columns = [...columnsIn(query), ...(findAll("A_Star", query).length > 0 ? ["*"] : [])];
  const setBy = ({ targetList }: UpdateStmt): string[] => allOf("ResTarget", targetList).map(({ name = "" }) => name);
  const writes: Action[] = [
    ...findAll("InsertStmt", query).map(
      ({ relation }) => ({ kind: "insert", table: relation?.relname, extent: "all" }) as const,
    ),
    ...findAll("UpdateStmt", query).map(
      (each) =>
        ({
          kind: "update",
          table: each.relation?.relname,
          extent: extentOf(each),
          reads: columns,
          sets: setBy(each),
        }) as const,
    ),
    ...findAll("DeleteStmt", query).map(
      (each) => ({ kind: "delete", table: each.relation?.relname, extent: extentOf(each) }) as const,
    ),
  ];
  const aliases = new Set(findAll("CommonTableExpr", query).map(({ ctename }) => ctename));
  const [only, another] = selects;
  const extent = only && !another ? extentOf(only) : isLimited ? "slice" : "filtered";
  const reads = findAll("RangeVar", query)
    .filter(({ relname, schemaname }) => !aliases.has(relname) && !isCatalogue(schemaname ?? relname))
    .map(({ relname }): Action => ({ kind: "select", table: relname, extent, reads: columns }));
  // `SELECT backfill()` can do anything.
  const called = functionsIn(as("SelectStmt", query)).some(
    (name) => isVolatile(name) && !HARMLESS_FUNCTIONS.test(name),
  );
  return [...reads, ...writes, ...(called && reads.length === 0 ? [{ kind: "unknown" } as const] : [])];
}

function isCatalogue(name = ""): boolean {
  return /^(pg_|information_schema$)/.test(name);
}

/** `id = 7` or `id IN (7, 8)`. */
function picksById(condition: Node): boolean {
  const { name, lexpr, rexpr } = as("A_Expr", condition) ?? {};
  const values = as("List", rexpr)?.items ?? [rexpr];
  return (
    as("String", name?.[0])?.sval === "=" && columnOf(lexpr) === "id" && values.every((each) => as("A_Const", each))
  );
}
