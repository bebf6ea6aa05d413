/** All that the function of a RunPython writes, for oneleaf_runtime/sync/writes.py. */
import { unique } from "../../core/collections.ts";
import { PythonFile } from "../../python/file.ts";
import { type DataCode, type ModelName, type Query, UNKNOWN_TEXT } from "./facts.ts";
import { Interpreter } from "./interpreter.ts";

export interface ModelWrite {
  /** As "label.Model". */
  readonly model: string;
  /** Null if it adds rows, or may set any field. */
  readonly fields: readonly string[] | null;
  /** For a `save()` of all fields: those that the code reads, and so may have changed in place. Otherwise null. */
  readonly alsoSaved: readonly string[] | null;
}

export interface CodeWrites {
  /** Each model that it gets, also only to read. */
  readonly models: readonly string[];
  readonly writes: readonly ModelWrite[];
  readonly sql: readonly string[];
}

/** Modules that write to no database, whatever is called in them. */
const HARMLESS_IMPORTS = [
  ..."conf.settings db.models db.transaction.atomic db.connection.cursor".split(" ").map((each) => `django.${each}`),
  ..."crypto dateparse encoding html text timezone".split(" ").map((each) => `django.utils.${each}`),
  ..."base64 collections csv datetime decimal hashlib itertools json logging math os.path pathlib random re".split(" "),
  ..."secrets string textwrap time unicodedata urllib.parse uuid".split(" "),
];
const CHANGE_LINKS = new Set(["add", "set", "remove", "clear"]);

/** Of the function `name` at the top of a file. Null unless the analysis has followed all of it. */
export function writesOfFunction(source: string, name: string): CodeWrites | null {
  const { module, problem } = PythonFile.of(Buffer.from(source));
  if (problem || module.errors.length > 0) return null;
  const interpreter = new Interpreter(module, () => undefined);
  // An object that the file makes as it is imported may write when the function uses it.
  if (interpreter.facts.mayHideWrites) return null;
  const code = interpreter.run({ kind: "name", name, start: 0, end: 0, line: 1 });
  const writes = code.queries.filter(({ write }) => write).map((query) => writeOf(query, code));
  if (!isComplete(code) || !writes.every((each) => each !== null)) return null;
  return {
    models: unique(code.models.map(({ model }) => labelOf(model))),
    writes,
    sql: code.sql.map(({ text }) => text),
  };
}

function isComplete({ unread, mayHideWrites, imports, sql, queries }: DataCode): boolean {
  return (
    unread.length === 0 &&
    !mayHideWrites &&
    imports.every(({ name }) => HARMLESS_IMPORTS.some((each) => `${name}.`.replace("(", ".").startsWith(`${each}.`))) &&
    queries.every(({ model }) => !model.live) &&
    sql.every(({ text }) => !text.includes(UNKNOWN_TEXT))
  );
}

/** Null for a write that may reach other models: one through a relation, or a delete, which cascades. */
function writeOf({ model, via, method, write, sets, savesAllFields }: Query, code: DataCode): ModelWrite | null {
  const written = { model: labelOf(model), alsoSaved: null };
  if (via.length > 0) return via.length === 1 && CHANGE_LINKS.has(method) ? { ...written, fields: via } : null;
  if (write === "delete") return null;
  if (write === "insert" || method === "update_or_create" || !sets) return { ...written, fields: null };
  if (!savesAllFields) return { ...written, fields: sets };
  // In a loop, an assignment that follows the `save()` comes before the next one.
  const uses = code.fields.filter((use) => labelOf(use.model) === written.model && use.via.length === 0);
  const named = (kind: string): string[] => unique(uses.filter((use) => use.kind === kind).flatMap(({ path }) => path));
  return { ...written, fields: named("assignment"), alsoSaved: named("attribute") };
}

function labelOf({ label, name }: ModelName): string {
  return `${label}.${name.toLowerCase()}`;
}
