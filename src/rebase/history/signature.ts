/** What a migration's operations do, as text that formatting, imports and the bodies of functions leave alone. */
import { compareText } from "../../collections.ts";
import type { Apps } from "../../django/apps.ts";
import type { Migration } from "../../django/migration.ts";
import { parametersOf } from "../../django/operation-classes.ts";
import type { Operation } from "../../django/operations.ts";
import { readOperations } from "../../django/read-operations.ts";
import { Scope, withoutModule } from "../../django/values.ts";
import { type Expression, fingerprint, isStatement } from "../../python/syntax.ts";

interface Signed {
  readonly operation: Operation;
  readonly signature: string;
}

/** @param renamed from the name of a function to the one that it is to be signed by. */
export function signedOperations(
  { file, app }: Migration,
  apps: Apps,
  renamed?: ReadonlyMap<string, string>,
): Signed[] {
  // Code may move from module to module, or into the migration itself.
  const scope = new Scope(file, (path) => renamed?.get(path) ?? withoutModule(path));
  return readOperations(scope, app, apps).map((operation) => ({ operation, signature: sign(operation, scope) }));
}

/** From each function that `after` has renamed, and otherwise left as it was, to its name in `before`. */
export function renamedFunctions(before: Migration, after: Migration): Map<string, string> {
  const [old = [], now = []] = [before, after].map(({ file }) =>
    file.module.body.filter((each) => each.kind === "function"),
  );
  const gone = old.filter(({ name }) => !now.some((each) => each.name === name));
  return new Map(
    now.flatMap(({ name, body }) => {
      const same = gone.find((each) => fingerprint(each.body) === fingerprint(body));
      return same && !old.some((each) => each.name === name) ? [[name, same.name] as const] : [];
    }),
  );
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
    .map(([name, value]) => `${name}=${spell(value, scope)}`)
    .filter((argument) => !/=None$|^elidable=False$/.test(argument));
  return JSON.stringify([operation.className, values.sort(), "state" in operation && signAll(operation.state)]);
}

/** A lambda is a function's body too, and SQL may be laid out anew. */
function spell(value: Expression, scope: Scope): string {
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
