/** Migrations that both sides added. A stacked branch has these once the branch below it is merged. */
import { keyOf, type Migration, nameOfFile, sameCode } from "../django/graph/migration.ts";
import { withoutNumber } from "../django/graph/numbers.ts";
import type { RenameHistory } from "./rename-history.ts";
import type { Sides } from "./sides.ts";

/**
 * The base's copy of each of the branch's migrations that has one. The code and the name, apart from its number, must
 * match. An ancestor is no copy, since projects do repeat a migration.
 * @param own with their dependencies as written.
 * @param renamedParents are ancestors too, although the author knew them by their old names.
 */
export function findCopies(
  own: readonly Migration[],
  renamedParents: readonly Migration[],
  { base, kept }: Sides,
  history: RenameHistory,
): Map<Migration, Migration> {
  const copies = new Map<Migration, Migration>();
  const claimed = new Set(renamedParents.map(keyOf));
  for (const migration of own) {
    const { app, path } = migration;
    const isSimilar = ({ name }: { name: string }): boolean => withoutNumber(name) === withoutNumber(nameOfFile(path));
    const inApp = kept.filter((each) => each.app === app);
    const squashedAway = inApp
      .flatMap(({ replaces }) => replaces.filter((pair) => isSimilar(pair) && !base.file(app, pair.name)))
      .flatMap(({ name }) => history.lastDeleted({ app, name }) ?? []);
    const candidates = [...inApp.filter(isSimilar), ...squashedAway].filter(
      (each) => !claimed.has(keyOf(each)) && sameCode(each, migration),
    );
    const ancestors = candidates.length > 0 ? history.ancestorKeys(migration) : undefined;
    const copy = candidates.find((each) => !ancestors?.has(keyOf(each)));
    if (!copy) continue;
    copies.set(migration, copy);
    claimed.add(keyOf(copy));
  }
  return copies;
}
