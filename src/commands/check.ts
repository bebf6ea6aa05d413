/** The one analysis behind `check`, `rebase`, `verify` and the Action: the findings, and the plan. */
import { unresolvedConflicts } from "../apply/merge-result.ts";
import type { Branch } from "../branch/branch.ts";
import type { MergedGraph } from "../branch/merged-graph.ts";
import { conflictedFile } from "../checks/graph/git-conflict.ts";
import { checkHistory } from "../checks/history/check-history.ts";
import { checkOperations } from "../checks/operations.ts";
import type { Linted } from "../checks/rules/lint.ts";
import { silencer } from "../checks/silence.ts";
import { once } from "../core/collections.ts";
import type { Finding } from "../core/finding.ts";
import type { FileChange, Report } from "../core/report.ts";
import { withFix } from "../fix/plan.ts";
import { type Comparison, loadComparison, loadComparisonAfter } from "../load/comparison.ts";
import { loadDeployedPaths } from "../load/deployed.ts";
import { hasNeverRun } from "../load/never-run.ts";
import { loadUnreleasedPaths, loadUntaggedPaths } from "../load/released.ts";
import type { Request } from "../load/request.ts";
import { type Plan, type PlanOptions, planRebase } from "../rebase/plan.ts";
import { type AmendedPlan, type AmendOptions, amendPlan, needsAmending } from "../rebase/plan-amendments.ts";
import { branchAfter } from "../rebase/plan-branch.ts";
import { proposeRemadeParents } from "../rebase/remade-parents.ts";
import { buildReport, type Results } from "../report/build-report.ts";
import { atPresentPlaces } from "../report/present-places.ts";

export interface Analysis {
  readonly report: Report;
  readonly comparison: Comparison;
  readonly plan: Plan;
  readonly branch: Branch;
  readonly linted: Pick<Linted, "context" | "effects">;
}

/** @param force lets the plan stand in spite of a clash. */
export async function check(request: Request, force = false): Promise<Analysis> {
  const analysis = await analyse(await loadComparison(request), force);
  const { report, comparison, linted } = analysis;
  const input = {
    ...linted,
    mergedGraph: comparison.mergedGraph,
    deployed: () => loadDeployedPaths(comparison),
    checkAfter: (changes: readonly FileChange[]) => checkAfter(analysis, changes),
  };
  return { ...analysis, report: await withFix(report, input) };
}

/** The whole check as it will be once `changes` are made to the branch. Nothing is written. */
export async function checkAfter({ comparison }: Analysis, changes: readonly FileChange[]): Promise<Analysis> {
  return analyse(await loadComparisonAfter(comparison, changes), false);
}

async function analyse(comparison: Comparison, force: boolean): Promise<Analysis> {
  const { results, branch, options } = await runChecks(comparison, force);
  const { plan, resolutions } = results;
  // People approve the edited operations, so it is those that are linted.
  const edited =
    resolutions.length > 0 && (await runChecks(await loadComparisonAfter(comparison, plan.changes), force));
  const operations = edited
    ? { ...results.operations, ...atPresentPlaces(edited.results.operations, plan.changes, resolutions) }
    : results.operations;
  return {
    report: buildReport({ ...results, operations }, options.configured, force),
    comparison,
    plan,
    branch,
    linted: results.operations,
  };
}

async function runChecks(
  comparison: Comparison,
  force: boolean,
): Promise<{ results: Results; branch: Branch; options: AmendOptions }> {
  const { repository, base, head, hasBase, trees, config, project, mergedGraph } = comparison;
  const options = planOptionsFor(comparison, force);
  // Asking what is deployed can cost a fetch, so it is asked only once something would change.
  const deployed = once(() => loadDeployedPaths(comparison));
  const files = (paths: string[]) => repository.objects.load([trees.mergeBase, trees.head, trees.merged], paths);
  const unreleased = (paths: readonly string[]) => loadUnreleasedPaths(comparison, paths);
  const refNames = async () => (await repository.namedRefs()).map(([name]) => name);

  const renumbering = await planRenumbering(mergedGraph, options, deployed);
  const merging = mergeMeanwhile(comparison, renumbering);
  const branch = branchAfter(renumbering, mergedGraph, config);
  const history = await checkHistory(branch, comparison, {
    files,
    unreleased,
    refNames,
    untagged: (paths) => loadUntaggedPaths(comparison, paths),
    hasNeverRun: (migration) => hasNeverRun(comparison, migration),
  });
  const operations = await checkOperations(branch, renumbering.verdict, { files, unreleased, refNames });
  const withEdits = needsAmending(operations.clashes)
    ? amendPlan(mergedGraph, renumbering, branch, operations.clashes, { ...options, deployed: await deployed() })
    : { plan: renumbering, clashes: [], resolutions: [] };
  const amended = force ? withEdits : proposeRemadeParents(withEdits, mergedGraph);
  await merging;
  const gitConflicts = await findGitConflicts(comparison, amended);

  const checked = { apps: project.apps.all.length, migrations: mergedGraph.graph.files.length };
  const results = {
    ...amended,
    gitConflicts,
    history,
    operations,
    base,
    head: { commit: head.commit, hasBase },
    checked,
  };
  return { results, branch, options };
}

function planOptionsFor({ config, project, trees, head, resolvablePaths }: Comparison, force: boolean): AmendOptions {
  const configured = silencer(config, project, trees.head);
  return {
    force,
    configured,
    isWanted: (finding) => configured(finding) !== undefined,
    // A file that a merge in progress has just brought in is not in the branch's commits yet.
    isHeld: ({ path }) => trees.mergeBase.entries.has(path) && !head.workTree?.dirty.has(path),
    unmerged: resolvablePaths,
    configPath: config.path,
    deployed: new Set(),
  };
}

async function planRenumbering(
  mergedGraph: MergedGraph,
  options: PlanOptions,
  loadDeployed: () => Promise<Set<string>>,
): Promise<Plan> {
  const plan = planRebase(mergedGraph, options);
  const deployed = plan.verdict === "not-needed" ? options.deployed : await loadDeployed();
  return deployed.size > 0 ? planRebase(mergedGraph, { ...options, deployed }) : plan;
}

/** A rebase also merges the base, unless the branch has it or is merging it. */
function needsMerge({ hasBase, head }: Comparison, { verdict }: Plan): boolean {
  return verdict === "ready" && !hasBase && !head.workTree?.operation;
}

/** Lets git merge while the checks run, unless it may have to fetch. A failure shows where the merge is used. */
async function mergeMeanwhile(comparison: Comparison, plan: Plan): Promise<void> {
  const { repository, base, head } = comparison;
  if (needsMerge(comparison, plan) && !repository.isPartial)
    await repository.merge(head.commit, base.commit).catch(() => {});
}

/** The files that would stop the merge. */
async function findGitConflicts(comparison: Comparison, { plan, resolutions }: AmendedPlan): Promise<Finding[]> {
  const { repository, base, head } = comparison;
  if (!needsMerge(comparison, plan)) return [];
  const merge = await repository.merge(head.commit, base.commit);
  return unresolvedConflicts(comparison, plan, merge).map((path) =>
    conflictedFile(path, base.name, resolutions.length > 0),
  );
}
