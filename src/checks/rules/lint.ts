/** Runs the lint rules. Each is the file of this folder that is named as its id. */
import type { Branch } from "../../branch/branch.ts";
import { unique } from "../../core/collections.ts";
import { type Finding, RULES, type RuleId } from "../../core/finding.ts";
import { autoName } from "./auto-name.ts";
import { blockingIndex } from "./blocking-index.ts";
import { breaksRunningCode } from "./breaks-running-code.ts";
import { brokenImport } from "./broken-import.ts";
import { concurrentInTransaction } from "./concurrent-in-transaction.ts";
import { databaseAlias } from "./database-alias.ts";
import { historicalModel } from "./historical-model.ts";
import { irreversible } from "./irreversible.ts";
import { latestDependency } from "./latest-dependency.ts";
import { managementCommand } from "./management-command.ts";
import { missingPermissions } from "./missing-permissions.ts";
import { modelImport } from "./model-import.ts";
import { notNullWithoutDefault } from "./not-null-without-default.ts";
import { order } from "./order.ts";
import { schemaAndData } from "./schema-and-data.ts";
import { LintContext, type Rule } from "./support/context.ts";
import { unbatchedUpdate } from "./unbatched-update.ts";
import { undeclaredDependency } from "./undeclared-dependency.ts";
import { uniqueDefault } from "./unique-default.ts";

export const LINT_RULES: ReadonlyMap<RuleId, Rule> = new Map([
  ["unique-default", uniqueDefault],
  ["not-null-without-default", notNullWithoutDefault],
  ["concurrent-in-transaction", concurrentInTransaction],
  ["broken-import", brokenImport],
  ["order", order],
  ["model-import", modelImport],
  ["historical-model", historicalModel],
  ["undeclared-dependency", undeclaredDependency],
  ["management-command", managementCommand],
  ["missing-permissions", missingPermissions],
  ["schema-and-data", schemaAndData],
  ["irreversible", irreversible],
  ["breaks-running-code", breaksRunningCode],
  ["blocking-index", blockingIndex],
  ["unbatched-update", unbatchedUpdate],
  ["latest-dependency", latestDependency],
  ["auto-name", autoName],
  ["database-alias", databaseAlias],
]);

/**
 * The findings of every rule that is on.
 * @param load is given the project's other files that rules turn out to need. Those rules then run again.
 */
export async function lint(branch: Branch, load: (paths: string[]) => Promise<void>): Promise<Finding[]> {
  const context = new LintContext(branch);
  const asked = new Set<string>();
  const findings: Finding[] = [];
  let pending = [...LINT_RULES]
    .filter(([id]) => (branch.config.rules[id] ?? RULES[id]) !== "off")
    .map(([, rule]) => rule);
  // Each round asks for a file that no round before it has, so the rounds end.
  while (pending.length > 0) {
    const results = pending.map((rule) => {
      const found = rule(context);
      return { rule, found, wanted: context.takeWantedFiles().filter((path) => !asked.has(path)) };
    });
    findings.push(...results.flatMap(({ found, wanted }) => (wanted.length > 0 ? [] : found)));
    pending = results.filter(({ wanted }) => wanted.length > 0).map(({ rule }) => rule);
    const paths = unique(results.flatMap(({ wanted }) => wanted));
    for (const path of paths) asked.add(path);
    if (paths.length > 0) await load(paths);
  }
  return findings;
}
