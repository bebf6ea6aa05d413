import type { LintContext } from "../../../branch/context.ts";
import type { Finding, Rule } from "../../../core/finding.ts";
import type { Effect } from "../../../database/effects.ts";

/** A rule with a check of its own, which reads the branch and what it does to the database. */
export interface LintRule extends Rule {
  check(context: LintContext, effects: readonly Effect[]): Finding[];
}
