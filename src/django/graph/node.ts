/** The mutable nodes inside a `Graph`. Nothing outside it sees them. */
import { reachable } from "../../core/collections.ts";
import { type App, compareMigrations, type Migration } from "./migration.ts";

export type Direction = "parents" | "children";

/** All nodes share this array, so never push to it. */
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
  /** Used by `isAcyclic`: how many parents it has not visited yet. */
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

  /** In Django's order. The parents are cached, so call this only once the graph is built. */
  neighbours(direction: Direction): readonly Migration[] {
    if (direction === "children") return migrationsOf(this.children).sort(compareMigrations);
    this.#sortedParents ??= migrationsOf(this.parents).sort(compareMigrations);
    return this.#sortedParents;
  }
}

export function migrationsOf(nodes: readonly Node[]): Migration[] {
  return nodes.map(({ migration }) => migration).filter((migration) => migration !== undefined);
}

/** The node itself if it is in use, else the squash or the originals that Django runs instead. */
export function nodesInUseFor(node: Node): Node[] {
  const related = reachable([node], ({ replacedBy, expandedInto }) =>
    replacedBy ? [replacedBy] : (expandedInto ?? []),
  );
  return [...related].filter(({ replacedBy, expandedInto }) => !replacedBy && !expandedInto);
}

/** Whether it is a root (no parents) or a leaf (no children) of its app. */
export function isEnd(node: Node, direction: Direction): boolean {
  return !node[direction].some(({ app }) => app === node.app);
}

export function connect(parent: Node, child: Node): void {
  if (child.parents.includes(parent)) return;
  // Most nodes have one parent and one child. A literal saves memory, since V8 reserves 17 slots on the first push.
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

/** Much cheaper than finding the cycles. A missing node also makes it return false. */
export function isAcyclic(nodes: readonly Node[]): boolean {
  const ready = nodes.filter((node) => {
    node.waitingFor = node.parents.length;
    return node.waitingFor === 0;
  });
  for (const node of ready) for (const child of node.children) if (--child.waitingFor === 0) ready.push(child);
  return ready.length === nodes.length;
}
