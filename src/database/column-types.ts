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

/** What a value of the old type can be that the new one refuses, as a phrase. Undefined if every value fits. */
export function refusedValues(from: ColumnType, to: ColumnType): string | undefined {
  if (from.name.endsWith("[]") !== to.name.endsWith("[]")) return undefined;
  const [before, after] = [from, to].map((type) => ({ ...type, name: type.name.replace("[]", "") })) as [
    ColumnType,
    ColumnType,
  ];
  const [length] = after.limits;
  if (after.name === "varchar" && TEXT.test(before.name))
    return needsRewrite(before, after) ? `more than ${length} characters` : undefined;
  const [old, most] = [largestOf(before), largestOf(after)];
  if (old === undefined || most === undefined || most >= old) return undefined;
  return `a number beyond ${most < Number.MAX_SAFE_INTEGER ? most.toLocaleString("en") : "its range"}`;
}

/** The largest whole number of a type. Undefined for one that holds no numbers. */
function largestOf({ name, limits: [digits, places = 0] }: ColumnType): number | undefined {
  if (/^int\d$/.test(name)) return 2 ** (8 * Number(name.at(-1)) - 1) - 1;
  if (name === "numeric" && digits !== undefined) return 10 ** (digits - places) - 1;
  return NUMBER.test(name) ? Number.POSITIVE_INFINITY : undefined;
}

const TEXT = /^(varchar|text|citext|bpchar)$/;
const NUMBER = /^(int[248]|numeric|float[48])$/;
/** The types of Django's own fields. An extension may bring casts for any other. */
const KNOWN =
  /^(int[248]|numeric|float[48]|bool|date|timestamptz|time|interval|uuid|jsonb|hstore|bytea|inet|tsvector)$/;

type Cast = readonly [from: RegExp, to: RegExp];
const UNASKED_CASTS: readonly Cast[] = [
  [NUMBER, NUMBER],
  [/^(date|timestamptz)$/, /^(date|timestamptz)$/],
  [/^(timestamptz|interval)$/, /^time$/],
  [/^time$/, /^interval$/],
];
const EXPLICIT_CASTS: readonly Cast[] = [
  [/^(int4|bool)$/, /^(int4|bool)$/],
  [/^jsonb$/, /^(bool|int[248]|numeric|float[48])$/],
  [/^hstore$/, /^jsonb$/],
  // PostgreSQL 18 has these.
  [/^(int[248]|bytea)$/, /^(int[248]|bytea)$/],
];

/**
 * False only if PostgreSQL surely has no cast between the types. A test holds this to the real one.
 * @param isExplicit whether the statement casts with USING, as Django's does.
 */
export function canConvert({ name: from }: ColumnType, { name: to }: ColumnType, isExplicit: boolean): boolean {
  if (from === to || TEXT.test(to)) return true;
  const [fromItem, toItem] = [from.replace("[]", ""), to.replace("[]", "")];
  if ([fromItem, toItem].some((name) => !KNOWN.test(name) && !TEXT.test(name))) return true;
  if (TEXT.test(from)) return isExplicit;
  if (from !== fromItem && to !== toItem)
    return canConvert({ name: fromItem, limits: [] }, { name: toItem, limits: [] }, isExplicit);
  if (from === "text[]" && to === "hstore") return isExplicit;
  return [...UNASKED_CASTS, ...(isExplicit ? EXPLICIT_CASTS : [])].some(([a, b]) => a.test(from) && b.test(to));
}
