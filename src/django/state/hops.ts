/** Follows a lookup such as `author__name` from model to model. */

import type { Field } from "./definitions.ts";
import type { ModelId } from "./model-id.ts";
import { reverseNames } from "./relations.ts";
import type { State } from "./state.ts";
export const NEVER_A_RELATION =
  /^(_.*|pk|objects|save|delete|refresh_from_db|DoesNotExist|MultipleObjectsReturned|exact|in|isnull|[gl]te?)$/;

/** One step of a lookup: a field, which is followed backwards if it is a reverse relation. */
interface Hop {
  readonly owner: ModelId;
  readonly name: string;
  readonly next: ModelId | undefined;
}

/** Follows `names` from a model for as long as they are fields or relations. */
export function hopsFrom(state: State, start: ModelId, names: readonly string[]): Hop[] {
  const hops: Hop[] = [];
  let model: ModelId | undefined = start;
  for (const name of names) {
    const field: Field | undefined = model && state.fieldCalled(model, name);
    if (!field && NEVER_A_RELATION.test(name)) break;
    const hop: Hop | undefined =
      model && (field ? { owner: model, name, next: field.to } : reverseHop(state, model, name));
    if (!hop) break;
    hops.push(hop);
    model = hop.next;
  }
  return hops;
}

function reverseHop(state: State, target: ModelId, name: string): Hop | undefined {
  const found = state
    .lineage(target)
    .flatMap(({ id }) => state.relationsTo(id.key).filter(({ field }) => field.to?.key === id.key))
    .find(({ model, field }) => reverseNames(model.id, field).includes(name));
  return found && { owner: found.model.id, name: found.name, next: found.model.id };
}
