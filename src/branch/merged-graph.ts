/** Both sides in one graph, as Django would meet them once merged. */
import { once, remember, unique } from "../core/collections.ts";
import { Graph } from "../django/graph/graph.ts";
import type { Reference } from "../django/graph/header.ts";
import { type App, isSquash, keyOf, type Migration, nameOfFile } from "../django/graph/migration.ts";
import { latestOnBranch, mayMeanRenumbered } from "./as-written.ts";
import { findCopies } from "./copies.ts";
import { remadeParent, withoutRemovedParent } from "./removed-parent.ts";
import { type PastChange, RenameHistory, type Succession } from "./rename-history.ts";
import { revertedOnBase } from "./reverted.ts";
import type { Sides } from "./sides.ts";

/** A reference by the branch to a migration that has since been renamed, squashed or removed. */
export interface OutdatedReference extends Succession {
  readonly from: Migration;
  readonly reference: Reference;
  readonly app: App;
}

/** The name of a migration's file. In a merged graph, its `name` has a suffix if the base uses that name too. */
export function fileName(migration: Migration): string {
  return nameOfFile(migration.path);
}

/** Whether the base has a different migration of the same name. */
export function sharesName(migration: Migration): boolean {
  return migration.name !== fileName(migration);
}

/** The apps whose git history is needed, because the branch uses the name of a file that is gone or was renumbered. */
export function appsNeedingHistory(sides: Sides): App[] {
  const { own, changed, base, project } = sides;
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
  const squashedAway = own.filter(({ app, name }) => base.nodeFor(app, name) && !base.file(app, name));
  const listingUnknown = own.filter(({ app, replaces }) =>
    replaces.some(
      ({ label, name }) => label === app.label && !base.nodeFor(app, name) && !added.has(keyOf({ app, name })),
    ),
  );
  const afterRenumbering = own.filter((from) => from.dependencies.some((each) => mayMeanRenumbered(each, from, sides)));
  return unique([...apps, ...[...squashedAway, ...listingUnknown, ...afterRenumbering].map(({ app }) => app)]);
}

export class MergedGraph {
  /** With every squash in use. A reference to a migration that is gone points at its successors. */
  readonly graph: Graph;
  /** The branch's own nodes of `graph`. */
  readonly own: readonly Migration[];
  readonly outdatedReferences: OutdatedReference[] = [];
  readonly history: RenameHistory;
  /** Each file that the branch wrote or edited, under a name that no other node has. */
  readonly #editable = new Map<Migration, Migration>();
  readonly #sourceOf = new Map<Migration, Migration>();
  readonly #asWritten = new Map<Migration, Migration>();
  readonly #beforeRenumbering = new Map<string, Migration>();
  readonly #sharedNames: Set<string>;
  readonly #copies = once(() => this.findStandingCopies());

  constructor(
    readonly sides: Sides,
    changes: readonly PastChange[],
  ) {
    const { own, kept, base, changed, project } = sides;
    this.#sharedNames = new Set(own.filter(({ app, name }) => base.nodeFor(app, name)).map(keyOf));
    const edited = new Set(changed.map(({ before }) => keyOf(before)));
    for (const migration of edited.size > 0 ? kept : [])
      if (edited.has(keyOf(migration))) this.#editable.set(migration, this.relinked(migration));
    for (const migration of own) {
      this.#editable.set(migration, {
        ...this.relinked(migration),
        name: this.nameInGraph(migration.app, migration.name),
      });
    }
    const everything = [...kept, ...own].map((migration) => this.#editable.get(migration) ?? migration);
    this.history = new RenameHistory(changes, everything, project.apps);

    const untouched = own.length === 0 && changed.length === 0;
    const asWritten = untouched ? base : new Graph(everything, project.apps);
    const followed = new Map(own.map((source) => [this.written(source), this.followSuccessors(source, asWritten)]));
    this.own = [...followed.values()];
    this.graph = this.outdatedReferences.length
      ? new Graph(
          everything.map((each) => followed.get(each) ?? each),
          project.apps,
        )
      : asWritten;
  }

  /** The graph for a database that has applied only some of each squash's originals. */
  get partWay(): Graph {
    return withOriginals(this.graph);
  }

  /** The node that the branch refers to by a name. Where both sides use the name, that is the branch's own. */
  nameInGraph(app: App, name: string): string {
    return this.#sharedNames.has(keyOf({ app, name })) ? `${name} (this branch)` : name;
  }

  /** The nodes of `graph` whose files the branch wrote or edited. Only these may be changed. */
  editable(): Migration[] {
    const own = new Set(this.sides.own);
    return [...this.own, ...[...this.#editable].flatMap(([source, node]) => (own.has(source) ? [] : [node]))];
  }

  /** The node of `writtenGraph` for one of `own`. */
  asWritten(own: Migration): Migration {
    return remember(this.#asWritten, own, () => this.withMeantParents(this.written(this.#sourceOf.get(own) ?? own)));
  }

  /** The graph of `Branch.written`. */
  writtenGraph(): Graph {
    const own = new Set(this.own);
    const files = this.graph.files.map((migration) => (own.has(migration) ? this.asWritten(migration) : migration));
    // A retired squash gets its old `replaces` back, so that the restored originals are used instead of it.
    const lists = new Map<string, Migration>();
    for (const { app, reference, how } of this.outdatedReferences) {
      const squash = how === "squashed" ? this.history.squashListing({ app, name: reference.name }) : undefined;
      if (squash) lists.set(keyOf(squash), squash);
    }
    const relisted = files.map((file) => {
      const replaces = lists.get(keyOf(file))?.replaces;
      return replaces ? { ...file, replaces } : file;
    });
    // Looking at the parents of these can add more of them, which the loop then reaches too.
    for (const [key, old] of this.#beforeRenumbering) this.#beforeRenumbering.set(key, this.withMeantParents(old));
    const renumbered = [...this.#beforeRenumbering.values()];
    const restored = this.history.restore([
      ...renumbered,
      ...this.own.map((each) => this.asWritten(each)),
      ...relisted.filter(isSquash),
    ]);
    const isUnchanged = restored.length === 0 && this.own.every((each) => this.asWritten(each) === each);
    if (isUnchanged) return this.partWay;
    return new Graph([...relisted, ...renumbered, ...restored], this.graph.apps, () => true);
  }

  /** The base's copy of one of `own`, unless the base has since reverted it. */
  copyOnBase(own: Migration): Migration | undefined {
    return this.#copies().get(this.asWritten(own));
  }

  private findStandingCopies(): Map<Migration, Migration> {
    const renamed = this.outdatedReferences.flatMap(({ how, successors }) => (how === "renamed" ? successors : []));
    const copies = findCopies(
      this.own.map((each) => this.asWritten(each)),
      renamed,
      this.sides,
      this.history,
    );
    const reverted = copies.size > 0 ? revertedOnBase(copies, this.writtenGraph(), withOriginals(this.sides.base)) : [];
    for (const each of reverted) copies.delete(each);
    return copies;
  }

  /** Points each dependency at what its author meant by it. */
  private withMeantParents(migration: Migration): Migration {
    const dependencies = migration.dependencies.map((reference) => {
      const meant =
        latestOnBranch(reference, migration, this.graph, this.sides) ?? this.beforeRenumbering(reference, migration);
      return meant ? { ...reference, name: meant.name } : reference;
    });
    return dependencies.every((each, index) => each === migration.dependencies[index])
      ? migration
      : { ...migration, dependencies };
  }

  /** The file that the branch had under a name which is now the base's. */
  private beforeRenumbering(reference: Reference, from: Migration): Migration | undefined {
    const onBase = this.sides.base.file(from.app, reference.name);
    const old = onBase && mayMeanRenumbered(reference, from, this.sides) && this.history.branchVersionOf(onBase);
    if (!old) return undefined;
    return remember(this.#beforeRenumbering, keyOf(old), () => ({ ...old, name: `${old.name} (before the rebase)` }));
  }

  private written(source: Migration): Migration {
    return this.#editable.get(source) ?? source;
  }

  /** Points references at the branch's own files, where the base uses the same names. */
  private relinked(migration: Migration): Migration {
    if (this.#sharedNames.size === 0) return migration;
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

  /** The node for an own migration, with each reference to a migration that is gone pointed at its successors. */
  private followSuccessors(source: Migration, asWritten: Graph): Migration {
    const written = this.written(source);
    const found = asWritten.missing.flatMap(({ from, app, reference }) => {
      const { name } = reference;
      const succession =
        from === written &&
        (this.history.succession({ app, name }) ??
          withoutRemovedParent(from, name, asWritten, this.sides, this.history) ??
          remadeParent({ app, name }, asWritten, this.history));
      // If this file is itself the successor, following the reference would make it its own parent.
      return succession && !succession.successors.includes(written) ? [{ ...succession, app, reference }] : [];
    });
    const follow = (references: readonly Reference[]): Reference[] =>
      references.flatMap((reference) => {
        const successors = found.find((outdated) => outdated.reference === reference)?.successors;
        return successors?.map(({ app, name }) => ({ label: app.label, name })) ?? [reference];
      });
    const node = found.length
      ? { ...written, dependencies: follow(written.dependencies), runBefore: follow(written.runBefore) }
      : written;
    this.#sourceOf.set(node, source);
    for (const outdated of found) this.outdatedReferences.push({ ...outdated, from: node });
    return node;
  }
}

const graphsWithOriginals = new WeakMap<Graph, Graph>();

/** The graph with the originals in place of each squash that still has them all. */
export function withOriginals(graph: Graph): Graph {
  const hasOriginals = graph.nodes.length < graph.files.length;
  return hasOriginals
    ? remember(graphsWithOriginals, graph, () => new Graph(graph.files, graph.apps, () => true))
    : graph;
}
