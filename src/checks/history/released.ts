/** Many teams amend a migration until a release holds it. With `released` set, such an edit is only a warning. */
import type { Branch } from "../../branch/branch.ts";
import { type LoadUnreleased, pathsOf } from "../../branch/releases.ts";
import { unique } from "../../core/collections.ts";
import type { Finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { HistoryEdit } from "./wording.ts";

export async function judgeByReleases(
  edits: readonly HistoryEdit[],
  branch: Branch,
  loadUnreleased: LoadUnreleased,
): Promise<Finding[]> {
  const isConfigured = branch.config.released.length > 0;
  const paths = unique(edits.flatMap(({ affectedMigrations }) => pathsOf(affectedMigrations, branch)));
  const unreleased = isConfigured && paths.length > 0 ? await loadUnreleased(paths) : undefined;
  return edits.map(({ affectedMigrations, ...found }) => {
    const withHelp = (more: string): Finding => ({ ...found, help: `${found.help} ${more}` });
    if (affectedMigrations.length === 0) return found;
    if (!isConfigured) {
      const example = quoted('released = ["v*"]');
      return withHelp(`If your team amends migrations until a release, set ${example} on ${quoted(branch.baseName)}.`);
    }
    if (!unreleased)
      return withHelp("No tag or branch here matches `released`, so fetch them with `git fetch --tags`.");
    if (!pathsOf(affectedMigrations, branch).every((path) => unreleased.has(path)))
      return withHelp("A ref that matches `released` holds it.");
    return {
      ...found,
      severity: "warning",
      help: `No ref that matches \`released\` holds it yet, so only databases that follow ${quoted(branch.baseName)} are affected. Rebuild those, or avoid the edit. ${found.help}`,
    };
  });
}
