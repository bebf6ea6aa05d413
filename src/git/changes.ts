import type { Git } from "./run.ts";

/** A path's mode and object id on one side of a change. Unlike an `Entry`, it may be a submodule. */
export interface BlobAndMode {
  readonly mode: string;
  readonly id: string;
}

export interface PathChange {
  readonly path: string;
  readonly before: BlobAndMode | undefined;
  readonly after: BlobAndMode | undefined;
}

/**
 * The paths that differ in each pair of commits. One process answers for all pairs, without reading any blob. Without
 * `from`, a commit is compared with its only parent; a merge or a root commit then has no changes.
 */
export async function changesBetween(
  git: Git,
  pairs: readonly (readonly [from: string | undefined, to: string])[],
): Promise<PathChange[][]> {
  if (pairs.length === 0) return [];
  const output = await git.text(["diff-tree", "--stdin", "--always", "-r", "-z", "--no-renames", "--raw"], {
    input: pairs.map(([from, to]) => (from ? `${to} ${from}\n` : `${to}\n`)).join(""),
  });
  const version = (mode = "", id = ""): BlobAndMode | undefined => (mode === "000000" ? undefined : { mode, id });
  const changes: PathChange[][] = [];
  for (const [, oldMode, newMode, oldId, newId, path] of output.matchAll(
    /:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]*)\0|\w+\0/gy,
  )) {
    if (path === undefined) changes.push([]);
    else changes.at(-1)?.push({ path, before: version(oldMode, oldId), after: version(newMode, newId) });
  }
  return changes;
}
