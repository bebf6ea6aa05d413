/** What is found in a proposal's files is shown in the files that the branch has now, since only those can be opened. */
import { diffLines } from "diff";
import type { Linted } from "../checks/rules/lint.ts";
import { once } from "../core/collections.ts";
import type { Place } from "../core/finding.ts";
import type { FileChange } from "../core/report.ts";
import { nameOfFile } from "../django/graph/migration.ts";

/** @param edited the places of the operations that `changes` edit. */
export function atPresentPlaces(
  { findings, tableChanges }: Linted,
  changes: readonly FileChange[],
  edited: readonly Place[],
): Pick<Linted, "findings" | "tableChanges"> {
  const files = new Map(
    changes.flatMap((change) => {
      if (change.kind !== "rename" && change.kind !== "edit") return [];
      const [from, to] = change.kind === "rename" ? [change.from, change.to] : [change.path, change.path];
      return [[to, { path: from, lines: once(() => presentLines(change.before, change.after)) }] as const];
    }),
  );
  const present = ({ path, line }: Place): { place: Place; isNew: boolean } => {
    const file = files.get(path);
    const old = file?.lines()[line - 1];
    if (!file || !old) return { place: { path, line }, isNew: false };
    const distance = (place: Place): number => Math.abs(place.line - old.line);
    const causes = old.isNew ? edited.filter((each) => each.path === file.path) : [];
    const [cause] = causes.toSorted((a, b) => distance(a) - distance(b));
    return { place: { path: file.path, line: (cause ?? old).line }, isNew: cause !== undefined };
  };
  return {
    findings: findings.map((found) => {
      const { place, isNew } = present(found);
      return { ...found, ...place, message: isNew ? `After the proposed edit: ${found.message}` : found.message };
    }),
    tableChanges: tableChanges.map((change) => {
      const { place } = present(change);
      return { ...change, ...place, migration: `${change.migration.split(".")[0]}.${nameOfFile(place.path)}` };
    }),
  };
}

/** For each line of `after`, the line of `before` that it is, or near which it was put in. */
function presentLines(before: Buffer, after: Buffer): { line: number; isNew: boolean }[] {
  let next = 1;
  return diffLines(before.toString(), after.toString()).flatMap(({ added, removed, count }) => {
    const first = next;
    if (!added) next += count;
    if (removed) return [];
    return Array.from({ length: count }, (_, at) => ({
      line: added ? Math.max(1, first - 1) : first + at,
      isNew: added,
    }));
  });
}
