/** Operations that do nothing when they are applied. */
import { codeText, doesNothing } from "../../../branch/effects.ts";
import type { Operation } from "../../../django/operations/operations.ts";
import type { Scope } from "../../../django/state/values.ts";
import type { Modules } from "../../../python/modules.ts";

/** django-migration-linter's marker, which is outside the repository and so cannot be read. */
const KNOWN_MARKER = /^django_migration_linter\.(\w+\.)?IgnoreMigration$/;

export function isIdle(operation: Operation, scope: Scope, path: string, modules: Modules): boolean {
  if ("code" in operation) {
    const hasState = operation.kind === "RunSQL" && operation.state.length > 0;
    return !hasState && codeText(operation.code, scope) === undefined;
  }
  if (operation.kind === "SeparateDatabaseAndState")
    return [...operation.database, ...operation.state].every((each) => isIdle(each, scope, path, modules));
  if (operation.kind !== "Unknown" || operation.expression.kind !== "call") return false;
  const { callee } = operation.expression;
  if (KNOWN_MARKER.test(scope.pathOf(callee) ?? "")) return true;
  const found = modules.lookUp(callee, path);
  return ["state_forwards", "database_forwards"].every((name) => {
    const method = modules.descend(found, [name]);
    return method.kind === "definition" && method.binding.kind === "function" && doesNothing(method.binding.body);
  });
}
