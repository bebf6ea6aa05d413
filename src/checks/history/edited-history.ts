/** Changes to merged migrations. Databases have run those already, and will never run them again. */
import type { Branch } from "../../branch/branch.ts";
import { groupBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import { lineOf, type Migration } from "../../django/graph/migration.ts";
import { findDeletions } from "./deletions.ts";
import { findEdits } from "./edits.ts";
import { Retirement } from "./retirement.ts";
import { HOW_TO_SILENCE } from "./wording.ts";

export function findEditedHistory(branch: Branch): Finding[] {
  const inserted = branch.added.flatMap(({ written }) => insertions(written, branch));
  if (branch.changed.length === 0) return inserted;
  const retirement = new Retirement(branch);
  const deleted = branch.changed.flatMap(({ before, after }) => (after ? [] : [before]));
  return [
    ...inserted,
    ...branch.changed.flatMap(({ before, after }) => (after ? findEdits(before, after, retirement) : [])),
    ...[...groupBy(deleted, ({ app }) => app)].flatMap(([app, migrations]) =>
      findDeletions(app, migrations, retirement),
    ),
  ];
}

/** A new migration that must run before one which databases have applied. */
function insertions(migration: Migration, { base, baseName }: Branch): Finding[] {
  return migration.runBefore.flatMap((reference) => {
    const app = base.apps.resolve(reference.label, migration.app);
    const merged = app && (reference.name.startsWith("__") ? base.nodesOf(app)[0] : base.nodeFor(app, reference.name));
    if (!merged) return [];
    const target = quoted(`${reference.label}.${reference.name}`);
    const found = finding(
      "edited-history",
      { path: migration.path, line: lineOf(migration, "runBefore", reference) },
      `\`run_before\` puts this migration ahead of ${target}, which is already on ${quoted(baseName)}. A database that has run that one will refuse to migrate, with \`InconsistentMigrationHistory\`.`,
      `Take it out of \`run_before\`, and do the work after it instead. ${HOW_TO_SILENCE}`,
    );
    return [{ ...found, related: { path: merged.path, line: 1 } }];
  });
}
