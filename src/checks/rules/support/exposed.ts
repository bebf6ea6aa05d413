/** Narrows `broken-import` to the names that a branch can affect, since parsing every migration would be slow. */
import type { Branch } from "../../../branch/branch.ts";
import type { LintContext } from "../../../branch/context.ts";
import { remember } from "../../../core/collections.ts";
import { Overlay } from "../../../core/overlay.ts";
import type { Tree } from "../../../core/tree.ts";
import type { Migration } from "../../../django/graph/migration.ts";
import { filesBehind, type NameUse, namesByFolder } from "../../../python/outline.ts";

const known = new WeakMap<Branch, { readonly tree: Tree; readonly uses: readonly NameUse<Migration>[] }>();

/** The names that migrations may use, and whose lookup passes through a file that the branch changes. */
export function namesAtRisk(context: LintContext): NameUse<Migration>[] {
  const { branch } = context;
  const changed = new Set(branch.changedPaths.filter((path) => path.endsWith(".py")));
  if (![...changed].some((path) => branch.trees.mergeBase.entries.has(path))) return [];
  const { tree, uses } = remember(known, branch, () => ({
    tree: withDeletedFiles(branch, changed),
    uses: namesByFolder(branch.result.files),
  }));
  return uses.filter(({ name, importer }) => {
    const files = filesBehind(context.modules(tree), name, importer);
    return !files || [...files].some((path) => changed.has(path));
  });
}

/** The merged tree, plus the files that the branch deletes, so that a lookup can still pass through them. */
function withDeletedFiles({ trees: { mergeBase, merged } }: Branch, changed: ReadonlySet<string>): Tree {
  const deleted = [...changed].filter((path) => !merged.entries.has(path));
  if (deleted.length === 0) return merged;
  const entries = new Overlay(merged.entries);
  for (const path of deleted) entries.set(path, mergeBase.entries.get(path));
  return { entries, read: (path) => (merged.entries.has(path) || !entries.has(path) ? merged : mergeBase).read(path) };
}
