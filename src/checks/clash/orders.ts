/** The orders in which databases will run the two sides. */
import type { Branch } from "../../branch/branch.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import type { Graph } from "../../django/graph/graph.ts";
import type { Migration } from "../../django/graph/migration.ts";

export interface Order {
  /** The base's, and the `written` view of the branch's. */
  readonly migrations: readonly Migration[];
  /** The kind of database that runs them in this order. Absent for an upgraded one. */
  readonly database?: string;
}

/** An upgraded database runs the base first. Other databases may not, if the sides are in different apps or joined by a merge. */
export function ordersOf({ added, result, trees }: Branch, base: Graph): Order[] {
  const graph = withOriginals(result);
  const asWritten = new Map(added.map(({ result, written }) => [result, written]));
  const known = (node: Migration): Migration | undefined => asWritten.get(node) ?? base.file(node.app, node.name);
  const orderOf = (plan: readonly Migration[]): Migration[] => plan.flatMap((node) => known(node) ?? []);
  const fresh = graph.forwardsPlan();
  const orders = [
    { migrations: [...base.forwardsPlan(), ...asWritten.values()] },
    { migrations: orderOf(fresh), database: "A new database" },
  ];
  const planAddsMerge = fresh.some((node) => !known(node) && !trees.merged.entries.has(node.path));
  if (!planAddsMerge) return orders;
  const branchFirst = orderOf(graph.forwardsPlan([...asWritten.keys(), ...fresh]));
  return [...orders, { migrations: branchFirst, database: "A database that has the branch already" }];
}
