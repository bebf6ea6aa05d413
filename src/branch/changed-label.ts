import type { Place } from "../core/finding.ts";
import { folderOf, sameEntry } from "../core/tree.ts";
import type { App } from "../django/graph/migration.ts";
import { declaredLabels, labelFiles } from "../django/project/app-configs.ts";
import type { Sides } from "./sides.ts";

export interface ChangedLabel {
  readonly from: string;
  readonly to: string;
  readonly place: Place;
}

/** How the branch changes the label of an app that has migrations on the base, if it does. */
export function changedLabel(app: App, { trees, base, kept }: Sides): ChangedLabel | undefined {
  const edited = labelFiles(app.path).find(
    (path) => !sameEntry(trees.base.entries.get(path), trees.merged.entries.get(path)),
  );
  const merged = edited ? base.files.filter((each) => each.app === app) : [];
  const [first] = merged;
  if (!edited || !first || !kept.some((each) => each.app === app)) return undefined;
  const [before, after] = [declaredLabels(trees.base, folderOf(first.path)), declaredLabels(trees.merged, app.path)];
  const [[from], [to]] = [before.labels, after.labels];
  if (!from || !to || before.source === "unknown" || after.source === "unknown") return undefined;
  if (after.labels.some((label) => before.labels.includes(label)) || (app.label !== from && app.label !== to))
    return undefined;
  // The base's migrations already use the new label if the branch only corrects `apps.py`, or moves the class there.
  if (merged.some(({ dependencies }) => dependencies.some(({ label }) => label === to))) return undefined;
  return { from, to, place: after.place ?? { path: edited, line: 1 } };
}
