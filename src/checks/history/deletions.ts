/** Merged migrations that the branch deletes or renames. */

import { finding } from "../../core/finding.ts";
import { ignoredBy } from "../../core/globs.ts";
import { listed, quoted, shellWord } from "../../core/words.ts";
import { type App, fullName, isEmptyMerge, lineOf, type Migration, sameCode } from "../../django/graph/migration.ts";
import { withoutNumber } from "../../django/graph/numbers.ts";
import { operationsOf } from "../../django/operations/read-operations.ts";
import { replay } from "../../django/state/replay.ts";
import { hasTable, tableOf } from "../../django/state/state.ts";
import { isDroppedBackfill } from "./removals.ts";
import type { Retirement } from "./retirement.ts";
import { editedHistory } from "./rules.ts";
import { alreadyOnBase, type HistoryEdit, HOW_TO_SILENCE, WITHOUT_BACKFILL } from "./wording.ts";

export function findDeletions(app: App, deleted: readonly Migration[], retirement: Retirement): HistoryEdit[] {
  if (retirement.isRemoved(app)) return removedApp(app, deleted, retirement);
  // A rename is reported in the new file, so `ignore` has to be matched against the old name here.
  const isIgnored = ignoredBy(retirement.branch.config);
  return deleted
    .filter((each) => !each.unreadable && !retirement.isCovered(each) && !isIgnored(fullName(each)))
    .map((each) => deletion(each, retirement));
}

function deletion(deleted: Migration, retirement: Retirement): HistoryEdit {
  const { added, baseName } = retirement.branch;
  const restore = `Restore it with ${quoted(`git checkout ${shellWord(baseName)} -- ${shellWord(deleted.path)}`)}`;
  const isCopy = (each: Migration): boolean =>
    each.app === deleted.app &&
    (withoutNumber(each.name) === withoutNumber(deleted.name) || (!isEmptyMerge(each) && sameCode(each, deleted)));
  const copy = added.find(({ written }) => isCopy(written))?.written;
  if (copy) {
    const message = `This branch renames ${alreadyOnBase(deleted, retirement.branch)}. A database that has run it will run it again under the new name.`;
    const found = finding(
      editedHistory,
      { path: copy.path, line: lineOf(copy) },
      message,
      sameCode(copy, deleted)
        ? `${restore}, and delete this copy. ${HOW_TO_SILENCE}`
        : `${restore}. Make this file depend on it, and keep here only what is new. ${HOW_TO_SILENCE}`,
    );
    return { ...found, related: { path: deleted.path, line: 1 }, affectedMigrations: [deleted] };
  }
  const operations = operationsOf(deleted, retirement.branch.base.apps);
  if (operations.length > 0 && operations.every((each) => isDroppedBackfill(deleted, each, retirement.branch))) {
    const found = finding(
      editedHistory,
      { path: deleted.path, line: 1 },
      `This branch deletes the backfill ${alreadyOnBase(deleted, retirement.branch)}. ${WITHOUT_BACKFILL.consequence}`,
      `${WITHOUT_BACKFILL.fix} Then add ${quoted(fullName(deleted))} to \`ignore\`.`,
    );
    return { ...found, severity: "warning", affectedMigrations: [deleted] };
  }
  const found = finding(
    editedHistory,
    { path: deleted.path, line: 1 },
    `This branch deletes ${alreadyOnBase(deleted, retirement.branch)}. A database that has run it keeps its effects, and will differ from a new one.`,
    `${restore}, and undo its effects in a new migration. If no database has run it, add ${quoted(fullName(deleted))} to \`ignore\`.`,
  );
  return { ...found, affectedMigrations: [deleted] };
}

/** Removing an app is harmless if its migrations have dropped its tables, and nothing depends on it. */
function removedApp(app: App, deleted: readonly Migration[], retirement: Retirement): HistoryEdit[] {
  const [first] = deleted;
  const { base, result } = retirement.branch;
  const state = replay(
    base.forwardsPlan(base.leaves(app)).filter((each) => each.app === app),
    base.apps,
  );
  const models = [...state.models.values()].filter(hasTable);
  const dependent = result.nodes.find((each) =>
    each.dependencies.some(({ label }) => base.apps.resolve(label, each.app) === app),
  );
  if (!first || (!dependent && models.length === 0)) return [];
  const hasKeys = models.some(({ fields }) => [...fields.values()].some(({ to }) => to && to.app !== app));
  const harm = dependent
    ? `${quoted(fullName(dependent))} still depends on it, so Django cannot load the migrations`
    : `existing databases keep ${listed(models.map((model) => quoted(tableOf(model))))}${hasKeys ? ", whose foreign keys will stop rows of other apps from being deleted" : ""}`;
  const found = finding(
    editedHistory,
    { path: first.path, line: 1 },
    `This branch removes the app ${quoted(app.label)} with its migrations, but ${harm}.`,
    `First delete its models in a migration and deploy that. Then remove the app, and other apps' dependencies on it. Or add ${quoted(`${app.label}.*`)} to \`ignore\`.`,
  );
  return [
    { ...found, severity: dependent || hasKeys ? "error" : "warning", affectedMigrations: dependent ? [] : deleted },
  ];
}
