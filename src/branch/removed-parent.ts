/** An empty merge migration needs nothing from its parents, so it can do without one that was deleted. */
import type { Graph } from "../django/graph/graph.ts";
import { isEmptyMerge, type Migration } from "../django/graph/migration.ts";
import { listOf, type Operation } from "../django/operations/operations.ts";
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
  if (!("model" in operation)) return [];
  const { kind } = operation;
  const model = state.model(operation.model);
  if (kind === "RenameModel") return state.model(operation.to) ? [] : [operation.to.name];
  if (kind === "DeleteModel") return model ? [operation.model.name] : [];
  if (!model) return [operation.model.name];
  if (kind === "CreateModel") return [...operation.fields.keys()].filter((field) => !model.fields.has(field));
  if (kind === "AlterOptions") return [];
  const name = "to" in operation ? operation.to : operation.name;
  const members = kind.endsWith("Field") ? model.fields : model[listOf(operation)];
  return members.has(name) === kind.startsWith("Remove") ? [name] : [];
}
