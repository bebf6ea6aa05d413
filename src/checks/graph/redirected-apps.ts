import type { Sides } from "../../branch/sides.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { folderOf, joinPath } from "../../core/tree.ts";
import { quoted } from "../../core/words.ts";
import { isMigrationFile } from "../../django/graph/migration.ts";
import { isSettingsFile, readSettings } from "../../django/project/settings.ts";
import { ignoredMigration } from "./rules.ts";

/**
 * Entries that the branch adds to `MIGRATION_MODULES`, and that leave merged migrations behind in the app's old folder.
 * They are warnings, since it is not known which settings file production uses.
 */
export function findRedirectedApps({ project, trees, changedPaths }: Sides): Finding[] {
  const paths = changedPaths.filter((path) => isSettingsFile(path) && !/test/i.test(path) && !project.appOf(path));
  const known = new Set(readSettings(trees.base, paths).modules.map(({ label, module }) => `${label} ${module}`));
  const added = readSettings(trees.merged, paths).modules.filter(
    ({ label, module }) => !known.has(`${label} ${module}`),
  );
  if (added.length === 0) return [];

  const merged = [...trees.base.entries.keys()].filter(
    (path) => isMigrationFile(path) && trees.merged.entries.has(path),
  );
  const withMerged = new Set(merged.map(folderOf));
  return added.flatMap(({ path, line, label, module }) => {
    const folder = project.apps.all
      .filter((app) => app.label === label)
      .flatMap((app) => [app.path, joinPath(folderOf(app.path), "migrations")])
      .find((each) => withMerged.has(each) && !(module && `/${each}`.endsWith(`/${module.replaceAll(".", "/")}`)));
    if (!folder) return [];
    const found = finding(
      ignoredMigration,
      { path, line },
      `With this entry of \`MIGRATION_MODULES\`, Django will not load the migrations that ${quoted(label)} has in ${quoted(folder)}.`,
      "Move them to the new module under the same names, or take the entry out. If these settings are only for tests, say so with `# oneleaf: ignore[ignored-migration] reason`.",
    );
    return [{ ...found, severity: "warning" }];
  });
}
