/** The migrations whose imports a branch may break. Most branches have none, and find that out without parsing. */
import { remember } from "../../collections.ts";
import type { Branch } from "../../django/branch.ts";
import type { Migration } from "../../django/migration.ts";
import { PythonFile } from "../../python/file.ts";
import { locationOf, Modules } from "../../python/modules.ts";
import { importsReaching, type Losses, mentionOf, namesChanged } from "../../python/outline.ts";
import { baseName, type Tree } from "../../tree.ts";

/** It starts with a plain word, which makes searching for it many times faster. */
const OTHER_IMPORT = /import\b(?<!^from django\.[\w.]+ import)(?! django\.[\w.]+$)/m;

const known = new WeakMap<Branch, Migration[]>();

export function exposedMigrations(branch: Branch): Migration[] {
  return remember(known, branch, () => {
    const losses = lossesOf(branch);
    if (losses.modules.size + losses.names.size === 0) return [];
    const { files, apps } = branch.result;
    const modules = new Modules(branch.trees.fork, (folder) => apps.hasPackage(folder));
    const mention = mentionOf(losses);
    return files.filter(
      ({ file: { text }, path }) =>
        OTHER_IMPORT.test(text) &&
        mention.test(text) &&
        importsReaching(text, losses).some((name) => modules.isProjects(name, path)),
    );
  });
}

function lossesOf({ changedPaths, trees: { fork, head } }: Branch): Losses {
  const paths = changedPaths.filter((path) => path.endsWith(".py") && fork.read(path));
  const textIn = (tree: Tree, path: string): string => {
    const bytes = tree.read(path);
    return bytes ? PythonFile.of(bytes).text : "";
  };
  return {
    modules: new Set(paths.filter((path) => !head.read(path)).map((path) => baseName(locationOf(path)))),
    names: new Set(paths.flatMap((path) => namesChanged(textIn(fork, path), textIn(head, path)))),
  };
}
