import type { LintContext } from "../../branch/context.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";

export const irreversible: LintRule = {
  id: "irreversible",
  severity: "warning",
  summary: "`RunPython` or `RunSQL` with no reverse",
  check,
};

function check(context: LintContext): Finding[] {
  return context
    .stepsOfKind("RunPython", "RunSQL")
    .filter(({ operation }) => !operation.reverse)
    .map((step) => {
      const { kind } = step.operation;
      const [parameter, what] = kind === "RunPython" ? ["reverse_code", "a function"] : ["reverse_sql", "the SQL"];
      return finding(
        irreversible,
        step,
        `This ${kind} has no reverse, so rolling back past this migration fails with IrreversibleError.`,
        withCode(
          `Give \`${parameter}\` ${what} that undoes it. If nothing needs undoing, say so with this argument:`,
          `${parameter}=migrations.${kind}.noop`,
        ),
      );
    });
}
