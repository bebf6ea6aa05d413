/** Which migrations the author of a migration had seen. It asks only the graph, so a git merge changes nothing. */

import { reachable, remember } from "../core/collections.ts";
import type { Graph } from "../django/graph/graph.ts";
import type { Reference } from "../django/graph/header.ts";
import { keyOf, type Migration, type Named } from "../django/graph/migration.ts";
import { postOrder } from "../django/graph/traversal.ts";
import type { Branch } from "./branch.ts";

interface Ancestors {
  /** In the order that Django runs them. */
  readonly plan: readonly Migration[];
  /** Whether `other` is among them: itself, inside a squash, or (if it is a squash) as all of its originals. */
  includes(other: Migration): boolean;
}

export class Ancestry {
  readonly #added: ReadonlySet<Migration>;
  readonly #known = new Map<Migration, Ancestors>();

  constructor(private readonly branch: Branch) {
    this.#added = new Set(branch.added.map(({ written }) => written));
  }

  isAdded(migration: Migration): boolean {
    return this.#added.has(migration);
  }

  /** @param migration one of the base's, or the `written` view of an added one. */
  of(migration: Migration): Ancestors {
    return remember(this.#known, migration, () => {
      const { written } = this.branch;
      const plan = postOrder([migration], this.parentsFor(migration));
      const known = reachable(plan, (each) => filesFor(written, each, each.replaces));
      const byKey = new Set([...known].map(keyOf));
      const has = (other: Named): boolean => byKey.has(keyOf(other));
      return {
        plan: plan.slice(0, -1),
        includes: (other) =>
          known.has(other) ||
          has(other) ||
          (other.replaces.length > 0 && other.replaces.every(({ name }) => has({ app: other.app, name }))),
      };
    });
  }

  /**
   * A later squash may hold work that the author never saw, and the base may have made other apps depend on it.
   * So where the branch depends on a migration that is now squashed, that app's dependencies are read literally.
   */
  private parentsFor(migration: Migration): (node: Migration) => readonly Migration[] {
    const { written, base } = this.branch;
    const named = (node: Migration): Migration[] =>
      node.dependencies.flatMap(({ label, name }) => {
        const app = written.apps.resolve(label, node.app);
        return (app && (written.file(app, name) ?? written.nodeFor(app, name))) ?? [];
      });
    const direct = reachable([migration], (node) =>
      base.file(node.app, node.name) ? named(node).filter(({ app }) => app === node.app) : named(node),
    );
    const outdated = [...direct].filter((each) => !this.isAdded(each) && !isCurrent(base, each));
    const squashedApps = new Set(outdated.map(({ app }) => app));
    if (squashedApps.size === 0) return (node) => written.parents(node);
    return (node) =>
      [...written.parents(node), ...named(node)].filter((parent) =>
        squashedApps.has(parent.app) ? direct.has(parent) : written.isInUse(parent),
      );
  }
}

function isCurrent(graph: Graph, { app, name }: Migration): boolean {
  return graph.nodeFor(app, name)?.name === name;
}

function filesFor(graph: Graph, from: Migration, references: readonly Reference[]): Migration[] {
  return references.flatMap(({ label, name }) => {
    const app = graph.apps.resolve(label, from.app);
    return (app && graph.file(app, name)) ?? [];
  });
}
