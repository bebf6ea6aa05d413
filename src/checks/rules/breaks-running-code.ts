import { type Finding, finding, type Place } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import { columnOf, type Field, isManyToMany } from "../../django/state/definitions.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { hasTable, type Model, tableOf } from "../../django/state/state.ts";
import { stringOf } from "../../django/state/values.ts";
import { initialValue, isBuiltIn, needsValue } from "./support/columns.ts";
import type { LintContext } from "./support/context.ts";
import { asWritten, fieldName, literal, withCode } from "./support/help.ts";
import { codeOf } from "./support/step-code.ts";
import type { BranchStep } from "./support/steps.ts";

const SQL_LOSSES =
  /^DROP TABLE |^ALTER TABLE .* RENAME TO |[ ,](?:DROP|RENAME) (?:COLUMN )?(?:IF EXISTS )?(?<column>[^\s,]+)/gi;

export function breaksRunningCode(context: LintContext): Finding[] {
  return [
    ...context.stepsOfKind("RemoveField", "RenameField", "AlterField").flatMap((step) => lostColumn(context, step)),
    ...context.stepsOfKind("DeleteModel", "RenameModel", "AlterOptions").flatMap((step) => lostTable(context, step)),
    ...context.stepsOfKind("AddField", "AlterField").flatMap((step) => requiredColumn(context, step)),
    ...context.stepsOfKind("RunSQL", "RunPython").flatMap((step) => lostInSql(context, step)),
  ];
}

/** The column, or for a many-to-many field the table, that holds a field's values. */
function storageOf(name: string, field: Field): string | undefined {
  if (!isManyToMany(field)) return columnOf(name, field);
  return field.through || field.arguments.has("through")
    ? undefined
    : (stringOf(field.arguments.get("db_table")) ?? name);
}

function stores(model: Model | undefined, storage: string): boolean {
  return [...(model?.fields ?? [])].some(([name, field]) => storageOf(name, field) === storage);
}

/** The model on the base that uses the same table, if there is one. */
function inRelease(context: LintContext, model: Model, fields: readonly string[] = []): Model | undefined {
  const renaming = model.addedBy.operation;
  const released =
    context.releasedModel(model.id, fields) ??
    (renaming.kind === "RenameModel" ? context.releasedModel(renaming.model, fields) : undefined);
  return released && tableOf(released) === tableOf(model) ? released : undefined;
}

function modelAfterMigration(
  context: LintContext,
  { migration, inState }: BranchStep,
  id: ModelId,
  fields: readonly string[] = [],
): Model | undefined {
  return inState ? context.stateAfter(migration, id, fields).model(id) : undefined;
}

function lostColumn(context: LintContext, step: BranchStep<"RemoveField" | "RenameField" | "AlterField">): Finding[] {
  const { operation } = step;
  const { name } = operation;
  const model = context.existingTable(step, operation.model, [name]);
  const field = model?.fields.get(name);
  const storage = field && !field.unknown && storageOf(name, field);
  if (!model || !field || !storage) return [];
  const kept =
    operation.kind === "RenameField"
      ? storageOf(operation.to, field)
      : "field" in operation && (operation.field.unknown ? storage : storageOf(name, operation.field));
  if (kept === storage || !stores(inRelease(context, model, [name, storage]), storage)) return [];
  const final = modelAfterMigration(context, step, model.id, [name, storage]);
  // If the whole model is deleted, only that is reported.
  if (stores(final, storage) || (step.inState && !final)) return [];

  if (operation.kind === "RemoveField")
    return [report(step, `Dropping ${fieldName(model, name)}`, twoReleaseHelp(step, field))];
  const keep = `${isManyToMany(field) ? "db_table" : "db_column"}=${literal(isManyToMany(field) ? `${tableOf(model)}_${storage}` : storage)}`;
  return [
    report(
      step,
      `Renaming the column of ${fieldName(model, name)}`,
      `Keep its name in the database: give the field ${quoted(keep)}.`,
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
    return [report(step, `Dropping the table ${quoted(table)}`, twoReleaseHelp(step))];
  const next =
    operation.kind === "RenameModel"
      ? { ...model, id: operation.to }
      : { ...model, options: new Map(operation.options) };
  if ([next, modelAfterMigration(context, step, next.id)].some((each) => each && tableOf(each) === table)) return [];
  const help = `Keep its name in the database: set ${quoted(`db_table = ${literal(table)}`)} in the model's Meta first.`;
  return [report(step, `Renaming the table ${quoted(table)}`, help)];
}

function requiredColumn(context: LintContext, step: BranchStep<"AddField" | "AlterField">): Finding[] {
  const { field, name } = step.operation;
  const column = columnOf(name, field);
  if (!column || !needsValue(field) || !(isBuiltIn(field) || field.arguments.has("default"))) return [];
  const model = context.existingTable(step, step.operation.model, [name]);
  const before = model?.fields.get(name);
  if (!model || (before && (needsValue(before) || before.createdBy.operation.kind !== "AddField"))) return [];
  const released = inRelease(context, model, [name, column]);
  const isOld = before && !context.isAdded(before.createdBy.migration);
  const final = modelAfterMigration(context, step, model.id, [name])?.fields.get(name);
  if (!released || isOld || stores(released, column) || (step.inState && !(final && needsValue(final)))) return [];
  if (context.stepsIn(step.migration).some((each) => setsDefault(context, each, column))) return [];

  const value = initialValue(field);
  const constant = value !== undefined && /^(["\d-]|True$|False$)/.test(value) ? value : "...";
  return [
    finding(
      "breaks-running-code",
      step,
      `${fieldName(model, name)} is NOT NULL with no default in the database. Until the deploy ends, every insert by the old release fails.`,
      `Give the field ${quoted(`db_default=${constant}`)} (Django 5.0 and later). Or add it with \`null=True\`, and make it NOT NULL in the next release.`,
    ),
  ];
}

function setsDefault(context: LintContext, step: BranchStep, column: string): boolean {
  const clause = ` ${column} SET DEFAULT `.toUpperCase();
  return codeOf(context, step)[0]?.sql.some(({ text }) => text.toUpperCase().includes(clause)) ?? false;
}

function lostInSql(context: LintContext, step: BranchStep): Finding[] {
  return (codeOf(context, step)[0]?.sql ?? []).flatMap(({ text, table, effect, line }) => {
    const losses = effect === "schema" ? [...text.matchAll(SQL_LOSSES)] : [];
    if (!table || losses.length === 0) return [];
    const names = losses.flatMap(({ groups }) => groups?.column?.toLowerCase().replace(/_id$/, "") ?? []);
    const released = context
      .modelsNamingTable(table)
      .map((id) => context.releasedModel(id, names))
      .find((model) => model && hasTable(model) && tableOf(model).toLowerCase() === table);
    const help = "Remove it from the models, with a migration that changes only the state, and release that first.";
    return losses.flatMap(({ groups }) => {
      const column = groups?.column?.toLowerCase();
      if (!released || (column && !stores(released, column))) return [];
      return report(
        { path: step.path, line },
        `Dropping or renaming ${quoted(column ? `${table}.${column}` : table)}`,
        help,
      );
    });
  });
}

function twoReleaseHelp({ migration, operation }: BranchStep, field?: Field): string {
  const first = field && needsValue(field) ? "make the field `null=True` and remove it" : "remove it";
  return withCode(
    `Take two releases. In this one, ${first} from the state only. In the next, drop it with RunSQL.`,
    `migrations.SeparateDatabaseAndState(state_operations=[${asWritten(migration, operation.expression, "...")}])`,
  );
}

function report(place: Place, what: string, help: string): Finding {
  return finding(
    "breaks-running-code",
    place,
    `${what} breaks the old release, which goes on using it until the deploy ends.`,
    help,
  );
}
