/** Replays migrations in one order, and checks each operation that runs after a migration its author had not seen. */

import type { Ancestry } from "../../branch/ancestry.ts";
import { once, remember } from "../../core/collections.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { mayBeSquash } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { operationsOf } from "../../django/operations/read-operations.ts";
import type { Apps } from "../../django/project/apps.ts";
import { advance, replay, stepThrough } from "../../django/state/replay.ts";
import { State, type View } from "../../django/state/state.ts";
import type { Cause, Clash } from "./clash.ts";
import { UnreadableOperations } from "./custom-operations.ts";
import { findInCode, findInSql } from "./data-migrations.ts";
import { findInUse } from "./in-use.ts";
import { Incompatibilities } from "./incompatible.ts";
import { findMissing } from "./missing.ts";
import { findMixedDeletion } from "./mixed-deletion.ts";
import type { OperationContext } from "./operation-context.ts";
import type { Order } from "./orders.ts";
import { Overwrites } from "./overwrites.ts";
import { findLostPaths } from "./paths.ts";
import { findTaken } from "./taken.ts";

interface Inputs {
  readonly apps: Apps;
  readonly ancestry: Ancestry;
  /** The migrations that can affect the branch's operations, those of the branch included. */
  readonly relevant: ReadonlySet<Migration>;
  /** The base's migrations that the branch's author had not seen. */
  readonly unseen: ReadonlySet<Migration>;
  readonly newParents: readonly Migration[];
}

/** Checks orders of the same migrations. What each migration was written against is replayed once for all of them. */
export function orderChecker(inputs: Inputs): (order: Order) => Clash[] {
  const views = (["state", "database"] as const).map((view) => ({ view, assumed: new Map<Migration, State>() }));
  return (order) => views.flatMap(({ view, assumed }) => new OrderCheck(inputs, order, view, assumed).run());
}

class OrderCheck {
  readonly #done: Migration[] = [];
  readonly #overwrites = new Overwrites();
  readonly #incompatibilities = new Incompatibilities();
  readonly #unreadable = new UnreadableOperations();
  readonly #state: State;

  constructor(
    private readonly inputs: Inputs,
    private readonly order: Order,
    view: View,
    private readonly assumed: Map<Migration, State>,
  ) {
    this.#state = new State(view);
  }

  run(): Clash[] {
    const { apps, ancestry, relevant, unseen } = this.inputs;
    const { migrations, database, isAllowedButNotDefault } = this.order;
    const clashes: Clash[][] = [];
    let branchHasBegun = false;
    for (const migration of migrations) {
      const isAdded = ancestry.isAdded(migration);
      branchHasBegun ||= isAdded;
      const isChecked = branchHasBegun && !(isAllowedButNotDefault && isAdded);
      // Some clashes do not depend on which side runs first, so the upgraded database's order is enough for them.
      const isObserved = !database && (isAdded || unseen.has(migration));
      const operations = relevant.has(migration) ? operationsOf(migration, apps) : [];
      for (const [operation, given] of stepThrough(this.#state, migration, operations)) {
        if (!isChecked && !isObserved) continue;
        const context = this.contextOf(migration, operation, given);
        if (isChecked) clashes.push(this.check(context));
        if (isObserved && given === this.#state)
          clashes.push(this.#incompatibilities.observe(context), this.#unreadable.observe(context));
      }
      this.#done.push(migration);
    }
    return [...clashes.flat().filter((clash) => clash.remains?.() ?? true), ...this.#overwrites.clashes(this.#state)];
  }

  private check(context: OperationContext): Clash[] {
    const uses = [
      ...findMissing(context),
      ...findLostPaths(context),
      ...(context.actual.view === "state" ? findInCode(context) : findInSql(context)),
    ];
    // `database_operations` get a copy of the state. What they change is checked in the database's view.
    if (context.actual !== this.#state || this.order.isAllowedButNotDefault) return uses;
    this.#overwrites.observe(context);
    return [...uses, ...findTaken(context), ...findInUse(context), ...findMixedDeletion(context)];
  }

  private contextOf(migration: Migration, operation: Operation, actual: State): OperationContext {
    const { apps, ancestry } = this.inputs;
    // A clash between two migrations of the base is not the branch's fault.
    const isNew = (other: Migration): boolean =>
      other !== migration &&
      (ancestry.isAdded(migration) || ancestry.isAdded(other)) &&
      !ancestry.of(migration).includes(other);
    const reaches = (from: Migration, { app }: Migration): boolean =>
      from.app === app || ancestry.of(from).plan.some((each) => each.app === app);
    const assumed = once(() => advance(this.writtenAgainst(migration).copy(), migration, apps, operation));
    const snapshot = once(() => actual.copy());
    return {
      migration,
      operation,
      actual,
      apps,
      assumed,
      clash: (found) => ({ ...found, step: { migration, operation }, assumed: assumed(), actual: snapshot() }),
      isUnseen: (cause): cause is Cause => cause !== undefined && isNew(cause.migration),
      followsUnseen: () => this.#done.some(isNew),
      isRelated: (cause) => reaches(migration, cause.migration) || reaches(cause.migration, migration),
      newParentIn: (app) => {
        const parent = this.inputs.newParents.find(
          (each) => each.app === app && this.#done.includes(each) && isNew(each),
        );
        return parent && { migration: parent };
      },
      unseenSquashIn: (app) => {
        const squash = this.#done.findLast((each) => each.app === app && mayBeSquash(each) && isNew(each));
        return squash && { migration: squash };
      },
    };
  }

  private writtenAgainst(migration: Migration): State {
    const { apps, ancestry, relevant } = this.inputs;
    return remember(this.assumed, migration, () => {
      const earlier = ancestry.of(migration).plan.filter((each) => relevant.has(each));
      return replay(earlier, apps, this.#state.view);
    });
  }
}
