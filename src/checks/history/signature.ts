/** A signature is a text that says what an operation does. Formatting, imports and function bodies do not change it. */
import type { Branch } from "../../branch/branch.ts";
import { compareText } from "../../core/collections.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Apps } from "../../django/project/apps.ts";
import { parametersOf } from "../../django/state/operation-classes.ts";
import type { Operation } from "../../django/state/operations.ts";
import { readOperations } from "../../django/state/read-operations.ts";
import { Scope, withoutModule } from "../../django/state/values.ts";
import { locationOf } from "../../python/modules.ts";
import { type Expression, fingerprint, isStatement } from "../../python/syntax.ts";

export interface SignedOperation {
  readonly operation: Operation;
  readonly signature: string;
}

/** @param renamed the old name of each renamed function, which its signature then uses. */
export function signedOperations(
  { file, app }: Migration,
  apps: Apps,
  renamed?: ReadonlyMap<string, string>,
): SignedOperation[] {
  // Code may move from module to module, or into the migration itself.
  const scope = new Scope(file, (path) => renamed?.get(path) ?? withoutModule(path));
  return readOperations(scope, app, apps).map((operation) => ({ operation, signature: sign(operation, scope) }));
}

/**
 * Maps the new name of each renamed function to its old one. A function counts as renamed, and not as swapped for
 * another, if the migration no longer defines the old name or the branch changes the module that held it.
 */
export function renamedFunctions(
  before: Migration,
  after: Migration,
  { base, changedPaths }: Branch,
): Map<string, string> {
  const [old, now] = [namesIn(before, base.apps), namesIn(after, base.apps)];
  const defines = ({ file }: Migration, name: string): boolean =>
    file.module.body.some((each) => each.kind === "function" && each.name === name);
  const isInChangedModule = (name: string): boolean => {
    const module = `/${name.replace(/^\.+|\.\w+$/g, "").replaceAll(".", "/")}`;
    return changedPaths.some((path) => locationOf(`/${path}`).endsWith(module));
  };
  const gone = old.filter(
    (name) => !now.includes(name) && (defines(before, name) ? !defines(after, name) : isInChangedModule(name)),
  );
  const fresh = now.filter((name) => !old.includes(name) && !defines(before, name));
  return new Map(
    gone.length === fresh.length ? fresh.map((name, index) => [name, withoutModule(gone[index] ?? name)]) : [],
  );
}

/** The dotted names in the arguments of a migration's operations, Django's aside, in the order written. */
function namesIn({ file, app }: Migration, apps: Apps): string[] {
  const names = new Set<string>();
  const scope = new Scope(file, (path) => {
    if (!path.startsWith("django.")) names.add(path);
    return path;
  });
  for (const operation of readOperations(scope, app, apps)) sign(operation, scope);
  return [...names];
}

function sign(operation: Operation, scope: Scope): string {
  const { line: _, expression, ...effect } = operation;
  const signAll = (operations: readonly Operation[]): string[] => operations.map((each) => sign(each, scope));
  if (operation.kind === "SeparateDatabaseAndState")
    return JSON.stringify([signAll(operation.database), signAll(operation.state)]);
  if (operation.kind === "Unknown") {
    const code = operation.source.filter(({ kind }) => kind !== "function" && kind !== "class");
    return code.map((node) => (isStatement(node) ? fingerprint(node) : scope.valueOf(node).text)).join();
  }
  const isPartial = operation.kind === "CreateModel" && operation.partial;
  if (expression.kind !== "call" || ("model" in operation && !isPartial)) return JSON.stringify(effect, byValue);

  const bound = scope.bind(expression, parametersOf(operation.className));
  bound.delete("state_operations");
  const values = [...bound]
    .map(([name, value]) => `${name}=${argumentText(value, scope)}`)
    .filter((argument) => !/=None$|^elidable=False$/.test(argument));
  return JSON.stringify([operation.className, values.sort(), "state" in operation && signAll(operation.state)]);
}

/** Ignores the body of a lambda, as for any function, and the whitespace in SQL. */
function argumentText(value: Expression, scope: Scope): string {
  if (value.kind === "lambda") return "lambda";
  return scope
    .valueOf(value)
    .text.replace(/(\\[nrt]|\s)+/g, " ")
    .replace(/ ?([",();]) ?/g, "$1");
}

function byValue(key: string, value: unknown): unknown {
  if (value instanceof Map) return [...value].sort(([a], [b]) => compareText(a, b));
  if (key === "uses") return undefined;
  if (key === "type" || key === "mixins") return [value].flat().map((path) => withoutModule(String(path)));
  if (typeof value !== "object" || value === null) return value;
  return "text" in value ? value.text : "key" in value ? value.key : value;
}
