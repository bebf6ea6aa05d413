/** The tables and columns at the two ends of a relation. */

import type { LintContext } from "../branch/context.ts";
import { tableOwner } from "../branch/step-code.ts";
import type { BranchStep } from "../branch/steps.ts";
import { unique, uniqueBy } from "../core/collections.ts";
import { fieldsDefinedBy } from "../django/operations/touches.ts";
import { columnOf, type Field, isManyToMany } from "../django/state/definitions.ts";
import { joinKeysOf, joinTableOf, typeOfField } from "../django/state/fields.ts";
import type { ModelId } from "../django/state/model-id.ts";
import { hasTable, type Model, tableOf } from "../django/state/state.ts";
import { stringOf } from "../django/state/values.ts";
import type { ColumnType } from "../sql/actions.ts";

/** A column that points at a model. It belongs to a ForeignKey, or to the table that Django makes for a many-to-many. */
export interface Reference {
  readonly table: string;
  readonly column: string;
  readonly owner: Model;
  readonly name: string;
  readonly field: Field;
}

/** The table that holds a model's rows when a step runs. For an app outside the repository it is Django's default. */
export function tableOfModel(context: LintContext, step: BranchStep, id: ModelId): string {
  const owner = tableOwner(context, step, id);
  return tableOf(context.stateBefore(step, owner).model(owner) ?? { id: owner, options: new Map() });
}

/** Gives a model with all of its fields. */
export type FindModel = (id: ModelId) => Model | undefined;

export function modelsAt(context: LintContext, step: BranchStep): FindModel {
  return (id) => {
    const owner = tableOwner(context, step, id);
    return context.stateBefore(step, owner).model(owner);
  };
}

/** The field that a relation points at. */
export function targetOf(find: FindModel, field: Field): [string, Field] | undefined {
  const fields = [...((field.to && find(field.to)?.fields) ?? [])];
  const named = stringOf(field.arguments.get("to_field"));
  return fields.find(([name, each]) => (named ? name === named : each.arguments.has("primary_key")));
}

/** A relation's column has the type of its target, which may be a relation itself. */
export function columnTypeOf(find: FindModel, field: Field): ColumnType | undefined {
  let current: Field | undefined = field;
  for (let depth = 0; current?.to && depth < 10; depth++) current = targetOf(find, current)?.[1];
  return current && typeOfField(current);
}

/** Every column in the repository's apps that points at a model when a step runs. */
export function referencesTo(context: LintContext, step: BranchStep, id: ModelId): Reference[] {
  const keys = new Set(context.history.withAliasesAndBases([id]).flatMap((each) => aliasKey(context, step, id, each)));
  const found = relationsAround(context, step, id, keys).flatMap(({ owner, name, field }): Reference[] => {
    const join = joinTableOf(tableOf(owner), name, field);
    const pointsHere = keys.has(field.to?.key ?? "");
    const column = columnOf(name, field);
    if (column) return pointsHere ? [{ table: tableOf(owner), column, owner, name, field }] : [];
    const [from, to] = joinKeysOf(owner.id, pointsHere ? id : (field.to ?? id));
    const ends = [...(owner.id.key === id.key ? [from] : []), ...(pointsHere ? [to] : [])];
    return join ? ends.map((end) => ({ table: join, column: `${end}_id`, owner, name, field })) : [];
  });
  return uniqueBy(found, ({ table, column }) => `${table}.${column}`);
}

/** The model's own key or an earlier one, but not that of a model that it inherits from. */
function aliasKey(context: LintContext, step: BranchStep, id: ModelId, other: ModelId): string[] {
  return other.key === id.key || !context.stateBefore(step, id).model(other) ? [other.key] : [];
}

function relationsAround(
  context: LintContext,
  step: BranchStep,
  id: ModelId,
  keys: ReadonlySet<string>,
): Pick<Reference, "owner" | "name" | "field">[] {
  const { history } = context;
  const names = history.withAliasesAndBases([id]).map(({ name }) => name.replace(/\W/g, "."));
  const setting = context.isUserModel(step, id) ? "|AUTH_USER_MODEL" : "";
  const mention = new RegExp(`["'.](${names.join("|")})["']${setting}`, "i");
  const declared = history
    .operationsIn(history.migrations.filter(({ file }) => mention.test(file.text)))
    .flatMap(fieldsDefinedBy)
    .filter(({ model, field }) => keys.has(field.to?.key ?? "") || (keys.has(model.key) && isManyToMany(field)));
  return uniqueBy(declared, ({ model }) => model.key).flatMap(({ model }) => {
    const own = unique(declared.filter((each) => each.model.key === model.key).map(({ name }) => name));
    return history.withAliasesAndBases([model]).flatMap((alias) => {
      const state = context.stateBefore(step, alias);
      // A database has the base's other apps too, whether or not this migration depends on them.
      const released = state.gone.has(alias.key) ? undefined : context.modelOnBase(alias);
      const owner = state.model(alias) ?? released;
      const unseen = [...(released?.fields ?? [])].filter(([name]) => !owner?.fields.gone.has(name));
      if (!owner || !hasTable(owner)) return [];
      return [...new Map([...unseen, ...owner.fields])]
        .filter(([name, { addedBy }]) => own.includes(name) || addedBy.operation.kind === "RenameField")
        .map(([name, field]) => ({ owner, name, field }));
    });
  });
}
