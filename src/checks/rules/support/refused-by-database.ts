/** The parts of `forward-failed` that follow from what the database has, and from which database it is. */
import type { LintContext } from "../../../branch/context.ts";
import type { BranchStep } from "../../../branch/steps.ts";
import { quoted } from "../../../core/words.ts";
import { isRefused } from "../../../database/alter-field.ts";
import type { Effect } from "../../../database/effects.ts";
import type { Schema } from "../../../database/schema.ts";
import { isOnPostgres, VENDORS } from "../../../database/vendors.ts";
import type { View } from "../../../database/views.ts";
import { isManyToMany } from "../../../django/state/definitions.ts";
import { hasThrough } from "../../../django/state/fields.ts";
import { hasTable } from "../../../django/state/state.ts";
import type { Failure } from "./failure.ts";
import { fieldName } from "./help.ts";
import { keepJoinTable } from "./through.ts";

export function failuresInDatabase(context: LintContext, effects: readonly Effect[], schema: Schema): Failure[] {
  const [firstUnknown = effects.length] = effects.flatMap((effect, at) => (isUnknown(effect) ? at : []));
  const onTables = effects.flatMap((effect, at) => {
    const isClear = at < firstUnknown && effect.table?.unclearIn.size === 0;
    return [
      ...(effect.views ?? []).flatMap((view) => inView(context, effect, view, schema) ?? []),
      ...stillThere(effect),
    ].map((failure) => ({ ...failure, place: effect, isCertain: failure.isCertain && isClear }));
  });
  return [
    ...context.stepsOfKind("AlterField").flatMap((step) => refusedAlteration(context, step)),
    ...context.steps.flatMap((step) => onlyForPostgres(context, step)),
    ...onTables,
  ];
}

function stillThere({ action, tableName, inTheWay }: Effect): Omit<Failure, "place">[] {
  if (!inTheWay) return [];
  const what =
    "column" in action ? `column ${quoted(`${tableName}.${action.column}`)}` : `table ${quoted(tableName ?? "")}`;
  const message = `The database still has the ${what}, since ${quoted(inTheWay.step.migration.name)} removed it from the state only. Adding it again fails.`;
  const help =
    "To get it back with what it holds, add it to the state only. Otherwise drop it first, or choose another name.";
  return [{ message, help, isCertain: true, related: inTheWay.step }];
}

function isUnknown({ action, table }: Effect): boolean {
  return action.kind === "unknown" && !table;
}

function refusedAlteration(context: LintContext, step: BranchStep<"AddField" | "AlterField">): Failure[] {
  const { model: id, name, field } = step.operation;
  const model = context.stateBefore(step, id).model(id);
  const before = model?.fields.get(name);
  if (!model || !hasTable(model) || !before || !isRefused(before, field)) return [];
  const staysManyToMany = isManyToMany(before) && isManyToMany(field);
  const change = staysManyToMany ? "add or remove `through`" : "turn a field into a many-to-many field or back";
  const message = `\`AlterField\` cannot ${change}, so Django fails on ${fieldName(model, name)} with ValueError.`;
  const help =
    staysManyToMany && hasThrough(field)
      ? keepJoinTable(model, name, before, field)
      : `Add the new field under another name, and copy the relations with \`RunPython\` in a second migration. In a third, remove ${quoted(name)} and rename the new field.`;
  return [{ place: step, message, help, isCertain: true }];
}

function onlyForPostgres({ branch: { config } }: LintContext, step: BranchStep): Failure[] {
  const { kind, className, isConcurrent, isNotValid } = step.operation;
  if (!config.database || isOnPostgres(config) || !step.inDatabase) return [];
  if (!isConcurrent && !isNotValid && kind !== "ValidateConstraint") return [];
  const message = `${quoted(className)} works only on PostgreSQL, and \`database\` says that this runs on ${VENDORS[config.database]}.`;
  const help =
    kind === "ValidateConstraint"
      ? "Leave it out, and add the constraint with `AddConstraint`."
      : `Use ${quoted(kind)}.`;
  return [{ place: step, message, help, isCertain: true }];
}

function inView(
  { branch }: LintContext,
  effect: Effect,
  view: View,
  schema: Schema,
): Omit<Failure, "place"> | undefined {
  const { action, tableName, statement } = effect;
  const { database } = branch.config;
  const uses = `The view ${quoted(view.name)} uses ${quoted("column" in action ? `${tableName}.${action.column}` : (tableName ?? ""))}`;
  const help =
    "Drop the view before this, in the same migration, and create it again afterwards if it is still needed.";
  const [isCertain, related] = [database !== undefined, view.createdBy];
  if (action.kind === "alter type") {
    if (database === "mysql") return undefined;
    const why =
      database === "sqlite"
        ? "SQLite refuses to make the table again"
        : "PostgreSQL refuses to change the column's type";
    return { message: `${uses}, so ${why}.`, help, related, isCertain };
  }
  if (database === "sqlite" && action.kind === "drop column")
    return { message: `${uses}, so SQLite refuses to drop it.`, help, related, isCertain };
  const isPostgres = isOnPostgres(branch.config);
  if (isPostgres && !("cascades" in action && action.cascades)) {
    if (statement.sql) return { message: `${uses}, so PostgreSQL refuses to drop it.`, help, related, isCertain };
    const message = `${uses}. On PostgreSQL, dropping the column fails with Django 6. With Django 5.2 and earlier, it drops the view too, in silence.`;
    return { message, help, related, isCertain: false };
  }
  if (schema.views.has(view.name)) return undefined;
  const outcome = isPostgres ? "PostgreSQL drops the view too, in silence" : "every query of the view fails";
  return { message: `${uses}. When that is dropped, ${outcome}.`, help, related, isCertain: false };
}
