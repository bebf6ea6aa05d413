import { deployedBy } from "../core/globs.ts";
import { versionsAt } from "../git/history.ts";
import type { Comparison } from "./comparison.ts";

/** The paths of the branch's migrations that a database may have applied, and which must therefore keep their names. */
export async function loadDeployedPaths(comparison: Comparison): Promise<Set<string>> {
  const { repository, config, mergedGraph, trees, base, head } = comparison;
  const paths = mergedGraph.sides.own.map(({ path }) => path);
  const isDeployed = deployedBy(config);
  const shared = head.branch !== "" && (isDeployed(head.branch) || (await head.isShared()));
  // Commits on a local copy of the base itself have not been pushed, so they are deployed nowhere.
  const isLocalBase =
    shared && repository.remote === undefined && head.branch === (await repository.branchName(base.name));
  if (shared && !isLocalBase) return new Set(paths);
  if (config.deployed.length === 0) return new Set();

  const refs = await repository.commitsOfRefs(isDeployed);
  const commits = refs.filter((commit) => !isLocalBase || commit !== head.commit);
  const versions = await versionsAt(repository, commits, paths);
  return new Set(
    paths.filter((path) => {
      const deployed = versions.get(path) ?? new Set();
      // Where the base has a file of the same name, only the content tells which of the two was deployed.
      return trees.base.entries.has(path) ? deployed.has(trees.head.entries.get(path)?.id ?? "") : deployed.size > 0;
    }),
  );
}
