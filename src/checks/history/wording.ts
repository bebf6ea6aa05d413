import type { Branch } from "../../branch/branch.ts";
import { quoted } from "../../core/words.ts";
import { fullName, type Migration } from "../../django/graph/migration.ts";

export const HOW_TO_SILENCE = "If no database has run it, say so with `# oneleaf: ignore[edited-history] reason`.";

export function alreadyOnBase(migration: Migration, { baseName }: Branch): string {
  return `${quoted(fullName(migration))}, which is already on ${quoted(baseName)}`;
}
