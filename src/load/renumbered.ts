/** Tells a migration that an earlier rebase has renumbered from one that a person has edited. */
import { baseName, folderOf, joinPath, type Tree } from "../core/tree.ts";
import { parseHeader } from "../django/graph/header.ts";
import { withoutNumber } from "../django/graph/numbers.ts";
import { PythonFile } from "../python/file.ts";

export function sameButForNumber(a: string, b: string): boolean {
  return folderOf(a) === folderOf(b) && withoutNumber(baseName(a)) === withoutNumber(baseName(b));
}

/** Whether `after` differs from `before` only in its parent within the app, and in the numbers of what else it names. */
export function isRenumbering(
  before: Buffer | undefined,
  after: Buffer | undefined,
  path: string,
  tree: Tree | undefined,
): boolean {
  if (!before || !after) return false;
  const file = PythonFile.of(after);
  const oldSites = parseHeader(PythonFile.of(before)).sites;
  const undone = parseHeader(file).sites.flatMap(({ literal }, index) => {
    const old = oldSites[index]?.literal.value ?? literal.value;
    const inApp = tree?.entries.has(joinPath(folderOf(path), `${literal.value}.py`));
    const moved = old !== literal.value && (inApp || withoutNumber(old) === withoutNumber(literal.value));
    return moved ? file.setString(literal, old) : [];
  });
  return file.edited(undone).equals(before);
}
