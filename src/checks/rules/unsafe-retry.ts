import type { LintContext } from "../../branch/context.ts";
import { groupBy, uniqueBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { listed } from "../../core/words.ts";
import { describe, nameOfAdded } from "../../database/changes.ts";
import type { Effect } from "../../database/effects.ts";
import { type RetryHazard, retryHazards } from "../../database/retries.ts";
import type { Statement } from "../../database/statements.ts";
import { isOnPostgres } from "../../database/vendors.ts";
import { needsAutocommit } from "../../sql/actions.ts";
import { withFix } from "./support/fixes.ts";
import type { Deploy, LintRule } from "./support/lint-rule.ts";

export const unsafeRetry: LintRule = {
  id: "unsafe-retry",
  severity: "warning",
  summary: "A migration without a transaction that cannot be run again after an interruption",
  check,
};

function check(context: LintContext, _: readonly Effect[], { statements }: Deploy): Finding[] {
  // MySQL commits every change of schema by itself, so `atomic = False` makes no difference there.
  if (context.branch.config.database === "mysql") return [];
  const hazards = retryHazards(statements);
  const failing = groupBy(
    hazards.filter(({ outcome }) => outcome === "fails"),
    ({ statement }) => statement.step.migration,
  );
  return [
    ...[...failing.values()].flatMap((own) =>
      failsAgain(
        uniqueBy(own, ({ statement }) => statement),
        isOnPostgres(context.branch.config),
      ),
    ),
    ...hazards.flatMap(keepsInvalidIndex),
  ];
}

const DROP_FIRST = "Before each concurrent build, drop the index concurrently if it exists.";

function failsAgain(hazards: readonly RetryHazard[], onPostgres: boolean): Finding[] {
  const [first] = hazards;
  if (!first) return [];
  const { statement, action, isLast } = first;
  if (action.kind === "create index" && action.concurrently && isLast) {
    const message = `If the build of ${nameOfAdded(action)} is interrupted, an invalid index stays behind, and \`migrate\` fails until someone drops it.`;
    return [{ ...found(statement, message, DROP_FIRST), severity: "note" }];
  }
  const again = listed(
    hazards.flatMap((each) => describe(each.action) ?? []),
    4,
  );
  const message = `This migration has no transaction, so an interruption keeps what it has done. \`migrate\` then starts it again, and fails at what cannot be done twice: ${again}.`;
  const help = [
    hazards.some((each) => !needsAutocommit(each.action)) &&
      "Move what cannot be repeated to a migration that has a transaction, or write it so that it passes when its work is done already.",
    onPostgres &&
      hazards.some((each) => each.action.kind === "add constraint") &&
      "Before adding a constraint, drop it if it exists.",
    hazards.some((each) => each.action.kind === "create index" && each.action.concurrently) && DROP_FIRST,
    hazards.some((each) => each.action.kind === "drop index" && each.action.concurrently) &&
      "Drop an index only if it exists.",
  ];
  return [found(statement, message, help.filter(Boolean).join(" "))];
}

function keepsInvalidIndex({ statement, action, outcome }: RetryHazard): Finding[] {
  if (outcome !== "keeps invalid index" || action.kind !== "create index") return [];
  const message = `If the build of ${nameOfAdded(action)} is interrupted, an invalid index stays behind. With \`IF NOT EXISTS\`, the next \`migrate\` keeps that index and records the migration as done.`;
  return [found(statement, message, `${DROP_FIRST} It then needs no \`IF NOT EXISTS\`.`)];
}

function found(statement: Statement, message: string, help: string): Finding {
  return withFix(finding(unsafeRetry, statement, message, help), "transaction", statement.step);
}
