/** The names that Django and PostgreSQL make up. Django later finds some objects by name, so a fix must use the same. */
import { createHash } from "node:crypto";

/** PostgreSQL's limit. Django counts it in characters, and PostgreSQL in bytes. */
const LONGEST = 63;

function digest(parts: readonly string[], length: number): string {
  return createHash("md5").update(parts.join("")).digest("hex").slice(0, length);
}

function cut(text: string, length: number): string {
  return [...text].slice(0, length).join("");
}

/** Django's `quote_name`. It escapes nothing, which lets a `db_table` name a schema. */
export function inQuotes(name: string): string {
  return name.startsWith('"') && name.endsWith('"') ? name : `"${name}"`;
}

/** Django's `split_identifier`. */
export function splitTable(table: string): { schema: string; name: string } {
  const parts = table.split('"."').map((part) => part.replace(/^"+|"+$/g, ""));
  const [name = "", schema = ""] = parts.reverse();
  return { schema, name };
}

/** Django's `_create_index_name`: for a field's index, and for whatever AlterField adds. */
export function nameByDjango(table: string, columns: readonly string[], suffix = ""): string {
  const { name } = splitTable(table);
  const ending = digest([name, ...columns], 8) + suffix;
  const whole = `${name}_${columns.join("_")}_${ending}`;
  if ([...whole].length <= LONGEST) return whole;
  const shortEnding = cut(ending, LONGEST / 3);
  const room = Math.floor((LONGEST - [...shortEnding].length) / 2) - 1;
  const short = `${cut(name, room)}_${cut(columns.join("_"), room)}_${shortEnding}`;
  return /^[_\d]/.test(short) ? `D${cut(short, [...short].length - 1)}` : short;
}

/** PostgreSQL's `makeObjectName`: for the constraint of a column that is added with UNIQUE or CHECK. */
export function nameByPostgres(table: string, column: string, label: string): string {
  const [first, second] = [splitTable(table).name, column].map((name) => cutBytes(name, LONGEST)) as [string, string];
  let [left, right] = [Buffer.byteLength(first), Buffer.byteLength(second)];
  while (left + right > LONGEST - label.length - 2) {
    if (left > right) left--;
    else right--;
  }
  return `${cutBytes(first, left)}_${cutBytes(second, right)}_${label}`;
}

function cutBytes(text: string, length: number): string {
  const characters = [...text];
  while (Buffer.byteLength(characters.join("")) > length) characters.pop();
  return characters.join("");
}
