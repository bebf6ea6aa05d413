import type { ColumnType } from "../sql/actions.ts";
import type { Vendor } from "./vendors.ts";

export function typeInSql({ name, limits }: ColumnType): string {
  const spelt = SPELLINGS[name.replace("[]", "")] ?? name.replace("[]", "");
  return `${spelt}${limits.length > 0 ? `(${limits.join(", ")})` : ""}${name.endsWith("[]") ? "[]" : ""}`;
}

const SPELLINGS: Readonly<Record<string, string>> = Object.assign(Object.create(null), {
  int2: "smallint",
  int4: "integer",
  int8: "bigint",
  bool: "boolean",
  float4: "real",
  float8: "double precision",
  bpchar: "char",
});

/** Types in one group are stored alike. The two timestamps are alike because Django sets the time zone to UTC. */
const STORED_ALIKE = [/^(varchar|text|citext)$/, /^timestamp(tz)?$/];

/** Whether PostgreSQL copies the table to change a column's type. It does unless every old value is valid as it is. */
export function needsRewrite(from: ColumnType, to: ColumnType): boolean {
  if (typeInSql(from) === typeInSql(to)) return false;
  const isAlike = from.name === to.name || STORED_ALIKE.some((group) => group.test(from.name) && group.test(to.name));
  if (!isAlike || to.name === "bpchar") return true;
  if (to.limits.length === 0) return false;
  const [size = Number.POSITIVE_INFINITY, scale = 0] = from.limits;
  return to.name.endsWith("[]") || (to.limits[0] ?? 0) < size || (to.limits[1] ?? 0) !== scale;
}

/** Whether a change that needs no rewrite still sorts values by other operators, so that indexes are built again. */
export function changesOperators(from: ColumnType, to: ColumnType): boolean {
  return from.name !== to.name && ![from, to].every(({ name }) => name === "varchar" || name === "text");
}

/** What a change of type silently cuts off the values, as a phrase. Undefined if it keeps them or fails. */
export function cutOff(from: ColumnType, to: ColumnType, isCast: boolean, vendor: Vendor): string | undefined {
  // SQLite keeps a value as it is, whatever the type of its column.
  if (vendor === "sqlite") return undefined;
  const [before, after] = [from, to].map(decimalPlaces);
  if (before !== undefined && after !== undefined && after < before)
    return `rounds every value to ${after === 0 ? "a whole number" : `${after} decimal place${after === 1 ? "" : "s"}`}`;
  if (from.name.startsWith("timestamp") && /^(date|time)$/.test(to.name))
    return `drops the ${to.name === "date" ? "time" : "date"} from every value`;
  // Without a cast, PostgreSQL refuses a value that is too long. So does MySQL in its default mode.
  const [length] = to.limits;
  const isShorter = to.name === "varchar" && /^(varchar|text|citext)$/.test(from.name) && needsRewrite(from, to);
  return vendor === "postgresql" && isCast && isShorter ? `cuts every longer value to ${length} characters` : undefined;
}

function decimalPlaces({ name, limits }: ColumnType): number | undefined {
  if (/^int\d$/.test(name)) return 0;
  if (name === "numeric" && limits.length > 0) return limits[1] ?? 0;
  return /^(numeric|float\d)$/.test(name) ? Number.POSITIVE_INFINITY : undefined;
}
