/** Whether every database, old or new, will run the migrations that it needs. */
import type { Branch } from "../../branch/branch.ts";
import type { MergedGraph } from "../../branch/merged-graph.ts";
import type { LoadUnreleased } from "../../branch/releases.ts";
import type { Finding } from "../../core/finding.ts";
import { Modules, withModulesLoaded } from "../../python/modules.ts";
import { hasMoved } from "../../python/moves.ts";
import { findIgnoredMigrations } from "../graph/ignored-migrations.ts";
import { findEditedHistory } from "./edited-history.ts";
import { findRelabelledApps } from "./relabelled.ts";
import { judgeByReleases } from "./released.ts";
import { findRevertedFiles } from "./reverted-files.ts";
import { findUnsoundSquashes } from "./unsound-squash.ts";

interface Loaders {
  /** Loads further files of the merge base and of the merged tree. */
  files(paths: string[]): Promise<void>;
  readonly unreleased: LoadUnreleased;
}

export async function checkHistory(
  branch: Branch,
  { mergedGraph, changedOnBase }: { mergedGraph: MergedGraph; changedOnBase: readonly string[] },
  load: Loaders,
): Promise<Finding[]> {
  const { sides } = mergedGraph;
  const isApp = (folder: string): boolean => sides.project.apps.hasPackage(folder);
  const [before, after] = [new Modules(sides.trees.mergeBase, isApp), new Modules(sides.trees.merged, isApp)];
  const edits = await withModulesLoaded([before, after], load.files, () =>
    findEditedHistory(branch, (importer, oldName, newName) => hasMoved(before, after, importer, oldName, newName)),
  );
  return [
    ...findIgnoredMigrations(sides, changedOnBase),
    ...findRevertedFiles(sides),
    ...findUnsoundSquashes(branch, mergedGraph),
    ...(await judgeByReleases([...findRelabelledApps(sides, branch.config), ...edits], branch, load.unreleased)),
  ];
}
