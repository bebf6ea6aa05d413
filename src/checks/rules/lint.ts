/** Runs the lint rules. Each is the file of this folder that is named as its id. */

import type { Branch } from "../../branch/branch.ts";
import { LintContext } from "../../branch/context.ts";
import { hasRawSql } from "../../branch/step-code.ts";
import type { Finding } from "../../core/finding.ts";
import type { TableChange } from "../../core/report.ts";
import { tableChanges } from "../../database/changes.ts";
import { type Effect, predictEffects } from "../../database/effects.ts";
import { withModulesLoaded } from "../../python/modules.ts";
import { loadSqlParser } from "../../sql/parser.ts";
import { autoName } from "./auto-name.ts";
import { blockingIndex } from "./blocking-index.ts";
import { breaksRunningCode } from "./breaks-running-code.ts";
import { brokenImport } from "./broken-import.ts";
import { concurrentInTransaction } from "./concurrent-in-transaction.ts";
import { dataLoss } from "./data-loss.ts";
import { databaseAlias } from "./database-alias.ts";
import { historicalModel } from "./historical-model.ts";
import { irreversible } from "./irreversible.ts";
import { latestDependency } from "./latest-dependency.ts";
import { managementCommand } from "./management-command.ts";
import { missingMigration } from "./missing-migration.ts";
import { missingPermissions } from "./missing-permissions.ts";
import { modelImport } from "./model-import.ts";
import { notChecked } from "./not-checked.ts";
import { notNullWithoutDefault } from "./not-null-without-default.ts";
import { order } from "./order.ts";
import { schemaAndData } from "./schema-and-data.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { tableLock } from "./table-lock.ts";
import { unbatchedUpdate } from "./unbatched-update.ts";
import { undeclaredDependency } from "./undeclared-dependency.ts";
import { uniqueDefault } from "./unique-default.ts";

export interface Linted {
  readonly context: LintContext;
  readonly effects: readonly Effect[];
  readonly findings: readonly Finding[];
  readonly tableChanges: readonly TableChange[];
}

export const LINT_RULES: readonly LintRule[] = [
  uniqueDefault,
  notNullWithoutDefault,
  concurrentInTransaction,
  brokenImport,
  order,
  missingMigration,
  modelImport,
  historicalModel,
  undeclaredDependency,
  managementCommand,
  missingPermissions,
  schemaAndData,
  irreversible,
  breaksRunningCode,
  blockingIndex,
  unbatchedUpdate,
  tableLock,
  dataLoss,
  latestDependency,
  autoName,
  databaseAlias,
  notChecked,
];

/**
 * The findings of every rule that is on, and what the branch does to each table.
 * @param load loads further files of the project, when a rule follows an import to them.
 */
export async function lintBranch(branch: Branch, load: (paths: string[]) => Promise<void>): Promise<Linted> {
  const context = new LintContext(branch);
  if (hasRawSql(context)) await loadSqlParser();
  const effects = await predictEffects(context);
  const findings: Finding[][] = [];
  for (const rule of LINT_RULES)
    if (context.isOn(rule))
      findings.push(await withModulesLoaded(context.openModules, load, () => rule.check(context, effects)));
  return { context, effects, findings: findings.flat(), tableChanges: tableChanges(context, effects) };
}
