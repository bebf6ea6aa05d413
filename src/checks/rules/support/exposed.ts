/** The migrations whose imports a branch may break. Most branches have none, and find that out without parsing. */

import type { Branch } from "../../../branch/branch.ts";
import { remember } from "../../../core/collections.ts";
import { baseName, type Tree } from "../../../core/tree.ts";
import type { Migration } from "../../../django/graph/migration.ts";
import type { Apps } from "../../../django/project/apps.ts";
import { PythonFile } from "../../../python/file.ts";
import { unlessTooLong } from "../../../python/lines.ts";
import { locationOf, Modules } from "../../../python/modules.ts";
import { importsReaching, type Losses, namesChanged, wordsLost } from "../../../python/outline.ts";

/** It starts with a plain word, which makes searching for it many times faster. */
const OTHER_IMPORT = /import\b(?<!^from django\.[\w.]+ import)(?! django\.[\w.]+$)/m;

const known = new WeakMap<Branch, Migration[]>();

export function exposedMigrations(branch: Branch): Migration[] {
  return remember(known, branch, () => {
    const { files, apps } = branch.result;
    return files.filter(exposureTo(lossesOf(branch), branch.trees.mergeBase, apps));
  });
}

/** Tells whether a migration's imports may lead to one of `losses`. */
export function exposureTo(
  losses: Losses,
  mergeBase: Tree,
  apps: Apps,
): (migration: Pick<Migration, "file" | "path">) => boolean {
  if (losses.modules.size + losses.names.size === 0) return () => false;
  const modules = new Modules(mergeBase, (folder) => apps.hasPackage(folder));
  const mention = new RegExp(wordsLost(losses)?.join("|") ?? "");
  return ({ file: { text }, path }) =>
    OTHER_IMPORT.test(text) &&
    mention.test(text) &&
    (unlessTooLong(() => importsReaching(text, losses))?.some((name) => modules.isProjects(name, path)) ?? true);
}

export function lossesOf({ changedPaths, trees: { mergeBase, head } }: Pick<Branch, "changedPaths" | "trees">): Losses {
  const paths = changedPaths.filter((path) => path.endsWith(".py") && mergeBase.read(path));
  const textIn = (tree: Tree, path: string): string => {
    const bytes = tree.read(path);
    return bytes ? PythonFile.of(bytes).text : "";
  };
  return {
    modules: new Set(paths.filter((path) => !head.read(path)).map((path) => baseName(locationOf(path)))),
    names: new Set(paths.flatMap((path) => namesChanged(textIn(mergeBase, path), textIn(head, path)))),
  };
}
