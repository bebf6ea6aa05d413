import type { LintContext } from "../../branch/context.ts";
import { unique } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { listed } from "../../core/words.ts";
import { nameOf, nameOfAdded } from "../../database/changes.ts";
import type { Effect } from "../../database/effects.ts";
import { withFix } from "./support/fixes.ts";
import { namesOfTables, slowEffectsOnLargeTables, whoWaits } from "./support/large-tables.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { adviceFor } from "./support/without-lock.ts";

export const blockingIndex: LintRule = {
  id: "blocking-index",
  severity: "warning",
  summary: "An index built under lock on a large table",
  check,
};

function check(_: LintContext, effects: readonly Effect[]): Finding[] {
  return slowEffectsOnLargeTables(effects).flatMap((group) => {
    const builds = group.filter(isBlockingBuild);
    const [first] = builds;
    if (!first) return [];
    const message = `PostgreSQL builds ${listed(unique(builds.flatMap(indexesOf)), 4)} under lock on ${namesOfTables(builds)}. ${whoWaits(first)}`;
    return withFix(finding(blockingIndex, first, message, adviceFor(group)), "lock", first.step);
  });
}

function indexesOf({ action, remade = [] }: Effect): string[] {
  if (action.kind === "create index" || action.kind === "add constraint") return [nameOfAdded(action)];
  return remade.flatMap((each) => (each.type === "check" ? [] : nameOf(each)));
}

/** A concurrent build meets a lock only inside a transaction, where it fails, and another rule reports that. */
export function isBlockingBuild({ buildsIndex, blocksAlone }: Effect): boolean {
  return buildsIndex === true && blocksAlone;
}
