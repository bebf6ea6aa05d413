/** What an app's `AppConfig` classes say about its label. They are parsed, never run. */
import type { Place } from "../../core/finding.ts";
import { baseName, bytesIfFile, folderOf, joinPath, type Tree } from "../../core/tree.ts";
import { PythonFile } from "../../python/file.ts";
import {
  assignedValue,
  assigns,
  dottedName,
  type NodeOf,
  statementsInScope,
  stringValue,
} from "../../python/syntax.ts";

export interface DeclaredLabels {
  /** The labels that the app may have, the likeliest first. */
  readonly labels: readonly string[];
  /**
   * - "literal": `apps.py` sets the label, so it is one of `labels`.
   * - "default": nothing sets it. It is the package's name, unless `INSTALLED_APPS` names a class in another file.
   * - "unknown": it is computed, inherited, or set by a class that may not be in use.
   */
  readonly source: "literal" | "default" | "unknown";
  /** Where the likeliest label is set. */
  readonly place: Place | undefined;
}

interface ConfigClass {
  /** Which package its `name` gives. A class without one may inherit it, or be no `AppConfig` at all. */
  readonly configures: "this" | "other" | "unknown";
  readonly label: string | undefined;
  /** Whether the label may come from code or a base class, or Django uses the class only where settings name it. */
  readonly mayHideLabel: boolean;
  readonly place: Place;
}

/** The files in which an `AppConfig` may set the label. */
export function labelFiles(folder: string): string[] {
  return ["apps.py", "__init__.py"].map((name) => joinPath(folderOf(folder), name));
}

/** @param folder the app's migrations folder. */
export function declaredLabels(tree: Tree, folder: string): DeclaredLabels {
  const packageName = baseName(folderOf(folder));
  const [inApps = [], inInit = []] = labelFiles(folder).map((path) => configClasses(tree, path, packageName));
  const classes = [...inApps, ...inInit];
  const labelled = (configures: ConfigClass["configures"]): ConfigClass[] =>
    classes.filter((each) => each.configures === configures && each.label !== undefined);
  const labelsOf = (some: readonly ConfigClass[]): string[] => some.flatMap(({ label }) => label ?? []);
  const likely = [...labelled("this"), ...labelled("unknown")];
  const place = likely[0]?.place;

  const own = classes.filter(({ configures }) => configures === "this");
  const mayBeHidden = classes.some(({ configures, mayHideLabel }) => configures !== "other" && mayHideLabel);
  if (!mayBeHidden && own.some((each) => inApps.includes(each)) && own.every(({ label }) => label !== undefined))
    return { labels: labelsOf(likely), source: "literal", place };
  const isUnknown = mayBeHidden || likely.length > 0 || (own.length === 0 && hasConfigElsewhere(tree, folder));
  const labels = [...labelsOf(likely), packageName, ...labelsOf(labelled("other"))];
  return { labels, source: isUnknown ? "unknown" : "default", place };
}

function configClasses(tree: Tree, path: string, packageName: string): ConfigClass[] {
  const bytes = bytesIfFile(tree, path);
  if (!bytes?.includes("class")) return [];
  const file = PythonFile.of(bytes);
  // Most of what an `__init__.py` defines has nothing to do with the app's configuration.
  if (!/\blabel\b|Config\b/.test(file.text)) return [];
  return [...statementsInScope(file.module.body)].flatMap((statement) =>
    statement.kind === "class" ? [readClass(statement, file, path, packageName)] : [],
  );
}

/** Its bases do not decide whether it is an `AppConfig`, since projects subclass that freely. */
function readClass(definition: NodeOf<"class">, file: PythonFile, path: string, packageName: string): ConfigClass {
  const { body, bases } = definition;
  const name = stringValue(assignedValue(body, "name"));
  const value = assignedValue(body, "label");
  const label = stringValue(value)?.match(/^[\w\u0080-\uffff]+$/)?.[0];
  const baseNames = bases.map((base) => dottedName(base) ?? "");
  const assignments = [...statementsInScope(body)].filter((statement) => assigns(statement, "label"));
  const isComputed =
    assignments.length > (label ? 1 : 0) || /\bself\.label *=[^=]|\bdef label\b/.test(file.slice(definition));
  const isConfig = name !== undefined || baseNames.some((base) => base.endsWith("Config"));
  const isOptional = file.slice(assignedValue(body, "default") ?? definition) === "False";
  const inherits = !label && baseNames.some((base) => !/(^|\.)AppConfig$/.test(base));
  return {
    configures: name === undefined ? "unknown" : name.split(".").at(-1) === packageName ? "this" : "other",
    label,
    mayHideLabel: isConfig && (isComputed || inherits || isOptional),
    place: { path, line: (value ?? definition).line },
  };
}

/** An `apps.py` can import its class, `apps` can be a package, and old projects name one in `default_app_config`. */
function hasConfigElsewhere(tree: Tree, folder: string): boolean {
  const [apps, init] = labelFiles(folder).map((path) => bytesIfFile(tree, path));
  return (
    Boolean(apps?.includes("import") || init?.includes("default_app_config")) ||
    tree.entries.has(joinPath(folderOf(folder), "apps/__init__.py"))
  );
}
