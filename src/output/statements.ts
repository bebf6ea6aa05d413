/** The statements and locks that `verify` recorded, as SQL with comments. */
import type { LockedTable, RecordedMigration } from "../core/statements.ts";
import { printable } from "../core/words.ts";

export function statementsAsText(migrations: readonly RecordedMigration[]): string {
  return migrations.map((migration) => `${statementLines(migration).join("\n")}\n\n`).join("");
}

/** Lines that are safe to print. */
export function statementLines({ name, sql, tables }: RecordedMigration): string[] {
  const statements = sql.map((text) => (/(;|(^|\n)--.*)$/.test(text) ? text : `${text};`));
  return [
    `-- ${name}`,
    ...tables.map(lockLine),
    ...(sql.length > 0 ? statements.flatMap((text) => text.split(/\r?\n/)) : ["-- No statements"]),
  ].map(printable);
}

function lockLine({ name, lock, blocks, work }: LockedTable): string {
  const duration = { none: ", with no scan or rewrite", scan: " during a scan", rewrite: " during a rewrite" }[work];
  return `-- ${name}: ${lock} lock, blocks ${blocks}${blocks === "nothing" ? "" : duration}`;
}
