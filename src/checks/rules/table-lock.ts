import type { LintContext } from "../../branch/context.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { describe } from "../../database/changes.ts";
import type { Effect } from "../../database/effects.ts";
import { isOnPostgres } from "../../database/vendors.ts";
import { isQuery, needsAutocommit } from "../../sql/actions.ts";
import { blockingIndex, isBlockingBuild } from "./blocking-index.ts";
import { withFix } from "./support/fixes.ts";
import { namesOfTables, slowEffectsOnLargeTables, whoWaits } from "./support/large-tables.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { adviceFor } from "./support/without-lock.ts";
import { isUnbatchedAlteration, unbatchedUpdate, unbatchedWrites } from "./unbatched-update.ts";

export const tableLock: LintRule = {
  id: "table-lock",
  severity: "warning",
  summary: "A large table scanned or rewritten under a lock that blocks writes",
  check,
};

function check(context: LintContext, effects: readonly Effect[]): Finding[] {
  if (context.branch.config.largeTables.length === 0 || !isOnPostgres(context.branch.config)) return [];

  const writers = new Set(
    unbatchedWrites(context).map(({ step, model }) => `${step.index} ${model.id.label}.${model.id.name}`),
  );
  const isUnbatched = (effect: Effect): boolean =>
    isUnbatchedAlteration(context, effect) ||
    (isQuery(effect.action) && writers.has(`${effect.step.index} ${effect.table?.model}`));

  // One hazard gives one finding, so an operation that one of the two narrower rules reports is left to that rule.
  const onTables = slowEffectsOnLargeTables(effects).flatMap((group) => {
    if (context.isOn(blockingIndex) && group.some(isBlockingBuild)) return [];
    if (context.isOn(unbatchedUpdate) && group.some(isUnbatched)) return [];
    const own = group.filter((each) => !isBlockingBuild(each) && !isUnbatched(each) && !failsAnyway(each));
    const worst = own.find(({ work }) => work === "rewrite") ?? own.find(({ action }) => !isQuery(action)) ?? own[0];
    return worst ? withFix(finding(tableLock, worst, explain(worst, own), adviceFor(group)), "lock", worst.step) : [];
  });
  const onAll = effects.filter(locksEveryTable).map((effect) => {
    const message =
      "PostgreSQL goes through every table, the `large-tables` among them, and blocks each one while it works on it.";
    return withFix(
      finding(tableLock, effect, message, adviceFor([{ ...effect, work: "rewrite" }])),
      "lock",
      effect.step,
    );
  });
  return [...onTables, ...onAll];
}

/** `concurrent-in-transaction` reports a concurrent statement that meets an earlier lock. */
function failsAnyway({ action, blocksAlone }: Effect): boolean {
  return needsAutocommit(action) && !blocksAlone;
}

/** VACUUM FULL, CLUSTER or REINDEX without a table. */
function locksEveryTable({ table, action }: Effect): boolean {
  if (action.kind === "reindex") return !table && !action.name && !action.concurrently;
  return !table && action.kind === "command" && action.work === "rewrite";
}

function explain(effect: Effect, group: readonly Effect[]): string {
  const { action, work, blocksAlone, lockedBy, statement, remade } = effect;
  const tables = namesOfTables(group.filter((each) => each.work === work));
  const purpose = isQuery(action) ? "" : `, to ${describe(action)}${remade ? " and check its constraints again" : ""}`;
  const does = `PostgreSQL ${work === "rewrite" ? "rewrites" : "scans"} ${tables}${purpose}`;
  if (!blocksAlone) {
    const taker = lockedBy.line === statement.line ? "an earlier statement" : `line ${lockedBy.line}`;
    return `${does}, while the transaction still holds the lock that ${taker} took. ${whoWaits(effect)}`;
  }
  const cause =
    "isRestored" in action && action.isRestored ? "For this change Django drops a foreign key and adds it again. " : "";
  return `${cause}${does}. ${whoWaits(effect)}`;
}
