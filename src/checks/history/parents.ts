/** Judges a parent that the branch gives to a merged migration, or takes from it. */
import type { Branch } from "../../branch/branch.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import { analyseDataCode, type ModelName, type Site } from "../../django/data-code/analyse.ts";
import type { Reference } from "../../django/graph/header.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { goneAfter, type Need, touchesOf } from "../../django/operations/touches.ts";
import type { Apps } from "../../django/project/apps.ts";
import type { Step } from "../../django/state/members.ts";
import { type ModelId, modelNamed } from "../../django/state/model-id.ts";
import { ReverseRelations } from "../../django/state/relations.ts";
import { stepsIn } from "../../django/state/replay.ts";
import { States } from "../../django/state/states.ts";

/**
 * - "implied": every database that has run the migration has run the parent too.
 * - "needed": it mends the order on a new database, though an old one may have run the migration without it.
 */
export type NewParent = "implied" | "needed" | "arbitrary";

/** @param edited the migration as the branch has it, whose code may need more than it did. */
export function judgeNewParent(edited: Migration, { label, name }: Reference, { base }: Branch): NewParent {
  const graph = withOriginals(base);
  const { apps } = graph;
  const app = apps.resolve(label, edited.app);
  const node = graph.nodeFor(edited.app, edited.name);
  if (!node) return "arbitrary";
  const states = States.of(graph);
  const reverse = new ReverseRelations(states.history);
  const leadsToApp = ({ model, name }: Need): boolean =>
    model.label === label || (name !== undefined && reverse.named(name).some(({ from }) => from.label === label));
  const usesApp = stepsIn([node, edited], apps).some(
    (step) => step.operation.kind === "RunPython" && needsOf(step, apps).some(leadsToApp),
  );
  // The migrations of an installed package are not known, but `migrate` runs them along with the project's.
  if (!app) return usesApp ? "implied" : "arbitrary";
  const parent = name === "__first__" ? graph.roots(app)[0] : graph.nodeFor(app, name);
  if (!parent) return "arbitrary";
  if (graph.ancestors([node]).has(parent)) return "implied";

  const providers = stepsIn([node], apps).flatMap((step) =>
    needsOf(step, apps, true).flatMap((need) => {
      if (!need.model.app || states.before(node, step.operation, [need.model]).has(need)) return [];
      const state = states.after(parent, [need.model]);
      const part = need.name === undefined ? state.model(need.model) : state.field(need.model, need.name);
      return part?.createdBy?.migration ?? [];
    }),
  );
  if (graph.ancestors(providers).has(parent)) return "implied";
  const gone = stepsIn([node], apps).flatMap(({ operation }) => goneAfter(operation));
  const takesWhatParentNeeds = stepsIn([parent], apps)
    .flatMap((step) => needsOf(step, apps))
    .some((need) =>
      gone.some(({ model, name }) => model.key === need.model.key && [undefined, need.name].includes(name)),
    );
  return providers.length > 0 || takesWhatParentNeeds || (usesApp && app !== edited.app) ? "needed" : "arbitrary";
}

/** A new entry in `run_before` makes the edited migration a parent of the one that it names. */
export function judgeNewChild(edited: Migration, { label, name }: Reference, branch: Branch): NewParent {
  const app = branch.base.apps.resolve(label, edited.app);
  const child = app && branch.base.file(app, name);
  if (child) return judgeNewParent(child, { label: edited.app.label, name: edited.name }, branch);
  // No database has run a migration that the branch adds.
  return app && branch.result.file(app, name) ? "implied" : "arbitrary";
}

/** Whether a merged migration comes after another, once the branch is merged, without naming it. */
export function stillFollows(migration: Migration, { label, name }: Reference, { result }: Branch): boolean {
  const app = result.apps.resolve(label, migration.app);
  const [node, parent] = [result.nodeFor(migration.app, migration.name), app && result.nodeFor(app, name)];
  return Boolean(node && parent && result.ancestors([node]).has(parent));
}

/** @param onlySure leaves out what data code needs only under a condition. */
function needsOf({ migration, operation }: Step, apps: Apps, onlySure = false): readonly Need[] {
  if (operation.kind !== "RunPython") return touchesOf(operation).needs;
  const { models, fields } = analyseDataCode(migration, operation.code, apps);
  const counts = ({ alwaysRuns }: Site): boolean => alwaysRuns || !onlySure;
  const idOf = ({ label, name }: ModelName): ModelId => modelNamed(`${label}.${name}`, migration.app, apps);
  return [
    ...models.filter(counts).map(({ model }) => ({ model: idOf(model) })),
    ...fields
      .filter(counts)
      .map(({ model, via, path }): Need => ({ model: idOf(model), list: "fields", name: via[0] ?? path[0] })),
  ];
}
