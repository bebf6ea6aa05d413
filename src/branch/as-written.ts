/** Dependencies whose names mean something else once merged than they meant to the branch's author. */
import type { Graph } from "../django/graph/graph.ts";
import type { Reference } from "../django/graph/header.ts";
import type { Migration } from "../django/graph/migration.ts";
import { withoutNumber } from "../django/graph/numbers.ts";
import type { Sides } from "./sides.ts";

/** To its author, `__latest__` meant the leaf that the branch has, and not one that the base has gained. */
export function latestOnBranch(
  reference: Reference,
  from: Migration,
  graph: Graph,
  { trees }: Sides,
): Migration | undefined {
  const app = reference.name === "__latest__" && graph.apps.resolve(reference.label, from.app);
  const isOnBranch = ({ path }: Migration): boolean => trees.head.entries.has(path);
  if (!app || app === from.app || graph.nodesOf(app).every(isOnBranch)) return undefined;
  const isLeaf = (node: Migration): boolean =>
    !graph.children(node).some((child) => child.app === app && isOnBranch(child));
  return graph.nodesOf(app).find((node) => isOnBranch(node) && isLeaf(node));
}

/**
 * Whether a dependency on a file of the base may have been meant for the branch's own. That happens when both sides used
 * one name, a rebase renumbered the branch's file, and a later commit of the branch still has the old name.
 */
export function mayMeanRenumbered({ label, name }: Reference, from: Migration, { own, base }: Sides): boolean {
  const { app, path } = from;
  return (
    label === app.label &&
    base.file(app, name) !== undefined &&
    withoutNumber(from.name) !== withoutNumber(name) &&
    own.some(
      (each) =>
        each.app === app && each.path !== path && each.name > name && withoutNumber(each.name) === withoutNumber(name),
    )
  );
}
