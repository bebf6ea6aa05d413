/** Operations that take away what the other side has come to rely on. */

import { quoted } from "../../core/words.ts";
import type { Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import type { Operation } from "../../django/state/operations.ts";
import type { Model, State } from "../../django/state/state.ts";
import { stringOf, stringsOf } from "../../django/state/values.ts";
import { fieldsInOptions, NOUNS, needsOfRelation, spellings } from "./missing.ts";
import { type Clash, type OperationContext, spelt } from "./operation-context.ts";

/** One thing that relies on another. */
interface Reliance {
  /** Completes "The other side ...". It also tells reliances apart. */
  readonly did: string;
  readonly cause: Step | undefined;
  /** Absent where the operation fails at once. Else whether the reliance is still there, to fail later. */
  lasts?(): boolean;
}

export function findInUse(scene: OperationContext): Clash[] {
  const { operation, actual } = scene;
  return reliancesOn(actual, operation).flatMap(({ did, cause, lasts }) => {
    if (!scene.isNews(cause) || reliancesOn(scene.assumed(), operation).some((known) => known.did === did)) return [];
    return [{ kind: "fails", step: scene, cause, does: describe(actual, operation), did, lasts }];
  });
}

function describe(state: State, operation: Operation): string {
  if (!("model" in operation)) return "removes a collation";
  const field = "name" in operation ? operation.name : undefined;
  const verb = operation.kind === "AlterField" ? "drops the uniqueness of" : `${/^[A-Z][a-z]+/.exec(operation.kind)}s`;
  return `${verb.toLowerCase()} ${spelt(state, operation.model, field)}`;
}

function reliancesOn(state: State, operation: Operation): Reliance[] {
  if (operation.kind === "RemoveCollation") return usersOfCollation(state, operation.name);
  const model = "model" in operation ? state.model(operation.model) : undefined;
  if (!model) return [];
  switch (operation.kind) {
    case "DeleteModel":
      return [...relationsTo(state, model.id), ...heirsOf(state, model.id)];
    case "RenameModel":
      return operation.to.key === model.id.key ? [] : heirsOf(state, model.id);
    case "RemoveField":
      return [
        ...indexesOn(state, model, operation.name).map(({ did, cause }) => ({ did, cause })),
        ...optionsOn(state, model, operation.name),
        ...relationsTo(state, model.id, operation.name),
      ];
    case "RenameField":
      // Django carries the new name into groups of fields and `to_field`, and nowhere else.
      return [
        ...indexesOn(state, model, operation.name),
        ...optionsOn(state, model, operation.name).filter(({ lasts }) => lasts),
      ];
    case "AlterField": {
      const { arguments: values, type, unknown } = operation.field;
      const isUnique = unknown || values.has("unique") || values.has("primary_key") || type.endsWith("OneToOneField");
      const wasUnique = model.fields.get(operation.name)?.arguments.has("unique");
      return wasUnique && !isUnique ? relationsTo(state, model.id, operation.name) : [];
    }
    default:
      return [];
  }
}

function isThere(state: State, model: Model): boolean {
  return state.model(model.id) === model;
}

/** The relations that lead to a model from others, or to one field of it from anywhere. */
function relationsTo(state: State, target: ModelId, field?: string): Reliance[] {
  return [...state.models.values()].flatMap((model) =>
    [...model.fields].flatMap(([name, relation]) => {
      if (relation.unknown || (model.id.key === target.key && field === undefined)) return [];
      if (!needsOfRelation(relation).some((need) => need.model.key === target.key && need.name === field)) return [];
      const cause = relation.setBy;
      const lasts = (): boolean =>
        isThere(state, model) && [...model.fields.values()].some(({ setBy, to }) => setBy === cause && to);
      return [{ did: `pointed ${spelt(state, model.id, name)} at it`, cause, lasts }];
    }),
  );
}

function heirsOf(state: State, { key }: ModelId): Reliance[] {
  return [...state.models.values()]
    .filter(({ bases }) => bases.some((base) => base.key === key))
    .map((heir) => ({
      did: `made ${spelt(state, heir.id)} inherit from it`,
      cause: heir.createdBy,
      lasts: () => isThere(state, heir),
    }));
}

/** Indexes and constraints, and fields that are made of other fields. */
function indexesOn(state: State, model: Model, field: string): Reliance[] {
  const names = (uses: readonly string[]): boolean =>
    uses.some((use) => (model.fields.has(use) ? [use] : spellings(use)).includes(field));
  return (["indexes", "constraints", "fields"] as const).flatMap((list) =>
    [...model[list]]
      .filter(([, { uses, unknown }]) => !unknown && names(uses))
      .map(([name, { setBy, createdBy }]) => ({
        did: `used it in the ${list === "fields" ? "field" : NOUNS[list]} ${quoted(name)}`,
        cause: setBy,
        lasts: () =>
          isThere(state, model) &&
          [...model[list].values()].some((each) => each.createdBy === createdBy && names(each.uses)),
      })),
  );
}

/** Those of the model, and of the models that inherit the field. */
function optionsOn(state: State, owner: Model, field: string): Reliance[] {
  const family = [...state.models.values()].filter(({ id }) => state.lineage(id).includes(owner));
  return family.flatMap((model) =>
    [...model.options].flatMap(([option, value]) => {
      const cause = model.optionsSetBy.get(option) ?? model.createdBy;
      const names = (): boolean =>
        fieldsInOptions(new Map([...model.options].filter(([name]) => name === option)))
          .flatMap(spellings)
          .includes(field);
      if (!names()) return [];
      const did = `used it in ${quoted(option)} of ${spelt(state, model.id)}`;
      if (!option.endsWith("_together")) return [{ did, cause, lasts: () => isThere(state, model) && names() }];
      const groups = value.items?.filter((group) => stringsOf(group).flatMap(spellings).includes(field)) ?? [];
      return groups.map((group) => ({ did: `${did}, as ${quoted(group.text)}`, cause }));
    }),
  );
}

function usersOfCollation(state: State, collation: string): Reliance[] {
  return [...state.models.values()].flatMap(({ id, fields }) =>
    [...fields]
      .filter(([, field]) => stringOf(field.arguments.get("db_collation")) === collation)
      .map(([name, { setBy }]) => ({ did: `used it for ${spelt(state, id, name)}`, cause: setBy })),
  );
}
