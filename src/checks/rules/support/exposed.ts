/** Finds the migrations whose imports a branch may break. It reads only text, since parsing them all would be slow. */
import type { Branch } from "../../../branch/branch.ts";
import { remember } from "../../../core/collections.ts";
import { baseName, bytesIfFile, type Tree } from "../../../core/tree.ts";
import type { Migration } from "../../../django/graph/migration.ts";
import { PythonFile } from "../../../python/file.ts";
import { unlessTooLong } from "../../../python/lines.ts";
import { locationOf, Modules } from "../../../python/modules.ts";
import { importsReaching, type Losses, namesChanged, patternFor } from "../../../python/outline.ts";

/** An import from anywhere but Django. The pattern starts with a plain word, which makes the search many times faster. */
const NON_DJANGO_IMPORT = /import\b(?<!^from django\.[\w.]+ import)(?! django\.[\w.]+$)/m;

const known = new WeakMap<Branch, Migration[]>();

export function exposedMigrations(branch: Branch): Migration[] {
  return remember(known, branch, () => {
    const losses = lossesOf(branch);
    if (losses.modules.size + losses.names.size === 0) return [];
    const { files, apps } = branch.result;
    const modules = new Modules(branch.trees.mergeBase, (folder) => apps.hasPackage(folder));
    const lostWord = patternFor(losses);
    return files.filter(
      ({ file: { text }, path }) =>
        NON_DJANGO_IMPORT.test(text) &&
        lostWord.test(text) &&
        (unlessTooLong(() => importsReaching(text, losses))?.some((name) => modules.isProjectCode(name, path)) ?? true),
    );
  });
}

function lossesOf({ changedPaths, trees: { mergeBase, head } }: Branch): Losses {
  const paths = changedPaths.filter((path) => path.endsWith(".py") && bytesIfFile(mergeBase, path));
  const textIn = (tree: Tree, path: string): string => {
    const bytes = bytesIfFile(tree, path);
    return bytes ? PythonFile.of(bytes).text : "";
  };
  return {
    modules: new Set(paths.filter((path) => !bytesIfFile(head, path)).map((path) => baseName(locationOf(path)))),
    names: new Set(paths.flatMap((path) => namesChanged(textIn(mergeBase, path), textIn(head, path)))),
  };
}
