/** The one analysis behind `check`, `rebase`, `verify` and the Action: the findings, and the plan. */
import { unresolvedConflicts } from "../apply/merge-result.ts";
import type { Branch } from "../branch/branch.ts";
import { gitConflict } from "../checks/graph/git-conflict.ts";
import { checkHistory } from "../checks/history/check-history.ts";
import { checkOperations } from "../checks/operations.ts";
import { silencer } from "../checks/silence.ts";
import type { Finding } from "../core/finding.ts";
import type { Report } from "../core/report.ts";
import { type Comparison, loadComparison } from "../load/comparison.ts";
import { loadDeployedPaths } from "../load/deployed.ts";
import { loadUnreleasedPaths } from "../load/released.ts";
import type { Request } from "../load/request.ts";
import { type Plan, planRebase } from "../rebase/plan.ts";
import { branchAfter } from "../rebase/plan-branch.ts";
import { buildReport } from "../rebase/plan-report.ts";

export interface Analysis {
  readonly report: Report;
  readonly comparison: Comparison;
  readonly plan: Plan;
  readonly branch: Branch;
}

/** @param force lets the plan stand in spite of a clash. */
export async function check(request: Request, force = false): Promise<Analysis> {
  const comparison = await loadComparison(request);
  const { repository, base, head, hasBase, trees, config, project, mergedGraph } = comparison;
  const configured = silencer(config, project, trees.head);

  const plan = await choosePlan(comparison, (finding) => configured(finding) !== undefined);
  const gitConflicts = await findGitConflicts(comparison, plan);
  const branch = branchAfter(plan, mergedGraph, config);
  const files = (paths: string[]) => repository.objects.load([trees.mergeBase, trees.head, trees.merged], paths);
  const history = await checkHistory(branch, comparison, {
    files,
    unreleased: (paths) => loadUnreleasedPaths(comparison, paths),
  });
  const operations = await checkOperations(branch, plan.verdict, files);

  const checked = { apps: project.apps.all.length, migrations: mergedGraph.graph.files.length };
  const results = { plan, gitConflicts, history, operations, base, head: { commit: head.commit, hasBase }, checked };
  return { report: buildReport(results, configured, force), comparison, plan, branch };
}

/** Asking what is deployed can cost a fetch, so it is asked only once a first plan shows that something would move. */
async function choosePlan(comparison: Comparison, isWanted: (finding: Finding) => boolean): Promise<Plan> {
  const { mergedGraph, resolvablePaths, config } = comparison;
  const options = { unmerged: resolvablePaths, configPath: config.path, isWanted };
  const plan = planRebase(mergedGraph, { ...options, deployed: new Set() });
  if (plan.verdict === "not-needed") return plan;
  const deployed = await loadDeployedPaths(comparison);
  return deployed.size > 0 ? planRebase(mergedGraph, { ...options, deployed }) : plan;
}

/** A rebase also merges the base, unless the branch has it or is merging it. These files would stop that merge. */
async function findGitConflicts(comparison: Comparison, plan: Plan): Promise<Finding[]> {
  const { repository, base, head, hasBase } = comparison;
  if (plan.verdict !== "ready" || hasBase || head.workTree?.operation) return [];
  const merge = await repository.merge(head.commit, base.commit);
  return unresolvedConflicts(comparison, plan, merge).map((path) => gitConflict(path, base.name));
}
