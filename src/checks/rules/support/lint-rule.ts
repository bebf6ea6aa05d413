import type { LintContext } from "../../../branch/context.ts";
import type { Finding, Rule } from "../../../core/finding.ts";
import type { Effect, Prediction } from "../../../database/effects.ts";
import type { FindModel } from "../../../database/relations.ts";

export interface Deploy extends Prediction {
  /** The models of the code that is running meanwhile. */
  readonly running: FindModel;
  /** The names of all branches and tags. Undefined where `deployed` and `released` have no bearing. */
  readonly refNames: readonly string[] | undefined;
}

/** A rule with a check of its own, which reads the branch and what it does to the database. */
export interface LintRule extends Rule {
  check(context: LintContext, effects: readonly Effect[], deploy: Deploy): Finding[];
}
