import { changedLabel } from "../../branch/changed-label.ts";
import type { Sides } from "../../branch/sides.ts";
import type { Config } from "../../core/config.ts";
import { finding } from "../../core/finding.ts";
import { ignoredBy } from "../../core/globs.ts";
import { quoted } from "../../core/words.ts";
import { editedHistory } from "./rules.ts";
import type { HistoryEdit } from "./wording.ts";

/** A database knows a migration by label and name, so a new label makes every migration of the app look new. */
export function findRelabelledApps(sides: Sides, config: Config): HistoryEdit[] {
  return sides.project.apps.all.flatMap((app) => {
    const change = changedLabel(app, sides);
    if (!change) return [];
    const { from, to, place } = change;
    const merged = sides.base.files.filter((each) => each.app === app);
    const isIgnored = ignoredBy(config);
    if (merged.every(({ name }) => isIgnored(`${from}.${name}`) || isIgnored(`${to}.${name}`))) return [];
    // Listing the old names in `replaces` is how Django is told of a new label.
    const isCarriedOver = [...sides.kept, ...sides.own].some(
      (each) => each.app === app && each.replaces.some(({ label }) => label === from),
    );
    if (isCarriedOver) return [];
    const found = finding(
      editedHistory,
      place,
      `This branch changes the label ${quoted(from)} to ${quoted(to)}. Databases have recorded the app's migrations under the old label, so they will run all of them again, and the app's default table names change.`,
      `Keep the label, with ${quoted(`label = "${from}"`)} in the app's \`AppConfig\`. If you rename the tables and the rows of \`django_migrations\` and \`django_content_type\` in every database yourself, add ${quoted(`${from}.*`)} to \`ignore\`.`,
    );
    return [{ ...found, affectedMigrations: merged }];
  });
}
