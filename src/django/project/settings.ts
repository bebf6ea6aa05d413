/** The few literal settings that shape the graph. Settings are never run. */
import { bytesIfFile, type Tree } from "../../core/tree.ts";
import { PythonFile } from "../../python/file.ts";
import { dottedName, type Expression, type Node, stringValue, walk } from "../../python/syntax.ts";
import type { ModelSetting } from "./apps.ts";

/** An entry of `MIGRATION_MODULES`. */
export interface ModuleSetting {
  /** The settings file. */
  readonly path: string;
  readonly label: string;
  readonly module: string;
}

const SETTINGS_FILE = /(?:settings[^/]*(?:\/[^/]+){0,2}|(?:^|\/)(?:conf|config|configs)\/[^/]+)\.py$/i;
const MODEL_SETTING = /^[ \t]*([A-Z][A-Z\d_]*_MODEL)[ \t]*(?::[^=\n]*)?=[ \t]*["'](\w+\.\w+)["']/gm;

export function isSettingsFile(path: string): boolean {
  return SETTINGS_FILE.test(path);
}

export function readSettings(
  tree: Tree,
  paths: readonly string[],
): { models: ModelSetting[]; modules: ModuleSetting[] } {
  const models: ModelSetting[] = [];
  const modules: ModuleSetting[] = [];
  // Test settings come last, so that the real ones win a tie.
  for (const path of paths.toSorted((a, b) => Number(/test/i.test(a)) - Number(/test/i.test(b)))) {
    const bytes = bytesIfFile(tree, path);
    if (!bytes) continue;
    const file = PythonFile.of(bytes);
    for (const [, name = "", model = ""] of [...file.text.matchAll(MODEL_SETTING)].reverse())
      models.push({ path, name, model });
    if (!file.text.includes("MIGRATION_MODULES")) continue;
    for (const node of walk(file.module.body)) {
      for (const [label, value] of moduleEntries(node)) {
        const module = stringValue(value);
        if (label && module) modules.push({ path, label, module });
      }
    }
  }
  return { models, modules };
}

type Entry = readonly [label: string | null | undefined, module: Expression | undefined];

function isTheSetting(expression: Expression): boolean {
  return /(^|\.)MIGRATION_MODULES$/.test(dottedName(expression) ?? "");
}

function moduleEntries(node: Node): Entry[] {
  if (node.kind === "assign") {
    return node.targets.flatMap((target): Entry[] => {
      if (target.kind === "subscript" && isTheSetting(target.object))
        return [[stringValue(target.indexes[0]), node.value]];
      return isTheSetting(target) ? literalEntries(node.value) : [];
    });
  }
  if (node.kind !== "call") return [];
  if (node.callee.kind === "attribute" && isTheSetting(node.callee.object)) {
    return node.callee.name === "setdefault" ? [[stringValue(node.args[0]), node.args[1]]] : literalEntries(node);
  }
  return node.keywords.flatMap(({ name, value }) => (name === "MIGRATION_MODULES" ? literalEntries(value) : []));
}

function literalEntries(value: Expression): Entry[] {
  return [...walk([value])].flatMap((node): Entry[] => {
    if (node.kind === "dict") return node.entries.map((entry) => [stringValue(entry.key), entry.value]);
    const takesEntries = node.kind === "call" && /(^dict|\.update)$/.test(dottedName(node.callee) ?? "");
    return takesEntries ? node.keywords.map((keyword) => [keyword.name, keyword.value]) : [];
  });
}
