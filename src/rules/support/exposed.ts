/** The migrations whose imports a branch may break. Most branches have none, and find that out without parsing. */
import { remember } from "../../collections.ts";
import type { Branch } from "../../django/branch.ts";
import type { Migration } from "../../django/migration.ts";
import { PythonFile } from "../../python/file.ts";
import { locationOf, Modules } from "../../python/modules.ts";
import { ANY_NAME, importsReaching, namesChanged } from "../../python/outline.ts";
import { baseName } from "../../tree.ts";

const OTHER_IMPORT = /(?:^|[;:])[ \t]*(?:from|import)[ \t]+(?!django\b)/m;

const known = new WeakMap<Branch, Migration[]>();

export function exposedMigrations(branch: Branch): Migration[] {
  return remember(known, branch, () => {
    const changed = new Set(branch.changedPaths.flatMap((path) => namesChangedAt(path, branch)));
    if (changed.size === 0) return [];
    const { files, apps } = branch.result;
    const modules = new Modules(branch.trees.fork, (folder) => apps.hasPackage(folder));
    const isChanged = (name: string): boolean => changed.has(name) || changed.has(ANY_NAME);
    return files.filter(({ file: { text }, path }) =>
      (OTHER_IMPORT.test(text) ? importsReaching(text, isChanged) : []).some(
        (name) => name.startsWith(".") || modules.topLevel(name.replace(/\..*/, ""), path) !== undefined,
      ),
    );
  });
}

function namesChangedAt(path: string, { trees }: Branch): string[] {
  const [before, after] = path.endsWith(".py") ? [trees.fork.read(path), trees.head.read(path)] : [];
  if (!before) return [];
  const names = namesChanged(PythonFile.of(before).text, after ? PythonFile.of(after).text : "");
  return after ? names : [baseName(locationOf(path)), ...names];
}
