/** Changes to merged migrations. Databases have run those already, and will never run them again. */
import type { Branch } from "../../branch/branch.ts";
import { isSqlFile, mayRead, sqlFilesOf } from "../../branch/sql-files.ts";
import { groupBy } from "../../core/collections.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { findDeletions } from "./deletions.ts";
import { findEdits } from "./edits.ts";
import { findInsertions } from "./insertions.ts";
import { Retirement } from "./retirement.ts";
import type { Files } from "./version.ts";
import type { HistoryEdit } from "./wording.ts";

export function findEditedHistory(branch: Branch, old: Files, now: Files): HistoryEdit[] {
  const inserted = findInsertions(branch);
  const edited = [
    ...branch.changed.flatMap(({ before, after }) => (after ? { before, after } : [])),
    ...readersOfEditedSql(branch),
  ];
  if (branch.changed.length + edited.length === 0) return inserted;
  const retirement = new Retirement(branch);
  const deleted = branch.changed.flatMap(({ before, after }) => (after ? [] : [before]));
  return [
    ...inserted,
    ...edited.flatMap(({ before, after }) =>
      findEdits({ ...old, migration: before }, { ...now, migration: after }, retirement),
    ),
    ...[...groupBy(deleted, ({ app }) => app)].flatMap(([app, migrations]) =>
      findDeletions(app, migrations, retirement),
    ),
  ];
}

/** Merged migrations that stay as they are, while the branch may edit a file that they read. */
function readersOfEditedSql({ base, result, changedPaths, trees }: Branch): { before: Migration; after: Migration }[] {
  const edited = changedPaths.filter(isSqlFile);
  return (
    (edited.length > 0 ? base.files : [])
      .filter((each) => result.file(each.app, each.name) === each && edited.some((path) => mayRead(each, path)))
      // A file that a migration names and no longer finds is a broken import.
      .filter((each) =>
        sqlFilesOf(each, trees.mergeBase).every(
          ({ path, isListed }) => !path || isListed || trees.merged.entries.has(path),
        ),
      )
      .map((each) => ({ before: each, after: each }))
  );
}
