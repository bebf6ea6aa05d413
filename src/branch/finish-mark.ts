/** The comment by which `fix --finish` knows a change that `fix` began. Whoever deletes it keeps what was left. */

import { migrationAttribute } from "../django/graph/migration-class.ts";
import { flatten } from "../django/operations/operations.ts";
import { operationsOf } from "../django/operations/read-operations.ts";
import type { Apps } from "../django/project/apps.ts";
import type { BranchStep } from "./steps.ts";

/** These words stay in users' migrations, so every later release must know them. */
export const FINISH_MARK = "`oneleaf fix --finish` drops";

/** Whether the comments above the step's item of `operations` hold the mark, however a formatter has wrapped them. */
export function isMarked({ migration, operation }: BranchStep, apps: Apps): boolean {
  const items = operationsOf(migration, apps);
  const at = items.findIndex((item) => flatten([item]).some((each) => each.operation === operation));
  const from = items[at - 1]?.expression.end ?? migrationAttribute(migration.file, "operations")?.start ?? 0;
  const to = items[at]?.expression.start ?? 0;
  const above = migration.file.module.comments.filter(({ start }) => from <= start && start < to);
  return above
    .map(({ text }) => text)
    .join(" ")
    .replace(/[#\s]+/g, " ")
    .includes(FINISH_MARK);
}
