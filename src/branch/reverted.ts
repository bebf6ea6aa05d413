/** Migrations that both sides have, and that the base has since undone. The branch still needs its own. */
import { groupBy, reachable, remember, uniqueBy } from "../core/collections.ts";
import type { Graph } from "../django/graph/graph.ts";
import { keyOf, type Migration } from "../django/graph/migration.ts";
import { changedBy, touchesOf } from "../django/operations/touches.ts";
import type { Step } from "../django/state/members.ts";
import { advance, stepsIn } from "../django/state/replay.ts";
import { State } from "../django/state/state.ts";
import { States } from "../django/state/states.ts";
import { Scope } from "../django/state/values.ts";
import { codeText, type Part, partsOf } from "./effects.ts";

/**
 * @param copies the base's copy of each of some nodes of `written`.
 * @param written the graph that the branch's migrations were written in.
 * @param base has the originals in place of their squashes.
 */
export function revertedOnBase(copies: ReadonlyMap<Migration, Migration>, written: Graph, base: Graph): Set<Migration> {
  const byApp = groupBy(copies.keys(), ({ app }) => app);
  const onBase = new Set([...copies.values()].map(keyOf));
  return new Set([
    ...[...byApp.values()].flatMap((migrations) => withRevertedModels(migrations, written, base)),
    ...[...copies].flatMap(([migration, copy]) => (hasRevertedCode(copy, onBase, base) ? [migration] : [])),
  ]);
}

/**
 * A change is reverted when the base has again what stood before it. A later change to something else is no revert. Nor
 * is one that the branch has too, so the base is compared with the state after all of `migrations`.
 */
function withRevertedModels(migrations: readonly Migration[], written: Graph, base: Graph): Migration[] {
  const named = stepsIn(migrations, base.apps).flatMap(({ operation }) =>
    changedBy(operation).map(({ model }) => model),
  );
  const models = uniqueBy(named, ({ key }) => key);
  const partsIn = (state: State): Map<string, Part> => partsOf(models.flatMap((id) => state.model(id) ?? []));
  const [shared, neededOnBranch] = [new Set(migrations), States.of(written).history.neededFor(models)];
  const onBase = States.of(base).atEnd(models);
  const state = new State();
  const changes = written
    .forwardsPlan(migrations)
    .filter((each) => shared.has(each) || neededOnBranch.has(each))
    .flatMap((migration) => {
      const before = shared.has(migration) ? partsIn(state) : undefined;
      advance(state, migration, base.apps, undefined);
      return before ? [{ migration, before, after: partsIn(state) }] : [];
    });

  const [now, final] = [partsIn(onBase), partsIn(state)];
  const reverted = new Set<Migration>();
  const undoneParts = new Set<string>();
  for (const { migration, before, after } of changes) {
    for (const [key, part] of new Map([...before, ...after])) {
      const [old, made, current] = [before, after, now].map((parts) => parts.get(key)?.text);
      if (old === made || current === final.get(key)?.text) continue;
      // Once a change is undone, so are the later changes to the same part.
      if (current === old && (current !== undefined || wasRemoved(part, onBase))) undoneParts.add(key);
      if (undoneParts.has(key)) reverted.add(migration);
    }
  }
  return [...reverted];
}

/** Whether a part that `state` lacks was itself removed, as opposed to renamed, or deleted with its model. */
function wasRemoved({ model: { id }, kind, name }: Part, state: State): boolean {
  const isRename = (step: Step | undefined): boolean =>
    step !== undefined && touchesOf(step.operation).renames.length > 0;
  if (kind === "model") return !isRename(state.gone.get(id.key));
  const model = state.model(id);
  const members = kind === "field" ? model?.fields : kind === "index" ? model?.indexes : undefined;
  return model !== undefined && !isRename(members?.gone.get(name));
}

/** Whether a later migration of the base runs the reverse of the copy's `RunPython` or `RunSQL`, and none redoes it. */
function hasRevertedCode(copy: Migration, copies: ReadonlySet<string>, base: Graph): boolean {
  const reversible = stepsIn([copy], base.apps).flatMap(({ operation }) =>
    "reverse" in operation && operation.reverse ? [[operation.code, operation.reverse]] : [],
  );
  if (reversible.length === 0) return false;
  const descendants = reachable([copy], (each) => base.children(each).filter(({ app }) => app === copy.app));
  const later = base
    .forwardsPlan([...descendants])
    .filter((each) => descendants.has(each) && !copies.has(keyOf(each)) && /RunPython|RunSQL/.test(each.file.text));
  const scopes = new Map<Migration, Scope>();
  const scopeOf = (each: Migration): Scope => remember(scopes, each, () => new Scope(each.file));
  const run = stepsIn(later, base.apps).flatMap(({ migration, operation }) =>
    "code" in operation ? [codeText(operation.code, scopeOf(migration))] : [],
  );
  return reversible.some((pair) => {
    const [forwards, backwards] = pair.map((code) => codeText(code, scopeOf(copy)));
    return backwards !== undefined && run.lastIndexOf(backwards) > run.lastIndexOf(forwards);
  });
}
