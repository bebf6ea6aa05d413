import type { LintContext } from "../../branch/context.ts";
import { codeOf, writesOf } from "../../branch/step-code.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { fieldsRequiredBy } from "../../database/constraints.ts";
import type { Field } from "../../django/state/definitions.ts";
import { initialValue, isBuiltIn, isNullable, isUnique, needsValue, sharedDefault } from "../../django/state/fields.ts";
import type { Model } from "../../django/state/state.ts";
import { mayBeBackfilled } from "./support/backfill.ts";
import { fieldName, getModel, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";

type FieldStep = BranchStep<"AddField" | "AlterField">;

export const notNullWithoutDefault: LintRule = {
  id: "not-null-without-default",
  severity: "error",
  summary: "A NOT NULL column with nothing to fill existing rows",
  check,
};

function check(context: LintContext): Finding[] {
  return context
    .stepsOfKind("AddField", "AlterField")
    .filter(({ operation: { field } }) => needsValue(field))
    .flatMap((step) => (step.operation.kind === "AddField" ? added(context, step) : altered(context, step)));
}

function added(context: LintContext, step: FieldStep): Finding[] {
  const { field, name } = step.operation;
  if (!isBuiltIn(field) || initialValue(field) !== undefined) return [];
  const model = context.existingTable(step, step.operation.model);
  if (!model || isEmptied(context, step)) return [];
  const found = finding(
    notNullWithoutDefault,
    step,
    `${fieldName(model, name)} is NOT NULL and has nothing to fill existing rows with, so the migration fails on any database that has some.`,
    helpForNewColumn(name, field),
  );
  return [completesCreation(context, step, model) ? { ...found, severity: "warning" } : found];
}

/** One default for all rows would break a unique field. */
function helpForNewColumn(name: string, field: Field): string {
  const inSteps = "with `null=True`, fill it in a second migration, and make it NOT NULL in a third.";
  if (isUnique(field)) return `Add \`${name}\` ${inSteps}`;
  const fix = field.arguments.has("db_default") ? "a `db_default` other than `None`" : "a `default` or a `db_default`";
  return `Give \`${name}\` ${fix}. Or add it ${inSteps}`;
}

/**
 * When apps point at each other, `makemigrations` creates a table in one migration and adds its keys to the other app
 * in the next. The table is then most likely still empty, even if the first of the two is already merged.
 */
function completesCreation(context: LintContext, { migration, operation }: FieldStep, { createdBy }: Model): boolean {
  const first = createdBy?.migration;
  if (!operation.field.to || !first || !context.branch.written.parents(migration).includes(first)) return false;
  const known = new Set([...context.ancestors(first)].map(({ app }) => app.label));
  return context
    .stepsIn(migration)
    .some(({ operation: each }) => each.kind === "AddField" && each.field.to && !known.has(each.field.to.label));
}

function isEmptied(context: LintContext, { index, operation }: FieldStep): boolean {
  return context.steps
    .slice(0, index)
    .flatMap((step) => codeOf(context, step).slice(0, 1))
    .flatMap((code) => writesOf(context, code))
    .some(({ kind, extent, model }) => kind === "delete" && extent === "all" && model.key === operation.model.key);
}

function altered(context: LintContext, step: FieldStep): Finding[] {
  const { field, name } = step.operation;
  if (sharedDefault(field) !== undefined) return [];
  const model = context.existingTable(step, step.operation.model);
  const before = model?.fields.get(name);
  if (!model || !before || !isNullable(before) || (!isBuiltIn(field) && field.type !== before.type)) return [];

  const origin = before.createdBy;
  const isOwn = context.isAdded(origin.migration);
  const wasFilled = isOwn && origin.operation.kind === "AddField" && initialValue(origin.operation.field) !== undefined;
  const isChecked = [...model.constraints.values()].some((each) => fieldsRequiredBy(each).includes(name));
  if (wasFilled || isChecked || mayBeBackfilled(context, step, model.id, [name], origin)) return [];
  const rows = `${model.id.name}.objects.filter(${name}__isnull=True)`;
  const found = finding(
    notNullWithoutDefault,
    step,
    `${fieldName(model, name)} becomes NOT NULL with no default and no backfill, so the migration fails if any row holds NULL.`,
    withCode(
      isUnique(field)
        ? "Give each of those rows a value of its own, in an earlier migration:"
        : "Fill those rows in an earlier migration:",
      getModel(model.id),
      isUnique(field)
        ? `for row in ${rows}.iterator():\n    row.${name} = ...\n    row.save(update_fields=["${name}"])`
        : `${rows}.update(${name}=...)`,
    ),
  );
  return [{ ...found, severity: "warning" }];
}
