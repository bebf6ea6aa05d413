import { append, reachable, remember } from "../collections.ts";
import type { Apps } from "./apps.ts";
import type { ListName, Reference } from "./header.ts";
import { type App, compareMigrations, type Migration } from "./migration.ts";
import { findCycles, postOrder } from "./traversal.ts";

export interface MissingReference {
  readonly from: Migration;
  readonly list: Exclude<ListName, "replaces">;
  readonly reference: Reference;
  readonly app: App;
}

/** A name in the graph. It has no migration when something refers to a file that is not there. */
interface Node {
  readonly app: App;
  readonly name: string;
  migration?: Migration;
  parents: Node[];
  children: Node[];
  /** The squash that has taken this node's place. */
  replacedBy?: Node;
  /** The originals that have taken this squash's place. */
  expandedInto?: Node[];
}

/**
 * The graph that Django's loader builds, in the loader's order: nodes, edges within each app, edges between apps, then
 * squashes. Unlike the loader it keeps going after a fault, which `missing` and `cycles` then hold. References to apps
 * outside the repository are left out.
 */
export class Graph {
  /** The migrations in use, sorted. */
  readonly nodes: readonly Migration[];
  readonly missing: readonly MissingReference[];
  readonly #byApp = new Map<App, Map<string, Node>>();
  readonly #inUse = new Map<App, Migration[]>();
  readonly #parents = new Map<Migration, Migration[]>();
  readonly #children = new Map<Migration, Migration[]>();
  #cycles: Migration[][] | undefined;

  /**
   * @param files every migration on disk, whether it ends up in use or not.
   * @param partWay picks the squashes whose originals a database has applied in part. Django then uses the originals.
   * A squash whose originals are not all there is in use regardless.
   */
  constructor(
    readonly files: readonly Migration[],
    readonly apps: Apps,
    partWay: (squash: Migration) => boolean = () => false,
  ) {
    for (const migration of files) this.node(migration.app, migration.name).migration = migration;
    const dangling = this.addEdges();
    for (const squash of this.squashesInnermostFirst()) this.settleSquash(squash, partWay);

    this.missing = dangling.filter(({ from, app, reference }) => {
      const replaced = (node: Node): boolean => node.replacedBy !== undefined;
      const target = this.node(app, reference.name);
      // A replaced file's parents pass to its squash, so its faults do too; an unused squash's are forgotten.
      return !replaced(target) && !reference.conditional && !this.node(from.app, from.name).expandedInto;
    });
    this.nodes = files.filter((migration) => this.isInUse(migration)).sort(compareMigrations);
    for (const migration of this.nodes) append(this.#inUse, migration.app, migration);
  }

  /** The file of that name, in use or not. */
  file(app: App, name: string): Migration | undefined {
    return this.#byApp.get(app)?.get(name)?.migration;
  }

  /** The migration in use that a dependency on this name leads to: the file itself, or a squash that replaces it. */
  standIn(app: App, name: string): Migration | undefined {
    const node = this.#byApp.get(app)?.get(name);
    return node && (current(node).at(-1) ?? node).migration;
  }

  isInUse(migration: Migration): boolean {
    const node = this.#byApp.get(migration.app)?.get(migration.name);
    return node?.migration === migration && !node.replacedBy && !node.expandedInto;
  }

  nodesOf(app: App): readonly Migration[] {
    return this.#inUse.get(app) ?? [];
  }

  parents(migration: Migration): readonly Migration[] {
    return remember(this.#parents, migration, () => this.neighbours(migration, "parents"));
  }

  children(migration: Migration): readonly Migration[] {
    return remember(this.#children, migration, () => this.neighbours(migration, "children"));
  }

  parentsInApp(migration: Migration): Migration[] {
    return this.parents(migration).filter((parent) => parent.app === migration.app);
  }

  roots(app: App): Migration[] {
    return this.ends(app, "parents");
  }

  leaves(app: App): Migration[] {
    return this.ends(app, "children");
  }

  /** `migrations` and all that must run before them. */
  ancestors(migrations: Iterable<Migration>): Set<Migration> {
    return reachable(migrations, (migration) => this.parents(migration));
  }

  /** The order in which Django applies `targets` to an empty database; by default every leaf, as `migrate` does. */
  forwardsPlan(targets: readonly Migration[] = this.allLeaves()): Migration[] {
    return postOrder(targets, (migration) => this.parents(migration));
  }

  /** The order in which Django unapplies `targets` from a fully migrated database. */
  backwardsPlan(targets: readonly Migration[]): Migration[] {
    return postOrder(targets, (migration) => this.children(migration));
  }

  /** Each member depends on the next, and the last on the first. */
  cycles(): readonly Migration[][] {
    this.#cycles ??= findCycles(this.nodes, (migration) => this.parents(migration));
    return this.#cycles;
  }

  private allLeaves(): Migration[] {
    return [...this.#inUse.keys()].flatMap((app) => this.leaves(app));
  }

  private ends(app: App, side: "parents" | "children"): Migration[] {
    return this.nodesOf(app).filter(({ name }) => isEnd(this.node(app, name), side));
  }

  private neighbours({ app, name }: Migration, side: "parents" | "children"): Migration[] {
    const found: Migration[] = [];
    for (const { migration } of this.#byApp.get(app)?.get(name)?.[side] ?? []) if (migration) found.push(migration);
    return found.sort(compareMigrations);
  }

  private node(app: App, name: string): Node {
    const named = this.#byApp.get(app) ?? remember(this.#byApp, app, () => new Map<string, Node>());
    return named.get(name) ?? remember(named, name, () => ({ app, name, parents: [], children: [] }));
  }

  /** Returns the references that name no file. A squash may yet account for them. */
  private addEdges(): MissingReference[] {
    const dangling: MissingReference[] = [];
    const ends = new Map<string, Node | undefined>();
    const link = (from: Migration, list: MissingReference["list"], reference: Reference): void => {
      const { label, name } = reference;
      const app = this.apps.resolve(label, from.app);
      if (!app || !this.#byApp.has(app) || (app === from.app && name === "__first__")) return;
      const other =
        app !== from.app && (name === "__first__" || name === "__latest__")
          ? remember(ends, `${name}${app.path}`, () =>
              this.firstEnd(app, name === "__first__" ? "parents" : "children"),
            )
          : this.node(app, name);
      if (!other) return;
      if (!other.migration && other.name === name) dangling.push({ from, list, reference, app });
      const own = this.node(from.app, from.name);
      if (list === "dependencies") connect(other, own);
      else connect(own, other);
    };
    for (const from of this.files) {
      for (const reference of from.dependencies)
        if (reference.label === from.app.label) link(from, "dependencies", reference);
    }
    for (const from of this.files) {
      for (const reference of from.dependencies)
        if (reference.label !== from.app.label) link(from, "dependencies", reference);
      for (const swappable of from.swappable) {
        const label = this.apps.labelOfSwappable(swappable, from.app);
        if (label) link(from, "dependencies", { label, name: "__first__" });
      }
      for (const reference of from.runBefore) link(from, "runBefore", reference);
    }
    return dangling;
  }

  /** What `__first__` or `__latest__` means. Django settles that before it settles squashes. */
  private firstEnd(app: App, side: "parents" | "children"): Node | undefined {
    let first: Node | undefined;
    for (const node of this.#byApp.get(app)?.values() ?? []) {
      if (isEnd(node, side) && (!first || node.name < first.name)) first = node;
    }
    return first;
  }

  private replacedNodes({ app, replaces }: Migration): Node[] {
    return replaces.flatMap(({ label, name }) => {
      const owner = this.apps.resolve(label, app);
      return owner ? [this.node(owner, name)] : [];
    });
  }

  private squashesInnermostFirst(): Migration[] {
    const squashesAmong = (migrations: readonly (Migration | undefined)[]): Migration[] =>
      migrations.filter((migration): migration is Migration => Boolean(migration?.replaces.length));
    return postOrder(squashesAmong(this.files), (squash) =>
      squashesAmong(this.replacedNodes(squash).map((node) => node.migration)),
    );
  }

  private settleSquash(squash: Migration, partWay: (squash: Migration) => boolean): void {
    const own = this.node(squash.app, squash.name);
    const named = this.replacedNodes(squash).filter((node) => node !== own);
    // A name that another squash has taken over stays with that one, as in Django.
    const originals = new Set(named.filter((node) => !node.replacedBy).flatMap(current));
    const complete = named.every((node) => node.migration) && originals.size > 0;
    if (complete && partWay(squash)) {
      own.expandedInto = [...originals];
      for (const child of own.children) for (const original of originals) connect(original, child);
      detach(own);
      return;
    }
    for (const original of originals) {
      original.replacedBy = own;
      for (const child of original.children) if (!originals.has(child)) connect(own, child);
      for (const parent of original.parents) if (!originals.has(parent)) connect(parent, own);
      detach(original);
    }
  }
}

/** The nodes in use that hold the work of `node`. */
function current(node: Node): Node[] {
  const related = reachable([node], ({ replacedBy, expandedInto }) =>
    replacedBy ? [replacedBy] : (expandedInto ?? []),
  );
  return [...related].filter(({ replacedBy, expandedInto }) => !replacedBy && !expandedInto);
}

function isEnd(node: Node, side: "parents" | "children"): boolean {
  for (const neighbour of node[side]) if (neighbour.app === node.app) return false;
  return true;
}

function connect(parent: Node, child: Node): void {
  if (child.parents.includes(parent)) return;
  parent.children.push(child);
  child.parents.push(parent);
}

function detach(node: Node): void {
  for (const child of node.children) child.parents = child.parents.filter((other) => other !== node);
  for (const parent of node.parents) parent.children = parent.children.filter((other) => other !== node);
  node.children = [];
  node.parents = [];
}
