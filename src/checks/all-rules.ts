import type { Rule } from "../core/finding.ts";
import * as clashRules from "./clash/rules.ts";
import * as graphRules from "./graph/rules.ts";
import * as historyRules from "./history/rules.ts";
import { LINT_RULES } from "./rules/lint.ts";
import * as verifyRules from "./verify-rules.ts";

export const RULES: ReadonlyMap<string, Rule> = new Map(
  [graphRules, clashRules, historyRules, LINT_RULES, verifyRules]
    .flatMap((rules) => Object.values<Rule>(rules))
    .map((rule) => [rule.id, rule]),
);

export function ruleWithId(id: string): Rule {
  const rule = RULES.get(id);
  if (!rule) throw new Error(`There is no rule ${id}.`);
  return rule;
}
