import { reachable } from "../core/collections.ts";
import type { Graph } from "../django/graph/graph.ts";
import { type Migration, pathFor } from "../django/graph/migration.ts";
import { arrivalOf, versionsAt } from "../git/history.ts";
import type { Comparison } from "./comparison.ts";

/**
 * Whether `migrate` has refused to run the base ever since it gained this migration: another leaf was there already, or
 * a parent was not.
 */
export async function hasNeverRun(
  { repository, base, mergedGraph }: Comparison,
  { app, name }: Migration,
): Promise<boolean> {
  const graph = mergedGraph.sides.base;
  const node = graph.file(app, name);
  if (!node || !graph.isInUse(node)) return false;
  const ancestors = graph.ancestors([node]);
  const missing = graph.missing.flatMap(({ from, app, reference }) =>
    ancestors.has(from) ? pathFor(app, reference.name) : [],
  );
  const rivals = rivalsOf(node, graph).map(({ path }) => path);
  const commit = missing.length + rivals.length > 0 && (await arrivalOf(repository, base.commit, node.path));
  if (!commit) return false;
  const versions = await versionsAt(repository, [commit], [...missing, ...rivals]);
  const wasThere = (path: string): boolean => Boolean(versions.get(path)?.size);
  return rivals.some(wasThere) || !missing.every(wasThere);
}

/** The migrations of the same app that no leaf joins with this one. */
function rivalsOf(node: Migration, graph: Graph): Migration[] {
  const leaves = graph.leaves(node.app);
  const upTo = (ends: readonly Migration[]): Set<Migration> => reachable(ends, (each) => graph.parentsInApp(each));
  const joined = upTo(leaves.filter((leaf) => upTo([leaf]).has(node)));
  return graph.nodesOf(node.app).filter((each) => !joined.has(each));
}
