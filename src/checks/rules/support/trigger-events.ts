/** PostgreSQL checks Django's foreign keys when a transaction ends. Until then each check is a pending trigger event. */

import type { LintContext } from "../../../branch/context.ts";
import type { Write } from "../../../branch/step-code.ts";
import type { BranchStep } from "../../../branch/steps.ts";
import { referencesTo } from "../../../database/relations.ts";
import { columnOf, type Field } from "../../../django/state/definitions.ts";
import { hasForeignKey, isBuiltIn, isUnique } from "../../../django/state/fields.ts";
import type { Tracked } from "../../../django/state/members.ts";
import type { ModelId } from "../../../django/state/model-id.ts";
import { stringOf } from "../../../django/state/values.ts";

export function foreignKeysOf(context: LintContext, step: BranchStep, id: ModelId): Tracked<Field>[] {
  const fields = context.stateBefore(step, id).model(id)?.fields.values() ?? [];
  return [...fields].filter((field) => hasForeignKey(field) && columnOf("", field));
}

/**
 * False only when the write is sure to leave no event.
 * @param isOnlyWrite whether nothing else in the transaction writes to the table.
 */
export function mayLeaveEvents(context: LintContext, step: BranchStep, write: Write, isOnlyWrite: boolean): boolean {
  const model = context.stateBefore(step, write.model).model(write.model);
  if (!model || model.unknown || model.bases.length > 0) return true;
  const fields = [...model.fields];
  const mayHideKey = fields.some(
    ([, field]) => field.unknown || field.arguments.has("to") || (!isBuiltIn(field) && /Key|OneToOne/.test(field.type)),
  );
  if (mayHideKey || [...model.constraints.values()].some((each) => each.arguments.has("deferrable"))) return true;
  const hasKeys = foreignKeysOf(context, step, model.id).length > 0;
  // Installed packages point at the user model.
  const isTarget = (): boolean =>
    context.isUserModel(step, model.id) || referencesTo(context, step, model.id).length > 0;
  if (write.kind === "insert") return hasKeys;
  if (write.kind === "delete") return isTarget();

  const sets = fields.filter(
    ([name, field]) => write.sets?.some((each) => [name, columnOf(name, field)].includes(each)) ?? true,
  );
  // Other tables are checked only when a column that they point at changes.
  const isPointedAt = ([name, field]: [string, Field]): boolean =>
    field.arguments.has("primary_key")
      ? isTarget()
      : isUnique(field) &&
        referencesTo(context, step, model.id).some((each) => {
          const target = each.field.arguments.get("to_field");
          return target && (stringOf(target) ?? name) === name;
        });
  if (sets.some((each) => hasForeignKey(each[1]) || isPointedAt(each)) || (write.sets?.includes("pk") && isTarget()))
    return true;
  // PostgreSQL checks a foreign key that has not changed if the same transaction has written the row before.
  return hasKeys && !(isOnlyWrite && writesEachRowOnce(write, fields));
}

/** One statement does, and so does one loop over the table. A filter across a relation can give a row twice. */
function writesEachRowOnce({ loops, isOwnRow, extent, filters }: Write, fields: readonly [string, Field][]): boolean {
  if (loops === 0) return true;
  const isOwn = (lookup: string): boolean =>
    fields.some(([name, field]) => name === lookup.split("__")[0] && columnOf(name, field));
  return loops === 1 && isOwnRow === true && (extent === "all" || extent === "filtered") && filters.every(isOwn);
}
