/** Many teams amend a migration until a release holds it. With `released` set, such an edit is only a warning. */
import type { Branch } from "../../branch/branch.ts";
import { type LoadUnreleased, pathsOf } from "../../branch/releases.ts";
import { unique } from "../../core/collections.ts";
import type { Finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { HistoryEdit } from "./wording.ts";

export interface ReleaseLoaders {
  readonly unreleased: LoadUnreleased;
  /** The value for `released` that the repository's version tags suggest, and those of the paths that no such tag holds. */
  untagged(paths: readonly string[]): Promise<{ patterns: readonly string[]; paths: ReadonlySet<string> }>;
  hasNeverRun(migration: Migration): Promise<boolean>;
}

export async function judgeByReleases(
  all: readonly HistoryEdit[],
  branch: Branch,
  load: ReleaseLoaders,
): Promise<Finding[]> {
  const isConfigured = branch.config.released.length > 0;
  const affected = unique(all.flatMap(({ affectedMigrations }) => affectedMigrations));
  const paths = unique(pathsOf(affected, branch));
  if (paths.length === 0) return all.map(({ affectedMigrations, ...found }) => found);
  const unreleased = isConfigured ? await load.unreleased(paths) : undefined;
  const untagged = isConfigured ? undefined : await load.untagged(paths);
  const neverRun = new Set<Migration>();
  // A release branch may have run a migration that the base itself could not.
  for (const each of affected)
    if ((unreleased?.has(each.path) ?? true) && (await load.hasNeverRun(each))) neverRun.add(each);

  return all.flatMap(({ affectedMigrations, ...found }) => {
    if (affectedMigrations.length === 0) return found;
    if (affectedMigrations.every((each) => neverRun.has(each))) return [];
    if (found.severity !== "error") return found;
    const withHelp = (more: string): Finding => ({ ...found, help: `${found.help} ${more}` });
    const isAmong = (some: ReadonlySet<string>): boolean =>
      pathsOf(affectedMigrations, branch).every((path) => some.has(path));
    if (untagged) {
      const setting = quoted(
        `released = [${(untagged.patterns.length > 0 ? untagged.patterns : ["v*"]).map((each) => `"${each}"`).join(", ")}]`,
      );
      return isAmong(untagged.paths)
        ? {
            ...found,
            help: `Set ${setting} in oneleaf's configuration on ${quoted(branch.baseName)} if your team amends migrations until a release. No version tag holds this one yet, so it is then only a warning.\nOtherwise: ${found.help}`,
          }
        : untagged.patterns.length > 0
          ? found
          : withHelp(`If your team amends migrations until a release, set ${setting} on ${quoted(branch.baseName)}.`);
    }
    if (!unreleased)
      return withHelp("No tag or branch here matches `released`, so fetch them with `git fetch --tags`.");
    if (!isAmong(unreleased)) return withHelp("A ref that matches `released` holds it.");
    return {
      ...found,
      severity: "warning",
      help: `No ref that matches \`released\` holds it yet, so only databases that follow ${quoted(branch.baseName)} are affected. Rebuild those, or avoid the edit. ${found.help}`,
    };
  });
}
