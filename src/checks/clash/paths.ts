/** Lookups that follow relations from model to model, as `author__name` does. */
import { quoted } from "../../core/words.ts";
import { lookupsOfOption, type Operation } from "../../django/operations/operations.ts";
import { hopsFrom, NEVER_A_RELATION } from "../../django/state/hops.ts";
import { partsOf } from "../../django/state/lookups.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import type { State } from "../../django/state/state.ts";
import type { Cause, Clash } from "./clash.ts";
import { lost } from "./missing.ts";
import { displayName, type OperationContext } from "./operation-context.ts";

export interface Path {
  readonly start: ModelId;
  readonly names: readonly string[];
}

/** The lookups in an operation's options that go beyond its own model, as `ordering` can. */
export function pathsIn(operation: Operation): Path[] {
  if (!("options" in operation)) return [];
  const lookups = [...operation.options].flatMap(([name, value]) => lookupsOfOption(name, value));
  return lookups.map(partsOf).flatMap((names) => {
    if (names.length < 2) return [];
    // A model that is being created is not in the state yet, so the first step is taken here.
    const next = operation.kind === "CreateModel" && operation.fields.get(names[0] ?? "")?.to;
    return next ? { start: next, names: names.slice(1) } : { start: operation.model, names };
  });
}

export function findLostPaths(context: OperationContext): Clash[] {
  return pathsIn(context.operation).flatMap((path) => lostOnPath(context, path));
}

export function lostOnPath(context: OperationContext, { start, names }: Path): Clash[] {
  const hops = hopsFrom(context.actual, start, names);
  const [reached, name] = [hops.length > 0 ? hops.at(-1)?.next : start, names[hops.length]];
  if (name === undefined || (reached && !context.actual.model(reached))) return [];
  const goesOn = (state: State): boolean => hopsFrom(state, start, names).length > hops.length;
  const forwards = reached ? lost(context, { model: reached, list: "fields", name }, goesOn) : [];
  // Replaying what the author had is costly, and most paths end at something that was never a relation.
  const mayBeRelation = reached !== undefined && !NEVER_A_RELATION.test(name) && context.followsUnseen();
  const isRerouted = hops.some((hop) => context.isUnseen(lastChangeTo(context, hop.owner, hop.name)));
  if (forwards.length > 0 || !(mayBeRelation || isRerouted) || !goesOn(context.assumed())) return forwards;

  // A reverse relation on the path is gone, or a relation on it now points at another model.
  const known = hopsFrom(context.assumed(), start, names).slice(0, hops.length + 1);
  const changed = known.find((hop, index) => hop.next?.key !== hops[index]?.next?.key);
  const cause = changed && lastChangeTo(context, changed.owner, changed.name);
  if (!changed || !context.isUnseen(cause)) return [];
  const does = `follows ${quoted(names.slice(0, hops.length + 1).join("."))} from ${displayName(context.actual, start)}`;
  const did = `changed the relation ${displayName(context.assumed(), changed.owner, changed.name)}`;
  const need = { model: changed.owner, list: "fields", name: changed.name } as const;
  return [context.clash({ detail: { kind: "missing", need }, cause, does, did })];
}

/** The last step to touch a field, or its model if that is gone. */
export function lastChangeTo(
  { actual, unseenSquashIn, newParentIn }: OperationContext,
  id: ModelId,
  field: string | undefined,
): Cause | undefined {
  const model = actual.model(id);
  if (!model) return actual.gone.get(id.key) ?? newParentIn(id.app) ?? unseenSquashIn(id.app);
  if (field === undefined) return model.optionsSetBy.get("db_table") ?? model.createdBy;
  const { setBy, unknown } = model.fields.get(field) ?? {};
  return unknown ? undefined : (model.fields.gone.get(field) ?? setBy ?? newParentIn(id.app) ?? model.createdBy);
}
