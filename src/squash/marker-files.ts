import type { FileChange } from "../core/report.ts";
import { bytesIfFile, type Tree } from "../core/tree.ts";
import type { Graph } from "../django/graph/graph.ts";
import type { App } from "../django/graph/migration.ts";
import { isMarkerFile, rewriteMarker } from "../django/project/marker-files.ts";

/** Updates marker files, such as max_migration.txt, with the leaves that the `touched` apps have in `result`. */
export function markerFileChanges(tree: Tree, result: Graph, touched: ReadonlySet<App>): FileChange[] {
  return [...tree.entries.keys()].filter(isMarkerFile).flatMap((path): FileChange[] => {
    const before = bytesIfFile(tree, path);
    const after =
      before &&
      rewriteMarker(path, before, result.apps, ({ app }) =>
        app && touched.has(app) ? result.leaves(app)[0]?.name : undefined,
      );
    return before && after && !after.equals(before) ? [{ kind: "edit", path, before, after }] : [];
  });
}
