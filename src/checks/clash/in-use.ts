/** Operations that remove or rename something that the other side has started to use. */
import { quoted } from "../../core/words.ts";
import { lookupsOfOption, type Operation } from "../../django/operations/operations.ts";
import { needsOfRelation, touchesOf } from "../../django/operations/touches.ts";
import { hopsFrom } from "../../django/state/hops.ts";
import { partsOf, spellings } from "../../django/state/lookups.ts";
import type { Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import type { Model, State } from "../../django/state/state.ts";
import { stringOf, stringsOf } from "../../django/state/values.ts";
import type { Clash, User } from "./clash.ts";
import { NOUNS } from "./missing.ts";
import { displayName, type OperationContext } from "./operation-context.ts";

/** A key, subclass, index or option that needs the model or field. */
interface Use {
  /** Absent for the use of a collation. */
  readonly user?: User;
  /** Completes "The other side ...". Two uses with the same text are the same use. */
  readonly did: string;
  readonly cause: Step | undefined;
  /** Whether the use is still there after all migrations. Absent if the operation itself fails. */
  remains?(): boolean;
}

export function findInUse(context: OperationContext): Clash[] {
  const { operation, actual } = context;
  return usesBrokenBy(actual, operation).flatMap(({ user, did, cause, remains }) => {
    if (!context.isUnseen(cause) || usesBrokenBy(context.assumed(), operation).some((known) => known.did === did))
      return [];
    const detail = user ? ({ kind: "in-use", user } as const) : ({ kind: "collation" } as const);
    return [context.clash({ detail, cause, does: describe(actual, operation), did, remains })];
  });
}

function describe(state: State, operation: Operation): string {
  if (!("model" in operation)) return "removes a collation";
  const field = "name" in operation ? operation.name : undefined;
  const verb = touchesOf(operation).renames.length > 0 ? "renames" : field ? "removes" : "deletes";
  return `${verb} ${displayName(state, operation.model, field)}`;
}

function usesBrokenBy(state: State, operation: Operation): Use[] {
  if (operation.kind === "RemoveCollation") return usersOfCollation(state, operation.name);
  const model = "model" in operation ? state.model(operation.model) : undefined;
  if (!model) return [];
  switch (operation.kind) {
    case "DeleteModel":
      return [...relationsTo(state, model.id), ...subclassesOf(state, model.id)];
    case "RenameModel":
      return operation.to.key === model.id.key ? [] : subclassesOf(state, model.id);
    case "RemoveField":
      return [
        ...indexesOn(state, model, operation.name).map((use) => ({ ...use, remains: undefined })),
        ...optionsOn(state, model, operation.name),
        ...relationsTo(state, model.id, operation.name),
      ];
    case "RenameField":
      // Django updates `unique_together`, `index_together` and `to_field` with the new name, and nothing else.
      return [
        ...indexesOn(state, model, operation.name),
        ...optionsOn(state, model, operation.name).filter(({ remains }) => remains),
      ];
    default:
      return [];
  }
}

function stillExists(state: State, model: Model): boolean {
  return state.model(model.id) === model;
}

/** Other models' relations to `target`. With `field`, all relations that name that field. */
function relationsTo(state: State, target: ModelId, field?: string): Use[] {
  return state.relationsTo(target.key).flatMap(({ model, name, field: relation }): Use[] => {
    if (relation.unknown || (model.id.key === target.key && field === undefined)) return [];
    if (!needsOfRelation(relation).some((need) => need.model.key === target.key && need.name === field)) return [];
    const cause = relation.setBy;
    const remains = (): boolean =>
      stillExists(state, model) && [...model.fields.values()].some(({ setBy, to }) => setBy === cause && to);
    const did = `pointed ${displayName(state, model.id, name)} at it`;
    return [{ user: { model: model.id, list: "fields", name }, did, cause, remains }];
  });
}

function subclassesOf(state: State, { key }: ModelId): Use[] {
  return [...state.models.values()]
    .filter(({ bases }) => bases.some((base) => base.key === key))
    .map((subclass) => ({
      user: { model: subclass.id },
      did: `made ${displayName(state, subclass.id)} inherit from it`,
      cause: subclass.createdBy,
      remains: () => stillExists(state, subclass),
    }));
}

/** The indexes, constraints and generated fields that use a field. */
function indexesOn(state: State, model: Model, field: string): Use[] {
  const names = (uses: readonly string[]): boolean =>
    uses.some((use) => (model.fields.has(use) ? [use] : spellings(use)).includes(field));
  return (["indexes", "constraints", "fields"] as const).flatMap((list) =>
    [...model[list]]
      .filter(([, { uses, unknown }]) => !unknown && names(uses))
      .map(([name, { setBy, createdBy }]) => ({
        user: { model: model.id, list, name },
        did: `used it in the ${list === "fields" ? "field" : NOUNS[list]} ${quoted(name)}`,
        cause: setBy,
        remains: () =>
          stillExists(state, model) &&
          [...model[list].values()].some((each) => each.createdBy === createdBy && names(each.uses)),
      })),
  );
}

/** The `Meta` options that use a field: those of its model, of subclasses, and of models with a relation to it. */
function optionsOn(state: State, owner: Model, field: string): Use[] {
  return [...state.models.values()].flatMap((model) =>
    [...model.options].flatMap(([option, value]) => {
      if (!value.text.includes(field)) return [];
      const cause = model.optionsSetBy.get(option) ?? model.createdBy;
      const reaches = (lookup: string): boolean => {
        const parts = partsOf(lookup);
        const index = parts.findIndex((part) => spellings(part).includes(field));
        const holder = index > 0 ? hopsFrom(state, model.id, parts.slice(0, index))[index - 1]?.next : model.id;
        return index >= 0 && holder !== undefined && state.lineage(holder).includes(owner);
      };
      const names = (): boolean => {
        const present = model.options.get(option);
        return present !== undefined && lookupsOfOption(option, present).some(reaches);
      };
      if (!names()) return [];
      const did = `used it in ${quoted(option)} of ${displayName(state, model.id)}`;
      const user = { model: model.id, list: "options", name: option } as const;
      if (!option.endsWith("_together"))
        return [{ user, did, cause, remains: () => stillExists(state, model) && names() }];
      const groups = value.items?.filter((group) => stringsOf(group).flatMap(spellings).includes(field)) ?? [];
      return groups.map((group) => ({ user, did: `${did}, as ${quoted(group.text)}`, cause }));
    }),
  );
}

function usersOfCollation(state: State, collation: string): Use[] {
  return [...state.models.values()].flatMap(({ id, fields }) =>
    [...fields]
      .filter(([, field]) => stringOf(field.arguments.get("db_collation")) === collation)
      .map(([name, { setBy }]) => ({ did: `used it for ${displayName(state, id, name)}`, cause: setBy })),
  );
}
