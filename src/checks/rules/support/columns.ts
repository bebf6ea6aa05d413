/** What Django does to a column, judged from the field's definition. */
import { columnOf, defaultOf, type Field } from "../../../django/state/definitions.ts";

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
  const isFilled = /(Auto|Generated|NullBoolean)Field$/.test(field.type) || field.arguments.has("db_default");
  return !field.unknown && columnOf("", field) !== undefined && !field.arguments.has("null") && !isFilled;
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

/** Groups of fields that share a column type. A foreign key is in none, as its type is its target's. */
const STORED_ALIKE = [
  /^(Char|Text|Slug|Email|URL|File|Image|FilePath)Field$/,
  ...["Small", "", "Big"].map((size) => new RegExp(`^(Positive)?${size}(Integer|Auto)Field$`)),
  /^(Null)?BooleanField$/,
  ..."Decimal Float Date DateTime Time Duration UUID JSON Binary GenericIPAddress"
    .split(" ")
    .map((name) => new RegExp(`^${name}Field$`)),
];

/** Whether PostgreSQL copies the whole table to turn one column into the other. A wider limit needs no copy. */
export function changesStorage(before: Field, after: Field): boolean {
  const [from, to] = [before, after].map(({ type }) => STORED_ALIKE.find((types) => types.test(type)));
  if (!from || !to || before.unknown || after.unknown) return false;
  const growth = (argument: string): number => limitOf(after, argument) - limitOf(before, argument);
  const isNarrower = from.test("CharField") ? growth("max_length") < 0 : growth("max_digits") < 0;
  return from !== to || isNarrower || Math.abs(growth("decimal_places")) > 0;
}

/** NaN when the limit is computed. A TextField's `max_length` binds only forms. */
function limitOf({ type, arguments: given }: Field, argument: string): number {
  const text = given.get(argument)?.text ?? defaultOf(type, argument) ?? "None";
  return text === "None" || type === "TextField" ? Number.POSITIVE_INFINITY : Number(text);
}

/** The field's `default` or `db_default` as Python source, if it gives all rows the same value. */
export function sharedDefault({ arguments: given }: Field): string | undefined {
  const inDatabase = given.get("db_default");
  // The database calls a function once for each row.
  if (inDatabase && /^(?!(Value|Now|TransactionNow|(\w+\.)?Decimal)\()[\w.]+\(/.test(inDatabase.text)) return undefined;
  const value = inDatabase ?? given.get("default");
  return value?.literal === null ? undefined : value?.text;
}

/** The value that AddField gives all existing rows, as Python source. Undefined for NULL. */
export function initialValue(field: Field): string | undefined {
  if (columnOf("", field) === undefined || /(Auto|Generated)Field$/.test(field.type)) return undefined;
  if (field.arguments.has("default") || field.arguments.has("db_default")) return sharedDefault(field);
  if (isSet(field, "blank") && !field.arguments.has("null") && ALLOW_EMPTY_STRINGS.test(field.type)) return '""';
  return isSet(field, "auto_now") || isSet(field, "auto_now_add") ? "timezone.now" : undefined;
}
