/** Plans a rebase: finds the conflicts, chooses names and parents, edits the files, and checks that the result loads. */

import { type MergedGraph, withOriginals } from "../branch/merged-graph.ts";
import { type Conflict, placeOf } from "../checks/graph/conflicts.ts";
import { type Diagnosis, diagnose } from "../checks/graph/diagnosis.ts";
import { cycleAmong, isMissingIn } from "../checks/graph/faults.ts";
import { missingParent } from "../checks/graph/missing.ts";
import { multipleLeaves } from "../checks/graph/rules.ts";
import { unique } from "../core/collections.ts";
import { type Finding, finding } from "../core/finding.ts";
import type { AppPlan, FileChange, Verdict } from "../core/report.ts";
import { quoted } from "../core/words.ts";
import { Graph } from "../django/graph/graph.ts";
import { type App, keyOf, type Migration } from "../django/graph/migration.ts";
import { type Arrangement, arrange } from "./arrange.ts";
import { describeApp } from "./diagram.ts";
import { planMarkers } from "./marker-plan.ts";
import { type Amendments, NO_AMENDMENTS } from "./plan-types.ts";
import { type Rewrite, rewrite } from "./rewrite.ts";

export interface PlanOptions {
  /** The paths of the branch's migrations that must keep their names and parents. */
  readonly deployed: ReadonlySet<string>;
  /** Paths on which a merge in progress has stopped. */
  readonly unmerged: ReadonlySet<string>;
  readonly configPath: string | undefined;
  /** False for a finding that the project has turned off. Such a finding is no reason to rebase. */
  isWanted(finding: Finding): boolean;
}

export interface Plan {
  readonly verdict: Verdict;
  /** Why the verdict is "blocked". These are shown even if their rule is off. */
  readonly blocking: readonly Finding[];
  /** What a rebase mends. */
  readonly fixedByRebase: readonly Finding[];
  /** Old names that the plan cannot rewrite. */
  readonly staleReferences: readonly Finding[];
  /** Findings about the graph that neither call for a rebase nor stop one. */
  readonly other: readonly Finding[];
  readonly changes: readonly FileChange[];
  readonly apps: readonly AppPlan[];
  /** Both sides after the plan, or as they are when there is none. */
  readonly graph: Graph;
  /** What each of the branch's migrations becomes in `graph`. A dropped one has no entry. */
  readonly becomes: ReadonlyMap<Migration, Migration>;
  /** The content of marker files once base and branch are merged. */
  readonly markers: ReadonlyMap<string, Buffer>;
}

const BY_HAND =
  "No rebase can mend this. Merge the base, then correct it by hand or with `manage.py makemigrations --merge`.";

/** The migrations after a rebase, or as they are when there is no reason for one. */
interface Rebased extends Omit<Rewrite, "blocking">, Pick<Amendments, "dependencies"> {
  readonly graph: Graph;
  readonly arrangements: readonly Arrangement[];
}

export function planRebase(mergedGraph: MergedGraph, options: PlanOptions, amendments = NO_AMENDMENTS): Plan {
  const ofGraph = diagnose(mergedGraph, options.deployed, options.isWanted);
  const diagnosis = {
    ...ofGraph,
    fixedByRebase: [...ofGraph.fixedByRebase, ...amendments.fixedByRebase],
    blocking: [...ofGraph.blocking, ...amendments.blocking],
    other: [...ofGraph.other, ...amendments.other],
  };
  const rebased = rebaseMigrations(mergedGraph, diagnosis, options, amendments);
  return "blocking" in rebased
    ? blockedPlan(mergedGraph, diagnosis, rebased.blocking)
    : withMarkers(mergedGraph, diagnosis, rebased, options);
}

function rebaseMigrations(
  mergedGraph: MergedGraph,
  { conflicts, fixedByRebase, blocking }: Diagnosis,
  options: PlanOptions,
  amendments: Amendments,
): Rebased | Pick<Plan, "blocking"> {
  if (blocking.some(options.isWanted) || (blocking.length > 0 && fixedByRebase.length > 0)) return { blocking };
  if (fixedByRebase.length + amendments.files.size === 0)
    return { ...unchanged(mergedGraph), created: [], stale: [], arrangements: [], dependencies: [] };

  const attempts = conflicts.map((conflict) => arrange(mergedGraph, conflict, options.deployed, amendments.emptied));
  const arrangements = attempts.filter((attempt) => "placed" in attempt);
  if (arrangements.length < attempts.length) return { blocking: attempts.filter((attempt) => "rule" in attempt) };

  const { blocking: unwritable, ...rewritten } = rewrite(mergedGraph, arrangements, options.configPath, amendments);
  const graph = reload(mergedGraph, rewritten);
  const wrong = [...unwritable, ...faultsOfResult(mergedGraph, graph, conflicts)];
  if (wrong.length > 0) return { blocking: wrong };
  // A plan that changes nothing would still be ready after it was applied, so the Action would push it for ever.
  if (rewritten.changes.length === 0)
    return { blocking: fixedByRebase.map((reason) => ({ ...reason, help: BY_HAND })) };
  return { ...rewritten, graph, arrangements, dependencies: amendments.dependencies };
}

function unchanged({ graph, own }: MergedGraph): Pick<Rebased, "graph" | "becomes" | "changes"> {
  return { graph, becomes: new Map(own.map((node) => [node, node])), changes: [] };
}

function blockedPlan(
  mergedGraph: MergedGraph,
  { conflicts, fixedByRebase, other }: Diagnosis,
  blocking: readonly Finding[],
): Plan {
  return {
    ...unchanged(mergedGraph),
    verdict: "blocked",
    blocking,
    fixedByRebase,
    staleReferences: [],
    other,
    apps: conflicts.map((conflict) => describeApp(mergedGraph, conflict.app, conflict)),
    markers: new Map(),
  };
}

/** Marker files come last, because they name the leaves that the rebase gives. A stale one alone is a reason to rebase. */
function withMarkers(mergedGraph: MergedGraph, diagnosis: Diagnosis, rebased: Rebased, options: PlanOptions): Plan {
  const { conflicts, fixedByRebase, other, brokenApps } = diagnosis;
  const { graph, becomes, created, dependencies } = rebased;
  const markers = planMarkers(mergedGraph.sides, graph, options.unmerged);
  const stale = markers.stale.filter((entry) => !brokenApps.has(entry.app));
  const needed = rebased.changes.length > 0 || stale.some((entry) => options.isWanted(entry.finding));
  const dependent = mergedGraph.own.filter((own) => dependencies.some(({ path }) => path === own.path));
  const affected = unique(
    [...conflicts, ...mergedGraph.outdatedReferences.map(({ from }) => from), ...dependent, ...stale].map(
      ({ app }) => app,
    ),
  );
  const describe = (app: App): AppPlan => {
    const conflict = conflicts.find((each) => each.app === app);
    const arrangement = rebased.arrangements.find((each) => each.app === app);
    return describeApp(mergedGraph, app, conflict, { graph, becomes, created, arrangement, dependencies });
  };
  return {
    verdict: needed ? "ready" : "not-needed",
    blocking: [],
    fixedByRebase: [...fixedByRebase, ...stale.map((entry) => entry.finding)],
    staleReferences: rebased.stale,
    other: [...other, ...markers.warnings],
    changes: needed ? [...rebased.changes, ...markers.changes] : [],
    apps: needed ? affected.map(describe) : [],
    graph,
    becomes,
    markers: markers.merged,
  };
}

function reload(mergedGraph: MergedGraph, { becomes, created }: Pick<Rewrite, "becomes" | "created">): Graph {
  const editable = new Set(mergedGraph.editable());
  const untouched = mergedGraph.graph.files.filter((migration) => !editable.has(migration));
  return new Graph([...untouched, ...becomes.values(), ...created], mergedGraph.graph.apps);
}

/** Guards against a mistake in planning: Django must be able to load the result. */
function faultsOfResult(mergedGraph: MergedGraph, result: Graph, conflicts: readonly Conflict[]): Finding[] {
  const { sides } = mergedGraph;
  const cyclicBefore = new Set(mergedGraph.graph.cycles().flat().map(keyOf));
  const partWay = withOriginals(result);
  const cycles = (result.cycles().length || partWay === result ? result : partWay).cycles();
  const faults = [
    ...cycles
      .filter((members) => !members.some((member) => cyclicBefore.has(keyOf(member))))
      .map((members) => cycleAmong(members)),
    ...result.missing
      .filter((missing) => !isMissingIn(sides.base, missing))
      .map((missing) => missingParent(missing, result, sides)),
  ];
  for (const { app, own } of faults.length ? [] : conflicts) {
    const files = result.files.filter((migration) => migration.app === app);
    const sound =
      new Set(files.map(({ name }) => name)).size === files.length && files.every(({ unreadable }) => !unreadable);
    const oneLeaf =
      result.leaves(app).length === 1 &&
      partWay.leaves(app).length <= Math.max(1, withOriginals(sides.base).leaves(app).length);
    if (sound && oneLeaf) continue;
    const message = `${quoted(app.label)} is still not one line of migrations.`;
    faults.push(finding(multipleLeaves, own[0] ? placeOf(own[0]) : { path: app.path, line: 1 }, message, BY_HAND));
  }
  return faults.map((fault) => ({
    ...fault,
    message: `A rebase would not mend this branch. After it: ${fault.message}`,
  }));
}
