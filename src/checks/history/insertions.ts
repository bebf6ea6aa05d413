/** New migrations that must run before merged ones. A database that has run the merged one refuses to migrate. */

import type { Branch } from "../../branch/branch.ts";
import { append } from "../../core/collections.ts";
import { finding } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import { type App, fullName, lineOf, type Migration } from "../../django/graph/migration.ts";
import { editedHistory } from "./rules.ts";
import { type HistoryEdit, HOW_TO_SILENCE } from "./wording.ts";

const REFUSAL = "will refuse to migrate, with `InconsistentMigrationHistory`";

export function findInsertions(branch: Branch): HistoryEdit[] {
  if (branch.added.length === 0) return [];
  return [...branch.added.flatMap(({ written }) => byRunBefore(written, branch)), ...byMovedEnds(branch)];
}

function byRunBefore(migration: Migration, { base, baseName }: Branch): HistoryEdit[] {
  return migration.runBefore.flatMap((reference) => {
    const app = base.apps.resolve(reference.label, migration.app);
    const merged = app && (reference.name.startsWith("__") ? base.nodesOf(app)[0] : base.nodeFor(app, reference.name));
    if (!merged) return [];
    const target = quoted(`${reference.label}.${reference.name}`);
    const found = finding(
      editedHistory,
      { path: migration.path, line: lineOf(migration, "runBefore", reference) },
      `\`run_before\` puts this migration ahead of ${target}, which is already on ${quoted(baseName)}. A database that has run that one ${REFUSAL}.`,
      `Take it out of \`run_before\`, and do the work after it instead. ${HOW_TO_SILENCE}`,
    );
    return [{ ...found, related: { path: merged.path, line: 1 }, affectedMigrations: [merged] }];
  });
}

/** Merged migrations that depend on an app's `__latest__` or `__first__`, which is now a migration of the branch. */
function byMovedEnds(branch: Branch): HistoryEdit[] {
  const { base, result } = branch;
  const added = new Set(branch.added.map((each) => each.result));
  const dependents = { __latest__: new Map<Migration, Migration[]>(), __first__: new Map<Migration, Migration[]>() };
  for (const merged of result.files) {
    const ends = endsNamedBy(merged, branch);
    const node = ends.length > 0 && base.file(merged.app, merged.name) && result.nodeFor(merged.app, merged.name);
    for (const parent of node ? result.parents(node).filter((each) => added.has(each)) : []) {
      const end = ends.find(({ app }) => app === parent.app);
      if (end) append(dependents[end.name], parent, merged);
    }
  }
  return (["__latest__", "__first__"] as const).flatMap((end) =>
    [...dependents[end]].map(([parent, merged]) => movedEnd(end, parent, merged, branch)),
  );
}

type End = "__latest__" | "__first__";

/** A swappable dependency is one on `__first__`. */
function endsNamedBy(
  { app, dependencies, swappable }: Migration,
  { base: { apps } }: Branch,
): { app: App; name: End }[] {
  const named = [
    ...dependencies.filter(({ name }) => name === "__latest__" || name === "__first__"),
    ...swappable.map((each) => ({ label: apps.labelOfSwappable(each, app) ?? "", name: "__first__" })),
  ];
  return named.flatMap(({ label, name }) => {
    const other = apps.resolve(label, app);
    return other && other !== app ? [{ app: other, name: name as End }] : [];
  });
}

function movedEnd(end: End, added: Migration, merged: readonly Migration[], { base, baseName }: Branch): HistoryEdit {
  const { app } = added;
  const [first = added] = merged;
  const names = listed(
    merged.map((each) => quoted(fullName(each))),
    4,
  );
  const [meant] = end === "__latest__" ? base.leaves(app) : base.roots(app);
  const pinned = meant && quoted(`("${app.label}", "${meant.name}")`);
  const fix = !pinned
    ? `Each such database must first record it as applied, with a row in \`django_migrations\`. That is right only if the tables of ${quoted(app.label)} are already there.`
    : end === "__latest__"
      ? `In ${names}, replace ${quoted(end)} with what it means today: ${pinned}. That edit is safe.`
      : `Make this migration depend on the leaf of ${quoted(app.label)}, so that ${pinned} stays the first.`;
  const found = finding(
    editedHistory,
    { path: added.path, line: lineOf(added, "dependencies") },
    `This migration becomes the ${quoted(end)} of ${quoted(app.label)}, which is a dependency of ${names} on ${quoted(baseName)}. A database that has run ${merged.length > 1 ? "any of those" : "that one"} ${REFUSAL}.`,
    `${fix} ${HOW_TO_SILENCE}`,
  );
  const line = lineOf(first, "dependencies", { label: app.label, name: end });
  return { ...found, related: { path: first.path, line }, affectedMigrations: merged };
}
