/** What the rules about `large-tables` share. */
import { groupBy, unique } from "../../../core/collections.ts";
import { listed, quoted } from "../../../core/words.ts";
import { blocksOf, type Effect } from "../../../database/effects.ts";

/** What one finding is about: an operation of Django's, or one statement of data code. */
export function originOf({ step, statement }: Effect): object {
  return step.operation.kind === "RunSQL" || step.operation.kind === "RunPython" ? statement : step;
}

/**
 * The scans and rewrites of large tables under a blocking lock, grouped by origin. The target of a foreign key is left
 * out: checking the key takes as long as the table that holds it is large.
 */
export function slowEffectsOnLargeTables(effects: readonly Effect[]): [Effect, ...Effect[]][] {
  const slow = effects.filter(({ table, work, isTarget }) => table?.isLarge && work !== "none" && !isTarget);
  return [...groupBy(slow, originOf).values()] as [Effect, ...Effect[]][];
}

/** "`shop.Product`, one of the `large-tables`" */
export function namesOfTables(effects: readonly Effect[]): string {
  const names = unique(effects.map(({ table, tableName }) => quoted(table?.model ?? tableName ?? "")));
  return `${listed(names, 4)}, ${names.length === 1 ? "one of" : "which are among"} the \`large-tables\``;
}

export function whoWaits({ lock }: Effect): string {
  return blocksOf(lock) === "writes"
    ? "Every write to the table waits until that is done."
    : "Nothing can read or write the table until that is done.";
}
