import { withOriginals } from "../../branch/merged-graph.ts";
import { revertedOnBase } from "../../branch/reverted.ts";
import type { Sides } from "../../branch/sides.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { sameEntry } from "../../core/tree.ts";
import { quoted } from "../../core/words.ts";
import { fullName, lineOf } from "../../django/graph/migration.ts";
import { ignoredMigration } from "../graph/rules.ts";

/**
 * Files that both sides added, byte for byte, and whose effect the base has since undone. Git merges such a file into
 * one, so no rebase can tell the branch's from the base's afterwards.
 */
export function findRevertedFiles({ base, baseName, trees }: Sides): Finding[] {
  const addedByBoth = base.files.filter(
    ({ path }) =>
      !trees.mergeBase.entries.has(path) && sameEntry(trees.head.entries.get(path), trees.base.entries.get(path)),
  );
  if (addedByBoth.length === 0) return [];
  const graph = withOriginals(base);
  const copies = new Map(addedByBoth.filter((each) => graph.isInUse(each)).map((each) => [each, each]));
  return [...revertedOnBase(copies, graph, graph)].map((migration) => ({
    ...finding(
      ignoredMigration,
      { path: migration.path, line: lineOf(migration) },
      `${quoted(baseName)} has the same ${quoted(fullName(migration))}, and has since undone it. Django will not run it again, so this branch's change will be missing from the database.`,
      `If the branch still needs the change, merge ${quoted(baseName)} and repeat it in a new migration. Leave this file as it is.`,
    ),
    severity: "warning",
  }));
}
