/** Applies migrations' operations to a state, as Django's `state_forwards` does. */
import { remember } from "../../core/collections.ts";
import type { Migration } from "../graph/migration.ts";
import { flatten, type NestedOperation, type Operation } from "../operations/operations.ts";
import { operationsOf } from "../operations/read-operations.ts";
import type { Apps } from "../project/apps.ts";
import type { Step } from "./members.ts";
import { State, type View } from "./state.ts";

const flat = new WeakMap<readonly Operation[], NestedOperation[]>();

function flattened(operations: readonly Operation[]): NestedOperation[] {
  return remember(flat, operations, () => flatten(operations));
}

/** Each operation of `migrations`, with nested ones and those that custom operations resemble. */
export function stepsIn(migrations: readonly Migration[], apps: Apps): Step[] {
  return migrations.flatMap((migration) =>
    flattened(operationsOf(migration, apps))
      .flatMap(({ operation }) =>
        operation.kind === "Unknown" && operation.resembles ? [operation, operation.resembles] : [operation],
      )
      .map((operation) => ({ migration, operation })),
  );
}

/** The state after `migrations`, in the order given. */
export function replay(migrations: Iterable<Migration>, apps: Apps, view: View = "state"): State {
  const state = new State(view);
  for (const migration of migrations)
    for (const operation of operationsOf(migration, apps)) state.apply({ migration, operation });
  return state;
}

/**
 * Applies `operations` to `state`, and yields each one (nested ones too) with the state just before it.
 * `database_operations` get a copy, because their effect on the state does not last.
 */
export function* stepThrough(
  state: State,
  migration: Migration,
  operations: readonly Operation[],
): Generator<readonly [Operation, State]> {
  for (const operation of operations) {
    yield [operation, state];
    if ("database" in operation && state.view === "state" && operation.database.length > 0)
      yield* stepThrough(state.copy(), migration, operation.database);
    const within = state.operationsWithin(operation);
    if (within) yield* stepThrough(state, migration, within);
    else state.apply({ migration, operation });
  }
}

/** Applies the operations of `migration` that come before `until`, or all of them. */
export function advance(state: State, migration: Migration, apps: Apps, until: Operation | undefined): State {
  for (const [operation, given] of stepThrough(state, migration, operationsOf(migration, apps)))
    if (operation === until) return given;
  return state;
}
