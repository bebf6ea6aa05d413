/** The models of the code that is running while the branch's migrations are applied. */
import type { LintContext } from "../branch/context.ts";
import { withOriginals } from "../branch/merged-graph.ts";
import { type LoadUnreleased, pathsOf } from "../branch/releases.ts";
import { once, unique } from "../core/collections.ts";
import { replay } from "../django/state/replay.ts";
import { States } from "../django/state/states.ts";
import type { Action } from "../sql/actions.ts";
import type { Effect } from "./effects.ts";
import { possibleOwners } from "./model-tables.ts";
import type { FindModel } from "./relations.ts";

const CAN_BREAK: ReadonlySet<Action["kind"]> = new Set([
  "drop table",
  "rename table",
  "add column",
  "drop column",
  "rename column",
  "set not null",
  "drop default",
] as const);

/** Whether code that does not know of an effect can fail because of it. */
export function canBreakCode({ action, table, isRequired, isTarget }: Effect): boolean {
  return (
    !isTarget &&
    table?.isNew === false &&
    CAN_BREAK.has(action.kind) &&
    (action.kind !== "add column" || isRequired === true)
  );
}

/**
 * Those of the base, or with `released`, those that its released migrations give. Releases build on each other, so that
 * is the newest one, also where a patch of an older one was tagged later. Only the models that `effects` concern are right.
 */
export async function loadRunningModels(
  context: LintContext,
  effects: readonly Effect[],
  loadUnreleased: LoadUnreleased,
): Promise<FindModel> {
  const { branch, apps } = context;
  const onBase: FindModel = (id) => context.modelOnBase(id);
  const tables = branch.config.released.length > 0 ? effects.filter(canBreakCode) : [];
  const owners = unique(tables.map(({ table }) => table?.nameOnBase ?? "")).flatMap((name) =>
    possibleOwners(context, name),
  );
  if (owners.length === 0) return onBase;
  const states = States.of(withOriginals(branch.base));
  const needed = states.history.neededFor(owners);
  const plan = states.plan().filter((each) => needed.has(each));
  const unreleased = await loadUnreleased(unique(pathsOf(plan, branch)));
  if (!unreleased) return onBase;
  const released = plan.filter((each) => pathsOf([each], branch).some((path) => !unreleased.has(path)));
  const state = once(() => replay(released, apps));
  return (id) => state().model(id);
}
