/** Turns the new names and parents into changes to the branch's files. */

import { fileName, type MergedGraph, sharesName } from "../branch/merged-graph.ts";
import { placeOf } from "../checks/graph/conflicts.ts";
import { unreadableMigration } from "../checks/graph/rules.ts";
import { uniqueBy } from "../core/collections.ts";
import { type Finding, finding } from "../core/finding.ts";
import type { FileChange } from "../core/report.ts";
import { bytesIfFile, mayBeText } from "../core/tree.ts";
import { quoted } from "../core/words.ts";
import type { Reference } from "../django/graph/header.ts";
import { fullName, keyOf, type Migration, pathFor, readHeader, readMigration } from "../django/graph/migration.ts";
import { isMarkerFile } from "../django/project/marker-files.ts";
import { PythonFile, type TextEdit } from "../python/file.ts";
import type { Arrangement } from "./arrange.ts";
import { headerEdits, mergeMigrationSource } from "./header-edits.ts";
import type { Amendments } from "./plan-types.ts";
import { Renaming } from "./renaming.ts";
import { type MovedName, MovedNames, rewriteMentions } from "./rewrite-mentions.ts";

export interface Rewrite {
  readonly changes: FileChange[];
  /** What each migration that the branch wrote or edited becomes. A dropped one has no entry. */
  readonly becomes: Map<Migration, Migration>;
  /** New merge migrations. */
  readonly created: Migration[];
  /** Warnings about old names that were not rewritten. */
  readonly stale: Finding[];
  readonly blocking: Finding[];
}

/** @param configPath is searched for old names too, though the branch may not have changed it. */
export function rewrite(
  mergedGraph: MergedGraph,
  arrangements: readonly Arrangement[],
  configPath: string | undefined,
  { files, dependencies }: Pick<Amendments, "files" | "dependencies">,
): Rewrite {
  const { trees, project, changedPaths } = mergedGraph.sides;
  const renaming = new Renaming(mergedGraph, arrangements);
  const placed = new Map(arrangements.flatMap((arrangement) => [...arrangement.placed]));
  const dropped = new Set(arrangements.flatMap((arrangement) => [...arrangement.dropped.keys()]));
  const placedNames = new Map([...placed].map(([migration, { name }]) => [keyOf(migration), name]));
  const own = new Set(mergedGraph.own);
  const moved = new MovedNames(movedNames(mergedGraph, renaming, dropped));
  const result: Rewrite = { changes: [], becomes: new Map(), created: [], stale: [], blocking: [] };
  const mentionEdits = (path: string, bytes: Buffer): TextEdit[] => {
    const { edits, stale } = rewriteMentions(path, bytes, bytesIfFile(trees.base, path), moved, project.apps);
    result.stale.push(...stale);
    return edits;
  };

  for (const migration of mergedGraph.editable()) {
    const { app, path } = migration;
    const before = bytesIfFile(trees.head, path) ?? migration.file.bytes;
    if (dropped.has(migration)) {
      result.changes.push({ kind: "delete", path, before });
      continue;
    }
    const { name = fileName(migration), follows } = placed.get(migration) ?? {};
    const file = files.get(path) ?? migration.file;
    const more = dependencies
      .filter((each) => each.path === path)
      .map(({ on }) => ({ label: on.app.label, name: placedNames.get(keyOf(on)) ?? on.name }));
    const mentions = mentionEdits(path, file.bytes);
    const edits = headerEdits(
      { ...migration, file },
      project.apps,
      (owner, old) => renaming.newName(owner, old),
      follows,
      more,
      mentions,
    );
    if (!edits) result.blocking.push(noPlaceForParent(migration, more[0] ?? { label: app.label, name: follows ?? "" }));
    const all = edits ?? mentions;
    const after = all.length > 0 ? file.edited(all) : file.bytes;
    const to = own.has(migration) ? pathFor(app, name) : path;
    if (to !== path) result.changes.push({ kind: "rename", from: path, to, before, after });
    else if (after !== migration.file.bytes) result.changes.push({ kind: "edit", path, before, after });
    // The header is read back from the new bytes, so that what is checked is what will be written.
    result.becomes.set(migration, { app, name, path, file: migration.file, ...readHeader(PythonFile.of(after)) });
  }

  for (const { app, merge } of arrangements) {
    if (!merge) continue;
    const [path, after] = [pathFor(app, merge.name), mergeMigrationSource(app.label, merge.parents)];
    result.changes.push({ kind: "create", path, after });
    result.created.push(readMigration(app, path, after));
  }

  for (const path of new Set([...changedPaths, ...(configPath ? [configPath] : [])])) {
    const before = mayBeText(path) ? bytesIfFile(trees.head, path) : undefined;
    if (!before || project.appOf(path) || isMarkerFile(path)) continue;
    const edits = mentionEdits(path, before);
    if (edits.length > 0)
      result.changes.push({ kind: "edit", path, before, after: PythonFile.of(before).edited(edits) });
  }
  return result;
}

function movedNames(mergedGraph: MergedGraph, renaming: Renaming, dropped: ReadonlySet<Migration>): MovedName[] {
  const own = mergedGraph.own.map((migration) => {
    const [app, from] = [migration.app, fileName(migration)];
    const copyOnBase = dropped.has(migration) ? mergedGraph.copyOnBase(migration) : undefined;
    const present = copyOnBase && mergedGraph.graph.file(app, copyOnBase.name);
    const to = present?.name ?? renaming.newName(app, from);
    return { app, from, to, alsoOnBase: sharesName(migration), sameCode: Boolean(present) || !dropped.has(migration) };
  });
  const gone = mergedGraph.outdatedReferences.map(({ app, reference: { name }, how }) => {
    return { app, from: name, to: renaming.newName(app, name), alsoOnBase: false, sameCode: how === "renamed" };
  });
  const moves = uniqueBy([...own, ...gone], ({ app, from }) => keyOf({ app, name: from }));
  return moves.filter(({ from, to }) => from !== to);
}

function noPlaceForParent(migration: Migration, { label, name }: Reference): Finding {
  return finding(
    unreadableMigration,
    placeOf(migration),
    `${quoted(fullName(migration))} must follow ${quoted(name)}, but its \`dependencies\` is not a literal list that a parent can be added to.`,
    `Add ("${label}", "${name}") to its dependencies, then run \`oneleaf rebase\`.`,
  );
}
