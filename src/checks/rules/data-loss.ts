import type { LintContext } from "../../branch/context.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import { typeInSql } from "../../database/column-types.ts";
import { type Loss, lossesIn } from "../../database/copies.ts";
import type { Effect } from "../../database/effects.ts";
import { isSame } from "../../database/table.ts";
import type { OperationOf } from "../../django/operations/operations.ts";
import { attributesOf, textOf } from "../../django/state/attributes.ts";
import { columnOf, type Field } from "../../django/state/definitions.ts";
import { hasThrough, joinTableOf } from "../../django/state/fields.ts";
import { fieldInState, type Model, tableOf } from "../../django/state/state.ts";
import { stringOf } from "../../django/state/values.ts";
import type { ActionOf } from "../../sql/actions.ts";
import { fieldName, literal, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { replacedRelation } from "./support/replaced-relation.ts";
import { keepJoinTable } from "./support/through.ts";
import { overwrittenDates } from "./support/timestamps.ts";

type Problem = readonly [message: string, help: string];

const COPY_FIRST = "If the values are still needed, copy them in an earlier migration.";

export const dataLoss: LintRule = {
  id: "data-loss",
  severity: "warning",
  summary: "Stored values that are discarded, as by a rename written as a drop",
  check,
};

function check(context: LintContext, effects: readonly Effect[]): Finding[] {
  const dates = overwrittenDates(context).map((date) => ({ ...date, rule: dataLoss.id }));
  return [...lostValues(context, effects), ...dates];
}

function lostValues(context: LintContext, effects: readonly Effect[]): Finding[] {
  const losses = lossesIn(context, effects);
  const dropped = new Set(losses.flatMap(({ effect, table }) => (effect.action.kind === "drop table" ? [table] : [])));
  const added = new Set(
    effects.flatMap(({ action }) => (/^(add column|create table)$/.test(action.kind) ? keyOf(action) : [])),
  );
  return losses.flatMap((loss) => {
    const { effect, table, isCopied } = loss;
    const { action, step } = effect;
    // When a whole model goes, its columns and many-to-many tables need no findings of their own.
    const isPartOfModel = action.kind === "drop column" ? dropped.has(table) : isJoinTableOfDeleted(context, loss);
    if (isCopied || isPartOfModel || (action.kind === "delete" && action.extent !== "all")) return [];
    const isDrop = action.kind === "drop column" || action.kind === "drop table";
    const problem = isDrop
      ? (replacedRelation(context, step) ??
        addedAgain(context, loss) ??
        (added.has(keyOf(action)) && isOnBase(context, loss) ? sameName(loss) : undefined))
      : overwritten(loss);
    const found = finding(
      dataLoss,
      step.operation.kind === "RunPython" ? effect : step,
      ...(problem ?? plainDrop(loss)),
    );
    // Code that cannot be read may have copied the values.
    return [problem && isCopied === false ? found : { ...found, severity: "note" as const }];
  });
}

function keyOf(action: Effect["action"]): string {
  return `${action.table} ${"column" in action ? action.column : ""}`.toLowerCase();
}

/** `DROP ... IF EXISTS` often only makes a script safe to run twice. */
function isOnBase(context: LintContext, { effect: { action }, table }: Loss): boolean {
  if (!("column" in action)) return table.model !== undefined;
  const model = context.modelOfTableOnBase(action.table ?? "");
  return [...(model?.fields ?? [])].some(([name, field]) => isSame(columnOf(name, field), action.column));
}

function isJoinTableOfDeleted(context: LintContext, { effect: { step, action }, table }: Loss): boolean {
  const { operation } = step;
  if (action.kind !== "drop table" || table.model || !("model" in operation)) return false;
  return context.stepsOfKind("DeleteModel").some((each) => each.operation.model.key === operation.model.key);
}

function subjectOf({ effect: { action, tableName } }: Loss): string {
  return quoted("column" in action ? `${tableName}.${action.column}` : (tableName ?? ""));
}

function plainDrop(loss: Loss): Problem {
  const what = loss.effect.action.kind === "drop table" ? "table" : "column";
  return [
    `This drops the ${what} ${subjectOf(loss)} with all that it holds. A rollback does not bring that back.`,
    COPY_FIRST,
  ];
}

function sameName(loss: Loss): Problem {
  return [
    `${subjectOf(loss)} is dropped and made again, so all that it holds is lost.`,
    `Alter it in place. ${COPY_FIRST}`,
  ];
}

function overwritten(loss: Loss): Problem {
  const { action } = loss.effect;
  if (action.kind === "alter type") return narrowed(loss, action);
  return [
    `This deletes every row of ${subjectOf(loss)}. A rollback does not bring them back.`,
    "If only some rows should go, delete those with a condition. If the rows are still needed, copy them first.",
  ];
}

function narrowed(loss: Loss, { type }: ActionOf<"alter type">): Problem {
  return [
    `Changing ${subjectOf(loss)} to ${quoted(typeInSql(type))} ${loss.effect.loss}, without an error. A rollback does not undo that.`,
    "Keep the old type if any stored value needs it, or copy the values to another column first.",
  ];
}

/** What `makemigrations` writes when it is told that a change is no rename. */
function addedAgain(context: LintContext, { effect: { step } }: Loss): Problem | undefined {
  const { operation } = step;
  if (operation.kind === "DeleteModel") {
    const model = context.modelOnBase(operation.model) ?? context.existingTable(step, operation.model);
    const created =
      model && context.stepsOfKind("CreateModel").find((each) => isSameModel(context, model, each.operation));
    return model && created ? forModel(model, created.operation) : undefined;
  }
  if (operation.kind !== "RemoveField") return undefined;
  const { name } = operation;
  const model = context.existingTable(step, operation.model);
  const field = model?.fields.get(name);
  if (!model || !field) return undefined;
  const additions = context.stepsOfKind("AddField").filter((each) => each.operation.model.key === model.id.key);
  const isSameColumn = (other: OperationOf<"AddField" | "AlterField">): boolean =>
    other.name === name || isSame(columnOf(other.name, other.field), columnOf(name, field) ?? "");
  const again =
    additions.find((each) => each.index > step.index && isSameColumn(each.operation)) ??
    additions.find(
      ({ operation: each }) =>
        each.name !== name && !field.unknown && definitionOf(fieldInState(each)) === definitionOf(field),
    );
  return again && forField(model, name, field, again.operation);
}

/** A relation of a model to itself stays the same when the model is renamed. */
function definitionOf(field: Field, self?: string): string {
  const isOwn = self !== undefined && field.to?.key === self;
  return textOf(attributesOf(field, { only: (name) => name !== "db_column" && !(name === "to" && isOwn) }));
}

function forField(model: Model, name: string, field: Field, added: OperationOf<"AddField" | "AlterField">): Problem {
  const as = added.name === name ? "again" : `as ${quoted(added.name)}`;
  const message = `${fieldName(model, name)} is removed and added ${as}, so every value in it is lost.`;
  if (joinTableOf(tableOf(model), name, field) && hasThrough(added.field) && added.name === name)
    return [message, keepJoinTable(model, name, field, added.field)];
  const id = literal(model.id.name.toLowerCase());
  if (added.name === name)
    return [
      message,
      `To keep the values, replace the two operations with an \`AlterField\`. If Django cannot convert them, add the field under a new name and copy them with \`RunPython\` first.`,
    ];
  // A rename would rename the column too, which the new field may be keeping with `db_column`.
  const isSameField =
    definitionOf(fieldInState(added)) === definitionOf(field) &&
    stringOf(added.field.arguments.get("db_column")) === stringOf(field.arguments.get("db_column"));
  return [
    message,
    withCode(
      `If it is the same field, replace the two operations with this${isSameField ? "" : ", followed by an `AlterField` to the new definition"}:`,
      `migrations.RenameField(${id}, ${literal(name)}, ${literal(added.name)}),`,
    ),
  ];
}

/** By its name, its table or its fields. `makemigrations` may add a new model's relations in later operations. */
function isSameModel(context: LintContext, model: Model, created: OperationOf<"CreateModel">): boolean {
  if (created.options.has("proxy") || created.options.has("managed")) return false;
  if (
    created.model.key === model.id.key ||
    isSame(tableOf({ id: created.model, options: created.options }), tableOf(model))
  )
    return true;
  const later = context.stepsOfKind("AddField").filter(({ operation }) => operation.model.key === created.model.key);
  const fields = [
    ...created.fields,
    ...later.map(({ operation }) => [operation.name, fieldInState(operation)] as const),
  ];
  const text = (all: readonly (readonly [string, Field])[], self: string): string =>
    all
      .filter(([, field]) => !field.arguments.has("auto_created") && !field.type.endsWith("AutoField"))
      .map(([name, field]) => `${name} ${definitionOf(field, self)}`)
      .sort()
      .join("\n");
  const old = text([...model.fields], model.id.key);
  return old !== "" && old === text(fields, created.model.key);
}

function forModel(model: Model, { model: to }: OperationOf<"CreateModel">): Problem {
  const { id } = model;
  const as = to.key === id.key ? "again" : `as ${quoted(`${to.label}.${to.name}`)}`;
  const message = `${quoted(`${id.label}.${id.name}`)} is deleted and created ${as}, so every row in it is lost.`;
  if (to.key === id.key)
    return [message, "To keep the rows, take out both operations, and change the model's fields in place."];
  if (to.label !== id.label)
    return [
      message,
      `To move the model with its rows, give it ${quoted(`db_table = ${literal(tableOf(model))}`)} in its Meta and in the \`CreateModel\`. Then put each operation of the move, in both apps, into the \`state_operations\` of a \`SeparateDatabaseAndState\`.`,
    ];
  return [
    message,
    withCode(
      "If it is the same model, replace the operations that delete it, create it and move its relations with:",
      `migrations.RenameModel(${literal(id.name)}, ${literal(to.name)}),`,
    ),
  ];
}
