import type { Tree } from "../core/tree.ts";
import type { Project } from "../django/project/project.ts";
import type { Repository } from "../git/repository.ts";
import { locationOf, Modules, withModulesLoaded } from "../python/modules.ts";
import { filesBehind, namesByFolder } from "../python/outline.ts";

/**
 * Tells whether a change to a path could break an import of the migrations in `tree`. `broken-import` starts from the
 * same walk, so it finds nothing in a branch that changes none of these paths.
 */
export async function loadImportedModules(
  { objects }: Repository,
  tree: Tree,
  project: Project,
): Promise<(path: string) => boolean> {
  const modules = new Modules(tree, (folder) => project.apps.hasPackage(folder));
  const uses = namesByFolder(project.migrationsIn(tree));
  const routes = await withModulesLoaded(
    [modules],
    (paths) => objects.load([tree], paths),
    () => uses.map(({ name, importer }) => filesBehind(modules, name, importer)),
  );
  const isComplete = routes.every((files) => files !== undefined);
  const locations = new Set(routes.flatMap((files) => [...(files ?? [])].map(locationOf)));
  return (path) => path.endsWith(".py") && (!isComplete || locations.has(locationOf(path)));
}
