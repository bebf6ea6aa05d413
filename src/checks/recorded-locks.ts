/** `table-lock` as `verify` reports it: from what PostgreSQL was seen to do. */

import type { Config } from "../core/config.ts";
import { type Finding, finding } from "../core/finding.ts";
import { largeTablesOf } from "../core/globs.ts";
import type { RecordedMigration } from "../core/statements.ts";
import { quoted } from "../core/words.ts";
import { tableLock } from "./rules/table-lock.ts";

export function lockFindings(migrations: readonly RecordedMigration[], config: Config): Finding[] {
  const isLarge = largeTablesOf(config);
  return migrations.flatMap((migration) =>
    migration.tables
      .filter(({ work }) => work !== "none")
      .map((table): Finding => {
        const { name, model, lock, blocks, work } = table;
        const message = `${quoted(migration.name)} ${work}s ${quoted(name)} while it holds the lock ${lock}, which blocks ${blocks} for as long as that takes.`;
        const large = isLarge(name) || (model !== null && isLarge(model));
        const help = large
          ? "`oneleaf verify --sql` shows the statements. `oneleaf check` says whether `oneleaf fix` can avoid the lock."
          : "On a small table this does no harm. If this one is large, list it in `large-tables`, and run `oneleaf fix`.";
        return { ...finding(tableLock, table, message, help), severity: large ? "warning" : "note" };
      }),
  );
}
