/** Operations that use what the other side has removed or renamed. */
import { quoted } from "../../core/words.ts";
import {
  groupsOf,
  listOf,
  lookupsOfOption,
  type Operation,
  type OperationOf,
} from "../../django/operations/operations.ts";
import type { Field } from "../../django/state/definitions.ts";
import { fieldsNamedBy } from "../../django/state/lookups.ts";
import type { Step } from "../../django/state/members.ts";
import { type ModelId, modelIn } from "../../django/state/model-id.ts";
import type { State } from "../../django/state/state.ts";
import { stringOf, stringsOf, type Value } from "../../django/state/values.ts";
import type { Cause, Clash, Need } from "./clash.ts";
import { displayName, howRemoved, type OperationContext } from "./operation-context.ts";

export const NOUNS = { indexes: "index", constraints: "constraint" } as const;

export function findMissing(context: OperationContext): Clash[] {
  const { operation, actual } = context;
  const ofModels = [...needsOf(operation), ...needsOfUnknown(context)].flatMap((need) => lost(context, need));
  if (operation.kind === "RenameIndex" && operation.name === undefined && ofModels.length === 0)
    return lostGroup(context, operation);
  const collation =
    operation.kind === "RemoveCollation"
      ? operation.name
      : stringOf("field" in operation ? operation.field.arguments.get("db_collation") : undefined);
  const cause = actual.collations.gone.get(collation ?? "");
  if (!collation || !context.isUnseen(cause)) return ofModels;
  return [
    ...ofModels,
    context.clash({
      detail: { kind: "collation" },
      cause,
      does: `uses the collation ${quoted(collation)}`,
      did: "removed it",
    }),
  ];
}

/** A clash if `need` existed when the operation was written, and the other side has removed it. */
export function lost(
  context: OperationContext,
  need: Need,
  had = (state: State): boolean => has(state, need),
): Clash[] {
  const { actual } = context;
  if (has(actual, need)) return [];
  const model = actual.model(need.model);
  const removal = removalOf(actual, need);
  if (!removal && model?.unknown) return [];
  const cause = removal ?? (model ? model.createdBy : context.unseenSquashIn(need.model.app));
  if (!context.isUnseen(cause)) return [];
  const assumed = context.assumed();
  // If the migration declares too few dependencies, its author had seen more than the graph shows.
  const doubtful = !had(assumed);
  if (doubtful && (!removal || removalOf(assumed, need))) return [];
  const missing = model ? need : { model: need.model };
  const does = `uses ${describe(assumed, missing)}`;
  return [context.clash({ detail: { kind: "missing", need: missing }, cause, does, did: howRemoved(cause), doubtful })];
}

function has(state: State, { model, list, name = "" }: Need): boolean {
  if (list === "fields") return fieldCalled(state, model, name) !== undefined;
  return Boolean(list ? state.model(model)?.[list].has(name) : state.model(model));
}

/** Finds a relation by its column's name too, as Django does. */
export function fieldCalled(state: State, model: ModelId, name: string): Field | undefined {
  const [, relation] = spellings(name).map((each) => state.field(model, each));
  return state.field(model, name) ?? (relation?.to && relation);
}

/** The step that removed or renamed it. */
function removalOf(state: State, { model, list, name = "" }: Need): Cause | undefined {
  const names = list === "fields" ? spellings(name) : [name];
  const removals = state
    .lineage(model)
    .flatMap((each) => names.map((spelling) => list && each[list].gone.get(spelling)));
  return state.gone.get(model.key) ?? removals.find(Boolean);
}

function describe(state: State, { model, list, name = "" }: Need): string {
  if (!list) return `the model ${displayName(state, model)}`;
  return list === "fields" ? displayName(state, model, name) : `the ${NOUNS[list]} ${quoted(name)}`;
}

function lostGroup(context: OperationContext, { model, fields }: OperationOf<"RenameIndex">): Clash[] {
  const holds = (state: State): boolean =>
    groupsOf(state.model(model)?.options.get("index_together")).some(
      (group) => stringsOf(group).join() === fields.join(),
    );
  const cause = context.actual.model(model)?.optionsSetBy.get("index_together");
  if (holds(context.actual) || !context.isUnseen(cause) || !holds(context.assumed())) return [];
  const does = `uses the index of ${displayName(context.actual, model)} on ${quoted(fields.join(", "))}`;
  return [
    context.clash({
      detail: { kind: "missing", need: { model, list: "indexes" } },
      cause,
      does,
      did: howRemoved(cause),
    }),
  ];
}

/** Everything that must exist for an operation to run and to leave a valid model. */
export function needsOf(operation: Operation): Need[] {
  if (!("model" in operation)) return [];
  const { model } = operation;
  const fields = (names: readonly string[]): Need[] => fieldsOf(model, names);
  switch (operation.kind) {
    case "CreateModel": {
      const inherited = fieldsInOptions(operation.options).filter((name) => !operation.fields.has(name));
      return [
        ...[...operation.fields.values()].flatMap(needsOfRelation).filter((need) => need.model.key !== model.key),
        ...operation.bases.flatMap((base) => [{ model: base }, ...fieldsOf(base, inherited)]),
      ];
    }
    case "AlterOptions":
      return [{ model }, ...fields(fieldsInOptions(operation.options))];
    case "AddField":
      return [{ model }, ...fields(operation.field.uses), ...needsOfRelation(operation.field)];
    case "AlterField":
      return [...fields([operation.name, ...operation.field.uses]), ...needsOfRelation(operation.field)];
    case "RemoveField":
    case "RenameField":
      return fields([operation.name]);
    case "AddIndex":
    case "AddConstraint":
      return [{ model }, ...fields(operation.index.uses)];
    case "AlterConstraint":
      return [{ model, list: "constraints", name: operation.name }, ...fields(operation.index.uses)];
    case "RemoveIndex":
    case "RemoveConstraint":
    case "ValidateConstraint":
    case "RenameIndex":
      return operation.name === undefined && "fields" in operation
        ? fields(operation.fields)
        : [{ model, list: listOf(operation), name: operation.name }];
    default:
      return [{ model }];
  }
}

/** Whatever an unreadable operation does to its `model_name`, that model must exist. */
export function needsOfUnknown({ migration, operation }: Step): Need[] {
  if (operation.kind !== "Unknown" || operation.resembles) return [];
  return operation.objects.flatMap(({ model, isModelSure }) =>
    model && isModelSure ? { model: modelIn(migration.app, model) } : [],
  );
}

/** The fields that a name may mean: "shelf_id" is a field of that name, or the column of `shelf`. */
export function spellings(name: string): string[] {
  return name.endsWith("_id") ? [name, name.slice(0, -"_id".length)] : [name];
}

function fieldsOf(model: ModelId, names: readonly string[]): Need[] {
  return names.map((name) => ({ model, list: "fields", name }));
}

export function needsOfRelation({ to, through, arguments: values }: Field): Need[] {
  const on = (model: ModelId | undefined, ...keys: string[]): Need[] => {
    const names = keys.flatMap((key) => stringsOf(values.get(key)));
    return model ? [{ model }, ...fieldsOf(model, names)] : [];
  };
  return [...on(to, "to_field", "to_fields"), ...on(through, "through_fields")];
}

function fieldsInOptions(options: Iterable<readonly [string, Value]>): string[] {
  return fieldsNamedBy([...options].flatMap(([name, value]) => lookupsOfOption(name, value)));
}
