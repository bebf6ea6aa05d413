/** Operations that use what the other side has removed or renamed. */
import { quoted } from "../../core/words.ts";
import { groupsOf, type OperationOf } from "../../django/operations/operations.ts";
import type { Need } from "../../django/operations/touches.ts";
import { touchesOf } from "../../django/operations/touches.ts";
import type { State } from "../../django/state/state.ts";
import { stringsOf } from "../../django/state/values.ts";
import type { Clash } from "./clash.ts";
import { displayName, howRemoved, type OperationContext } from "./operation-context.ts";

export const NOUNS = { indexes: "index", constraints: "constraint" } as const;

export function findMissing(context: OperationContext): Clash[] {
  const { operation, actual } = context;
  const { needs, needsCollation: collation } = touchesOf(operation);
  const ofModels = needs.flatMap((need) => lost(context, need));
  if (operation.kind === "RenameIndex" && operation.name === undefined && ofModels.length === 0)
    return lostGroup(context, operation);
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
export function lost(context: OperationContext, need: Need, had = (state: State): boolean => state.has(need)): Clash[] {
  const { actual } = context;
  if (actual.has(need)) return [];
  const model = actual.model(need.model);
  const removal = actual.removalOf(need);
  if (!removal && model?.unknown) return [];
  const cause =
    removal ??
    context.newParentIn(need.model.app) ??
    (model ? model.createdBy : context.unseenSquashIn(need.model.app));
  if (!context.isUnseen(cause)) return [];
  const assumed = context.assumed();
  // If the migration declares too few dependencies, its author had seen more than the graph shows.
  const doubtful = !had(assumed);
  if (doubtful && (!removal || assumed.removalOf(need))) return [];
  const missing = model ? need : { model: need.model };
  const does = `uses ${describe(assumed, missing)}`;
  return [context.clash({ detail: { kind: "missing", need: missing }, cause, does, did: howRemoved(cause), doubtful })];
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
