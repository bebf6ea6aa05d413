/** The part of `forward-failed` about a B-tree index on a column whose values have no limit of size. */
import type { LintContext } from "../../../branch/context.ts";
import type { BranchStep } from "../../../branch/steps.ts";
import { unique } from "../../../core/collections.ts";
import { listed } from "../../../core/words.ts";
import { isOnPostgres } from "../../../database/vendors.ts";
import { groupsOf } from "../../../django/operations/operations.ts";
import { changedBy } from "../../../django/operations/touches.ts";
import type { Field } from "../../../django/state/definitions.ts";
import { isIndexed, typeOfField } from "../../../django/state/fields.ts";
import { partsOf } from "../../../django/state/lookups.ts";
import { hasTable, type Model } from "../../../django/state/state.ts";
import { stringsOf } from "../../../django/state/values.ts";
import type { Failure } from "./failure.ts";
import { fieldName } from "./help.ts";

export function unboundedIndexes(context: LintContext): Omit<Failure, "isCertain">[] {
  if (!isOnPostgres(context.branch.config)) return [];
  return context
    .stepsOfKind("CreateModel", "AddField", "AlterField", "AddIndex", "AddConstraint", "AlterOptions")
    .flatMap((step) => {
      const state = context.stateBefore(step, step.operation.model);
      const [before, after] = [state.model(step.operation.model), state.modelAfter(step)];
      if (!after || !hasTable(after)) return [];
      const known = before ? unboundedIn(before, step) : [];
      const names = unboundedIn(after, step).filter((name) => !known.includes(name));
      if (names.length === 0) return [];
      return {
        place: step,
        message: `This indexes ${listed(names.map((name) => fieldName(after, name)))}, whose values have no limit of size. PostgreSQL refuses an index entry over about 2,700 bytes, so one long value fails the migration, or a later write.`,
        help: "If values can be that long, give the field a `max_length`, or use a `HashIndex` for equality and a `GinIndex` for searching.",
      };
    });
}

/** The unbounded fields that a B-tree index holds, in those parts of the model that the step changes. */
function unboundedIn(model: Model, { operation }: BranchStep): string[] {
  const indexed = changedBy(operation).flatMap(({ list, name }): string[] => {
    if (list === "options")
      return name.endsWith("_together") ? groupsOf(model.options.get(name)).flatMap(stringsOf) : [];
    if (list === "fields") return [model.fields.get(name)].some((field) => field && isIndexed(field)) ? [name] : [];
    const index = list && model[list].get(name);
    return index && /^(Index|BTreeIndex|UniqueConstraint)$/.test(index.type)
      ? stringsOf(index.arguments.get("fields"))
      : [];
  });
  return unique(indexed.map((each) => partsOf(each)[0] ?? each)).filter((name) => isUnbounded(model.fields.get(name)));
}

function isUnbounded(field: Field | undefined): boolean {
  const { name = "", limits = [] } = (field && typeOfField(field)) ?? {};
  if (field?.type === "ArrayField") return !field.arguments.has("size") || /^(text|citext)/.test(name);
  // A TextField's `max_length` is checked only by forms, but it shows that the author expects short values.
  return /^(text|varchar|citext)$/.test(name) && limits.length === 0 && !field?.arguments.has("max_length");
}
