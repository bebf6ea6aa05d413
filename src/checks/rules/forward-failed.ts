import type { LintContext } from "../../branch/context.ts";
import { type Finding, finding } from "../../core/finding.ts";
import type { Effect } from "../../database/effects.ts";
import type { Deploy, LintRule } from "./support/lint-rule.ts";
import { missingRows } from "./support/missing-rows.ts";
import { type Failure, failuresInDatabase } from "./support/refused-by-database.ts";

export const forwardFailed: LintRule = {
  id: "forward-failed",
  severity: "error",
  summary: "A migration that fails when it is applied",
  check,
};

function check(context: LintContext, effects: readonly Effect[], { schema }: Deploy): Finding[] {
  const failures: Failure[] = [...failuresInDatabase(context, effects, schema), ...missingRows(context)];
  return failures.map(({ place, message, help, isCertain, related }) => ({
    ...finding(forwardFailed, place, message, help),
    severity: isCertain ? "error" : "warning",
    ...(related && { related: { path: related.path, line: related.line } }),
  }));
}
