/** The one analysis behind `check`, `rebase` and the Action: the findings, and the plan. */

import { unresolvedConflicts } from "../apply/merge-result.ts";
import type { Branch } from "../branch/branch.ts";
import { withOriginals } from "../branch/merged-graph.ts";
import { rebaseCommand, rebaseHelp } from "../checks/graph/conflicts.ts";
import { exposedMigrations } from "../checks/rules/support/exposed.ts";
import { silencer } from "../checks/silence.ts";
import { compareText, uniqueBy } from "../core/collections.ts";
import { type Finding, finding, hasErrors } from "../core/finding.ts";
import { deployedBy } from "../core/globs.ts";
import type { Report } from "../core/report.ts";
import { quoted, shellWord } from "../core/words.ts";
import { isSquash } from "../django/graph/migration.ts";
import { versionsAt } from "../git/history.ts";
import { parsingIfNeeded } from "../load/assets.ts";
import { type Comparison, compare } from "../load/compare.ts";
import { type Reading, type Request, readSides } from "../load/sides.ts";
import { type Plan, planRebase } from "../rebase/plan.ts";
import type { Examination } from "./examine.ts";

export interface Analysis {
  readonly report: Report;
  readonly comparison: Comparison;
  readonly plan: Plan;
  readonly branch: Branch;
}

/** @param force lets the plan stand in spite of a clash. */
export async function check(request: Request, force = false): Promise<Analysis> {
  return checkReading(await readSides(request), force);
}

export async function checkReading(reading: Reading, force = false): Promise<Analysis> {
  const comparison = await compare(reading);
  const { repository, config, mergedGraph, base, head, hasBase } = comparison;
  const { project, trees } = mergedGraph.sides;
  const adjust = silencer(config, project, trees.head);
  const wanted = (findings: readonly Finding[]): Finding[] => findings.flatMap((each) => adjust(each) ?? []);

  const options = {
    unmerged: comparison.untangled,
    configPath: config.path,
    isWanted: (each: Finding) => Boolean(adjust(each)),
  };
  let plan = await parsingIfNeeded(() => planRebase(mergedGraph, { ...options, deployed: new Set() }));
  // Asking what is deployed can cost a fetch, and matters only where something would move.
  const deployed = plan.verdict === "not-needed" ? new Set<string>() : await deployedPaths(comparison);
  if (deployed.size > 0) plan = planRebase(mergedGraph, { ...options, deployed });

  const mayMerge = plan.verdict === "ready" && !hasBase && !head.workTree?.operation;
  const conflicts = mayMerge ? unresolvedConflicts(comparison, plan, await comparison.gitMerge()) : [];
  const blocking = [...plan.blocking, ...conflicts.map((path) => gitConflict(path, base.name))];

  const branch = branchOf(comparison, plan);
  const { clashes, findings }: Examination = isQuiet(branch, plan)
    ? { findings: [] }
    : await (await import("./examine.ts")).examine(branch, repository.objects, plan.verdict !== "blocked");
  const clashing = wanted(clashes?.findings ?? []);
  const rebase = blocking.length > 0 || (hasErrors(clashing) && !force) ? "blocked" : plan.verdict;

  const ready = rebase === "ready";
  const remaining = await parsingIfNeeded(() => wanted([...plan.findings, ...findings]));
  const report: Report = {
    rebase,
    findings: sorted(
      [...blocking, ...clashing],
      rebase === "blocked" ? remaining.flatMap(withoutPlan(base.name)) : remaining,
    ),
    plan: ready ? plan.changes : [],
    apps: ready ? plan.apps : plan.apps.map((app) => ({ ...app, moves: [], after: [] })),
    whySafe: ready && clashes && !hasErrors(clashes.findings) ? clashes.whySafe : "",
    notChecked: clashes?.notChecked ?? [],
    base,
    head: { commit: head.commit, hasBase },
    checked: { apps: project.apps.all.length, migrations: mergedGraph.graph.files.length },
  };
  return { report, comparison, plan, branch };
}

/** Whether the branch leaves migrations, what they import and the configuration alone, so only the base can be at fault. */
function isQuiet(branch: Branch, { verdict }: Plan): boolean {
  const { added, squashes, changed, changedPaths, config } = branch;
  return (
    verdict === "not-needed" &&
    added.length + squashes.length + changed.length === 0 &&
    !changedPaths.includes(config.path ?? "") &&
    exposedMigrations(branch).length === 0
  );
}

/** With the rebase blocked, no finding may send the reader to it as if it were ready. */
function withoutPlan(baseName: string): (found: Finding) => Finding[] {
  return (found) => {
    if (found.rule === "stale-reference") return [];
    const help = `Resolve what blocks the rebase, then run ${rebaseCommand(baseName)}.`;
    return [found.help === rebaseHelp(baseName) ? { ...found, help } : found];
  };
}

async function deployedPaths({ repository, config, mergedGraph, base, head }: Comparison): Promise<Set<string>> {
  const { own, trees } = mergedGraph.sides;
  const paths = own.map(({ path }) => path);
  const matches = deployedBy(config);
  const shared = head.branch !== "" && (matches(head.branch) || (await head.isShared()));
  // Commits on a local copy of the base itself have not been pushed, so they are deployed nowhere.
  const sameBranch =
    shared && repository.remote === undefined && head.branch === (await repository.branchName(base.name));
  if (shared && !sameBranch) return new Set(paths);
  if (config.deployed.length === 0) return new Set();

  const commits = (await repository.commitsOfRefs(matches)).filter((commit) => !sameBranch || commit !== head.commit);
  const versions = await versionsAt(repository, commits, paths);
  return new Set(
    paths.filter((path) => {
      const held = versions.get(path) ?? new Set();
      return trees.base.entries.has(path) ? held.has(trees.head.entries.get(path)?.id ?? "") : held.size > 0;
    }),
  );
}

export function branchOf({ config, mergedGraph }: Pick<Comparison, "config" | "mergedGraph">, plan: Plan): Branch {
  const { baseName, base, changed, trees, changedPaths } = mergedGraph.sides;
  const pairs = mergedGraph.own.flatMap((own) => {
    const result = plan.becomes.get(own);
    return result ? [{ written: mergedGraph.asWritten(own), result }] : [];
  });
  const running = pairs.filter(({ result }) => !isSquash(result));
  const order = new Map(
    running.length > 1
      ? withOriginals(plan.graph)
          .forwardsPlan()
          .map((node, index) => [node, index])
      : [],
  );
  return {
    baseName,
    config,
    base,
    written: pairs.length > 0 ? mergedGraph.writtenGraph() : base,
    result: plan.graph,
    added: running.sort((a, b) => (order.get(a.result) ?? 0) - (order.get(b.result) ?? 0)),
    squashes: pairs.map(({ result }) => result).filter(isSquash),
    changed,
    trees,
    changedPaths,
  };
}

function gitConflict(path: string, baseName: string): Finding {
  return finding(
    "git-conflict",
    { path, line: 1 },
    `${quoted(path)} conflicts with ${quoted(baseName)}, and only you can say how to merge it.`,
    `Run ${quoted(`git merge ${shellWord(baseName)}`)} and resolve this file. Then run ${rebaseCommand(baseName)} before you commit the merge.`,
  );
}

const SEVERITY_ORDER = ["error", "warning", "note"];

/** By severity, then what stops the rebase before the rest, then by place. Findings at one place keep their order. */
function sorted(causes: readonly Finding[], others: readonly Finding[]): Finding[] {
  const findings = [...causes, ...others];
  const distinct = uniqueBy(findings, ({ rule, path, line, message }) => JSON.stringify([rule, path, line, message]));
  return distinct.sort(
    (a, b) =>
      SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity) ||
      Number(causes.includes(b)) - Number(causes.includes(a)) ||
      compareText(a.path, b.path) ||
      a.line - b.line,
  );
}
