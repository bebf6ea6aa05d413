/** An empty merge migration needs nothing from its parents, so it can do without one that was deleted. */
import type { Graph } from "../django/graph/graph.ts";
import { isEmptyMerge, type Migration } from "../django/graph/migration.ts";
import type { Operation } from "../django/operations/operations.ts";
import type { Touched } from "../django/operations/touches.ts";
import { newAfter, touchesOf } from "../django/operations/touches.ts";
import { mentioning } from "../django/state/model-history.ts";
import { stepsIn } from "../django/state/replay.ts";
import type { State } from "../django/state/state.ts";
import { States } from "../django/state/states.ts";
import type { RenameHistory, Succession } from "./rename-history.ts";
import type { Sides } from "./sides.ts";

/**
 * What the merge follows instead of the parent called `name`. Undefined if the parent never existed, since the author
 * may have forgotten to commit it, and if the branch's other migrations may need it.
 */
export function withoutRemovedParent(
  merge: Migration,
  name: string,
  graph: Graph,
  { base, own }: Sides,
  history: RenameHistory,
): Succession | undefined {
  if (!isEmptyMerge(merge) || !history.lastDeleted({ app: merge.app, name })) return undefined;
  const operations = stepsIn(history.restore([merge]), base.apps).map(({ operation }) => operation);
  const models = operations.flatMap((operation) => ("model" in operation ? [operation.model] : []));
  const onBase = States.of(base).atEnd(models);
  if (
    mentioning(
      own,
      operations.flatMap((operation) => lostNames(operation, onBase)),
    ).length > 0
  )
    return undefined;

  const others = graph.parentsInApp(merge);
  const successors = others.length > 0 ? others : base.leaves(merge.app);
  return successors.length > 0 ? { how: "removed", successors } : undefined;
}

/** The names that an operation added or removed, unless the base has done so again. */
function lostNames(operation: Operation, state: State): string[] {
  const exists = ({ model, list, name }: Touched): boolean =>
    Boolean(list ? state.model(model)?.[list].has(name) : state.model(model));
  const { alters, removes } = touchesOf(operation);
  const lost = [...newAfter(operation), ...alters].filter((each) => !exists(each));
  const models = [...lost, ...removes.filter(({ list }) => list)].filter(({ model }) => !state.model(model));
  if (models[0]) return [models[0].model.name];
  return [...lost, ...removes.filter(exists)].flatMap(({ model, list, name }) =>
    list === "options" ? [] : (name ?? model.name),
  );
}
