import type { LintContext } from "../../branch/context.ts";
import { codeOf, sqlActionsOf } from "../../branch/step-code.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { type Finding, finding, type Place } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import { isRefused } from "../../database/alter-field.ts";
import type { Effect } from "../../database/effects.ts";
import { isSame } from "../../database/table.ts";
import { columnOf, type Field, isManyToMany } from "../../django/state/definitions.ts";
import {
  hasDatabaseDefault,
  hasForeignKey,
  hasThrough,
  initialValue,
  isBuiltIn,
  isNullable,
  joinTableOf,
  needsValue,
} from "../../django/state/fields.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { hasTable, type Model, tableOf } from "../../django/state/state.ts";
import { stringOf } from "../../django/state/values.ts";
import { asWritten, fieldName, literal, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { keepJoinTable } from "./support/through.ts";

export const breaksRunningCode: LintRule = {
  id: "breaks-running-code",
  severity: "note",
  summary: "A change that the old release does not survive during a deploy",
  check,
};

function check(context: LintContext, effects: readonly Effect[]): Finding[] {
  return [
    ...context.stepsOfKind("AlterField").flatMap((step) => refusedByDjango(context, step)),
    ...effects.flatMap((effect) => [...refusesNull(context, effect), ...lostJoinColumn(effect)]),
    ...context.stepsOfKind("RemoveField", "RenameField", "AlterField").flatMap((step) => lostColumn(context, step)),
    ...context.stepsOfKind("DeleteModel", "RenameModel", "AlterOptions").flatMap((step) => lostTable(context, step)),
    ...context.stepsOfKind("AddField", "AlterField").flatMap((step) => requiredColumn(context, step)),
    ...context.stepsOfKind("RunSQL", "RunPython").flatMap((step) => lostInSql(context, step)),
  ];
}

/** The column, or for a many-to-many field the table, that holds a field's values. */
function storageOf(name: string, field: Field): string | undefined {
  if (!isManyToMany(field)) return columnOf(name, field);
  return hasThrough(field) ? undefined : (stringOf(field.arguments.get("db_table")) ?? name);
}

function stores(model: Model | undefined, storage: string): boolean {
  return [...(model?.fields ?? [])].some(([name, field]) => isSame(storageOf(name, field), storage));
}

/** The model on the base that uses the same table, if there is one. */
function inRelease(context: LintContext, model: Model): Model | undefined {
  const renaming = model.addedBy.operation;
  const released =
    context.modelOnBase(model.id) ??
    (renaming.kind === "RenameModel" ? context.modelOnBase(renaming.model) : undefined);
  return released && tableOf(released) === tableOf(model) ? released : undefined;
}

function modelAfterMigration(context: LintContext, { migration, inState }: BranchStep, id: ModelId): Model | undefined {
  return inState ? context.stateAfter(migration, id).model(id) : undefined;
}

function lostColumn(context: LintContext, step: BranchStep<"RemoveField" | "RenameField" | "AlterField">): Finding[] {
  const { operation } = step;
  const { name } = operation;
  const model = context.existingTable(step, operation.model);
  const field = model?.fields.get(name);
  const storage = field && !field.unknown && storageOf(name, field);
  if (!model || !field || !storage || ("field" in operation && isRefused(field, operation.field))) return [];
  const kept =
    operation.kind === "RenameField"
      ? storageOf(operation.to, field)
      : "field" in operation && (operation.field.unknown ? storage : storageOf(name, operation.field));
  if (kept === storage || !stores(inRelease(context, model), storage)) return [];
  const final = modelAfterMigration(context, step, model.id);
  // If the whole model is deleted, only that is reported.
  if (stores(final, storage) || (step.inState && !final)) return [];

  if (operation.kind === "RemoveField")
    return [report(step, `Dropping ${fieldName(model, name)}`, twoReleaseHelp(step, [field]))];
  const join = joinTableOf(tableOf(model), name, field);
  const keep = quoted(join ? `db_table=${literal(join)}` : `db_column=${literal(storage)}`);
  const where = operation.kind === "RenameField" ? "in an `AlterField` before this operation" : "in this operation";
  const help = `Keep its name in the database: give the field ${keep}, in models.py and ${where}.`;
  return [report(step, `Renaming the ${join ? "table" : "column"} of ${fieldName(model, name)}`, help)];
}

/** The columns of a many-to-many table are named after its two models, whatever their `db_table`. */
function lostJoinColumn(effect: Effect): Finding[] {
  const { step, action, table, tableName } = effect;
  if (step.operation.kind !== "RenameModel" || action.kind !== "rename column" || table?.isNew) return [];
  const help = `First give that many-to-many field a \`through\` model on the same table, and its foreign key ${quoted(`db_column=${literal(action.column)}`)}.`;
  return [report(effect, `Renaming the column ${quoted(`${tableName}.${action.column}`)}`, help)];
}

/** The operation fails on every database, so this is an error. */
function refusedByDjango(context: LintContext, step: BranchStep<"AddField" | "AlterField">): Finding[] {
  const { model: id, name, field } = step.operation;
  const model = context.stateBefore(step, id).model(id);
  const before = model?.fields.get(name);
  if (!model || !hasTable(model) || !before || !isRefused(before, field)) return [];
  const gainsThrough = isManyToMany(before) && isManyToMany(field) && hasThrough(field);
  const change =
    isManyToMany(before) !== isManyToMany(field)
      ? "turn a field into a many-to-many field or back"
      : "add or remove `through`";
  const found = finding(
    breaksRunningCode,
    step,
    `\`AlterField\` cannot ${change}, so Django fails on ${fieldName(model, name)} with ValueError.`,
    gainsThrough
      ? keepJoinTable(model, name, before, field)
      : `Add the new field under another name, and copy the relations with \`RunPython\` in a second migration. In a third, remove ${quoted(name)} and rename the new field.`,
  );
  return [{ ...found, severity: "error" }];
}

/** A column of the base becomes NOT NULL, while the old release has no default for it. */
function refusesNull(context: LintContext, effect: Effect): Finding[] {
  const { action, tableName } = effect;
  if (action.kind !== "set not null" || !tableName) return [];
  const released = context.modelOfTableOnBase(tableName);
  const [name = "", field] =
    [...(released?.fields ?? [])].find((each) => isSame(columnOf(...each), action.column)) ?? [];
  if (!released || !field || !isNullable(field) || initialValue(field) !== undefined || hasDatabaseDefault(field))
    return [];
  return [
    finding(
      breaksRunningCode,
      effect,
      `${fieldName(released, name)} becomes NOT NULL, but the old release writes NULL there unless its code sets a value. Until the deploy ends, those writes fail.`,
      `Take two releases. In this one, keep \`null=True\` and always set ${quoted(name)}, with a \`default\` or in your code. In the next, make it NOT NULL.`,
    ),
  ];
}

function lostTable(context: LintContext, step: BranchStep<"DeleteModel" | "RenameModel" | "AlterOptions">): Finding[] {
  const { operation } = step;
  if (operation.kind === "AlterOptions" && !operation.replaces.includes("db_table")) return [];
  const model = context.existingTable(step, operation.model);
  if (!model || !inRelease(context, model)) return [];
  const table = tableOf(model);
  if (operation.kind === "DeleteModel")
    return [
      report(
        step,
        `Dropping the table ${quoted(table)}`,
        twoReleaseHelp(step, [...(context.stateBefore(step, model.id).model(model.id)?.fields.values() ?? [])]),
      ),
    ];
  const next =
    operation.kind === "RenameModel"
      ? { ...model, id: operation.to }
      : { ...model, options: new Map(operation.options) };
  if ([next, modelAfterMigration(context, step, next.id)].some((each) => each && tableOf(each) === table)) return [];
  const help = `Keep its name in the database: set ${quoted(`db_table = ${literal(table)}`)} in the model's Meta, and ${operation.kind === "RenameModel" ? "with an `AlterModelTable` before this operation" : "in this operation"}.`;
  return [report(step, `Renaming the table ${quoted(table)}`, help)];
}

function requiredColumn(context: LintContext, step: BranchStep<"AddField" | "AlterField">): Finding[] {
  const { field, name } = step.operation;
  const column = columnOf(name, field);
  if (!column || !needsValue(field) || !(isBuiltIn(field) || field.arguments.has("default"))) return [];
  const model = context.existingTable(step, step.operation.model);
  const before = model?.fields.get(name);
  if (!model || (before && (needsValue(before) || before.createdBy.operation.kind !== "AddField"))) return [];
  const released = inRelease(context, model);
  const isOld = before && !context.isAdded(before.createdBy.migration);
  const final = modelAfterMigration(context, step, model.id)?.fields.get(name);
  if (!released || isOld || stores(released, column) || (step.inState && !(final && needsValue(final)))) return [];
  if (context.stepsIn(step.migration).some((each) => setsDefault(context, each, column))) return [];

  const value = initialValue(field);
  const constant = value !== undefined && /^(["\d-]|True$|False$)/.test(value) ? value : "...";
  return [
    finding(
      breaksRunningCode,
      step,
      `${fieldName(model, name)} is NOT NULL with no default in the database. Until the deploy ends, every insert by the old release fails.`,
      `Give the field ${quoted(`db_default=${constant}`)} (Django 5.0 and later). Or add it with \`null=True\`, and make it NOT NULL in the next release.`,
    ),
  ];
}

function setsDefault(context: LintContext, step: BranchStep, column: string): boolean {
  return sqlActionsOf(codeOf(context, step)[0]).some(
    (each) => each.kind === "set default" && isSame(each.column, column),
  );
}

function lostInSql(context: LintContext, step: BranchStep): Finding[] {
  return sqlActionsOf(codeOf(context, step)[0]).flatMap((action) => {
    const { kind, table, line } = action;
    if (!table || !/^(drop|rename) (table|column)$/.test(kind)) return [];
    const column = "column" in action ? action.column : undefined;
    const released = context.modelOfTableOnBase(table);
    if (!released || !hasTable(released) || (column && !stores(released, column))) return [];
    const help = kind.startsWith("drop")
      ? "Remove it from the models, with a migration that changes only the state, and release that first."
      : `Keep its name in the database, and give the ${column ? "field a `db_column`" : "model a `db_table`"}.`;
    const what = `${kind.startsWith("drop") ? "Dropping" : "Renaming"} ${quoted(column ? `${table}.${column}` : table)}`;
    return report({ path: step.path, line }, what, help);
  });
}

/** What is left in the database must not stop the new release from inserting rows, or from deleting a key's target. */
function twoReleaseHelp({ migration, operation }: BranchStep, fields: readonly Field[]): string {
  const isField = operation.kind === "RemoveField";
  const loosened = [
    ...(isField && fields.some(needsValue) ? ["`null=True`"] : []),
    ...(fields.some(hasForeignKey) ? ["`db_constraint=False`"] : []),
  ];
  const first =
    loosened.length > 0
      ? `give ${isField ? "the field" : "its relations"} ${loosened.join(" and ")} with an \`AlterField\`, then `
      : "";
  return withCode(
    `Take two releases. In this one, ${first}remove it from the state only. In the next, drop it with RunSQL.`,
    `migrations.SeparateDatabaseAndState(state_operations=[${asWritten(migration, operation.expression, "...")}])`,
  );
}

function report(place: Place, what: string, help: string): Finding {
  return finding(
    breaksRunningCode,
    place,
    `${what} breaks the old release, which goes on using it until the deploy ends.`,
    help,
  );
}
