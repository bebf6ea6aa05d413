import type { Definition, Modules } from "./modules.ts";

/**
 * Whether the class, function or constant that `oldName` meant before a change is the one that `newName` means after it:
 * it was moved, renamed or both. Its body may have been edited too, as it may be without a move.
 */
export function hasMoved(before: Modules, after: Modules, importer: string, oldName: string, newName: string): boolean {
  const [original, moved] = [before.resolve(oldName, importer), after.resolve(newName, importer)];
  if (original.kind !== "definition" || moved.kind !== "definition") return false;
  // The old name may live on as an alias. If it still has a definition of its own, there are now two things.
  const leftBehind = after.resolve(oldName, importer);
  if (leftBehind.kind === "definition") return isSame(leftBehind, moved);
  const alreadyThere = before.resolve(newName, importer);
  if (alreadyThere.kind === "definition") return isSame(alreadyThere, original);
  if (leftBehind.kind === "unknown" || alreadyThere.kind === "unknown") return false;
  // A class with other ancestors is a replacement. As a field, it would have another type of column.
  const ancestry = (modules: Modules, definition: Definition): string =>
    String(modules.outsideBases(definition)?.map((name) => name.slice(name.lastIndexOf(".") + 1)));
  return original.binding.kind === moved.binding.kind && ancestry(before, original) === ancestry(after, moved);
}

function isSame(a: Definition, b: Definition): boolean {
  return a.path === b.path && a.binding === b.binding;
}
