/** The mutable nodes inside a `Graph`. Nothing outside it sees them. */
import { reachable } from "../../core/collections.ts";
import { type App, compareMigrations, type Migration } from "./migration.ts";

export type Side = "parents" | "children";

/** Shared, so nothing may be pushed to it. */
const NO_NODES: Node[] = [];

/** A name in the graph. It has no migration when something refers to a file that is not there. */
export class Node {
  migration: Migration | undefined;
  parents = NO_NODES;
  children = NO_NODES;
  /** The squash that has taken this node's place. */
  replacedBy: Node | undefined;
  /** The originals that have taken this squash's place. */
  expandedInto: Node[] | undefined;
  /** Working space of `isAcyclic`. */
  waitingFor = 0;
  #sortedParents: Migration[] | undefined;

  constructor(
    readonly app: App,
    readonly name: string,
  ) {}

  get isInUse(): boolean {
    return this.migration !== undefined && !this.replacedBy && !this.expandedInto;
  }

  hold(migration: Migration): this {
    this.migration = migration;
    return this;
  }

  /** In Django's order. Only for a graph that is complete, since the parents are kept. */
  neighbours(side: Side): readonly Migration[] {
    if (side === "children") return migrationsOf(this.children).sort(compareMigrations);
    this.#sortedParents ??= migrationsOf(this.parents).sort(compareMigrations);
    return this.#sortedParents;
  }
}

export function migrationsOf(nodes: readonly Node[]): Migration[] {
  return nodes.map(({ migration }) => migration).filter((migration) => migration !== undefined);
}

/** The nodes in use that hold the work of `node`. */
export function current(node: Node): Node[] {
  const related = reachable([node], ({ replacedBy, expandedInto }) =>
    replacedBy ? [replacedBy] : (expandedInto ?? []),
  );
  return [...related].filter(({ replacedBy, expandedInto }) => !replacedBy && !expandedInto);
}

/** Whether it has no neighbour on that side within its app. */
export function isEnd(node: Node, side: Side): boolean {
  return !node[side].some(({ app }) => app === node.app);
}

export function connect(parent: Node, child: Node): void {
  if (child.parents.includes(parent)) return;
  // Most nodes have one of each, and an array that is pushed to takes room for seventeen.
  if (parent.children.length > 0) parent.children.push(child);
  else parent.children = [child];
  if (child.parents.length > 0) child.parents.push(parent);
  else child.parents = [parent];
}

export function detach(node: Node): void {
  for (const child of node.children) child.parents = child.parents.filter((other) => other !== node);
  for (const parent of node.parents) parent.children = parent.children.filter((other) => other !== node);
  node.children = NO_NODES;
  node.parents = NO_NODES;
}

/** Much cheaper than finding the cycles. It may say no for a graph that only has a missing node. */
export function isAcyclic(nodes: readonly Node[]): boolean {
  const ready = nodes.filter((node) => {
    node.waitingFor = node.parents.length;
    return node.waitingFor === 0;
  });
  for (const node of ready) for (const child of node.children) if (--child.waitingFor === 0) ready.push(child);
  return ready.length === nodes.length;
}
