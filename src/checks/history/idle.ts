/** Operations that do nothing when they are applied, so that adding or removing one changes no database. */
import { codeText, doesNothing } from "../../branch/effects.ts";
import type { Operation } from "../../django/operations/operations.ts";
import type { Scope } from "../../django/state/values.ts";
import { lookUp, type Version } from "./version.ts";

/** django-migration-linter's marker, which is outside the repository and so cannot be read. */
const KNOWN_MARKER = /^django_migration_linter\.(\w+\.)?IgnoreMigration$/;

export function isIdle(operation: Operation, scope: Scope, version: Version): boolean {
  if ("code" in operation) {
    const hasState = operation.kind === "RunSQL" && operation.state.length > 0;
    return !hasState && codeText(operation.code, scope) === undefined;
  }
  if (operation.kind === "SeparateDatabaseAndState")
    return [...operation.database, ...operation.state].every((each) => isIdle(each, scope, version));
  if (operation.kind !== "Unknown" || operation.expression.kind !== "call") return false;
  const { callee } = operation.expression;
  if (KNOWN_MARKER.test(scope.pathOf(callee) ?? "")) return true;
  const found = lookUp(version, version.migration.path, callee);
  return ["state_forwards", "database_forwards"].every((name) => {
    const method = version.modules.descend(found, [name]);
    return method.kind === "definition" && method.binding.kind === "function" && doesNothing(method.binding.body);
  });
}
