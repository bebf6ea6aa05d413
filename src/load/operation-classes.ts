/** Loads the classes of the custom operations that migrations import, before any operation is read. */
import { bytesIfFile, folderOf, type Tree } from "../core/tree.ts";
import { type App, isMigrationFile } from "../django/graph/migration.ts";
import { ImportedClasses, mayBeOperations } from "../django/operations/imported-classes.ts";
import type { Repository } from "../git/repository.ts";
import { PythonFile } from "../python/file.ts";
import { Modules, withModulesLoaded } from "../python/modules.ts";

/** @param tree has its migrations loaded. */
export function loadOperationClasses(
  { objects }: Repository,
  tree: Tree,
  apps: readonly App[],
): Promise<ImportedClasses> {
  const folders = new Set(apps.map(({ path }) => path));
  const packages = new Set(apps.map(({ path }) => folderOf(path)));
  const uses = [...tree.entries.keys()]
    .filter((path) => folders.has(folderOf(path)) && isMigrationFile(path))
    .flatMap((importer) => {
      const bytes = bytesIfFile(tree, importer);
      return bytes ? mayBeOperations(PythonFile.of(bytes)).map((name) => ({ name, importer })) : [];
    });
  const modules = new Modules(tree, (folder) => packages.has(folder));
  return withModulesLoaded(
    [modules],
    (paths) => objects.load([tree], paths),
    () => ImportedClasses.of(uses, modules),
  );
}
