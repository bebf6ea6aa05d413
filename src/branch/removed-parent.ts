/** What a migration can follow when its parent was deleted, and no file is that parent under another name. */
import type { Graph } from "../django/graph/graph.ts";
import type { Named } from "../django/graph/migration.ts";
import { isEmptyMerge, type Migration } from "../django/graph/migration.ts";
import type { Operation } from "../django/operations/operations.ts";
import type { Touched } from "../django/operations/touches.ts";
import { changedBy, newAfter, touchesOf } from "../django/operations/touches.ts";
import type { Apps } from "../django/project/apps.ts";
import { mentioning } from "../django/state/model-history.ts";
import { stepsIn } from "../django/state/replay.ts";
import type { State } from "../django/state/state.ts";
import { States } from "../django/state/states.ts";
import type { RenameHistory, Succession } from "./rename-history.ts";
import type { Sides } from "./sides.ts";

/** The base's migrations that took the parent's place: added by the commit that deleted it, or doing the same work. */
export function remadeParent(gone: Named, { apps }: Graph, history: RenameHistory): Succession | undefined {
  const removal = history.removalOf(gone);
  if (!removal?.isOnBase) return undefined;
  const changes = changesOf(removal.migration, apps);
  const alike = removal.writtenSince.filter((each) => [...changesOf(each, apps)].some((change) => changes.has(change)));
  const successors = alike.length > 0 ? alike : removal.addedWithIt;
  return successors.length > 0 ? { how: "remade", successors } : undefined;
}

/** The models, fields and functions that a migration's operations are about. */
function changesOf(migration: Migration, apps: Apps): Set<string> {
  return new Set(
    stepsIn([migration], apps).flatMap(({ operation }) => {
      if (operation.kind === "RunPython") return operation.code.kind === "name" ? [operation.code.name] : [];
      const created = operation.kind === "CreateModel" ? [operation.model.key] : [];
      const members = changedBy(operation).filter(({ list }) => list && list !== "options");
      return [...created, ...members.map(({ model, name }) => `${model.key}.${name}`)];
    }),
  );
}

/**
 * An empty merge migration needs nothing from its parents. This is what it follows instead of the one called `name`.
 * Undefined if that never existed, since the author may have forgotten to commit it, and if the branch's other
 * migrations may need it.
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
