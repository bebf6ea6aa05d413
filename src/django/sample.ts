/**
 * A graph from a few of its files. `makemigrations` numbers each migration one above its parent, and refuses to go on
 * from a broken graph. So where numbers count up one by one and many migrations have come since, the line is sound.
 */

import { baseName } from "../core/tree.ts";
import { PythonFile } from "../python/file.ts";
import { Graph } from "./graph/graph.ts";
import { type App, type Migration, nameOfFile, pathFor } from "./graph/migration.ts";
import { firstNumber } from "./graph/numbers.ts";
import type { Apps } from "./project/apps.ts";

/** Pull requests that were open together can still land on a fork, one after the other. */
const NEWEST = 10;

/** Of one folder's sorted paths: the newest, the changed, and those around a number that is repeated, skipped or absent. */
export function whereFaultsShow(paths: readonly string[], changed: ReadonlySet<string>): string[] {
  const numbers = paths.map((path) => firstNumber(baseName(path)) ?? Number.NaN);
  const jumps = numbers.map((number, index) => number !== (numbers[index - 1] ?? 0) + 1);
  return paths.filter(
    (path, index) =>
      index >= paths.length - NEWEST ||
      changed.has(path) ||
      jumps[index - 1] ||
      jumps[index] ||
      jumps[index + 1] ||
      // One that joins a long side line comes well after the numbers that show it.
      path.includes("merge", path.lastIndexOf("/")),
  );
}

/**
 * The graph in which each file that was not read follows the one before it. Of a run of such files it has only the
 * last, and those that a migration names or may mean by `__first__`.
 * @param files the sorted paths of all of each app's migrations.
 */
export function sampledGraph(
  read: readonly Migration[],
  files: ReadonlyMap<App, readonly string[]>,
  apps: Apps,
): Graph {
  const known = new Map(read.map((migration) => [migration.path, migration]));
  const named = new Set(
    read.flatMap(({ app, dependencies, runBefore, replaces }) =>
      [...dependencies, ...runBefore, ...replaces].flatMap(({ label, name }) => {
        const owner = apps.resolve(label, app);
        return owner ? pathFor(owner, name) : [];
      }),
    ),
  );
  const nodes: Migration[] = [];
  for (const [app, paths] of files) {
    let previous: Migration | undefined;
    paths.forEach((path, index) => {
      if (index > 0 && !known.has(path) && !named.has(path) && !known.has(paths[index + 1] ?? "")) return;
      previous = known.get(path) ?? assumedMigration(app, path, previous);
      nodes.push(previous);
    });
  }
  return new Graph(nodes, apps);
}

const NO_FILE = PythonFile.of(Buffer.alloc(0));

function assumedMigration(app: App, path: string, parent: Migration | undefined): Migration {
  const dependencies = parent ? [{ label: app.label, name: parent.name }] : [];
  return {
    app,
    name: nameOfFile(path),
    path,
    file: NO_FILE,
    dependencies,
    runBefore: [],
    replaces: [],
    swappable: [],
    gaps: [],
  };
}
