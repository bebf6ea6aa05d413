/** A field's default as a constant of SQL, where it is one. */
import type { Field } from "../../django/state/definitions.ts";
import { initialValue } from "../../django/state/fields.ts";
import type { Value } from "../../django/state/values.ts";
import { dottedName, type Expression, sequenceItems } from "../../python/syntax.ts";
import type { ColumnType } from "../../sql/actions.ts";

/** What `default` or `blank` gives a row. Undefined if that is NULL, is computed, or is not plainly of this type. */
export function constantDefault(field: Field, type: ColumnType | undefined): string | undefined {
  const given = field.arguments.get("default");
  if (!given)
    return initialValue(field) === '""' && type && /^(varchar|text|citext|bytea)$/.test(type.name) ? "''" : undefined;
  const sql = type && constantOf(given, type);
  return field.type.startsWith("Positive") && sql?.startsWith("-") ? undefined : sql;
}

export function constantOf({ text, expression }: Value, type: ColumnType): string | undefined {
  // Django wraps a plain `db_default` in Value, and so may the author.
  const isWrapped = text.startsWith("Value(") && expression?.kind === "call" && expression.keywords.length === 0;
  const written = isWrapped && expression.args.length === 1 ? expression.args[0] : expression;
  if (!written) return undefined;
  if (type.name === "bool") return { True: "true", 1: "true", False: "false", 0: "false" }[plain(written) ?? ""];
  if (/^(int\d|float8|numeric)$/.test(type.name)) {
    const number = plain(/^Decimal\(/.test(text) && written.kind === "call" ? written.args[0] : written) ?? "";
    return (type.name.startsWith("int") ? /^-?\d+$/ : /^-?\d+(\.\d+)?(e[+-]?\d+)?$/).test(number) ? number : undefined;
  }
  const content = contentOf(written, text, type);
  if (content === undefined || /\0|\\N\{|\p{Cs}/u.test(content)) return undefined;
  // An escape string means the same whatever `standard_conforming_strings` says.
  return `${content.includes("\\") ? "E" : ""}'${content.replaceAll("\\", "\\\\").replaceAll("'", "''")}'`;
}

function plain(written: Expression | undefined): string | undefined {
  if (written?.kind === "constant") return written.value === null ? undefined : written.value ? "True" : "False";
  return written?.kind === "number" ? written.text : written?.kind === "string" ? written.value : undefined;
}

/** What goes between the quotes. */
function contentOf(written: Expression, text: string, { name, limits: [longest] }: ColumnType): string | undefined {
  const string = written.kind === "string" && !written.bytes ? written.value : undefined;
  if (name.endsWith("[]")) return text === "list" ? "{}" : asArray(written, name);
  switch (name) {
    case "varchar":
    case "text":
    case "citext": {
      const content = string ?? wholeNumber(written);
      return [...(content ?? "")].length > (longest ?? Number.POSITIVE_INFINITY) ? undefined : content;
    }
    case "jsonb":
      return text === "dict" ? "{}" : text === "list" ? "[]" : text === "None" ? undefined : asJson(written);
    case "hstore":
      return text === "dict" || text === "{}" ? "" : undefined;
    case "bytea":
      return written.kind === "string" && written.value === "" ? "" : undefined;
    case "inet":
      return string?.match(/^[\d.]+$/)?.[0];
    case "uuid": {
      const inner = text.startsWith("uuid.UUID(") && written.kind === "call" ? plain(written.args[0]) : string;
      return inner?.match(/^[\da-f-]{32,36}$/i)?.[0];
    }
    case "date":
      return string?.match(/^\d{4}-\d\d-\d\d$/)?.[0] ?? asTime(written, text, name);
    case "time":
      return string?.match(/^\d\d?:\d\d(:\d\d)?$/)?.[0] ?? asTime(written, text, name);
    default:
      return asTime(written, text, name);
  }
}

/** Its text does not tell 1.0 from 1, so a number that is written otherwise does not count. */
function wholeNumber(written: Expression): string | undefined {
  const isAsWritten = written.kind === "number" && written.end - written.start === written.text.length;
  return isAsWritten && /^-?\d+$/.test(written.text) ? written.text : undefined;
}

function asArray(written: Expression, type: string): string | undefined {
  const items = sequenceItems(written)?.map((item) => {
    if (/^int\d\[\]$/.test(type)) return wholeNumber(item);
    const isText = /^(varchar|text|citext)\[\]$/.test(type) && item.kind === "string" && !item.bytes;
    return isText ? `"${item.value.replace(/["\\]/g, "\\$&")}"` : undefined;
  });
  return !items || items.includes(undefined) ? undefined : `{${items.join(",")}}`;
}

function asJson(written: Expression): string | undefined {
  const all = (parts: readonly (string | undefined)[], open: string, close: string): string | undefined =>
    parts.includes(undefined) ? undefined : `${open}${parts.join(", ")}${close}`;
  if (written.kind === "constant") return String(written.value);
  if (written.kind === "string")
    return written.bytes || written.value.includes("\0") ? undefined : JSON.stringify(written.value);
  // The text of a number does not tell 1.0 from 1, which JSON does.
  if (written.kind === "number")
    return written.end - written.start === written.text.length && /^-?[\d.]+$/.test(written.text)
      ? written.text
      : undefined;
  if (written.kind === "list" || written.kind === "tuple") return all(written.items.map(asJson), "[", "]");
  if (written.kind !== "dict") return undefined;
  const pairs = written.entries.map(({ key, value }) => {
    const [name, content] = [key?.kind === "string" ? asJson(key) : undefined, asJson(value)];
    return name && content && `${name}: ${content}`;
  });
  return all(pairs, "{", "}");
}

/** The calls that `makemigrations` writes for the classes of `datetime`. */
function asTime(written: Expression, text: string, type: string): string | undefined {
  if (written.kind !== "call" || !text.startsWith("datetime.")) return undefined;
  const { callee, args, keywords } = written;
  const whole = (value: Expression): number =>
    value.kind === "number" && /^-?\d+$/.test(value.text) ? Number(value.text) : Number.NaN;
  const padded = (numbers: readonly number[], between: string): string =>
    numbers.map((number) => String(number).padStart(2, "0")).join(between);
  const date = (numbers: readonly number[]): string => padded(numbers.slice(0, 3), "-").padStart(10, "0");
  const time = ([hour = 0, minute = 0, second = 0, micro = 0]: readonly number[]): string =>
    `${padded([hour, minute, second], ":")}${micro === 0 ? "" : `.${String(micro).padStart(6, "0")}`}`;
  const numbers = args.map(whole);
  const named = keywords.map(({ name, value }) => `${name}=${dottedName(value)?.split(".").at(-1)}`).join();
  const isInterval =
    args.length === 0 && keywords.every(({ name }) => /^(days|hours|minutes|seconds|microseconds)$/.test(name ?? ""));
  const byClassAndType: Record<string, string | false> = {
    "date date": named === "" && date(numbers),
    "time time": named === "" && time(numbers),
    "datetime timestamptz": named === "tzinfo=utc" && `${date(numbers)} ${time(numbers.slice(3))}+00`,
    "timedelta interval":
      (isInterval && keywords.map(({ name, value }) => `${whole(value)} ${name}`).join(" ")) ||
      (numbers.join() === "0" && named === "" && "0"),
  };
  const content = byClassAndType[`${dottedName(callee)?.split(".").at(-1)} ${type}`];
  return content && !content.includes("NaN") ? content : undefined;
}
