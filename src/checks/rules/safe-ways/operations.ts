/** The safe way to make the change of one of Django's operations, when it scans a table. */

import type { LintContext } from "../../../branch/context.ts";
import type { BranchStep } from "../../../branch/steps.ts";
import { isUniqueIndex, sqlName } from "../../../database/constraints.ts";
import type { Effect } from "../../../database/effects.ts";
import { modelsAt, targetOf } from "../../../database/relations.ts";
import { groupsOf, type OperationOf } from "../../../django/operations/operations.ts";
import { columnOf, type Field } from "../../../django/state/definitions.ts";
import { typeOfField } from "../../../django/state/fields.ts";
import type { Action } from "../../../sql/actions.ts";
import { literal, withCode } from "../support/help.ts";
import { ALONE, argumentAsWritten, fieldWith, IN_PLACE, NEXT, runSql, separately } from "./code.ts";
import { asSql, type Clauses, joined, withoutBlocking } from "./statements.ts";

export const POSTGRES_OPERATIONS = "from django.contrib.postgres.operations import";
export const NO_SAFE_WAY =
  "PostgreSQL cannot build an exclusion constraint concurrently. Add it while the table is quiet.";

/** @param effects all those of the operation, on any table. */
export function safeOperation(context: LintContext, step: BranchStep, effects: readonly Effect[]): string {
  const { operation } = step;
  const model = "model" in operation ? literal(operation.model.name.toLowerCase()) : "";
  if (operation.kind === "AddIndex") {
    const concurrently = `AddIndexConcurrently(${model}, ${argumentAsWritten(step, 1, "index")}),`;
    return withCode(
      "Build the index concurrently:",
      `${POSTGRES_OPERATIONS} AddIndexConcurrently`,
      ALONE,
      concurrently,
    );
  }
  if (operation.kind !== "AddConstraint") return inSafeStatements(context, step, effects);
  const { index } = operation;
  if (index.type === "ExclusionConstraint") return NO_SAFE_WAY;
  if (index.type === "CheckConstraint")
    return withCode(
      "Add the constraint for new rows only, and check the old rows in a transaction that blocks nobody:",
      `${POSTGRES_OPERATIONS} AddConstraintNotValid, ValidateConstraint`,
      IN_PLACE,
      `AddConstraintNotValid(${model}, ${argumentAsWritten(step, 1, "constraint")}),`,
      NEXT,
      `ValidateConstraint(${model}, ${literal(index.name)}),`,
    );
  if (!isUniqueIndex(index)) return inSafeStatements(context, step, effects);
  const [name, table] = [sqlName(index.name), sqlName(effects[0]?.tableName ?? "")];
  return withCode(
    "Build its index concurrently. Take the end of the statement from `manage.py sqlmigrate`, before you change the migration:",
    ALONE,
    ...separately(
      step,
      runSql([`CREATE UNIQUE INDEX CONCURRENTLY ${name} ON ${table} ...`], [`DROP INDEX CONCURRENTLY ${name}`]),
    ),
  );
}

function inSafeStatements(context: LintContext, step: BranchStep, effects: readonly Effect[]): string {
  const own = effects.filter(({ isTarget, action }) => !isTarget && !isOnlyDjangos(action));
  const clauses = clausesOf(context, step);
  const safely = ({ action }: Effect) => withoutBlocking(action, clauses);
  const isSlow = (effect: Effect): boolean => effect.work !== "none" && safely(effect) !== undefined;
  // Plain SQL can leave alone the foreign keys and indexes that Django would drop and make again.
  const needed = own.filter(({ action }) => !("isRestored" in action && action.isRestored));
  const plain = needed.flatMap((effect) => (isSlow(effect) ? safely(effect) : asSql(effect.action)) ?? []);
  const isPlain = plain.length === needed.length && !changesComment(context, step);
  const slow = own.filter(isSlow);
  const { forwards, backwards } = joined(isPlain ? plain : slow.flatMap((effect) => safely(effect) ?? []));
  if (isPlain && forwards.length === 0)
    return withCode(
      "Nothing in the database has to change, so change only the state:",
      IN_PLACE,
      ...separately(step, []),
    );

  const [before, after] = isPlain
    ? [[], []]
    : quickPart(
        context,
        step,
        slow.map(({ action }) => action),
        own,
      );
  const database = [...before, ...runSql(forwards, backwards), ...after];
  const fill = slow.some(({ action }) => action.kind === "set not null")
    ? "Fill every NULL in an earlier migration. Then make"
    : "Make";
  return withCode(
    `${fill} the same change with statements that block nobody while they read the table:`,
    ALONE,
    ...separately(step, database),
  );
}

/** Django's own way to fill NULLs, which an earlier migration takes over. */
function isOnlyDjangos(action: Action): boolean {
  return action.kind === "update" || ("isTemporary" in action && action.isTemporary === true);
}

function changesComment(context: LintContext, step: BranchStep): boolean {
  const { operation } = step;
  if (operation.kind !== "AlterField") return false;
  const before = context.stateBefore(step, operation.model).field(operation.model, operation.name);
  return before?.arguments.get("db_comment")?.text !== operation.field.arguments.get("db_comment")?.text;
}

function clausesOf(context: LintContext, step: BranchStep): Clauses {
  const { operation } = step;
  if (operation.kind === "AddConstraint") {
    const given = operation.index.arguments;
    const when = /DEFERRED|IMMEDIATE/.exec(given.get("deferrable")?.text ?? "")?.[0];
    const index = given.get("nulls_distinct")?.literal === false ? " NULLS NOT DISTINCT" : "";
    return { index, constraint: when && ` DEFERRABLE INITIALLY ${when}` };
  }
  if (!("field" in operation)) return {};
  const target = operation.field.arguments.has("to_field")
    ? targetOf(modelsAt(context, step), operation.field)
    : undefined;
  const type = typeOfField(operation.field)?.name ?? "";
  return {
    targetColumn: target && columnOf(...target),
    forLike: /^(varchar|text)$/.test(type) ? `${type}_pattern_ops` : undefined,
  };
}

/** Django's operation without its slow parts, to run before or after the statements that make up for them. */
function quickPart(
  context: LintContext,
  step: BranchStep,
  slow: readonly Action[],
  all: readonly Effect[],
): [string[], string[]] {
  const { operation } = step;
  if (operation.kind === "AlterOptions") return [[], [droppingGroups(context, step, operation)]];
  if (!("field" in operation)) return [[], []];
  const hadIndex = all.some(({ action }) => action.kind === "drop index" && !action.isRestored);
  const field = withoutSlowParts(step, operation.field, slow, hadIndex);
  return [
    [
      `migrations.${operation.kind}(${literal(operation.model.name.toLowerCase())}, ${literal(operation.name)}, ${field}),`,
    ],
    [],
  ];
}

function withoutSlowParts(step: BranchStep, field: Field, slow: readonly Action[], hadIndex: boolean): string {
  const adds = (...types: string[]): boolean =>
    slow.some((each) => "constraint" in each && types.includes(each.constraint?.type ?? ""));
  const isIndexed = adds("index", "unique", "primary key");
  const changes = {
    ...(slow.some(({ kind }) => kind === "set not null") && { null: "True" }),
    ...(adds("foreign key") && { db_constraint: "False" }),
    ...(isIndexed && { unique: undefined, primary_key: undefined, db_index: hadIndex ? "True" : "False" }),
  };
  const type = field.type.replace(adds("check") ? /^Positive/ : /^$/, "");
  return fieldWith(step, field, changes, isIndexed && type === "OneToOneField" ? "ForeignKey" : type);
}

/** An AlterUniqueTogether that drops what the author's drops, and adds nothing. */
function droppingGroups(context: LintContext, step: BranchStep, operation: OperationOf<"AlterOptions">): string {
  const [{ model, className }, [option = ""]] = [operation, operation.replaces];
  const old = groupsOf(context.stateBefore(step, model).model(model)?.options.get(option)).map(({ text }) => text);
  const kept = groupsOf(operation.options.get(option)).filter(({ text }) => old.includes(text));
  return `migrations.${className}(${literal(model.name.toLowerCase())}, [${kept.map(({ text }) => text).join(", ")}]),`;
}
