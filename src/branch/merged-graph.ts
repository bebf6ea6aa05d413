/** Both sides in one graph, as Django would meet them once merged. */
import { remember } from "../core/collections.ts";
import { Graph } from "../django/graph/graph.ts";
import type { Reference } from "../django/graph/header.ts";
import { type App, isSquash, keyOf, type Migration, nameOfFile, sameCode } from "../django/graph/migration.ts";
import { withoutNumber } from "../django/graph/numbers.ts";
import { type PastChange, RenameHistory, type Succession } from "./rename-history.ts";
import type { Sides } from "./sides.ts";

/** A reference by the branch to a migration that is gone, but has a successor. */
export interface Orphan extends Succession {
  readonly from: Migration;
  readonly reference: Reference;
  readonly app: App;
}

/** The name of a migration's file. In a merged graph, its `name` is longer if the base uses that name too. */
export function fileName(migration: Migration): string {
  return nameOfFile(migration.path);
}

export function sharesName(migration: Migration): boolean {
  return migration.name !== fileName(migration);
}

/** The apps for which `Union` needs history: the branch names a file that is not there, or one that was squashed. */
export function appsNeedingHistory({ own, changed, base, project }: Sides): App[] {
  const added = new Set(own.map(keyOf));
  const deleted = new Set(changed.flatMap(({ before, after }) => (after ? [] : [keyOf(before)])));
  const isPresent = (app: App, name: string): boolean =>
    base.file(app, name) ? !deleted.has(keyOf({ app, name })) : added.has(keyOf({ app, name }));
  const apps = own.flatMap((migration) =>
    [...migration.dependencies, ...migration.runBefore].flatMap(({ label, name }) => {
      const app = project.apps.resolve(label, migration.app);
      return app && !name.startsWith("__") && !isPresent(app, name) ? [app] : [];
    }),
  );
  const squashedAway = own.filter(({ app, name }) => base.standIn(app, name) && !base.file(app, name));
  return [...new Set([...apps, ...squashedAway.map(({ app }) => app)])];
}

export class MergedGraph {
  /** With every squash in use. References to what is gone lead to its successors. */
  readonly graph: Graph;
  /** The branch's own nodes of `graph`. */
  readonly own: readonly Migration[];
  readonly orphans: Orphan[] = [];
  readonly #past: RenameHistory;
  /** Each file that the branch wrote or edited, under a name that is its alone. */
  readonly #distinct = new Map<Migration, Migration>();
  readonly #sourceOf = new Map<Migration, Migration>();
  readonly #taken: Set<string>;
  readonly #twins = new Map<Migration, Migration | undefined>();

  constructor(
    readonly sides: Sides,
    changes: readonly PastChange[],
  ) {
    const { own, kept, base, changed, project } = sides;
    this.#taken = new Set(own.filter(({ app, name }) => base.standIn(app, name)).map(keyOf));
    const edited = new Set(changed.map(({ before }) => keyOf(before)));
    for (const migration of edited.size > 0 ? kept : [])
      if (edited.has(keyOf(migration))) this.#distinct.set(migration, this.relinked(migration));
    for (const migration of own) {
      this.#distinct.set(migration, {
        ...this.relinked(migration),
        name: this.nameInGraph(migration.app, migration.name),
      });
    }
    const everything = [...kept, ...own].map((migration) => this.#distinct.get(migration) ?? migration);
    this.#past = new RenameHistory(changes, everything, project.apps);

    const untouched = own.length === 0 && changed.length === 0;
    const asWritten = untouched ? base : new Graph(everything, project.apps);
    const adopted = new Map(own.map((source) => [this.written(source), this.adopt(source, asWritten)]));
    this.own = [...adopted.values()];
    this.graph = this.orphans.length
      ? new Graph(
          everything.map((each) => adopted.get(each) ?? each),
          project.apps,
        )
      : asWritten;
  }

  /** As a database that stopped part-way through each squash sees it. */
  get partWay(): Graph {
    return withOriginals(this.graph);
  }

  /** What the branch means by a name: its own file, where it has one. */
  nameInGraph(app: App, name: string): string {
    return this.#taken.has(keyOf({ app, name })) ? `${name} (this branch)` : name;
  }

  /** The nodes of `graph` whose files the branch wrote or edited. Only these may be changed. */
  editable(): Migration[] {
    const own = new Set(this.sides.own);
    return [...this.own, ...[...this.#distinct].flatMap(([source, node]) => (own.has(source) ? [] : [node]))];
  }

  /** The node of `writtenGraph` for one of `own`. */
  asWritten(own: Migration): Migration {
    return this.written(this.#sourceOf.get(own) ?? own);
  }

  writtenGraph(): Graph {
    const own = new Set(this.own);
    const files = this.graph.files.map((migration) => (own.has(migration) ? this.asWritten(migration) : migration));
    // A retired squash takes its list back, so that it gives way to the originals that are restored.
    const lists = new Map<string, Migration>();
    for (const { app, reference, how } of this.orphans) {
      const squash = how === "squashed" ? this.#past.squashListing({ app, name: reference.name }) : undefined;
      if (squash) lists.set(keyOf(squash), squash);
    }
    const relisted = files.map((file) => {
      const replaces = lists.get(keyOf(file))?.replaces;
      return replaces ? { ...file, replaces } : file;
    });
    const restored = this.#past.restore([
      ...this.own.map((each) => this.asWritten(each)),
      ...relisted.filter(isSquash),
    ]);
    if (restored.length === 0 && this.orphans.length === 0) return this.partWay;
    return new Graph([...relisted, ...restored], this.graph.apps, () => true);
  }

  /**
   * The base's copy of one of the branch's migrations, as a branch has that sits on one already merged. The rest of the
   * name and all the code must match, and the copy must not be an ancestor, because projects do repeat a migration.
   */
  twinOf(own: Migration): Migration | undefined {
    if (this.#twins.size === 0) {
      const claimed = new Set<Migration | undefined>();
      for (const each of this.own) {
        const twin = this.findTwin(each, claimed);
        this.#twins.set(each, twin);
        claimed.add(twin);
      }
    }
    return this.#twins.get(own);
  }

  private findTwin(own: Migration, claimed: ReadonlySet<Migration | undefined>): Migration | undefined {
    const { base, kept } = this.sides;
    const suffix = withoutNumber(fileName(own));
    const squashedAway = kept
      .flatMap(({ app, replaces }) => (app === own.app ? replaces : []))
      .filter(({ name }) => withoutNumber(name) === suffix && !base.file(own.app, name))
      .flatMap(({ name }) => this.#past.lastDeleted({ app: own.app, name }) ?? []);
    const namesakes = kept.filter(({ app, name }) => app === own.app && withoutNumber(name) === suffix);
    const copies = [...namesakes, ...squashedAway].filter((copy) => !claimed.has(copy) && sameCode(copy, own));
    if (copies.length === 0) return undefined;
    const lineage = this.#past.lineage(this.asWritten(own));
    // The author had a renamed parent too, under its old name.
    for (const orphan of this.orphans)
      if (orphan.how === "renamed") for (const next of orphan.successors) lineage.add(keyOf(next));
    return copies.find((copy) => !lineage.has(keyOf(copy)));
  }

  private written(source: Migration): Migration {
    return this.#distinct.get(source) ?? source;
  }

  private relinked(migration: Migration): Migration {
    if (this.#taken.size === 0) return migration;
    const relink = (references: readonly Reference[]): Reference[] =>
      references.map((reference) => {
        const app = this.sides.project.apps.resolve(reference.label, migration.app);
        return app ? { ...reference, name: this.nameInGraph(app, reference.name) } : reference;
      });
    const { dependencies, runBefore, replaces } = migration;
    return {
      ...migration,
      dependencies: relink(dependencies),
      runBefore: relink(runBefore),
      replaces: relink(replaces),
    };
  }

  /** The node for an own migration, with each reference to what is gone led on to its successors. */
  private adopt(source: Migration, asWritten: Graph): Migration {
    const written = this.written(source);
    const found = asWritten.missing.flatMap(({ from, app, reference }) => {
      const succession = from === written && this.#past.succession({ app, name: reference.name });
      // What the branch itself squashed or renamed into this very file is no parent of it.
      return succession && !succession.successors.includes(written) ? [{ ...succession, app, reference }] : [];
    });
    const lead = (references: readonly Reference[]): Reference[] =>
      references.flatMap((reference) => {
        const successors = found.find((orphan) => orphan.reference === reference)?.successors;
        return successors?.map(({ app, name }) => ({ label: app.label, name })) ?? [reference];
      });
    const node = found.length
      ? { ...written, dependencies: lead(written.dependencies), runBefore: lead(written.runBefore) }
      : written;
    this.#sourceOf.set(node, source);
    this.orphans.push(...found.map((orphan) => ({ ...orphan, from: node })));
    return node;
  }
}

const partWayGraphs = new WeakMap<Graph, Graph>();

/** The graph with the originals in place of each squash that still has them all. */
export function withOriginals(graph: Graph): Graph {
  const hasOriginals = graph.nodes.length < graph.files.length;
  return hasOriginals ? remember(partWayGraphs, graph, () => new Graph(graph.files, graph.apps, () => true)) : graph;
}
