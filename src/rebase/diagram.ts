/** Describes one app for reports: its graph before and after the plan, and what happens to each migration. */
import { fileName, type MergedGraph } from "../branch/merged-graph.ts";
import type { Conflict } from "../checks/graph/conflicts.ts";
import { reachable } from "../core/collections.ts";
import type { AppPlan, DiagramNode, Move } from "../core/report.ts";
import type { Graph } from "../django/graph/graph.ts";
import { type App, fullName, type Migration } from "../django/graph/migration.ts";
import { postOrder } from "../django/graph/traversal.ts";
import type { Arrangement } from "./arrange.ts";
import type { Amendments } from "./plan-types.ts";
import type { Rewrite } from "./rewrite.ts";

interface PlanResult extends Pick<Rewrite, "becomes" | "created">, Pick<Amendments, "dependencies"> {
  readonly graph: Graph;
  readonly arrangement: Arrangement | undefined;
}

export function describeApp(
  mergedGraph: MergedGraph,
  app: App,
  conflict: Conflict | undefined,
  result?: PlanResult,
): AppPlan {
  const view = conflict?.forkedIn ?? mergedGraph.graph;
  const own = new Set((conflict?.own ?? []).filter((migration) => view.isInUse(migration)));
  const knownToBranch = reachable(own, (node) => view.parentsInApp(node));
  const newOnBase = (graph: Graph): Migration[] =>
    graph.nodesOf(app).filter((node) => !knownToBranch.has(node) && own.size > 0);
  const before = diagramOf(view, own, newOnBase(view), fileName);
  const moves = result ? movesOf(mergedGraph, app, result) : [];

  if (!result?.arrangement) return { label: app.label, path: app.path, moves, before, after: [] };

  const placed = new Set([
    ...[...own].flatMap((node) => result.becomes.get(node) ?? []),
    ...result.created.filter((node) => node.app === app),
  ]);
  const after = diagramOf(
    result.graph,
    placed,
    newOnBase(result.graph).filter((node) => !placed.has(node)),
    ({ name }) => name,
  );
  return { label: app.label, path: app.path, moves, before, after };
}

function diagramOf(
  graph: Graph,
  branch: ReadonlySet<Migration>,
  base: readonly Migration[],
  nameOf: (node: Migration) => string,
): DiagramNode[] {
  const sides = new Set([...base, ...branch]);
  const parentsOf = (node: Migration): Migration[] => (sides.has(node) ? graph.parentsInApp(node) : []);
  const order = postOrder(sides, parentsOf);
  const indexes = new Map(order.map((node, index) => [node, index]));
  return order.map((node) => ({
    name: nameOf(node),
    side: branch.has(node) ? "branch" : sides.has(node) ? "base" : "shared",
    parents: parentsOf(node).flatMap((parent) => indexes.get(parent) ?? []),
  }));
}

function movesOf(mergedGraph: MergedGraph, app: App, { arrangement, becomes, dependencies }: PlanResult): Move[] {
  const { placed, dropped = [], merge } = arrangement ?? {};
  const parentsOf = (migration?: Migration): string[] =>
    (migration?.dependencies ?? []).filter(({ label }) => label === app.label).map(({ name }) => name);
  const moves: Move[] = [...dropped].map(([migration, { reason }]) => ({
    from: fileName(migration),
    to: null,
    follows: [],
    reason,
  }));
  const inOtherApps = ({ path }: Migration): string[] =>
    dependencies.flatMap((each) => (each.path === path ? fullName(each.on) : []));
  const dependent = mergedGraph.own.filter((migration) => migration.app === app && inOtherApps(migration).length > 0);
  for (const migration of new Set([...(placed?.keys() ?? []), ...dependent])) {
    const name = placed?.get(migration)?.name ?? fileName(migration);
    const follows = [...parentsOf(becomes.get(migration)), ...inOtherApps(migration)];
    const unchanged =
      name === fileName(migration) && follows.join("/") === parentsOf(mergedGraph.asWritten(migration)).join("/");
    if (!unchanged) moves.push({ from: fileName(migration), to: name, follows });
  }
  if (merge) moves.push({ from: null, to: merge.name, follows: merge.parents, reason: merge.reason });
  return moves;
}
