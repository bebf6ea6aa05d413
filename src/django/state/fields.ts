/** What a field is in the database: its column, its type, its key or its table, and which arguments decide those. */
import { createHash } from "node:crypto";
import type { ColumnType } from "../../sql/actions.ts";
import { isVolatile } from "../../sql/tree.ts";
import { columnOf, defaultOf, type Field, isManyToMany } from "./definitions.ts";
import type { ModelId } from "./model-id.ts";
import type { Value } from "./values.ts";
import { stringOf, withoutModule } from "./values.ts";

/**
 * What an argument affects.
 * - "schema": the table differs with it.
 * - "alteration": only Python reads it, but Django does not know that. So a change of it makes Django alter the field,
 *   which drops a foreign key and adds it again.
 * - "python": it is among Django's `Field.non_db_attrs`, so a change of it sends no SQL.
 */
export type ArgumentEffect = "schema" | "alteration" | "python";

/** Any other argument affects the schema. */
const ARGUMENTS: Readonly<Record<Exclude<ArgumentEffect, "schema">, ReadonlySet<string>>> = {
  python: wordsOf(`blank choices editable error_messages help_text limit_choices_to on_delete related_name
    related_query_name validators verbose_name`),
  alteration: wordsOf(`default auto_now auto_now_add auto_created serialize parent_link symmetrical through_fields
    swappable unique_for_date unique_for_month unique_for_year upload_to storage width_field height_field encoder decoder
    allow_unicode protocol unpack_ipv4 path match recursive allow_files allow_folders`),
};

/** Wagtail keeps a field's blocks and editor features in Python. Its column holds JSON or text either way. */
const OF_WAGTAIL = /^(0|block_\w+|(min|max)_num|collapsed|features|editor)$/;

function wordsOf(text: string): Set<string> {
  return new Set(text.split(/\s+/));
}

export function effectOfArgument(field: Field, argument: string): ArgumentEffect {
  const { type } = field;
  if (argument === "on_delete" && onDeleteInDatabase(field)) return "schema";
  // Some packages make a column type of the choices.
  if (argument === "choices" && /Enum|SetField$/.test(type)) return "schema";
  if (ARGUMENTS.python.has(argument)) return "python";
  const leavesNoTrace =
    ARGUMENTS.alteration.has(argument) ||
    (argument === "name" && !type.includes(".")) ||
    (argument === "max_length" && /(^|\.)(Rich)?TextField$/.test(type)) ||
    (/(^|\.)(Stream|RichText)Field$/.test(type) && OF_WAGTAIL.test(argument));
  return leavesNoTrace ? "alteration" : "schema";
}

const ON_DELETE = new Map<string | undefined, "CASCADE" | "SET NULL" | "SET DEFAULT">([
  ["DB_CASCADE", "CASCADE"],
  ["DB_SET_NULL", "SET NULL"],
  ["DB_SET_DEFAULT", "SET DEFAULT"],
]);

/** What follows `ON DELETE` in its foreign key. Only Django 6.1's `DB_*` put anything there. */
export function onDeleteInDatabase({
  arguments: given,
}: Pick<Field, "arguments">): "CASCADE" | "SET NULL" | "SET DEFAULT" | undefined {
  return ON_DELETE.get(withoutModule(given.get("on_delete")?.text ?? ""));
}

const TYPES: readonly (readonly [RegExp, string])[] = [
  [/^(Char|Slug|Email|URL|File|Image|FilePath|CommaSeparatedInteger)Field$/, "varchar"],
  [/^TextField$/, "text"],
  [/^CI(Char|Email|Text)Field$/, "citext"],
  [/^(Positive)?Small(Integer|Auto)Field$/, "int2"],
  [/^(Positive)?(Integer|Auto)Field$/, "int4"],
  [/^(Positive)?Big(Integer|Auto)Field$/, "int8"],
  [/^(Null)?BooleanField$/, "bool"],
  [/^DecimalField$/, "numeric"],
  [/^FloatField$/, "float8"],
  [/^DateField$/, "date"],
  [/^DateTimeField$/, "timestamptz"],
  [/^TimeField$/, "time"],
  [/^DurationField$/, "interval"],
  [/^UUIDField$/, "uuid"],
  [/^JSONField$/, "jsonb"],
  [/^HStoreField$/, "hstore"],
  [/^BinaryField$/, "bytea"],
  [/^(Generic)?IPAddressField$/, "inet"],
  [/^SearchVectorField$/, "tsvector"],
];

const LIMITS: Readonly<Record<string, readonly string[]>> = {
  varchar: ["max_length"],
  numeric: ["max_digits", "decimal_places"],
};

/** The column's type on PostgreSQL. Undefined for a relation, for another package's class, and when a limit is computed. */
export function typeOfField(field: Field): ColumnType | undefined {
  if (field.unknown) return undefined;
  if (field.type !== "ArrayField") return scalarType(field.type, (name) => field.arguments.get(name)?.text);
  const item = field.arguments.get("base_field")?.text.replace(/^(ArrayField\((base_field=)?)+/, "") ?? "";
  const type = scalarType(item.split("(")[0] ?? "", (name) => new RegExp(`\\b${name}=(\\w+)`).exec(item)?.[1]);
  return type && { ...type, name: `${type.name}[]` };
}

export function scalarType(fieldClass: string, argument: (name: string) => string | undefined): ColumnType | undefined {
  const name = typeNameOf(fieldClass);
  const given = (LIMITS[name ?? ""] ?? []).flatMap((each) => argument(each) ?? defaultOf(fieldClass, each) ?? "None");
  const limits = given.filter((text) => text !== "None").map(Number);
  return name && !limits.some(Number.isNaN) ? { name, limits } : undefined;
}

function typeNameOf(fieldClass: string): string | undefined {
  return TYPES.find(([classes]) => classes.test(fieldClass))?.[1];
}

/** The least and the most that an integer field holds. */
export function rangeOf(fieldClass: string): readonly [number, number] | undefined {
  const bytes = /^int(\d)$/.exec(typeNameOf(fieldClass) ?? "")?.[1];
  const limit = 2 ** (8 * Number(bytes) - 1);
  return bytes ? [fieldClass.startsWith("Positive") ? 0 : -limit, limit - 1] : undefined;
}

/** The plainest class that gives the same column, if its arguments are written out: CharField for EmailField. */
export function storedAs(fieldClass: string): string {
  return typeNameOf(fieldClass) === "varchar" ? "CharField" : fieldClass.replace(/^NullBoolean/, "Boolean");
}

/** Expressions and conditions work alike on all types of one kind. Undefined for another package's class. */
export function kindOfData(field: Field): string | undefined {
  if (isManyToMany(field)) return "nothing";
  const name = field.to ? "int4" : typeNameOf(field.type);
  if (!name) return field.type.includes(".") ? undefined : field.type;
  if (/^(int\d|numeric|float\d)$/.test(name)) return "number";
  return /^(varchar|text|citext)$/.test(name) ? "text" : name.replace("timestamptz", "date");
}

export function hasForeignKey(field: Field): boolean {
  return field.to !== undefined && field.arguments.get("db_constraint")?.literal !== false;
}

export function hasThrough(field: Field): boolean {
  return field.through !== undefined || field.arguments.has("through");
}

/** The table that Django makes for a many-to-many field of `table`. Undefined for other fields, and with `through`. */
export function joinTableOf(table: string, name: string, field: Field): string | undefined {
  if (!isManyToMany(field) || hasThrough(field) || !(field.to || field.arguments.has("to"))) return undefined;
  return stringOf(field.arguments.get("db_table")) ?? defaultTableName(table, name);
}

/** The names of the two foreign keys in that table. */
export function joinKeysOf(from: ModelId, to: ModelId): [from: string, to: string] {
  const [first, second] = [from.name.toLowerCase(), to.name.toLowerCase()];
  return first === second ? [`from_${first}`, `to_${second}`] : [first, second];
}

/** Django cuts a name that it makes up to the database's limit, which is 63 on PostgreSQL, and ends it in a hash. */
export function defaultTableName(prefix: string, name: string): string {
  const whole = `${prefix}_${name}`;
  if (whole.length <= 63 || prefix.includes('"')) return whole;
  return whole.slice(0, 59) + createHash("md5").update(whole).digest("hex").slice(0, 4);
}

/** The fields for which `blank=True` makes Django fill existing rows with an empty string. */
const ALLOW_EMPTY_STRINGS =
  /^(CI)?(Char|Text|Slug|Email|URL|File|Image|FilePath|Binary|CommaSeparatedInteger|SearchVector)Field$/;

function isSet({ arguments: given }: Field, argument: string): boolean {
  return given.get(argument)?.literal === true;
}

/** Whether it is one of Django's field classes. Any other may override the arguments that it is given. */
export function isBuiltIn({ type, unknown }: Field): boolean {
  return !unknown && /^([A-Z]\w*Field|ForeignKey)$/.test(type);
}

/** Whether its column is NOT NULL and has no default in the database. */
export function needsValue(field: Field): boolean {
  const isFilled = /(Auto|Generated|NullBoolean)Field$/.test(field.type) || hasDatabaseDefault(field);
  return !field.unknown && columnOf("", field) !== undefined && !field.arguments.has("null") && !isFilled;
}

/** Unlike `isNullable`, this is also true when `null` is computed. */
export function mayBeNull(field: Field): boolean {
  return field.arguments.has("null") || field.type === "NullBooleanField";
}

export function isNullable(field: Field): boolean {
  return !field.unknown && (isSet(field, "null") || field.type === "NullBooleanField");
}

export function isUnique(field: Field): boolean {
  return isSet(field, "unique") || isSet(field, "primary_key") || field.type.endsWith("OneToOneField");
}

export function isIndexed(field: Field): boolean {
  const setting = field.arguments.get("db_index")?.text ?? defaultOf(field.type, "db_index");
  return columnOf("", field) !== undefined && (isUnique(field) || setting === "True");
}

/** `db_default=None` is a default of NULL, which fills nothing. */
export function hasDatabaseDefault({ arguments: given }: Field): boolean {
  const value = given.get("db_default");
  return value !== undefined && !isNull(value);
}

function isNull({ text }: Value): boolean {
  return /^(None$|Value\(None[,)])/.test(text);
}

/** Whether its `db_default` is a function that gives each row another value. */
export function isVolatileDefault({ arguments: given }: Field): boolean {
  const text = given.get("db_default")?.text ?? "";
  const inSql = text.matchAll(/function="(\w+)"|(?:RawSQL\((?:sql=)?|template=)"(\w+)\(/g);
  return (
    /(Random\w{0,9}|UUID[1-7]|Next[vV]al\w{0,9})\(/.test(text) ||
    [...inSql].some(([, a, b]) => isVolatile(a ?? b ?? ""))
  );
}

/** The field's `default` or `db_default` as Python source, if it gives all rows the same value. */
export function sharedDefault({ arguments: given }: Field): string | undefined {
  const inDatabase = given.get("db_default");
  // The database calls a function once for each row.
  if (inDatabase && /^(?!(Value|Now|TransactionNow|(\w+\.)?Decimal)\()[\w.]+\(/.test(inDatabase.text)) return undefined;
  const value = inDatabase ?? given.get("default");
  return value && !isNull(value) ? value.text : undefined;
}

/** The value that AddField gives all existing rows, as Python source. Undefined for NULL. */
export function initialValue(field: Field): string | undefined {
  if (columnOf("", field) === undefined || /(Auto|Generated)Field$/.test(field.type)) return undefined;
  if (field.arguments.has("default") || field.arguments.has("db_default")) return sharedDefault(field);
  if (isSet(field, "blank") && !field.arguments.has("null") && ALLOW_EMPTY_STRINGS.test(field.type)) return '""';
  return isSet(field, "auto_now") || isSet(field, "auto_now_add") ? "timezone.now" : undefined;
}
