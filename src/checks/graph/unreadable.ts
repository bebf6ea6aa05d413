/** Findings about migrations whose header could not be read, or only in part. */

import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { type App, fullName, isSquash, lineOf, type Migration } from "../../django/graph/migration.ts";
import { migrationAttribute } from "../../django/graph/migration-class.ts";
import { firstNumber } from "../../django/graph/numbers.ts";
import { unreadableMigration } from "./rules.ts";

export function isFullyRead({ unreadable, gaps, dependencies }: Migration): boolean {
  return !unreadable && gaps.length === 0 && !dependencies.some(({ conditional }) => conditional);
}

/** The files whose place in the graph is unknown. */
export function unreadableFindings(graph: Graph): Finding[] {
  return graph.files
    .filter((each) => !isFullyRead(each))
    .flatMap((each) => (each.unreadable ? unreadableFile(each, each.unreadable) : (unknownParent(each, graph) ?? [])));
}

export function unreadableFile({ path }: Migration, { cause, line }: NonNullable<Migration["unreadable"]>): Finding {
  return finding(
    unreadableMigration,
    { path, line },
    `${quoted(path)} ${cause}, so its place in the graph is unknown.`,
    helpFor(cause),
  );
}

function helpFor(cause: string): string {
  if (cause.includes("conflict markers")) return "Resolve the conflict in this file, then run oneleaf again.";
  if (cause.includes("symbolic link")) return "Replace the link with the file itself.";
  if (cause.includes("no Migration class"))
    return "Django loads every module of this folder as a migration. If this one is a helper, start its name with `_` and update its imports.";
  return "Make it valid Python, saved as UTF-8.";
}

/** A computed dependency is an error only if it may be the migration's parent within its own app. */
export function unknownParent(migration: Migration, graph: Graph): Finding | undefined {
  const { app, name, path, gaps, dependencies } = migration;
  const gap = gaps.find(({ list, label }) => list === "dependencies" && (label === undefined || label === app.label));
  const inApp = dependencies.filter(({ label }) => label === app.label);
  const sure = inApp.filter(({ conditional }) => !conditional);
  const doubtful = inApp.length > sure.length && sure.length === 0;
  if (!doubtful && (!gap || (sure.length > 0 && gap.label === undefined))) return undefined;
  if (!doubtful && gap?.label === undefined && isFirst(migration, graph)) return undefined;
  return finding(
    unreadableMigration,
    { path, line: gap?.line ?? lineOf(migration, "dependencies", inApp[0]) },
    `The parent of ${quoted(fullName(migration))} within its app is computed, so its place in the graph is unknown.`,
    `Write the parent as a literal pair, such as ("${app.label}", "${previousName(name, app, graph)}"). Other dependencies may stay computed.`,
  );
}

/** Whether nothing in its app can come before it. */
function isFirst(migration: Migration, graph: Graph): boolean {
  const initial = migrationAttribute(migration.file, "initial");
  const number = firstNumber(migration.name);
  if (number !== undefined && number <= 1) return true;
  const roots = graph.roots(migration.app);
  return (
    (roots.length === 1 && roots[0] === migration) ||
    (isSquash(migration) && initial?.kind === "constant" && initial.value === true)
  );
}

function previousName(name: string, app: App, graph: Graph): string {
  return graph.nodesOf(app).findLast((other) => other.name < name)?.name ?? "0001_initial";
}
