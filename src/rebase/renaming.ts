import type { MergedGraph } from "../branch/merged-graph.ts";
import { type App, keyOf, type Migration } from "../django/graph/migration.ts";
import type { Arrangement } from "./arrange.ts";

/** The new name for each migration that the branch refers to, in all apps. */
export class Renaming {
  readonly #names = new Map<string, string>();
  /** Each migration's position in the order that they run after the plan. */
  readonly #rank = new Map<string, number>();

  constructor(
    private readonly mergedGraph: MergedGraph,
    arrangements: readonly Arrangement[],
  ) {
    const placed = arrangements.flatMap((arrangement) => [...arrangement.placed]);
    for (const [migration, { name }] of placed) this.#names.set(keyOf(migration), name);
    const dropped = new Map(
      arrangements.flatMap((each) =>
        [...each.dropped].map(([node, { successors }]) => [keyOf(node), successors] as const),
      ),
    );
    if (dropped.size + mergedGraph.outdatedReferences.length === 0) return;

    const order = [...mergedGraph.graph.forwardsPlan(), ...placed.map(([migration]) => migration)];
    for (const [rank, migration] of order.entries()) this.#rank.set(keyOf(migration), rank);
    // A successor may be dropped too, and then its own successors count.
    const latestSuccessor = (migrations: readonly Migration[]): string | undefined => {
      const keys = new Map(migrations.map((migration) => [keyOf(migration), migration]));
      for (const key of keys.keys()) for (const heir of dropped.get(key) ?? []) keys.set(keyOf(heir), heir);
      const kept = [...keys].filter(([key]) => !dropped.has(key)).map(([, migration]) => migration);
      const latest = kept.toSorted((a, b) => this.rankOf(b) - this.rankOf(a))[0];
      return latest && (this.#names.get(keyOf(latest)) ?? latest.name);
    };
    const redirected = [
      ...[...dropped].map(([key, heirs]) => [key, latestSuccessor(heirs)] as const),
      ...mergedGraph.outdatedReferences.map(
        ({ app, reference, successors }) =>
          [keyOf({ app, name: reference.name }), latestSuccessor(successors)] as const,
      ),
    ];
    for (const [key, name] of redirected) if (name) this.#names.set(key, name);
  }

  /** @param name as the branch's files write it. */
  newName(app: App, name: string): string {
    return this.#names.get(keyOf({ app, name: this.mergedGraph.nameInGraph(app, name) })) ?? name;
  }

  private rankOf({ app, name }: Migration): number {
    return this.#rank.get(keyOf(this.mergedGraph.graph.nodeFor(app, name) ?? { app, name })) ?? -1;
  }
}
