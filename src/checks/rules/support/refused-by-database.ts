/** The parts of `forward-failed` that follow from what the database has, and from which database it is. */
import type { LintContext } from "../../../branch/context.ts";
import type { BranchStep } from "../../../branch/steps.ts";
import { uniqueBy } from "../../../core/collections.ts";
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
  const hits = effects.flatMap((effect) => (effect.views ?? []).map((view) => ({ effect, view })));
  return [
    ...context.stepsOfKind("AlterField").flatMap((step) => refusedAlteration(context, step)),
    ...context.steps.flatMap((step) => onlyForPostgres(context, step)),
    ...uniqueBy(hits, ({ effect, view }) => `${effect.step.index} ${view.name}`).flatMap(({ effect, view }) => {
      const failure = inView(context, effect, view, schema);
      const isClear = effect.table?.unclearIn.size === 0 && !effects.slice(0, effects.indexOf(effect)).some(isUnknown);
      return failure
        ? { ...failure, place: effect, related: view.createdBy, isCertain: failure.isCertain && isClear }
        : [];
    }),
  ];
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
  const isCertain = database !== undefined;
  if (action.kind === "alter type") {
    if (database === "mysql") return undefined;
    const why =
      database === "sqlite"
        ? "SQLite refuses to make the table again"
        : "PostgreSQL refuses to change the column's type";
    return { message: `${uses}, so ${why}.`, help, isCertain };
  }
  if (database === "sqlite" && action.kind === "drop column")
    return { message: `${uses}, so SQLite refuses to drop it.`, help, isCertain };
  const isPostgres = isOnPostgres(branch.config);
  if (isPostgres && !("cascades" in action && action.cascades)) {
    if (statement.sql) return { message: `${uses}, so PostgreSQL refuses to drop it.`, help, isCertain };
    const message = `${uses}. On PostgreSQL, dropping the column fails with Django 6. With Django 5.2 and earlier, it drops the view too, in silence.`;
    return { message, help, isCertain: false };
  }
  if (schema.views.has(view.name)) return undefined;
  const outcome = isPostgres ? "PostgreSQL drops the view too, in silence" : "every query of the view fails";
  return { message: `${uses}. When that is dropped, ${outcome}.`, help, isCertain: false };
}
