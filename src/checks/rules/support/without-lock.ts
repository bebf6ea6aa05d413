/** How to do without a long lock, in one or two sentences. `oneleaf fix` writes the code, where it can. */
import { listed } from "../../../core/words.ts";
import { nameOf } from "../../../database/changes.ts";
import type { Effect } from "../../../database/effects.ts";
import type { Action } from "../../../sql/actions.ts";

const QUIET = "PostgreSQL has no other way to do this. Run it while the table is quiet.";

/** @param group all that is slow in one operation or statement. */
export function adviceFor(group: readonly Effect[]): string {
  const effect =
    group.find(({ work }) => work === "rewrite") ??
    group.find(({ remade }) => remade) ??
    group.find(({ blocksAlone }) => blocksAlone);
  if (!effect)
    return "Move it, and whatever must follow it, to the next migration, so that the lock is released first.";
  if (effect.remade)
    return `Remove ${listed(effect.remade.map((each) => nameOf(each)))} before the change. Afterwards, add a check with NOT VALID and then validate it, and build an index concurrently.`;
  const actions = effect.work === "rewrite" ? [effect.action] : group.map(({ action }) => action);
  return (
    [...new Set(actions.flatMap((action) => forAction(action, effect.statement.sql ?? "") ?? []))].join(" ") || QUIET
  );
}

function forAction(action: Action, sql: string): string | undefined {
  switch (action.kind) {
    case "alter type":
      return "Add a column of the new type, have your code write both, and copy the old values in batches. In a later release, use the new column and remove the old one.";
    case "add column":
      return action.value === "generated"
        ? "Add a plain column, have your code keep it up to date, and fill it in batches."
        : "Add the column with NULL allowed and no default. Then set the default for new rows, and fill the old rows in batches.";
    case "set not null":
      return "Fill every NULL in batches, and validate a check that forbids NULL. SET NOT NULL then reads nothing.";
    case "create index":
    case "reindex":
      return "Build the index concurrently, in a migration with `atomic = False`.";
    case "add constraint":
      if (action.constraint.type === "exclusion") return undefined;
      return action.constraint.type === "check" || action.constraint.type === "foreign key"
        ? "Add the constraint with NOT VALID, and validate it in another transaction."
        : "Build a unique index concurrently, in a migration with `atomic = False`, and add the constraint with USING INDEX.";
    case "enforce constraint":
      return "Drop the constraint and add it again with NOT VALID, and validate it in another transaction.";
    case "set expression":
      return "Add a plain column, have your code keep it up to date, and fill it in batches.";
    case "validate constraint":
      return "Give `VALIDATE CONSTRAINT` a transaction of its own.";
    case "command":
      if (/ATTACH PARTITION/i.test(sql))
        return "First give the table a valid check constraint that matches the partition's bounds. PostgreSQL then skips the scan.";
      return /^(VACUUM|CLUSTER)/i.test(sql)
        ? "To shrink or reorder a table that is in use, run pg_repack outside the migrations. To free its space for new rows, a plain VACUUM is enough."
        : undefined;
    default:
      return undefined;
  }
}
