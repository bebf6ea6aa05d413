/** Whether every database, old or new, will run the migrations that it needs. */
import type { Branch } from "../../branch/branch.ts";
import type { MergedGraph } from "../../branch/merged-graph.ts";
import type { Finding } from "../../core/finding.ts";
import type { Tree } from "../../core/tree.ts";
import { Modules, withModulesLoaded } from "../../python/modules.ts";
import { findIgnoredMigrations } from "../graph/ignored-migrations.ts";
import type { LintLoaders } from "../rules/lint.ts";
import { checkEditedCode } from "./edited-code.ts";
import { findEditedHistory } from "./edited-history.ts";
import { findRelabelledApps } from "./relabelled.ts";
import { judgeByReleases, type ReleaseLoaders } from "./released.ts";
import { findRevertedFiles } from "./reverted-files.ts";
import { findUnsoundSquashes } from "./unsound-squash.ts";
import type { Files } from "./version.ts";

interface Loaders extends ReleaseLoaders, LintLoaders {
  /** Loads further files of the merge base and of the merged tree. */
  files(paths: string[]): Promise<void>;
}

export async function checkHistory(
  branch: Branch,
  { mergedGraph, changedOnBase }: { mergedGraph: MergedGraph; changedOnBase: readonly string[] },
  load: Loaders,
): Promise<Finding[]> {
  const { sides } = mergedGraph;
  const isApp = (folder: string): boolean => sides.project.apps.hasPackage(folder);
  const filesOf = (tree: Tree): Files => ({ tree, modules: new Modules(tree, isApp) });
  const [before, after] = [filesOf(sides.trees.mergeBase), filesOf(sides.trees.merged)];
  const edits = await withModulesLoaded([before.modules, after.modules], load.files, () =>
    findEditedHistory(branch, before, after),
  );
  const judged = await judgeByReleases([...findRelabelledApps(sides, branch.config), ...edits], branch, load);
  return [
    ...findIgnoredMigrations(sides, changedOnBase),
    ...findRevertedFiles(sides),
    ...findUnsoundSquashes(branch, mergedGraph),
    ...judged,
    ...(await checkEditedCode(branch, load)),
  ];
}
