/** The few literal settings that shape the graph. Settings are never run. */
import { bytesIfFile, type Tree } from "../../core/tree.ts";
import { PythonFile } from "../../python/file.ts";
import { dottedName, type Expression, type Node, stringValue, walk } from "../../python/syntax.ts";
import type { ModelSetting } from "./apps.ts";

/** An entry of `MIGRATION_MODULES`. */
export interface ModuleSetting {
  /** The settings file. */
  readonly path: string;
  readonly line: number;
  readonly label: string;
  /** Undefined for None, which turns the app's migrations off. */
  readonly module: string | undefined;
}

interface Settings {
  readonly models: readonly ModelSetting[];
  readonly modules: readonly ModuleSetting[];
  /** Whether `MIGRATION_MODULES` may name more than `modules`. */
  readonly hasComputedModules: boolean;
}

const SETTINGS_FILE = /(?:settings[^/]*(?:\/[^/]+){0,2}|(?:^|\/)(?:conf|config|configs)\/[^/]+)\.py$/i;
const MODEL_SETTING = /^[ \t]*([A-Z][A-Z\d_]*_MODEL)[ \t]*(?::[^=\n]*)?=[ \t]*["'](\w+\.\w+)["']/gm;

export function isSettingsFile(path: string): boolean {
  return SETTINGS_FILE.test(path);
}

export function readSettings(tree: Tree, paths: readonly string[]): Settings {
  const models: ModelSetting[] = [];
  const modules: ModuleSetting[] = [];
  let hasComputedModules = false;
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
        const isOff = value?.kind === "constant";
        if (label && value && (module || isOff)) modules.push({ path, line: value.line, label, module });
        else if (!isOff) hasComputedModules = true;
      }
    }
  }
  return { models, modules, hasComputedModules };
}

/** The label is undefined where it is computed. */
type Entry = readonly [label: string | null | undefined, module: Expression | undefined];

const COMPUTED: Entry = [undefined, undefined];

function isTheSetting(expression: Expression): boolean {
  return /(^|\.)MIGRATION_MODULES$/.test(dottedName(expression) ?? "");
}

function moduleEntries(node: Node): Entry[] {
  if (node.kind === "assign") {
    return node.targets.flatMap((target): Entry[] => {
      if (target.kind === "subscript" && isTheSetting(target.object))
        return [[stringValue(target.indexes[0]), node.value]];
      return isTheSetting(target) ? entriesIn(node.value) : [];
    });
  }
  if (node.kind !== "call") return [];
  if (node.callee.kind === "attribute" && isTheSetting(node.callee.object)) {
    if (node.callee.name === "setdefault") return [[stringValue(node.args[0]), node.args[1]]];
    return node.callee.name === "update" ? entriesIn(node) : [];
  }
  return node.keywords.flatMap(({ name, value }) => (name === "MIGRATION_MODULES" ? entriesIn(value) : []));
}

function entriesIn(value: Expression): Entry[] {
  switch (value.kind) {
    case "dict":
      return value.entries.flatMap((each): Entry[] =>
        each.key ? [[stringValue(each.key), each.value]] : entriesIn(each.value),
      );
    case "binary":
      return [value.left, value.right].flatMap(entriesIn);
    case "conditional":
      return [value.whenTrue, value.whenFalse].flatMap(entriesIn);
    case "comprehension":
      return [[undefined, value.results[1]]];
    case "call": {
      const given = value.keywords.flatMap((each): Entry[] =>
        each.name ? [[each.name, each.value]] : entriesIn(each.value),
      );
      const takesEntries = /(^dict|\.update)$/.test(dottedName(value.callee) ?? "");
      return [...value.args.flatMap(entriesIn), ...(takesEntries ? given : [COMPUTED])];
    }
    default:
      return isTheSetting(value) || value.kind === "constant" ? [] : [COMPUTED];
  }
}
