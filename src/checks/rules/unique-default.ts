import type { LintContext } from "../../branch/context.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { groupsOf } from "../../django/operations/operations.ts";
import type { Field } from "../../django/state/definitions.ts";
import {
  hasDatabaseDefault,
  initialValue,
  isNullable,
  isUnique,
  mayBeNull,
  needsValue,
  sharedDefault,
} from "../../django/state/fields.ts";
import type { Tracked } from "../../django/state/members.ts";
import type { Model } from "../../django/state/state.ts";
import { stringsOf } from "../../django/state/values.ts";
import { mayBeBackfilled, mayBeFilledLater } from "./support/backfill.ts";
import { fieldName, getModel, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { hasRandomDefault } from "./support/random-default.ts";

/** A column whose existing rows were all given one value. */
interface SharedValue {
  readonly name: string;
  readonly value: string;
  /** False when the application may have changed the values since. */
  readonly sure: boolean;
  /** The operation that gave the rows that value. */
  readonly origin: Operation;
}

interface Violation {
  readonly step: BranchStep;
  readonly model: Model;
  readonly columns: readonly SharedValue[];
}

export const uniqueDefault: LintRule = {
  id: "unique-default",
  severity: "error",
  summary: "A unique or random field that gives all existing rows one value",
  check,
};

function check(context: LintContext): Finding[] {
  const violations = [
    ...context.stepsOfKind("AddField").flatMap((step) => addedUnique(context, step)),
    ...context.stepsOfKind("AlterField").flatMap((step) => madeUnique(context, step)),
    ...context.stepsOfKind("AddConstraint", "AlterOptions").flatMap((step) => constrained(context, step)),
  ];
  const told = new Set(
    violations.flatMap(({ step, columns }) => [step.operation, ...columns.map(({ origin }) => origin)]),
  );
  const others = context.stepsOfKind("AddField", "AlterField").filter(({ operation }) => !told.has(operation));
  return [...violations.map(report), ...others.flatMap((step) => oneRandomValue(context, step))];
}

/** Nothing fails, but a token or a public id that all rows share is of no use, and may give one user another's row. */
function oneRandomValue(context: LintContext, step: BranchStep<"AddField" | "AlterField">): Finding[] {
  const { kind, field, name, model: id } = step.operation;
  const value = field.unknown || hasDatabaseDefault(field) ? undefined : initialValue(field);
  const model = value && isCallable(value.split("(")[0] ?? "") ? context.existingTable(step, id) : undefined;
  const before = model?.fields.get(name);
  const fillsRows = kind === "AddField" || (before && isNullable(before) && !mayBeNull(field));
  if (!model || !value || !fillsRows || !hasRandomDefault(context, step)) return [];
  if (
    mayBeFilledLater(context, step, id, name) ||
    (before && mayBeBackfilled(context, step, id, [name], before.createdBy))
  )
    return [];
  const found = finding(
    uniqueDefault,
    step,
    `${fieldName(model, name)} has a random default, but Django calls ${quoted(value)} once and gives ${kind === "AddField" ? "every existing row" : "every row that holds NULL"} that one value.`,
    withCode(
      kind === "AddField"
        ? "Give each row its own value in the next migration:"
        : "Give each of those rows its own value in an earlier migration:",
      ...fillEachRow(model, name, value, kind === "AddField" ? "" : `.filter(${name}=None)`),
    ),
  );
  return [{ ...found, severity: "warning" }];
}

function fillEachRow({ id }: Model, name: string, value: string, filter = ""): string[] {
  return [
    getModel(id),
    `for row in ${id.name}.objects${filter}.iterator():`,
    `    row.${name} = ${isCallable(value) ? `${value}()` : "..."}`,
    `    row.save(update_fields=["${name}"])`,
  ];
}

function addedUnique(context: LintContext, step: BranchStep<"AddField" | "AlterField">): Violation[] {
  const { field, name } = step.operation;
  const value = !field.unknown && isUnique(field) ? initialValue(field) : undefined;
  const model = value === undefined ? undefined : context.existingTable(step, step.operation.model);
  return model && value !== undefined
    ? [{ step, model, columns: [{ name, value, sure: true, origin: step.operation }] }]
    : [];
}

function madeUnique(context: LintContext, step: BranchStep<"AddField" | "AlterField">): Violation[] {
  const { field, name } = step.operation;
  const model = !field.unknown && isUnique(field) && context.existingTable(step, step.operation.model);
  const before = model ? model.fields.get(name) : undefined;
  if (!model || !before || before.unknown) return [];

  const forNulls = isNullable(before) && !field.arguments.has("null") ? sharedDefault(field) : undefined;
  const shared =
    (isUnique(before) ? undefined : sharedValueOf(context, name, before)) ??
    (forNulls === undefined
      ? undefined
      : {
          name,
          value: forNulls,
          sure: context.isAdded(before.createdBy.migration),
          origin: step.operation,
        });
  const isViolated = shared && !mayBeBackfilled(context, step, model.id, [name], before.createdBy);
  return isViolated ? [{ step, model, columns: [shared] }] : [];
}

function constrained(
  context: LintContext,
  step: BranchStep<"AddConstraint" | "AlterConstraint" | "AddIndex" | "AlterOptions">,
): Violation[] {
  const { operation } = step;
  const groups = uniqueGroups(operation);
  const model = groups.length > 0 ? context.existingTable(step, operation.model) : undefined;
  if (!model) return [];
  const known = groupsOf(model.options.get("unique_together")).map((group) => stringsOf(group).join());
  return groups.flatMap((names) => {
    const columns = names.flatMap((name) => {
      const field = model.fields.get(name);
      const shared = field && sharedValueOf(context, name, field);
      return shared && !mayBeBackfilled(context, step, model.id, [name], field.createdBy) ? [shared] : [];
    });
    const isViolated = names.length > 0 && columns.length === names.length && !known.includes(names.join());
    return isViolated ? [{ step, model, columns: columns }] : [];
  });
}

function uniqueGroups(operation: BranchStep["operation"]): string[][] {
  if (operation.kind === "AlterOptions") return groupsOf(operation.options.get("unique_together")).map(stringsOf);
  if (operation.kind !== "AddConstraint" || operation.index.type !== "UniqueConstraint") return [];
  return operation.index.arguments.has("condition") ? [] : [[...operation.index.uses]];
}

function sharedValueOf(context: LintContext, name: string, field: Tracked<Field>): SharedValue | undefined {
  const [origin, latest] = [field.createdBy.operation, field.setBy.operation];
  if (origin.kind !== "AddField" || field.unknown) return undefined;
  const filledLater = latest.kind === "AlterField" && isNullable(origin.field) && needsValue(latest.field);
  const value = initialValue(origin.field) ?? (filledLater ? sharedDefault(latest.field) : undefined);
  const sure = context.isAdded(field.createdBy.migration);
  // A merged field with a plain default has been in use, and users will have replaced that default.
  return value !== undefined && (sure || isCallable(value))
    ? { name, value, sure, origin: initialValue(origin.field) === undefined ? latest : origin }
    : undefined;
}

function isCallable(value: string): boolean {
  return /^[a-z_][\w.]*$/.test(value);
}

function report({ step, model, columns }: Violation): Finding {
  const [{ name, value } = { name: "", value: "" }] = columns;
  const names = listed(columns.map((column) => fieldName(model, column.name)));
  const cause = isCallable(value)
    ? `Django calls ${quoted(value)} once and gives existing rows that one value`
    : `existing rows get one value, ${quoted(value)}`;
  const found = finding(
    uniqueDefault,
    step,
    `${names} must be unique, but ${cause}. The migration fails on a table with two such rows.`,
    withCode(
      "Use three migrations: add the field with `null=True` and not unique; give each row its own value; then make it unique. The second runs:",
      ...fillEachRow(model, name, value),
    ),
  );
  return columns.every(({ sure }) => sure) ? found : { ...found, severity: "warning" };
}
