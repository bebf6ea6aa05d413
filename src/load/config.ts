import { closest } from "fastest-levenshtein";
import { parse, TomlError } from "smol-toml";
import * as v from "valibot";
import { RULES } from "../checks/all-rules.ts";
import type { Config } from "../core/config.ts";
import { UserError } from "../core/errors.ts";
import { bytesIfFile, folderOf, joinPath, type Tree } from "../core/tree.ts";

const text = v.pipe(v.string("must be a string"), v.trim(), v.nonEmpty("must not be empty"));
const listOf = <Item extends v.GenericSchema>(item: Item): v.ArraySchema<Item, string> =>
  v.array(item, "must be a list");
const tableOf = <Value extends v.GenericSchema>(
  value: Value,
  shape: string,
): v.GenericSchema<unknown, Record<string, v.InferOutput<Value>>> =>
  v.pipe(
    v.unknown(),
    v.check((given) => !Array.isArray(given), `must be a table from ${shape}`),
    v.record(text, value, `must be a table from ${shape}`),
  );
const dotted = (example: string): v.GenericSchema<string> =>
  v.pipe(text, v.regex(/^[^.]+\.[^.]+$/, `must be an app label, a dot and a name, such as "${example}"`));
const modelOrTable = v.pipe(
  text,
  v.regex(/^[^.]+(\.[^.]+)?$/, 'must be a model or a table, such as "shop.Product", "shop.*" or "shop_product"'),
);
const severity = v.pipe(
  text,
  v.picklist(["error", "warning", "note", "off"], 'must be "error", "warning", "note" or "off"'),
);

const KEYS = {
  exclude: v.optional(listOf(text), []),
  apps: v.optional(tableOf(text, "labels to folders"), {}),
  deployed: v.optional(listOf(text), []),
  released: v.optional(listOf(text), []),
  ignore: v.optional(listOf(text), []),
  database: v.optional(v.picklist(["postgresql", "mysql", "sqlite"], 'must be "postgresql", "mysql" or "sqlite"')),
  "large-tables": v.optional(listOf(modelOrTable), []),
  "local-hosts": v.optional(listOf(text), []),
  order: v.optional(listOf(listOf(dotted("shop.0003_change"))), []),
  rules: v.optional(tableOf(severity, "rules to severities"), {}),
};

export const CONFIG_KEYS: readonly string[] = Object.keys(KEYS);

/** The files that may hold the configuration for a command run in `folder`, the nearest first. */
export function configPaths(folder: string): string[] {
  const here = [joinPath(folder, "oneleaf.toml"), joinPath(folder, "pyproject.toml")];
  return folder ? [...here, ...configPaths(folderOf(folder))] : here;
}

/** The nearest configuration at or above `folder`, or the defaults. The files of `configPaths` must be loaded. */
export function readConfig(tree: Tree, folder: string): Config {
  for (const path of configPaths(folder)) {
    const bytes = bytesIfFile(tree, path);
    const table = bytes && oneleafTable(path, bytes);
    if (table !== undefined) return { root: folderOf(path), path, ...validate(path, table) };
  }
  return { root: "", ...validate("", {}) };
}

function oneleafTable(path: string, bytes: Buffer): unknown {
  const shared = path.endsWith("pyproject.toml");
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  const source = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
  // A pyproject.toml that never names oneleaf is not parsed, so that a mistake in another tool's settings stops nothing.
  if (shared && !source.includes("oneleaf")) return undefined;
  try {
    const document = parse(source);
    const nested = v.safeParse(v.object({ tool: v.object({ oneleaf: v.unknown() }) }), document);
    if (nested.success) return nested.output.tool.oneleaf;
    return shared ? undefined : document;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split("\n")[0]?.replace(/^Invalid TOML document: /, "");
    throw new UserError(`${path}:${error.line} is not valid TOML: ${cause}.`, "Correct that line and run again.");
  }
}

function validate(path: string, table: unknown): Omit<Config, "root" | "path"> {
  const parsed = v.safeParse(v.looseObject(KEYS, "must be a table"), table);
  if (!parsed.success) {
    const [issue] = parsed.issues;
    throw new UserError(
      `${path}: \`${v.getDotPath(issue) ?? "tool.oneleaf"}\` ${issue.message}, but is ${issue.received}.`,
      "Correct the value. docs/configuration.md has an example of each key.",
    );
  }
  const { exclude, apps, deployed, released, ignore, database, order, rules } = parsed.output;
  const { "large-tables": largeTables, "local-hosts": localHosts } = parsed.output;
  rejectUnknown(path, "key", Object.keys(parsed.output), CONFIG_KEYS);
  rejectUnknown(path, "rule", Object.keys(rules), [...RULES.keys()]);
  return { exclude, apps, deployed, released, ignore, database, largeTables, localHosts, order, rules };
}

function rejectUnknown(path: string, kind: string, given: readonly string[], valid: readonly string[]): void {
  const unknown = given.find((name) => !valid.includes(name));
  if (unknown === undefined) return;
  throw new UserError(
    `${path}: \`${unknown}\` is not a ${kind} of oneleaf.`,
    `Did you mean \`${closest(unknown, valid)}\`?`,
  );
}
