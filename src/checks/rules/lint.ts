/** Runs the lint rules. Each is the file of this folder that is named as its id. */

import type { Branch } from "../../branch/branch.ts";
import { LintContext } from "../../branch/context.ts";
import type { LoadUnreleased } from "../../branch/releases.ts";
import type { Finding } from "../../core/finding.ts";
import type { TableChange } from "../../core/report.ts";
import { tableChanges } from "../../database/changes.ts";
import { type Effect, predict } from "../../database/effects.ts";
import { loadRunningModels } from "../../database/running.ts";
import { withModulesLoaded } from "../../python/modules.ts";
import { autoName } from "./auto-name.ts";
import { blockingIndex } from "./blocking-index.ts";
import { breaksRunningCode } from "./breaks-running-code.ts";
import { brokenImport } from "./broken-import.ts";
import { concurrentInTransaction } from "./concurrent-in-transaction.ts";
import { dataLoss } from "./data-loss.ts";
import { databaseAlias } from "./database-alias.ts";
import { forwardFailed } from "./forward-failed.ts";
import { historicalModel } from "./historical-model.ts";
import { irreversible } from "./irreversible.ts";
import { latestDependency } from "./latest-dependency.ts";
import { leftInDatabase } from "./left-in-database.ts";
import { managementCommand } from "./management-command.ts";
import { missingMigration } from "./missing-migration.ts";
import { missingPermissions } from "./missing-permissions.ts";
import { modelImport } from "./model-import.ts";
import { notChecked } from "./not-checked.ts";
import { notNullWithoutDefault } from "./not-null-without-default.ts";
import { order } from "./order.ts";
import { schemaAndData } from "./schema-and-data.ts";
import type { Deploy, LintRule } from "./support/lint-rule.ts";
import { tableLock } from "./table-lock.ts";
import { unbatchedUpdate } from "./unbatched-update.ts";
import { undeclaredDependency } from "./undeclared-dependency.ts";
import { uniqueDefault } from "./unique-default.ts";
import { needsRefs, unmatchedSetting } from "./unmatched-setting.ts";
import { unsafeRetry } from "./unsafe-retry.ts";

export interface Linted {
  readonly context: LintContext;
  readonly effects: readonly Effect[];
  readonly deploy: Deploy;
  readonly findings: readonly Finding[];
  readonly tableChanges: readonly TableChange[];
}

export const LINT_RULES: readonly LintRule[] = [
  forwardFailed,
  uniqueDefault,
  notNullWithoutDefault,
  concurrentInTransaction,
  leftInDatabase,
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
  unsafeRetry,
  blockingIndex,
  unbatchedUpdate,
  tableLock,
  dataLoss,
  latestDependency,
  autoName,
  databaseAlias,
  notChecked,
  unmatchedSetting,
];

export interface LintLoaders {
  /** Loads further files of the project, when a rule follows an import to them. */
  files(paths: string[]): Promise<void>;
  readonly unreleased: LoadUnreleased;
  refNames(): Promise<string[]>;
}

/** The findings of every rule that is on, and what the branch does to each table. */
export async function lintBranch(branch: Branch, load: LintLoaders): Promise<Linted> {
  const context = new LintContext(branch);
  const prediction = await predict(context);
  const { effects } = prediction;
  const running = await loadRunningModels(context, context.isOn(breaksRunningCode) ? effects : [], load.unreleased);
  const deploy = { ...prediction, running, refNames: needsRefs(context) ? await load.refNames() : undefined };
  const findings: Finding[][] = [];
  for (const rule of LINT_RULES)
    if (context.isOn(rule))
      findings.push(
        await withModulesLoaded(context.openModules, load.files, () => rule.check(context, effects, deploy)),
      );
  return { context, effects, deploy, findings: findings.flat(), tableChanges: tableChanges(context, effects) };
}
