import type { Branch } from "../../branch/branch.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import { append, reachable } from "../../core/collections.ts";
import type { Migration } from "../../django/graph/migration.ts";

/** One of the branch's migrations must run after a migration of another app. */
export interface Dependency {
  /** The path of the branch's migration. */
  readonly path: string;
  readonly on: Migration;
}

/** Leaves out those that the graph already implies, or that follow from others in the list. */
export function fewestDependencies<Wanted extends Dependency>(
  { added, result }: Branch,
  wanted: readonly Wanted[],
): Wanted[] {
  if (wanted.length === 0) return [];
  const graph = withOriginals(result);
  const results = new Map(added.map((each) => [each.written, each.result]));
  const nodeOf = ({ on }: Dependency): Migration => results.get(on) ?? graph.nodeFor(on.app, on.name) ?? on;
  const position = new Map(graph.forwardsPlan().map((node, index) => [node, index]));
  const latestFirst = wanted.toSorted((a, b) => (position.get(nodeOf(b)) ?? 0) - (position.get(nodeOf(a)) ?? 0));
  const newParents = new Map<Migration, Migration[]>();
  const parentsOf = (node: Migration): Migration[] => [...graph.parents(node), ...(newParents.get(node) ?? [])];

  const kept: Wanted[] = [];
  for (const { result: node } of added) {
    let ancestors: Set<Migration> | undefined;
    for (const each of latestFirst.filter(({ path }) => path === node.path)) {
      ancestors ??= reachable([node], parentsOf);
      if (ancestors.has(nodeOf(each))) continue;
      append(newParents, node, nodeOf(each));
      kept.push(each);
      ancestors = undefined;
    }
  }
  return kept;
}
