/** Builds the Python and SQL of a safe way from the author's own operation. */

import type { BranchStep } from "../../../branch/steps.ts";
import type { Field } from "../../../django/state/definitions.ts";
import { effectOfArgument } from "../../../django/state/fields.ts";
import { argumentOf, type Expression } from "../../../python/syntax.ts";
import { asWritten, literal } from "../support/help.ts";

export const IN_PLACE = "# In place of this operation:";
export const NEXT = "# In the next migration:";
export const NEXT_WITHOUT_TRANSACTION = "# In the next migration, with atomic = False:";
export const ALONE = "# In a migration of its own, with atomic = False:";

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `    ${line}`);
}

/** Single quotes keep the double quotes of SQL readable. */
export function sqlLiteral(sql: string): string {
  return /^[ -&(-[\]-~]*$/.test(sql) ? `'${sql}'` : literal(sql);
}

/** Statements, and those that undo them in the order that they run. */
export function runSql(forwards: readonly string[], backwards: readonly string[]): string[] {
  const list = (statements: readonly string[]): string[] =>
    statements.length > 1
      ? ["[", ...indented(statements.map((each) => `${sqlLiteral(each)},`)), "],"]
      : [statements[0] ? `${sqlLiteral(statements[0])},` : "migrations.RunSQL.noop,"];
  return ["migrations.RunSQL(", ...indented([...list(forwards), ...list(backwards)]), "),"];
}

/** The state gets the operation as it is written, and the database gets `database` in its place. */
export function separately(step: BranchStep, database: readonly string[]): string[] {
  const inDatabase = database.length > 0 ? ["database_operations=[", ...indented(database), "],"] : [];
  const lines = [...(step.inState ? [`state_operations=[${operationAsWritten(step)}],`] : []), ...inDatabase];
  return ["migrations.SeparateDatabaseAndState(", ...indented(lines), "),"];
}

export function operationAsWritten({ migration, operation }: BranchStep): string {
  return asWritten(migration, operation.expression, `${operation.className}(...)`);
}

export function argumentAsWritten(
  { migration, operation }: Pick<BranchStep, "migration" | "operation">,
  position: number,
  name: string,
): string {
  const { expression } = operation;
  return asWritten(migration, expression.kind === "call" ? argumentOf(expression, position, name) : undefined, "...");
}

export function valueAsWritten({ migration }: BranchStep, expression: Expression | undefined): string {
  return asWritten(migration, expression, "...");
}

/**
 * A field's definition without what only forms and querysets use, and with other arguments.
 * @param changes Python source by keyword. Undefined leaves the argument out.
 */
export function fieldWith(
  step: BranchStep,
  field: Field,
  changes: Readonly<Record<string, string | undefined>>,
  type = field.type,
): string {
  const { expression } = step.operation;
  const call = expression.kind === "call" ? argumentOf(expression, 2, "field") : undefined;
  const callee = call?.kind === "call" ? valueAsWritten(step, call.callee) : `models.${field.type}`;
  const kept = [...field.arguments]
    .filter(
      ([name]) =>
        !(name in changes) &&
        (effectOfArgument(field, name) !== "python" || /^(blank|db_column|on_delete|related_name)$/.test(name)),
    )
    .map(([name, value]) => `${/^\d/.test(name) ? "" : `${name}=`}${valueAsWritten(step, value.expression)}`);
  const to = field.to ? [`to=${literal(`${field.to.label}.${field.to.name}`)}`] : [];
  const changed = Object.entries(changes).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
  return `${type === field.type ? callee : `models.${type}`}(${[...kept, ...to, ...changed].join(", ")})`;
}
