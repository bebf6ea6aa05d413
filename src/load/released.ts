import { reachable, unique } from "../core/collections.ts";
import { releasedBy } from "../core/globs.ts";
import { folderOf, joinPath } from "../core/tree.ts";
import { formerPaths, versionsAt } from "../git/history.ts";
import type { Comparison } from "./comparison.ts";
import { validConfig } from "./project.ts";

/** Those of the base's `paths` that no release holds. Undefined if the clone has no release, so that it cannot tell. */
export async function loadUnreleasedPaths(
  comparison: Comparison,
  paths: readonly string[],
): Promise<Set<string> | undefined> {
  const { repository, config, trees, scope } = comparison;
  // A pattern that the branch adds must not make up for releases that the clone lacks.
  const configOnBase = validConfig(trees.base, scope.folder);
  if (!configOnBase || (await repository.commitsOfRefs(releasedBy(configOnBase))).length === 0) return undefined;
  return pathsNotIn(await repository.commitsOfRefs(releasedBy(config)), comparison, paths);
}

/** The usual names of a version, each with the pattern for `released` that matches them. */
const VERSIONS = [
  [/^v\d/, "v*"],
  [/^\d+\.\d/, "[0-9]*.*"],
  [/^release[-/_]v?\d/, "release*"],
] as const;

/** The patterns that match this repository's versions, and those of the base's `paths` that no version holds. */
export async function loadUntaggedPaths(
  comparison: Comparison,
  paths: readonly string[],
): Promise<{ patterns: string[]; paths: Set<string> }> {
  const { repository, config } = comparison;
  const names = (await repository.namedRefs()).map(([name]) => name);
  const patterns = VERSIONS.filter(([shape]) => names.some((name) => shape.test(name))).map(([, pattern]) => pattern);
  if (patterns.length === 0) return { patterns, paths: new Set() };
  const versions = await repository.commitsOfRefs(releasedBy({ ...config, released: patterns }));
  return { patterns, paths: await pathsNotIn(versions, comparison, paths) };
}

async function pathsNotIn(
  releases: readonly string[],
  { repository, base }: Comparison,
  paths: readonly string[],
): Promise<Set<string>> {
  const releasedAmong = async (candidates: readonly string[]): Promise<Set<string>> => {
    const versions = await versionsAt(repository, releases, unique(candidates));
    return new Set(candidates.filter((path) => versions.get(path)?.size));
  };
  const packageOf = (path: string): string => joinPath(folderOf(path), "__init__.py");
  const released = await releasedAmong([...paths, ...paths.map(packageOf)]);
  const unreleased = paths.filter((path) => !released.has(path));

  // A folder that no release has may be an app that has moved since. Finding out takes the base's whole history.
  const inNewFolders = unreleased.filter((path) => !released.has(packageOf(path)));
  const former = await formerPaths(repository, base.commit, inNewFolders);
  const formerlyReleased = await releasedAmong([...former.values()].flat());
  const wasReleased = (path: string): boolean =>
    [...reachable([path], (each) => former.get(each) ?? [])].some((each) => formerlyReleased.has(each));
  return new Set(unreleased.filter((path) => !wasReleased(path)));
}
