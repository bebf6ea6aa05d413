/** The first half of a change that takes two releases. `fix --finish` finds it again by its comment. */
import type { LintContext } from "../../branch/context.ts";
import { FINISH_MARK } from "../../branch/finish-mark.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { quoted } from "../../core/words.ts";
import type { Effect } from "../../database/effects.ts";
import { modelsAt } from "../../database/relations.ts";
import { isSame } from "../../database/table.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { groupsOf } from "../../django/operations/operations.ts";
import { columnOf, type Field, isManyToMany } from "../../django/state/definitions.ts";
import {
  hasDatabaseDefault,
  hasForeignKey,
  hasThrough,
  isUnique,
  joinTableOf,
  needsValue,
  typeOfField,
} from "../../django/state/fields.ts";
import type { Tracked } from "../../django/state/members.ts";
import { type Model, tableOf } from "../../django/state/state.ts";
import { stringsOf } from "../../django/state/values.ts";
import { commented } from "../writer.ts";
import { constantDefault } from "./defaults.ts";
import { fieldSource } from "./field-source.ts";
import { requireStableTarget, typeGiver } from "./keys.ts";
import { columnOfKnown, type Table } from "./table.ts";

/** @param what completes "drops ...". */
function marked(why: string, what: string, operation: string): string {
  return commented([why, `A release later, ${FINISH_MARK} ${what}.`], operation);
}

export function defaultInSql(context: LintContext, step: BranchStep, field: Field): string | undefined {
  const giver = typeGiver(context, modelsAt(context, step), field);
  return constantDefault(field, giver && typeOfField(giver));
}

function setDefault(table: Table, column: string, value: string): string {
  return table.runSql([table.alterColumn(column, `SET DEFAULT ${value}`)], [table.alterColumn(column, "DROP DEFAULT")]);
}

/** What follows an operation that gives the table a required column, of which the old release knows nothing. */
export function keepDefault(
  context: LintContext,
  step: BranchStep<"AddField" | "AlterField">,
  table: Table,
  later: readonly Effect[],
): string {
  const { name, field } = step.operation;
  const column = columnOfKnown(name, field);
  const old = table.model.fields.get(name);
  if (old && table.column(name) !== column) refuse(`the column of ${quoted(name)} is renamed`);
  if (old && !context.isAdded(old.createdBy.migration))
    refuse(`the old release writes ${quoted(name)} itself, so the model must change first`);
  if (isUnique(field) || later.some((each) => makesUnique(each, table, column)))
    refuse(`${quoted(name)} is unique, so no default fits every row`);
  if (
    later.some(({ action, work }) => action.kind === "alter type" && work !== "none" && isSame(action.column, column))
  )
    refuse(`a later operation gives ${quoted(name)} another type`);
  const value =
    defaultInSql(context, step, field) ??
    refuse(
      field.arguments.has("default") ? `the default of ${quoted(name)} is computed` : `${quoted(name)} has no default`,
    );
  return marked(
    "The old release does not set this column, so the database does.",
    "the default",
    setDefault(table, column, value),
  );
}

function makesUnique({ action, tableName }: Effect, table: Table, column: string): boolean {
  if (action.kind !== "add constraint" && action.kind !== "create index") return false;
  const { type, columns, isComputed } = action.constraint;
  const isOfColumn = columns.length === 1 && isSame(columns[0], column) && isSame(tableName, tableOf(table.model));
  return type === "unique" && isOfColumn && !isComputed;
}

/** @param later what the rest of the branch does. */
export function dropLater(
  context: LintContext,
  step: BranchStep<"RemoveField" | "DeleteModel">,
  table: Table,
  later: readonly Effect[],
): string[] {
  const { operation } = step;
  requireNamesFree(step, table.model, later);
  const field = operation.kind === "RemoveField" ? table.model.fields.get(operation.name) : undefined;
  const made = (field ?? table.model).createdBy;
  if (made && context.isAdded(made.migration)) refuse("its removal from the models has not been released yet");
  const what = field && !isManyToMany(field) ? "column" : "table";
  const inState = table.write.separately([table.write.copy(operation.expression)], []);
  return [
    ...loosen(context, step, table),
    marked(`The old release still uses this ${what}, so it stays.`, "it", inState),
  ];
}

/** The operations that let rows be inserted and deleted, once the models no longer know a field or a model. */
export function loosen(context: LintContext, step: BranchStep<"RemoveField" | "DeleteModel">, table: Table): string[] {
  const [{ operation }, { model }] = [step, table];
  if (operation.kind === "DeleteModel")
    return [...model.fields].flatMap(([name, field]) => dropKey(context, step, table, name, field, false));
  const { name } = operation;
  const field = model.fields.get(name) ?? refuse(`it does not know the field ${quoted(name)}`);
  // Nothing inserts into the table of a model that goes too.
  const isInUse = context.stateAfter(step.migration, model.id).model(model.id) !== undefined;
  if (isManyToMany(field) || !isInUse) return dropKey(context, step, table, name, field, false);

  const column = columnOfKnown(name, field);
  if (field.arguments.has("primary_key")) refuse(`${quoted(name)} is the primary key`);
  if (isUnique(field) && hasDatabaseDefault(field))
    refuse(`${quoted(name)} is unique and has a default in the database`);
  if (fieldsInMeta(model).some((each) => each === name || each === `${name}_id`))
    refuse(`an index or a constraint of the model still uses ${quoted(name)}`);
  // With a default, the old release reads no NULL, and the migration can be reversed.
  const value = needsValue(field) && !isUnique(field) ? defaultInSql(context, step, field) : undefined;
  const allowsNull = needsValue(field) && value === undefined;
  const withoutKey = dropKey(context, step, table, name, field, allowsNull);
  const why = "The new release does not set this column.";
  if (value !== undefined) return [...withoutKey, commented(why, setDefault(table, column, value))];
  if (!allowsNull || withoutKey.length > 0) return withoutKey;
  return [
    commented(
      why,
      table.runSql([table.alterColumn(column, "DROP NOT NULL")], [table.alterColumn(column, "SET NOT NULL")]),
    ),
  ];
}

/** Django drops the constraint, since its name depends on the database's history. */
function dropKey(
  context: LintContext,
  step: BranchStep,
  table: Table,
  name: string,
  field: Tracked<Field>,
  allowsNull: boolean,
): string[] {
  const { write, modelName } = table;
  const isRelation = field.unknown || field.to !== undefined || field.arguments.has("to");
  if (!isRelation || hasThrough(field) || (field.to && !hasForeignKey(field))) return [];
  if (field.type !== "ManyToManyField") columnOfKnown(name, field);
  requireStableTarget(context, step, name, field);
  const source = fieldSource(write, field.setBy.migration.file, field, {
    db_constraint: "False",
    ...(allowsNull && { null: "True" }),
  });
  const altering = write.operation("AlterField", { model_name: modelName, name: write.string(name), field: source });
  return [commented("A foreign key that the models forget would stop deletes.", altering)];
}

function fieldsInMeta({ indexes, constraints, options }: Model): string[] {
  const groups = ["unique_together", "index_together"].flatMap((option) => groupsOf(options.get(option)));
  return [...[...indexes.values(), ...constraints.values()].flatMap(({ uses }) => uses), ...groups.flatMap(stringsOf)];
}

/** What stays in the database keeps its names, which the rest of the branch must then not want. */
function requireNamesFree(
  { operation }: BranchStep<"RemoveField" | "DeleteModel">,
  model: Model,
  later: readonly Effect[],
): void {
  const isWhole = operation.kind === "DeleteModel";
  const fields = [...model.fields].filter(([name]) => isWhole || name === operation.name);
  const columns = isWhole ? [] : fields.flatMap((each) => columnOf(...each) ?? []);
  const relations = [
    ...(isWhole ? [tableOf(model), ...model.indexes.keys(), ...model.constraints.keys()] : []),
    ...fields.flatMap(([name, field]) => joinTableOf(tableOf(model), name, field) ?? []),
  ];
  const wanted = later.flatMap(({ action, step: { operation: other } }) => [
    action.kind === "create table" && action.table,
    action.kind === "rename table" && action.to,
    (action.kind === "create index" || action.kind === "add constraint") && action.constraint.name,
    other.kind === "RenameIndex" && other.to,
    ...(other.kind === "CreateModel" ? [...other.indexes, ...other.constraints].map(({ name }) => name) : []),
  ]);
  const wantedColumns = later.map(({ action }) =>
    action.kind === "add column" ? action.column : action.kind === "rename column" && action.to,
  );
  const isOwn = (index: number): boolean =>
    later[index]?.table?.model === `${model.id.label}.${model.id.name}` ||
    isSame(later[index]?.tableName, tableOf(model));
  const taken =
    relations.find((name) => wanted.some((each) => each && isSame(each, name))) ??
    columns.find((name) => wantedColumns.some((each, index) => each && isSame(each, name) && isOwn(index)));
  if (taken) refuse(`a later operation needs the name ${quoted(taken)}`);
}
