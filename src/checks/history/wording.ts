import type { Branch } from "../../branch/branch.ts";
import type { Finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import { fullName, type Migration } from "../../django/graph/migration.ts";

/** An `edited-history` finding, before it is known whether a release holds what it is about. */
export interface HistoryEdit extends Finding {
  /** It affects the databases that have run any of these. Empty if it breaks the others too. */
  readonly affectedMigrations: readonly Migration[];
}

export const HOW_TO_SILENCE = "If no database has run it, say so with `# oneleaf: ignore[edited-history] reason`.";

export const HOW_TO_ACCEPT = "Then say so with `# oneleaf: ignore[edited-history] reason`.";

export const WITHOUT_BACKFILL = {
  consequence: "A new database does not need it, but one that has rows and has not run it yet keeps them as they are.",
  fix: "Make sure that every database has run it.",
};

export function alreadyOnBase(migration: Migration, { baseName }: Branch): string {
  return `${quoted(fullName(migration))}, which is already on ${quoted(baseName)}`;
}
