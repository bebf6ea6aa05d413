/** What the names in the configuration stand for: a model or table of the repository's, or something installed. */
import { bareTable, type LintContext, spells } from "../../../branch/context.ts";
import { remember } from "../../../core/collections.ts";
import { largeTablesOf } from "../../../core/globs.ts";
import { tablesOfModel } from "../../../database/model-tables.ts";
import type { App, Migration } from "../../../django/graph/migration.ts";
import { isDjangoLabel } from "../../../django/project/labels.ts";
import { isSettingsFile } from "../../../django/project/settings.ts";
import { namesOfModel } from "../../../django/state/model-names.ts";
import { stepsIn } from "../../../django/state/replay.ts";
import { type Model, State, tableOf } from "../../../django/state/state.ts";
import { States } from "../../../django/state/states.ts";

/** Only these operations give a model or a table a name. */
const GIVES_A_NAME = /CreateModel|RenameModel|AlterModelTable|ManyToMany|RenameField/;
const SQL_GIVES_A_NAME = /CREATE\s{1,99}(\w+\s{1,99})?(TABLE|VIEW)|RENAME\s{1,99}TO/i;

/** Whether an entry of `large-tables` matches a model or a table, by any name that it has had. */
export function standingOf(context: LintContext, entry: string): "present" | "deleted" | "unknown" {
  if (entry === "*") return "present";
  const matches = largeTablesOf({ largeTables: [entry] });
  const words = (entry.toLowerCase().split(".").at(-1) ?? "").split(/[^\p{L}\d]+/u).filter(Boolean);
  let standing: "deleted" | "unknown" = "unknown";
  for (const app of appsFor(context, entry)) {
    // Every file of an app holds its label. An entry that has no other word may match any model.
    const telling = words.filter((word) => !app.label.toLowerCase().split("_").includes(word));
    const mayName = (text: string): boolean =>
      (telling.length > 0 ? telling : [""]).some((word) => text.includes(word));
    for (const model of modelsIn(context, app, ({ file }) => mayName(file.text.toLowerCase()))) {
      if (!namesOf(model).some(matches)) continue;
      if (!isDeleted(context, model)) return "present";
      standing = "deleted";
    }
  }
  const isMadeInSql = (each: Migration): boolean =>
    SQL_GIVES_A_NAME.test(each.file.text) && (each.file.text.match(/\w+/g) ?? []).some(matches);
  return context.history.migrations.some(isMadeInSql) ? "present" : standing;
}

/** The names that a mistaken entry may have been meant for. */
export function modelsAndTables(context: LintContext, entry: string): string[] {
  const own = appsFor(context, entry).filter((app) => isUnder(entry, app.label));
  const [name = ""] = entry.toLowerCase().split(/[._]/).slice(-1);
  return (own.length > 0 ? own : context.apps.all).flatMap((app) =>
    Array.from(
      modelsIn(context, app, (each) => own.length > 0 || spells(each, name)),
      namesOf,
    ).flat(),
  );
}

/** For a table, the app whose label it starts with comes first, though `db_table` may give that name to any. */
function appsFor({ apps }: LintContext, entry: string): App[] {
  if (!entry.includes("."))
    return apps.all.toSorted((a, b) => Number(isUnder(entry, b.label)) - Number(isUnder(entry, a.label)));
  const matches = largeTablesOf({ largeTables: entry.split(".").slice(0, 1) });
  return apps.all.filter(({ label }) => matches(label));
}

/** Each model after each operation on it, in those of an app's migrations that `isWanted`. Files are parsed as it goes. */
function* modelsIn(context: LintContext, app: App, isWanted: (migration: Migration) => boolean): Generator<Model> {
  const state = new State();
  for (const migration of States.of(context.branch.written).plan()) {
    if (migration.app !== app || !GIVES_A_NAME.test(migration.file.text) || !isWanted(migration)) continue;
    for (const step of stepsIn([migration], context.apps)) {
      const { operation } = step;
      if (!("model" in operation)) continue;
      state.apply(step);
      const model = state.model(operation.kind === "RenameModel" ? operation.to : operation.model);
      if (model) yield model;
    }
  }
}

/** Django's own model for a many-to-many table is named as `shop.Order_tags`. */
function namesOf(model: Model): string[] {
  const { label, name } = model.id;
  return tablesOfModel(model).flatMap(({ name: table, manyToMany }) => [
    `${label}.${name}${manyToMany ? `_${manyToMany.name}` : ""}`,
    bareTable(table),
  ]);
}

function isDeleted(context: LintContext, model: Model): boolean {
  const { id } = model;
  const mayDelete = (each: Migration): boolean =>
    each.app === id.app && !context.isAdded(each) && spells(each, id.name.toLowerCase());
  if (!context.history.containing("DeleteModel").some(mayDelete)) return false;
  const { ids } = namesOfModel(context.history, id);
  const atEnd = States.of(context.branch.written).atEnd([id]);
  return (
    !ids.some((each) => context.modelOnBase(each) ?? atEnd.model(each)) && !context.modelOfTableOnBase(tableOf(model))
  );
}

function isUnder(entry: string, label: string): boolean {
  return entry.toLowerCase().startsWith(label.toLowerCase() + (entry.includes(".") ? "." : "_"));
}

/** Whether an entry starts with the label of one of the repository's apps. */
export function isOwn({ apps }: LintContext, entry: string): boolean {
  return apps.all.some(({ label }) => isUnder(entry, label));
}

const installed = new WeakMap<LintContext, string[]>();

/** Whether an entry starts with what may be the label of an installed app, whose models oneleaf cannot see. */
export function mayBeInstalled(context: LintContext, entry: string): boolean {
  const [first = ""] = entry.toLowerCase().split(entry.includes(".") ? "." : "_");
  const labels = remember(installed, context, () => labelsOfOthers(context));
  if (isOwn(context, entry)) return labels.some((label) => isUnder(entry, label) && isOwn(context, label));
  // A package's labels and tables often only start with its name, as `wagtailcore` and `social_auth_nonce` do.
  const isLike = (label: string): boolean =>
    isUnder(entry, label) || (label.length > 3 && first.startsWith(label.split("_")[0] ?? label));
  return first === "django" || isDjangoLabel(first) || labels.some(isLike);
}

/** The labels that migrations depend on, and the parts of the packages in `INSTALLED_APPS`, but for the repository's. */
function labelsOfOthers({ apps, history, branch: { trees } }: LintContext): string[] {
  const depended = history.migrations.flatMap(({ dependencies }) => dependencies.map(({ label }) => label));
  const listed = [...trees.merged.entries.keys()].filter(isSettingsFile).flatMap((path) => {
    const content = trees.merged.read(path);
    const lists = content.kind === "file" ? content.bytes.toString().match(/_APPS\b[^\])]{0,99}[[(][^\])]*/g) : null;
    return (lists ?? []).flatMap((list) => list.match(/(?<=["'.])[a-z_\d]+(?=["'.])/g) ?? []);
  });
  const own = new Set(apps.all.flatMap(({ label, path }) => [label, ...path.split("/")]));
  return [...new Set([...depended, ...listed])].filter((label) => !own.has(label));
}
