import type { LintContext } from "../../branch/context.ts";
import type { Severity } from "../../core/finding.ts";
import { type Finding, finding } from "../../core/finding.ts";
import type { Effect } from "../../database/effects.ts";
import type { Failure } from "./support/failure.ts";
import { lateUserModel } from "./support/late-user-model.ts";
import type { Deploy, LintRule } from "./support/lint-rule.ts";
import { missingRows } from "./support/missing-rows.ts";
import { failuresInDatabase } from "./support/refused-by-database.ts";
import { failuresInState } from "./support/refused-by-state.ts";
import { failuresOnValues } from "./support/stored-values.ts";
import { unboundedIndexes } from "./support/unbounded-index.ts";

export const forwardFailed: LintRule = {
  id: "forward-failed",
  severity: "error",
  summary: "A migration that fails when it is applied",
  check,
};

function check(context: LintContext, effects: readonly Effect[], { schema }: Deploy): Finding[] {
  const failures = [
    ...failuresInState(context),
    ...lateUserModel(context),
    ...failuresInDatabase(context, effects, schema),
    ...failuresOnValues(context, effects),
    ...missingRows(context),
  ];
  return [
    ...failures.map((each) => report(each, each.isCertain ? "error" : "warning")),
    ...unboundedIndexes(context).map((each) => report(each, "note")),
  ];
}

function report({ place, message, help, related }: Omit<Failure, "isCertain">, severity: Severity): Finding {
  return {
    ...finding(forwardFailed, place, message, help),
    severity,
    ...(related && { related: { path: related.path, line: related.line } }),
  };
}
