/** The orders in which databases will run the two sides. */
import type { Branch } from "../../branch/branch.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import { groupBy, uniqueBy } from "../../core/collections.ts";
import { quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { keyOf, type Migration } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { goneAfter, touchesOf } from "../../django/operations/touches.ts";
import { stepsIn } from "../../django/state/replay.ts";

export const NEW_DATABASE = "A new database";

export interface Order {
  /** The base's, and the `written` view of the branch's. */
  readonly migrations: readonly Migration[];
  /** The kind of database that runs them in this order. Absent for an upgraded one. */
  readonly database?: string;
  /**
   * No database runs this order by default, but the graph allows it. It only shows whether the base's migrations still
   * find what they use.
   */
  readonly isAllowedButNotDefault?: true;
}

/** An upgraded database runs the base first. Others may not, across apps or at a merge migration. */
export function ordersOf({ added, result, trees }: Branch, base: Graph): Order[] {
  const graph = withOriginals(result);
  const asWritten = new Map(added.map(({ result, written }) => [result, written]));
  const known = (node: Migration): Migration | undefined => asWritten.get(node) ?? base.file(node.app, node.name);
  const orderOf = (plan: readonly Migration[]): Migration[] => plan.flatMap((node) => known(node) ?? []);
  const fresh = graph.forwardsPlan();
  const orders: Order[] = [
    { migrations: [...base.forwardsPlan(), ...asWritten.values()] },
    { migrations: orderOf(fresh), database: NEW_DATABASE },
  ];
  const startingWith = (first: Iterable<Migration>): Migration[] => orderOf(graph.forwardsPlan([...first, ...fresh]));
  if (fresh.some((node) => !known(node) && !trees.merged.entries.has(node.path)))
    orders.push({ migrations: startingWith(asWritten.keys()), database: "A database that has the branch already" });
  const mayTakeAway = (migration: Migration): boolean =>
    stepsIn([migration], base.apps).some(({ operation }) => takesAway(operation));
  const early = added.filter(({ written }) => mayTakeAway(written)).map(({ result }) => result);
  for (const [{ label }, ofApp] of groupBy(early, ({ app }) => app))
    orders.push({
      migrations: startingWith(ofApp),
      database: `A database that migrates ${quoted(label)} first`,
      isAllowedButNotDefault: true,
    });
  return orders;
}

function takesAway(operation: Operation): boolean {
  return operation.kind === "RemoveCollation" || goneAfter(operation).length + touchesOf(operation).alters.length > 0;
}

/** The orders with only the migrations that matter. Many are then equal, and only the first of those is kept. */
export function narrowed(orders: readonly Order[], matters: (migration: Migration) => boolean): Order[] {
  const narrow = orders.map((order) => ({ ...order, migrations: order.migrations.filter(matters) }));
  return uniqueBy(narrow, ({ migrations }) => migrations.map(keyOf).join("\0"));
}
