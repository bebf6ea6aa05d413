/** What Django does to a column, judged from the field's definition. */

import { isVolatile } from "../../sql/tree.ts";
import { columnOf, defaultOf, type Field } from "./definitions.ts";
import type { Value } from "./values.ts";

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
