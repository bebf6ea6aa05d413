import { compareText, reachable, remember } from "../../core/collections.ts";
import type { Apps } from "../project/apps.ts";
import { isDjangoLabel } from "../project/labels.ts";
import type { ListName, Reference } from "./header.ts";
import { type App, compareApps, type Migration } from "./migration.ts";
import { connect, type Direction, detach, isAcyclic, isEnd, migrationsOf, Node, nodesInUseFor } from "./node.ts";
import { firstNumber } from "./numbers.ts";
import { findCycles, postOrder } from "./traversal.ts";

export interface MissingReference {
  readonly from: Migration;
  readonly list: Exclude<ListName, "replaces">;
  readonly reference: Reference;
  /** The app that lacks the migration. If `reference` has another label, that label is what is wrong. */
  readonly app: App;
}

const END_NAMES = new Map<string, Direction>([
  ["__first__", "parents"],
  ["__latest__", "children"],
]);

/**
 * The graph that Django's loader builds, in the loader's order: nodes, edges within each app, edges between apps, then
 * squashes. Where the loader would raise, this records the fault in `missing`, `cycles` or `rings`. References to apps
 * outside the repository are left out.
 */
export class Graph {
  /** The migrations in use, sorted. */
  readonly nodes: readonly Migration[];
  readonly missing: readonly MissingReference[];
  /** Squashes that replace each other: each lists the next, and the last the first. None of them replaces anything here. */
  readonly rings: readonly Migration[][];
  readonly #byApp = new Map<App, Map<string, Node>>();
  readonly #inUse = new Map<App, Node[]>();
  readonly #leaves = new Map<App, Migration[]>();
  #cycles: Migration[][] | undefined;

  /**
   * @param files every migration on disk, whether it ends up in use or not.
   * @param isPartlyApplied whether a database has applied only some of a squash's originals. Django then uses the
   * originals instead of the squash, provided that all their files exist.
   */
  constructor(
    readonly files: readonly Migration[],
    readonly apps: Apps,
    isPartlyApplied: (squash: Migration) => boolean = () => false,
  ) {
    const nodes = files.map((migration) => this.node(migration.app, migration.name).hold(migration));
    const dangling = this.addEdges(nodes);
    const squashes = files.filter(({ replaces }) => replaces.length > 0);
    const innerSquashes = (squash: Migration): Migration[] =>
      migrationsOf(this.replacedNodes(squash)).filter(({ replaces }) => replaces.length > 0);
    this.rings = findCycles(squashes, innerSquashes);
    const inRings = new Set(this.rings.flat());
    for (const squash of postOrder(squashes, innerSquashes))
      if (!inRings.has(squash)) this.applyReplacement(squash, isPartlyApplied);

    const missing = dangling.filter(({ from, app, reference }) => {
      const replaced = (node: Node): boolean => node.replacedBy !== undefined;
      const target = this.node(app, reference.name);
      // A squash inherits the missing parents of its originals. Those of a squash that is not in use do not matter.
      return !replaced(target) && !reference.conditional && !this.node(from.app, from.name).expandedInto;
    });
    for (const app of [...this.#byApp.keys()].sort(compareApps)) {
      const inUse = [...(this.#byApp.get(app)?.values() ?? [])].filter((node) => node.isInUse);
      this.#inUse.set(
        app,
        inUse.sort((a, b) => compareText(a.name, b.name)),
      );
    }
    this.nodes = [...this.#inUse.keys()].flatMap((app) => this.nodesOf(app));
    this.missing = missing.concat([...this.#inUse.keys()].flatMap((app) => this.mislabelledParents(app)));
  }

  /** The file of that name, in use or not. */
  file(app: App, name: string): Migration | undefined {
    return this.#byApp.get(app)?.get(name)?.migration;
  }

  /** The migration in use that a dependency on this name leads to: the file itself, or a squash that replaces it. */
  nodeFor(app: App, name: string): Migration | undefined {
    const node = this.#byApp.get(app)?.get(name);
    return node && (nodesInUseFor(node).at(-1) ?? node).migration;
  }

  isInUse(migration: Migration): boolean {
    const node = this.#byApp.get(migration.app)?.get(migration.name);
    return node?.migration === migration && node.isInUse;
  }

  nodesOf(app: App): readonly Migration[] {
    return migrationsOf(this.#inUse.get(app) ?? []);
  }

  parents(migration: Migration): readonly Migration[] {
    return this.#byApp.get(migration.app)?.get(migration.name)?.neighbours("parents") ?? [];
  }

  children(migration: Migration): readonly Migration[] {
    return this.#byApp.get(migration.app)?.get(migration.name)?.neighbours("children") ?? [];
  }

  parentsInApp(migration: Migration): Migration[] {
    return this.parents(migration).filter((parent) => parent.app === migration.app);
  }

  roots(app: App): Migration[] {
    return this.ends(app, "parents");
  }

  leaves(app: App): readonly Migration[] {
    return remember(this.#leaves, app, () => this.ends(app, "children"));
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
    this.#cycles ??= isAcyclic([...this.#inUse.values()].flat())
      ? []
      : findCycles(this.nodes, (migration) => this.parents(migration));
    return this.#cycles;
  }

  private allLeaves(): Migration[] {
    return [...this.#inUse.keys()].flatMap((app) => this.leaves(app));
  }

  private ends(app: App, direction: Direction): Migration[] {
    return migrationsOf(this.#inUse.get(app)?.filter((node) => isEnd(node, direction)) ?? []);
  }

  private node(app: App, name: string): Node {
    const named = this.#byApp.get(app) ?? remember(this.#byApp, app, () => new Map<string, Node>());
    let node = named.get(name);
    if (!node) {
      node = new Node(app, name);
      named.set(name, node);
    }
    return node;
  }

  /** Returns the references that name no file. They are not missing yet, since a squash may replace those names. */
  private addEdges(nodes: readonly Node[]): MissingReference[] {
    const dangling: MissingReference[] = [];
    const ends = new Map<string, Node | undefined>();
    const link = (own: Node, list: MissingReference["list"], reference: Reference): void => {
      const { label, name } = reference;
      const app = this.apps.resolve(label, own.app);
      if (!app || (app === own.app ? name === "__first__" : !this.#byApp.has(app))) return;
      const direction = app === own.app ? undefined : END_NAMES.get(name);
      const other = direction
        ? remember(ends, `${name}${app.path}`, () => this.firstEnd(app, direction))
        : this.node(app, name);
      if (!other) return;
      if (!direction && !other.migration && own.migration) dangling.push({ from: own.migration, list, reference, app });
      if (list === "dependencies") connect(other, own);
      else connect(own, other);
    };
    const withOtherApps = nodes.filter((own) => {
      const { dependencies, swappable, runBefore } = own.migration as Migration;
      let namesOtherApps = swappable.length + runBefore.length > 0;
      dependencies.forEach((reference) => {
        if (reference.label === own.app.label) link(own, "dependencies", reference);
        else namesOtherApps = true;
      });
      return namesOtherApps;
    });
    for (const own of withOtherApps) {
      const { dependencies, swappable, runBefore } = own.migration as Migration;
      for (const reference of dependencies) if (reference.label !== own.app.label) link(own, "dependencies", reference);
      for (const each of swappable) {
        const label = this.apps.labelOfSwappable(each, own.app);
        if (label) link(own, "dependencies", { label, name: "__first__" });
      }
      for (const reference of runBefore) link(own, "runBefore", reference);
    }
    return dangling;
  }

  /**
   * A label that no app has usually means an installed package. It is taken for a mistake where a later migration has no
   * parent in its app, but names one under that label.
   */
  private mislabelledParents(app: App): MissingReference[] {
    const descendants = (migration: Migration): Set<Migration> =>
      reachable([migration], (each) => this.children(each).filter((child) => child.app === app));
    return this.roots(app).flatMap((from) => {
      if ((firstNumber(from.name) ?? 2) <= 1 || from.dependencies.some(({ label }) => label === app.label)) return [];
      const reference = from.dependencies.find(({ label, name, conditional }) => {
        const parent = name < from.name && !conditional && this.nodeFor(app, name);
        if (!parent || isDjangoLabel(label) || this.apps.resolve(label, app)) return false;
        // A merge migration that joins the two shows that the app has two roots on purpose.
        const afterParent = descendants(parent);
        return ![...descendants(from)].some((each) => afterParent.has(each));
      });
      return reference ? [{ from, list: "dependencies" as const, reference, app }] : [];
    });
  }

  /** What `__first__` or `__latest__` means. Django resolves both before it handles squashes. */
  private firstEnd(app: App, direction: Direction): Node | undefined {
    let first: Node | undefined;
    for (const node of this.#byApp.get(app)?.values() ?? []) {
      if (isEnd(node, direction) && (!first || node.name < first.name)) first = node;
    }
    return first;
  }

  private replacedNodes({ app, replaces }: Migration): Node[] {
    return replaces.flatMap(({ label, name }) => {
      const owner = this.apps.resolve(label, app);
      return owner ? [this.node(owner, name)] : [];
    });
  }

  private applyReplacement(squash: Migration, isPartlyApplied: (squash: Migration) => boolean): void {
    const own = this.node(squash.app, squash.name);
    const named = this.replacedNodes(squash);
    // When two squashes replace one name, the first keeps it, as in Django.
    const originals = new Set(named.filter((node) => !node.replacedBy).flatMap(nodesInUseFor));
    const complete = named.every((node) => node.migration) && originals.size > 0;
    if (complete && isPartlyApplied(squash)) {
      own.expandedInto = [...originals];
      const last = own.expandedInto.filter(({ children }) => !children.some((child) => originals.has(child)));
      for (const child of own.children) for (const original of last) connect(original, child);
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
