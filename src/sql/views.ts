/** Finds the columns that a view's query reads, and the tables that each may belong to. */
import type { Node, SelectStmt } from "libpg-query";
import type { ColumnUse } from "./actions.ts";
import { allOf, as, columnOf, findAll, namesOf } from "./tree.ts";

/** The tables of one SELECT, by the names that it gives them. A subquery or a WITH query has no table. */
interface Scope {
  readonly tables: ReadonlyMap<string, string | undefined>;
  readonly outer: Scope | undefined;
}

export function columnsUsedBy(query: Node | undefined): ColumnUse[] {
  const queries = new Set(findAll("CommonTableExpr", query).map(({ ctename }) => ctename));
  const uses: ColumnUse[] = [];
  const pending: [key: string, value: unknown, scope: Scope | undefined][] = [["", query, undefined]];
  for (const [key, value, outer] of pending) {
    if (typeof value !== "object" || value === null) continue;
    // The two sides of a UNION are not marked as SELECTs, so a SELECT is known by this key.
    const select = "limitOption" in value ? (value as SelectStmt) : undefined;
    const scope = select ? { tables: tablesOf(select, queries), outer } : outer;
    if (key === "ColumnRef") uses.push(useOf((value as { fields?: Node[] }).fields ?? [], scope));
    if (key === "usingClause") for (const name of value as Node[]) uses.push(useOf([name], scope));
    for (const [inner, child] of Object.entries(select ? withoutOwnNames(select) : value))
      pending.push([inner, child, scope]);
  }
  return uses.filter(({ tables }) => tables.length > 0);
}

function tablesOf({ fromClause = [] }: SelectStmt, queries: ReadonlySet<string | undefined>): Scope["tables"] {
  const tables = new Map<string, string | undefined>();
  const items: (Node | undefined)[] = [...fromClause];
  for (const item of items) {
    const [join, table] = [as("JoinExpr", item), as("RangeVar", item)];
    if (join) items.push(join.larg, join.rarg);
    const alias = (table ?? as("RangeSubselect", item) ?? as("RangeFunction", item))?.alias?.aliasname;
    const name = alias ?? table?.relname;
    if (name) tables.set(name, queries.has(table?.relname) ? undefined : table?.relname);
  }
  return tables;
}

/** In ORDER BY, a name that the SELECT gives to one of its results means that result. */
function withoutOwnNames(select: SelectStmt): SelectStmt {
  const own = allOf("ResTarget", select.targetList).flatMap(({ name }) => name ?? []);
  return {
    ...select,
    sortClause: select.sortClause?.filter((by) => !own.includes(columnOf(as("SortBy", by)?.node) ?? "")),
  };
}

function useOf(parts: readonly Node[], scope: Scope | undefined): ColumnUse {
  const [column = "", qualifier] = [...namesOf(parts), ...allOf("A_Star", parts).map(() => "*")].reverse();
  let owner = scope;
  while (qualifier && owner && !owner.tables.has(qualifier)) owner = owner.outer;
  const tables = qualifier ? [owner?.tables.get(qualifier)] : [...(owner?.tables.values() ?? [])];
  return { tables: tables.filter((table) => table !== undefined), column };
}
