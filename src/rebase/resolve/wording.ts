/** The phrases that resolutions and refusals share. */
import { listed, quoted } from "../../core/words.ts";
import { shownName } from "../../django/graph/migration.ts";
import type { Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import type { State } from "../../django/state/state.ts";
import { COMPUTED, type Value } from "../../django/state/values.ts";
import type { AdjustmentContext } from "./adjustment.ts";

const LONGEST_SHOWN = 60;

export function shown(value: Value | undefined, whenAbsent: string): string {
  if (!value) return whenAbsent;
  // A value's text spells a tuple as a list, so that the two compare equal.
  const text = value.expression?.kind === "tuple" ? `(${value.text.slice(1, -1)})` : value.text;
  const readable = text.split(COMPUTED, 1).join().slice(0, LONGEST_SHOWN);
  return quoted(readable === text ? readable : `${readable}...`);
}

/** "`Product`", "`Product.price`" or "the index `by_price`". */
export function nameOf(state: State, model: ModelId, list?: string, name = ""): string {
  if (list === "indexes" || list === "constraints")
    return `the ${list === "indexes" ? "index" : "constraint"} ${quoted(name)}`;
  const modelName = (state.model(model)?.id ?? model).name;
  return quoted(list === "fields" ? `${modelName}.${name}` : modelName);
}

/** "`main` <did> in `shop.0003_longer`." The migration is left out where an earlier edit carried the change along. */
export function baseDid({ baseName, isOnBase }: AdjustmentContext, did: string, causes: readonly Step[]): string {
  const names = [...new Set(causes.filter(isOnBase).map(({ migration }) => shownName(migration)))];
  return `${quoted(baseName)} ${did}${names.length > 0 ? ` in ${listed(names)}` : ""}.`;
}
