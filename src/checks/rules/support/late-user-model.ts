/** The part of `forward-failed` about the user model. A dependency on it is one on its app's first migration. */
import type { LintContext } from "../../../branch/context.ts";
import type { Place } from "../../../core/finding.ts";
import { bytesIfFile } from "../../../core/tree.ts";
import { quoted } from "../../../core/words.ts";
import { shownName } from "../../../django/graph/migration.ts";
import { newAfter } from "../../../django/operations/touches.ts";
import { isSettingsFile } from "../../../django/project/settings.ts";
import { type ModelId, modelIn } from "../../../django/state/model-id.ts";
import { States } from "../../../django/state/states.ts";
import type { Failure } from "./failure.ts";

export function lateUserModel(context: LintContext): Failure[] {
  const { result } = context.branch;
  const created = context.steps.flatMap((step) =>
    newAfter(step.operation).flatMap(({ model, list }) =>
      !list && step.inState && context.isUserModel(step, model) ? { id: model, place: step as Place } : [],
    ),
  );
  return (created.length > 0 ? created : chosenInSettings(context)).slice(0, 1).flatMap(({ id, place }) => {
    const [first] = id.app ? result.roots(id.app) : [];
    const states = States.of(result);
    if (!first || first.unreadable || states.after(first, [id]).model(id) || !states.atEnd([id]).model(id)) return [];
    if (context.history.operationsIn([first]).some(({ kind }) => kind === "Unknown")) return [];
    const name = quoted(`${id.label}.${id.name}`);
    return {
      place,
      message: `${name} is the user model, but its app's first migration, ${shownName(first)}, does not create it. A migration that needs the user model, as the admin's does, waits only for that one. On a new database it can then run too early, and fail with ValueError.`,
      help: `Put ${name} in a new app, whose first migration creates it. If no database has run ${shownName(first)} yet, you can create it there.`,
      isCertain: true,
    };
  });
}

/** The models that the branch's changes to the settings make the user model. */
function chosenInSettings({ branch: { changedPaths, trees }, apps }: LintContext): { id: ModelId; place: Place }[] {
  return changedPaths.filter(isSettingsFile).flatMap((path) => {
    const [before = "", after = ""] = [trees.mergeBase, trees.head].map((tree) => bytesIfFile(tree, path)?.toString());
    const line = after.split("\n").findIndex((each) => each.startsWith("AUTH_USER_MODEL")) + 1;
    if (line === 0 || !trees.mergeBase.entries.has(path)) return [];
    return apps.all.flatMap((app) => {
      const setting = apps.modelOfSetting("AUTH_USER_MODEL", app) ?? "";
      const [label, name = ""] = setting.split(".");
      const isNew = label === app.label && after.includes(setting) && !before.includes(setting);
      return isNew ? { id: modelIn(app, name), place: { path, line } } : [];
    });
  });
}
