import type { Branch } from "../../django/branch.ts";
import { fullName, type Migration } from "../../django/migration.ts";
import { quoted } from "../../report/words.ts";

export const BY_COMMENT = "If no database has run it, say so with `# oneleaf: ignore[edited-history] reason`.";

export function merged(migration: Migration, { baseName }: Branch): string {
  return `${quoted(fullName(migration))}, which is already on ${quoted(baseName)}`;
}
