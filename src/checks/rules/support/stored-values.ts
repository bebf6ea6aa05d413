/** The part of `forward-failed` about a column's values, which may not fit its new type or key. */
import type { LintContext } from "../../../branch/context.ts";
import { codeOf, writesOf } from "../../../branch/step-code.ts";
import type { BranchStep } from "../../../branch/steps.ts";
import { uniqueBy } from "../../../core/collections.ts";
import { quoted } from "../../../core/words.ts";
import { canConvert, refusedValues, typeInSql } from "../../../database/column-types.ts";
import type { Effect } from "../../../database/effects.ts";
import { tableOfModel } from "../../../database/relations.ts";
import { isOnPostgres } from "../../../database/vendors.ts";
import { flatten } from "../../../django/operations/operations.ts";
import { operationsOf } from "../../../django/operations/read-operations.ts";
import { attributesOf } from "../../../django/state/attributes.ts";
import type { Field } from "../../../django/state/definitions.ts";
import { holdsEveryChoice } from "../../../django/state/field-checks.ts";
import { hasThrough, rangeOf, typeOfField } from "../../../django/state/fields.ts";
import type { Tracked } from "../../../django/state/members.ts";
import type { ModelId } from "../../../django/state/model-id.ts";
import { hasTable, type Model } from "../../../django/state/state.ts";
import { mayBeBackfilled } from "./backfill.ts";
import type { Failure } from "./failure.ts";
import { fieldName } from "./help.ts";

type FieldStep = BranchStep<"AddField" | "AlterField">;

export function failuresOnValues(context: LintContext, effects: readonly Effect[]): Failure[] {
  const ofTypes = effects.flatMap((effect) => withoutCast(context, effect) ?? narrowed(context, effect) ?? []);
  const ofFields = context.stepsOfKind("AlterField").flatMap((step) => {
    const altered = withValues(context, step);
    return (altered && (madePositive(context, step, altered) ?? repointed(context, step, altered))) ?? [];
  });
  // The keys that point at a column change with it.
  return uniqueBy([...ofTypes, ...ofFields], ({ place: { path, line } }) => `${path}:${line}`);
}

function withoutCast({ branch: { config } }: LintContext, effect: Effect): Failure | undefined {
  const { action, oldType, tableName } = effect;
  if (action.kind !== "alter type" || action.using === "expression" || !oldType || !isOnPostgres(config))
    return undefined;
  if (canConvert(oldType, action.type, action.using === "cast")) return undefined;
  const [from, to] = [oldType, action.type].map((type) => quoted(typeInSql(type)));
  const needsUsing = canConvert(oldType, action.type, true);
  return {
    place: effect,
    message: `PostgreSQL has no cast from ${from} to ${to}${needsUsing ? " that it makes unasked" : ""}, so changing ${quoted(`${tableName}.${action.column}`)} fails there, even on an empty table.`,
    help: needsUsing
      ? `Add ${quoted(`USING ${action.column}::${typeInSql(action.type)}`)}.`
      : "Add a field of the new type, and fill it in a second migration. In a third, remove the old field and rename the new one.",
    isCertain: config.database !== undefined,
  };
}

function narrowed(context: LintContext, effect: Effect): Failure | undefined {
  const { action, oldType, table, column, step, loss, tableName } = effect;
  if (action.kind !== "alter type" || action.using === "expression" || !oldType || loss) return undefined;
  const refused = refusedValues(oldType, action.type);
  // SQLite holds any value in any column.
  if (!refused || !table || table.isNew || column?.isNew || context.branch.config.database === "sqlite")
    return undefined;
  if (step.operation.kind === "AlterField") {
    const altered = withValues(context, step as FieldStep);
    const onBase = altered && context.modelOnBase(altered.model.id)?.fields.get(step.operation.name);
    const baseType = onBase && typeOfField(onBase);
    if (!altered || (baseType && !refusedValues(baseType, action.type)) || fits(altered.before, step.operation.field))
      return undefined;
    if (mayBeBackfilled(context, step, altered.model.id, [step.operation.name], altered.before.setBy)) return undefined;
  } else if (context.stepsIn(step.migration).some((each) => isUpdatedBy(context, each, effect))) return undefined;
  return {
    place: effect,
    message: `${quoted(`${tableName}.${action.column}`)} narrows from ${quoted(typeInSql(oldType))} to ${quoted(typeInSql(action.type))}, so the migration fails if a row holds ${refused}.`,
    help: CORRECT_FIRST,
    isCertain: false,
  };
}

const CORRECT_FIRST = "Make sure that no database has such a value, or correct those rows in an earlier migration.";

function isUpdatedBy(context: LintContext, step: BranchStep, { step: altering, tableName }: Effect): boolean {
  const [code] = step.index <= altering.index ? codeOf(context, step) : [];
  const model = context.modelOfTable(altering, tableName ?? "");
  return code !== undefined && writesOf(context, code).some((write) => write.model.key === model?.key);
}

/** A field with choices is taken to hold only those. */
function fits(before: Field, after: Field): boolean {
  return holdsEveryChoice(attributesOf(after), before.arguments.get("choices"));
}

interface Altered {
  readonly model: Model;
  readonly before: Tracked<Field>;
}

/** The field that the step alters, if it has values from before the branch. */
function withValues(context: LintContext, step: FieldStep): Altered | undefined {
  const { model: id, name, field } = step.operation;
  const model = context.existingTable(step, id);
  const before = model?.fields.get(name);
  if (!model || !before || before.unknown || field.unknown || context.isAdded(before.createdBy.migration))
    return undefined;
  return { model, before };
}

function madePositive(context: LintContext, step: FieldStep, { model, before }: Altered): Failure | undefined {
  const { name, field } = step.operation;
  const [least = 0, now] = [before, field].map(({ type }) => rangeOf(type)?.[0]);
  if (least >= 0 || now !== 0 || before.type.endsWith("AutoField") || fits(before, field)) return undefined;
  if (/MinValueValidator\((limit_value=)?\d/.test(before.arguments.get("validators")?.text ?? "")) return undefined;
  if (mayBeBackfilled(context, step, model.id, [name], before.setBy)) return undefined;
  const message = `${fieldName(model, name)} becomes a ${quoted(field.type)}, so the migration fails if a row holds a negative number.`;
  return { place: step, message, help: CORRECT_FIRST, isCertain: false };
}

function repointed(context: LintContext, step: FieldStep, { model, before }: Altered): Failure | undefined {
  const { name, field } = step.operation;
  const [from, to] = [before.to, field.to];
  if (!from || !to || from.key === to.key || hasThrough(field) || hasSameIds(context, step, from, to)) return undefined;
  if (isFilled(context, step, to) || mayBeBackfilled(context, step, model.id, [name], before.setBy)) return undefined;
  const [old, now] = [from, to].map((id) => quoted((context.stateBefore(step, id).model(id)?.id ?? id).name));
  const outcome = step.isNew(to.key)
    ? `${now} is new and has no rows, so the migration fails if any row has a value`
    : `The migration fails if ${now} lacks one of them, and otherwise each row points at whichever ${now} has that id`;
  return {
    place: step,
    message: `${fieldName(model, name)} now points at ${now}, but keeps the ids that it held for ${old}. ${outcome}.`,
    help: `If ${now} is ${old} under a new name, use \`RenameModel\`. Otherwise add a new field, fill it in a second migration, and remove the old one in a third.`,
    isCertain: false,
  };
}

/** A model under another name, a proxy, a parent model, and a model that takes over an existing table. */
function hasSameIds(context: LintContext, step: BranchStep, from: ModelId, to: ModelId): boolean {
  const isRelated = (one: ModelId, other: ModelId): boolean =>
    context.history.withAliasesAndBases([one]).some(({ key }) => key === other.key);
  if (isRelated(from, to) || tableOfModel(context, step, from) === tableOfModel(context, step, to)) return true;
  const target = context.stateBefore(step, to).model(to);
  if (!target?.createdBy) return to.app !== undefined;
  const { migration, operation } = target.createdBy;
  const isStateOnly = flatten(operationsOf(migration, context.apps)).some(
    (each) => each.operation === operation && !each.inDatabase,
  );
  return isStateOnly || !hasTable(target);
}

/** Whether earlier code of the branch inserts rows, which may keep the old ids. */
function isFilled(context: LintContext, step: BranchStep, { key }: ModelId): boolean {
  return context.steps.slice(0, step.index).some((each) => {
    const [code] = codeOf(context, each);
    return (
      code !== undefined && writesOf(context, code).some(({ kind, model }) => kind !== "delete" && model.key === key)
    );
  });
}
