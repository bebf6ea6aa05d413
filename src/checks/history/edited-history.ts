/** Changes to merged migrations. Databases have run those already, and will never run them again. */
import type { Branch } from "../../branch/branch.ts";
import { groupBy } from "../../core/collections.ts";
import { findDeletions } from "./deletions.ts";
import { findEdits } from "./edits.ts";
import { findInsertions } from "./insertions.ts";
import type { HasMoved } from "./operation-edits.ts";
import { Retirement } from "./retirement.ts";
import type { HistoryEdit } from "./wording.ts";

export function findEditedHistory(branch: Branch, hasMoved: HasMoved): HistoryEdit[] {
  const inserted = findInsertions(branch);
  if (branch.changed.length === 0) return inserted;
  const retirement = new Retirement(branch);
  const deleted = branch.changed.flatMap(({ before, after }) => (after ? [] : [before]));
  return [
    ...inserted,
    ...branch.changed.flatMap(({ before, after }) => (after ? findEdits(before, after, retirement, hasMoved) : [])),
    ...[...groupBy(deleted, ({ app }) => app)].flatMap(([app, migrations]) =>
      findDeletions(app, migrations, retirement),
    ),
  ];
}
