/** Runs the branch's migrations with the project's own Django, on throw-away databases. */

import { missingDependency, multipleLeaves } from "../checks/graph/rules.ts";
import { unsoundSquash } from "../checks/history/rules.ts";
import { lockFindings } from "../checks/recorded-locks.ts";
import { silencer } from "../checks/silence.ts";
import { remember } from "../core/collections.ts";
import { UserError } from "../core/errors.ts";
import type { Finding } from "../core/finding.ts";
import type { Report } from "../core/report.ts";
import type { RecordedMigration } from "../core/statements.ts";
import type { Tree } from "../core/tree.ts";
import type { Checkout } from "../git/repository.ts";
import { assetPath } from "../load/assets.ts";
import { loadUnreleasedPaths } from "../load/released.ts";
import { requireWorkTree, resolveRequest } from "../load/request.ts";
import { verifySummary } from "../output/verify-text.ts";
import { type Environment, locateRuntime } from "../runtime/locate.ts";
import { baseFiles, notMerged, verifyRequest } from "../runtime/verify-request.ts";
import { readFromDisk, runMigrations, type VerifyRunOptions } from "../runtime/verify-run.ts";
import { notMergedNote, stoppedEarlyWarning } from "../runtime/verify-skipped.ts";
import { type Analysis, check } from "./check.ts";

export interface VerifyOptions extends VerifyRunOptions {
  readonly python?: string;
  /** Python's whole environment. */
  readonly env?: Environment;
}

export interface Verification {
  readonly findings: readonly Finding[];
  readonly migrations: readonly RecordedMigration[];
  /** What was found and how much was run, as plain text. */
  readonly summary: string;
  /** The work tree, with every file that a finding points into. */
  readonly files: Tree;
}

/** @param analysis is of the work tree at `root`, or of a branch that the work tree has merged. */
export async function verify(root: string, analysis: Analysis, options: VerifyOptions): Promise<Verification> {
  const { report, branch, comparison } = analysis;
  refuseConflict(report);
  const { head } = branch.trees;
  const search = { root, folder: comparison.scope.folder, paths: head.entries.keys(), scripts: assetPath("python") };
  const runtime = locateRuntime({ ...search, python: options.python, env: options.env });
  const { base, unreleased } = await loadBaseVersions(analysis);
  const request = verifyRequest(root, branch, unreleased);
  const onBase = baseFiles(root, base, comparison.changedPaths);
  const { coverage, migrations, ...run } = await runMigrations(runtime, request, onBase, options);

  const files: Tree = { entries: head.entries, read: (path) => readFromDisk(root, path) };
  const applyConfig = silencer(comparison.config, comparison.mergedGraph.sides.project, files);
  const shown = [
    ...run.findings,
    ...otherUnsoundSquashes(report, run.findings),
    ...lockFindings(migrations, comparison.config),
    ...notMergedNote(notMerged(root, branch), branch.baseName, request.mergeHelp),
  ].flatMap((each) => applyConfig(each) ?? []);
  const stoppedAt = coverage ? undefined : run.findings.find(({ severity }) => severity === "error");
  const findings = [...shown, ...stoppedEarlyWarning(shown, stoppedAt)];
  return { findings, migrations, summary: verifySummary(findings, coverage, branch.baseName), files };
}

interface BaseVersions {
  /** The version of the base that the work tree holds, with the Python files that the branch changes loaded. */
  readonly base: Tree;
  /** The paths of the base's migrations that no release holds. */
  readonly unreleased: ReadonlySet<string> | undefined;
}

const loaded = new WeakMap<Analysis, Promise<BaseVersions>>();

/** All that `verify` needs of git. It is remembered, because the Action removes its clone before Python starts. */
export function loadBaseVersions(analysis: Analysis): Promise<BaseVersions> {
  return remember(loaded, analysis, async () => {
    const { comparison, branch } = analysis;
    const { repository, head, trees, changedPaths, config } = comparison;
    // An analysis without a work tree is of a test merge, which holds the base's tip.
    const base = head.workTree ? trees.mergeBase : trees.base;
    await repository.objects.load(
      [base],
      changedPaths.filter((path) => path.endsWith(".py")),
    );
    const paths = branch.base.files.map(({ path }) => path);
    return { base, unreleased: config.released.length > 0 ? await loadUnreleasedPaths(comparison, paths) : undefined };
  });
}

/** Verifies a clone's work tree, with its uncommitted files. */
export async function verifyCheckout(
  checkout: Checkout,
  options: VerifyOptions & { readonly base?: string },
): Promise<Verification> {
  const root = requireWorkTree(checkout, "Run `oneleaf verify` in a clone, with the branch checked out.");
  return verify(root, await check(await resolveRequest(checkout, options.base)), options);
}

/** With a conflict, a pass would be misleading: the work tree is not what will be merged. */
function refuseConflict({ rebase, findings }: Report): void {
  const conflict = findings.find(
    ({ rule }) => rule === multipleLeaves.id || (rule === missingDependency.id && rebase === "ready"),
  );
  if (conflict) throw new UserError(conflict.message, `${conflict.help} Then merge the base, and verify again.`);
}

/** Some faults of a squash show only in git's history or in its code, and `check` has found those. */
function otherUnsoundSquashes({ findings }: Report, proved: readonly Finding[]): Finding[] {
  const paths = new Set(
    proved.flatMap(({ rule, severity, path }) => (rule === unsoundSquash.id && severity === "error" ? path : [])),
  );
  return findings.filter(({ rule, path }) => rule === unsoundSquash.id && !paths.has(path));
}
