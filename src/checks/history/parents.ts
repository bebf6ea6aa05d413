/** Judges a parent that the branch gives to a merged migration, or takes from it. */
import type { Branch } from "../../branch/branch.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import { analyseDataCode } from "../../django/data-code/analyse.ts";
import type { Reference } from "../../django/graph/header.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { goneAfter, type Need, touchesOf } from "../../django/operations/touches.ts";
import type { Step } from "../../django/state/members.ts";
import { modelNamed } from "../../django/state/model-id.ts";
import { stepsIn } from "../../django/state/replay.ts";
import { States } from "../../django/state/states.ts";

/**
 * - "implied": every database that has run the migration has run the parent too.
 * - "needed": it mends the order on a new database, though an old one may have run the migration without it.
 */
export type NewParent = "implied" | "needed" | "arbitrary";

export function judgeNewParent(migration: Migration, { label, name }: Reference, { base }: Branch): NewParent {
  const graph = withOriginals(base);
  const app = graph.apps.resolve(label, migration.app);
  const node = graph.nodeFor(migration.app, migration.name);
  if (!node) return "arbitrary";
  const needs = stepsIn([node], graph.apps).flatMap((step) => needsOf(step, base).map((need) => ({ step, need })));
  // The migrations of an installed package are not known, but the code could not have run without its models.
  if (!app) return needs.some(({ need }) => need.model.label === label) ? "implied" : "arbitrary";
  const parent = name === "__first__" ? graph.roots(app)[0] : graph.nodeFor(app, name);
  if (!parent) return "arbitrary";
  if (graph.ancestors([node]).has(parent)) return "implied";

  const states = States.of(graph);
  const providers = needs.flatMap(({ step, need }) => {
    if (!need.model.app || states.before(node, step.operation, [need.model]).has(need)) return [];
    const state = states.after(parent, [need.model]);
    const part = need.name === undefined ? state.model(need.model) : state.field(need.model, need.name);
    return part?.createdBy?.migration ?? [];
  });
  if (providers.length > 0) return graph.ancestors(providers).has(parent) ? "implied" : "needed";
  const gone = stepsIn([node], graph.apps).flatMap(({ operation }) => goneAfter(operation));
  const losesWhatItNeeds = stepsIn([parent], graph.apps)
    .flatMap((step) => needsOf(step, base))
    .some((need) =>
      gone.some(({ model, name }) => model.key === need.model.key && [undefined, need.name].includes(name)),
    );
  return losesWhatItNeeds ? "needed" : "arbitrary";
}

/** Whether a merged migration comes after another, once the branch is merged, without naming it. */
export function stillFollows(migration: Migration, { label, name }: Reference, { result }: Branch): boolean {
  const app = result.apps.resolve(label, migration.app);
  const [node, parent] = [result.nodeFor(migration.app, migration.name), app && result.nodeFor(app, name)];
  return Boolean(node && parent && result.ancestors([node]).has(parent));
}

function needsOf({ migration, operation }: Step, { apps }: Branch["base"]): readonly Need[] {
  if (operation.kind !== "RunPython") return touchesOf(operation).needs;
  const { models, fields } = analyseDataCode(migration, operation.code, apps);
  const idOf = ({ label, name }: { label: string; name: string }) =>
    modelNamed(`${label}.${name}`, migration.app, apps);
  return [
    ...models.map(({ model }) => ({ model: idOf(model) })),
    ...fields.flatMap(({ model, via, path: [name] }): Need[] => [
      { model: idOf(model), list: "fields", name: via[0] ?? name },
    ]),
  ];
}
