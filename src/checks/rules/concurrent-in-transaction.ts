import type { LintContext } from "../../branch/context.ts";
import { codeOf, type StepCode } from "../../branch/step-code.ts";
import { type BranchStep, isAtomic, runsInTransaction } from "../../branch/steps.ts";
import { type Finding, finding, type Place } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import { isOnPostgres } from "../../database/vendors.ts";
import { needsAutocommit } from "../../sql/actions.ts";
import { withFix } from "./support/fixes.ts";
import type { LintRule } from "./support/lint-rule.ts";

export const concurrentInTransaction: LintRule = {
  id: "concurrent-in-transaction",
  severity: "error",
  summary: "A concurrent index operation inside a transaction",
  check,
};

function check(context: LintContext): Finding[] {
  if (!isOnPostgres(context.branch.config)) return [];
  return context.steps.flatMap((step) => {
    const { operation } = step;
    const index = "name" in operation && operation.name ? ` of ${quoted(operation.name)}` : "";
    if (step.inDatabase && operation.isConcurrent && isAtomic(step.migration))
      return [inTransaction(step, step, quoted(operation.className) + index)];
    return codeOf(context, step).flatMap(inSql).slice(0, 1);
  });
}

function inSql({ step, sql, backwards }: StepCode): Finding[] {
  const index = sql.findIndex(({ actions }) => actions.some(needsAutocommit));
  const [first, earlier] = [sql[index], sql.slice(0, index).flatMap(({ actions }) => actions)];
  if (!first || earlier.some(({ kind }) => kind === "commit")) return [];
  const name = /^VACUUM/i.test(first.text) ? "VACUUM" : "concurrent statement";
  const what = backwards ? `The ${name} of the reverse` : `A ${name}`;
  if (runsInTransaction(step) || first.inTransaction)
    return [inTransaction(step, { path: step.path, line: first.line }, what)];
  return sql
    .filter(({ actions, script }) => script && actions.some(needsAutocommit))
    .map(({ line }) =>
      finding(
        concurrentInTransaction,
        { path: step.path, line },
        `${what} shares its string with other statements. PostgreSQL runs such a string as one transaction, and refuses it.`,
        "Send each statement by itself. RunSQL takes a list of strings.",
      ),
    )
    .map((found) => withFix(found, "transaction", step));
}

function inTransaction(step: BranchStep, place: Place, what: string): Finding {
  const found = finding(
    concurrentInTransaction,
    place,
    `${what} cannot run inside a transaction, and one is open here, so PostgreSQL fails the migration.`,
    isAtomic(step.migration)
      ? "Give it a migration of its own with `atomic = False`, since a failure part-way is not rolled back."
      : "Take it out of `transaction.atomic`, and give the RunPython no `atomic=True`.",
  );
  return withFix(found, "transaction", step);
}
