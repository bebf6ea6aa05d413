import type { Branch } from "../branch/branch.ts";
import { type MergedGraph, withOriginals } from "../branch/merged-graph.ts";
import type { Config } from "../core/config.ts";
import { isSquash } from "../django/graph/migration.ts";
import type { Plan } from "./plan.ts";

/** The branch as it was written and as the plan leaves it, which is what the checks of operations read. */
export function branchAfter(plan: Plan, mergedGraph: MergedGraph, config: Config): Branch {
  const { baseName, base, changed, trees, changedPaths } = mergedGraph.sides;
  const pairs = mergedGraph.own.flatMap((own) => {
    const result = plan.becomes.get(own);
    return result ? [{ written: mergedGraph.asWritten(own), result }] : [];
  });
  const added = pairs.filter(({ result }) => !isSquash(result));
  const runOrder = added.length > 1 ? withOriginals(plan.graph).forwardsPlan() : [];
  const position = new Map(runOrder.map((node, index) => [node, index]));
  return {
    baseName,
    config,
    base,
    written: pairs.length > 0 ? mergedGraph.writtenGraph() : base,
    result: plan.graph,
    added: added.sort((a, b) => (position.get(a.result) ?? 0) - (position.get(b.result) ?? 0)),
    squashes: pairs.map(({ result }) => result).filter(isSquash),
    changed,
    newParents: mergedGraph.outdatedReferences
      .flatMap(({ how, successors }) => (how === "renamed" || how === "remade" ? successors : []))
      .flatMap(({ app, name }) => base.file(app, name) ?? []),
    trees,
    changedPaths,
  };
}
