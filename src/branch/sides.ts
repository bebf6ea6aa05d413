/** Which migrations are the base's and which the branch's own. */
import { groupBy } from "../core/collections.ts";
import { bytesIfFile, folderOf, joinPath, type Tree } from "../core/tree.ts";
import { Graph } from "../django/graph/graph.ts";
import {
  type App,
  compareMigrations,
  isMigrationFile,
  keyOf,
  type Migration,
  nameOfFile,
  pathFor,
} from "../django/graph/migration.ts";
import type { Project } from "../django/project/project.ts";
import type { ChangedMigration } from "./branch.ts";
import type { Trees } from "./trees.ts";

export interface Sides {
  readonly baseName: string;
  readonly project: Project;
  readonly trees: Trees;
  readonly changedPaths: readonly string[];
  readonly base: Graph;
  /** The base's migrations that are still there once the branch is merged, with the branch's edits to them. */
  readonly kept: readonly Migration[];
  /** The migrations that the branch added. One that the base's tip also has, with the same content, is the base's. */
  readonly own: readonly Migration[];
  readonly changed: readonly ChangedMigration[];
}

export function separateSides(
  baseName: string,
  project: Project,
  trees: Trees,
  changedPaths: readonly string[],
): Sides {
  const base = baseGraph(project, trees, changedPaths);
  /** The merged version of each migration of the base that the branch touches; undefined if it is deleted. */
  const edits = new Map<Migration, Migration | undefined>();
  const own: Migration[] = [];
  const changed: ChangedMigration[] = [];

  // Group by app and name, since the path changes when one side moves the folder.
  const touched = groupBy(
    changedPaths.flatMap((path) => {
      const app = project.appOf(path);
      return app ? [{ app, path, name: nameOfFile(path) }] : [];
    }),
    keyOf,
  );
  for (const places of touched.values()) {
    const onBase = places[0] && base.file(places[0].app, places[0].name);
    const versionIn = (tree: Tree): Migration | undefined => {
      const place = places.find(({ path }) => tree.entries.has(path));
      return place && project.migration(place.app, place.path, bytesIfFile(tree, place.path));
    };
    const [before, after] = [versionIn(trees.mergeBase), versionIn(trees.head)];
    if (!before) {
      if (after && after.file !== onBase?.file) own.push(after);
    } else if (onBase) {
      if (after?.file !== before.file) changed.push({ before, after });
      edits.set(onBase, after && (versionIn(trees.merged) ?? after));
    }
  }
  for (const app of project.apps.all.filter((each) => !hasPackage(each, trees.merged))) {
    const isRemovedHere =
      changed.some(({ before, after }) => !after && before.app === app) &&
      hasPackage(app, trees.mergeBase) &&
      !own.some((each) => each.app === app);
    for (const before of isRemovedHere ? base.files.filter((each) => each.app === app && !edits.has(each)) : []) {
      changed.push({ before, after: undefined });
      edits.set(before, undefined);
    }
  }
  const kept =
    edits.size === 0 ? base.files : base.files.flatMap((each) => (edits.has(each) ? edits.get(each) : each) ?? []);
  return {
    baseName,
    project,
    trees,
    changedPaths,
    base,
    kept,
    own: own.sort(compareMigrations),
    changed,
  };
}

/** Without the files that a removed app has left behind, which Django never loads. */
function baseGraph(project: Project, { base, merged }: Trees, changedPaths: readonly string[]): Graph {
  const whole = new Graph(project.migrationsIn(base), project.apps);
  const touched = new Set(changedPaths.map((path) => project.appOf(path)));
  const isLeftOver = (app: App): boolean =>
    [base, merged].every(
      (tree) =>
        !tree.entries.has(joinPath(app.path, "__init__.py")) ||
        (!hasPackage(app, tree) && whole.missing.some(({ from }) => from.app === app)),
    );
  const leftovers = new Set(project.apps.all.filter((app) => !touched.has(app) && isLeftOver(app)));
  if (leftovers.size === 0) return whole;
  const files = whole.files.filter(({ app }) => !leftovers.has(app));
  return new Graph(files, project.apps);
}

/** Whether the app itself is in a tree, and not only its migrations. */
export function hasPackage(app: App, { entries }: Tree): boolean {
  return ["__init__.py", "models.py", "models/__init__.py", "apps.py"].some((file) =>
    entries.has(joinPath(folderOf(app.path), file)),
  );
}

/** The apps whose migrations one side moved to another folder, by their old folder. */
export function movedApps(apps: readonly App[], { mergeBase, base, head }: Trees): Map<string, App> {
  const moved = new Map<string, App>();
  for (const sameLabel of groupBy(apps, (app) => app.label).values()) {
    if (sameLabel.length < 2) continue;
    for (const from of sameLabel) {
      const names = [...mergeBase.entries.keys()]
        .filter((path) => folderOf(path) === from.path && isMigrationFile(path))
        .map(nameOfFile);
      const holds = (tree: Tree, app: App): boolean => names.some((name) => tree.entries.has(pathFor(app, name)));
      const to = sameLabel.find(
        (app) => !holds(mergeBase, app) && [base, head].some((side) => holds(side, app) && !holds(side, from)),
      );
      if (to) moved.set(from.path, to);
    }
  }
  return moved;
}
