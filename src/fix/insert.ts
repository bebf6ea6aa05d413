/** Puts new migrations into the graph. Later ones are renumbered, and followers and marker files are brought along. */
import type { MergedGraph } from "../branch/merged-graph.ts";
import { numberReached } from "../checks/graph/conflicts.ts";
import { groupBy } from "../core/collections.ts";
import type { Finding } from "../core/finding.ts";
import type { FileChange } from "../core/report.ts";
import { bytesIfFile } from "../core/tree.ts";
import { addDependencies } from "../django/edit/dependencies.ts";
import { refuse } from "../django/edit/refusal.ts";
import { parseHeader, type Reference } from "../django/graph/header.ts";
import { type App, keyOf, type Migration, pathFor } from "../django/graph/migration.ts";
import { firstNumber, withNumber, withoutNumber } from "../django/graph/numbers.ts";
import { isMarkerFile, rewriteMarker } from "../django/project/marker-files.ts";
import { PythonFile } from "../python/file.ts";
import type { Arrangement } from "../rebase/arrange.ts";
import { rewrite } from "../rebase/rewrite.ts";

/** A migration that is still to be numbered. */
export interface Addition {
  /** Its name without the number: "_colour_concurrently". */
  readonly stem: string;
  /** @param nameOf gives a migration's name as it will be. */
  source(parent: Reference, nameOf: (reference: Reference) => Reference): Buffer;
}

/** What becomes of one of the branch's migrations. */
export interface Edited {
  readonly migration: Migration;
  readonly file: PythonFile;
  /** The migrations that take over some of its operations, in order. */
  readonly additions: readonly Addition[];
  /** One that is `__latest__` now is replaced. */
  readonly dependencies: readonly Reference[];
}

export interface Inserted {
  readonly changes: readonly FileChange[];
  /** The path that each new or renamed file comes from. */
  readonly origins: ReadonlyMap<string, string>;
  /** Old names that could not be rewritten. */
  readonly staleReferences: readonly Finding[];
}

/** Leaves room for an ending, within what any file system takes. */
const LONGEST_STEM = 70;

/** The part of a migration's name that those which are made from it repeat. */
export function stemOf({ name }: Migration): string {
  return withoutNumber(name).replace(/^_?/, "_").slice(0, LONGEST_STEM);
}

export function insertMigrations(
  mergedGraph: MergedGraph,
  edited: readonly Edited[],
  configPath: string | undefined,
): Inserted {
  const { apps } = mergedGraph.graph;
  const byPath = new Map(edited.map((each) => [each.migration.path, each]));
  const names = numbered(mergedGraph, byPath);
  /** The migration's own name, or with `at` -1 that of the last part of it. */
  const nameIn =
    (from: App, at: 0 | -1) =>
    (reference: Reference): Reference => {
      const app = apps.resolve(reference.label, from);
      return { ...reference, name: (app && names.get(keyOf({ app, name: reference.name }))?.at(at)) || reference.name };
    };

  const files = new Map<string, PythonFile>();
  for (const migration of mergedGraph.own) {
    const { file = migration.file, dependencies = [] } = byPath.get(migration.path) ?? {};
    // A follower's own new name is left to the rebase's editor, which also finds the old one in other code.
    const lastPart = (reference: Reference): Reference => {
      const [own, last] = [nameIn(migration.app, 0)(reference), nameIn(migration.app, -1)(reference)];
      return own.name === last.name ? reference : last;
    };
    const after = withDependencies(file, dependencies, lastPart);
    if (after !== migration.file) files.set(migration.path, after);
  }
  const arrangements = [...groupBy(mergedGraph.own, ({ app }) => app)].map(([app, own]): Arrangement => {
    const placed = new Map(own.map((each) => [each, { name: names.get(keyOf(each))?.[0] ?? each.name }]));
    return { app, placed, dropped: new Map() };
  });
  const { changes, stale } = rewrite(mergedGraph, arrangements, configPath, { files, dependencies: [] });

  const origins = new Map(changes.flatMap((each) => (each.kind === "rename" ? [[each.to, each.from] as const] : [])));
  for (const { migration, additions } of edited) {
    const { app } = migration;
    const own = names.get(keyOf(migration)) ?? [];
    for (const [at, addition] of additions.entries()) {
      const path = pathFor(app, own[at + 1] ?? "");
      changes.push({
        kind: "create",
        path,
        after: addition.source({ label: app.label, name: own[at] ?? "" }, nameIn(app, 0)),
      });
      origins.set(path, migration.path);
    }
  }
  const markers = markerChanges(mergedGraph, (app, name) => names.get(keyOf({ app, name }))?.at(-1));
  return { changes: [...changes, ...markers], origins, staleReferences: stale };
}

/** For each of the branch's migrations: its name, and then those of the migrations that are added after it. */
function numbered({ own, graph }: MergedGraph, edited: ReadonlyMap<string, Edited>): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const inApp of groupBy(own, ({ app }) => app).values()) {
    // An earlier fix may have made the same name. What mentions that migration must not be taken to mean the new one.
    const unused = (name: string): string => (inApp.some((each) => each.name === name) ? unused(`${name}_too`) : name);
    // Until the first addition, no number changes.
    let last = -1;
    for (const migration of inApp.toSorted((a, b) => numberReached(a, graph) - numberReached(b, graph))) {
      const isNumbered = firstNumber(migration.name) !== undefined;
      const present = numberReached(migration, graph);
      const number = Math.max(present, isNumbered ? last + 1 : last);
      const additions = edited.get(migration.path)?.additions ?? [];
      const digits = /^\d+/.exec(migration.name)?.[0] ?? "0000";
      names.set(keyOf(migration), [
        isNumbered && number !== present ? withNumber(migration.name, number) : migration.name,
        ...additions.map(({ stem }, at) => unused(withNumber(digits + stem, number + at + 1))),
      ]);
      if (additions.length > 0 || last >= 0) last = number + additions.length;
    }
  }
  return names;
}

function withDependencies(
  file: PythonFile,
  added: readonly Reference[],
  lastPart: (reference: Reference) => Reference,
): PythonFile {
  const sites = parseHeader(file).sites.filter(({ list }) => list === "dependencies");
  const replacing = ({ label, name }: Reference): Reference | undefined =>
    name === "__latest__" ? added.find((each) => each.label === label) : undefined;
  const edits = sites.flatMap(({ reference, literal }) => {
    const { name } = lastPart(replacing(reference) ?? reference);
    return name === reference.name ? [] : file.setString(literal, name);
  });
  const rest = added.filter((each) => !sites.some(({ reference }) => replacing(reference) === each));
  const all = addDependencies(file, rest.map(lastPart), edits) ?? refuse("`dependencies` is not a plain list");
  return all.length > 0 ? PythonFile.of(file.edited(all)) : file;
}

/** @param newLeaf gives what takes the place of an app's leaf, if anything does. */
export function markerChanges(
  { sides }: MergedGraph,
  newLeaf: (app: App, name: string) => string | undefined,
): FileChange[] {
  const { trees, project } = sides;
  return [...trees.head.entries.keys()].filter(isMarkerFile).flatMap((path): FileChange[] => {
    const before = bytesIfFile(trees.head, path);
    const after = before && rewriteMarker(path, before, project.apps, ({ app, name }) => app && newLeaf(app, name));
    return before && after && !after.equals(before) ? [{ kind: "edit", path, before, after }] : [];
  });
}
