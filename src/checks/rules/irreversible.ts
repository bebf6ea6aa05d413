import type { LintContext } from "../../branch/context.ts";
import { groupBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { count } from "../../core/words.ts";
import { withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";

export const irreversible: LintRule = {
  id: "irreversible",
  severity: "note",
  summary: "`RunPython` or `RunSQL` with no reverse",
  check,
};

function check(context: LintContext): Finding[] {
  const steps = context.stepsOfKind("RunPython", "RunSQL").filter(({ operation }) => !operation.reverse);
  return [...groupBy(steps, ({ migration }) => migration).values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const { kind } = first.operation;
    const [parameter, what] = kind === "RunPython" ? ["reverse_code", "a function"] : ["reverse_sql", "the SQL"];
    const more = others.length > 0 ? ` The same goes for ${count(others.length, "later operation")}.` : "";
    return finding(
      irreversible,
      first,
      `This ${kind} has no reverse, so rolling back past this migration fails with IrreversibleError.${more}`,
      withCode(
        `Give \`${parameter}\` ${what} that undoes it. If nothing needs undoing, say so with this argument:`,
        `${parameter}=migrations.${kind}.noop`,
      ),
    );
  });
}
