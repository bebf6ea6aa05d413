/** Replays migrations in one order, and checks each operation that may meet work which its author did not have. */
import { remember } from "../../core/collections.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Apps } from "../../django/project/apps.ts";
import type { Operation } from "../../django/state/operations.ts";
import { operationsOf } from "../../django/state/read-operations.ts";
import { advance, replay, stepThrough } from "../../django/state/replay.ts";
import { State, type View } from "../../django/state/state.ts";
import type { Ancestry } from "./ancestry.ts";
import { findInCode, findInSql } from "./data.ts";
import { findInUse } from "./in-use.ts";
import { findMissing } from "./missing.ts";
import { type Cause, type Clash, mayBeSquash, type OperationContext } from "./operation-context.ts";
import { findTaken } from "./taken.ts";
import { Undoing } from "./undoing.ts";

interface Setting {
  readonly apps: Apps;
  readonly ancestry: Ancestry;
  /** The migrations that bear on the branch's operations, those of the branch included. */
  readonly relevant: ReadonlySet<Migration>;
}

export function clashesIn(order: readonly Migration[], setting: Setting): Clash[] {
  const migrations = order.filter((migration) => setting.relevant.has(migration) || mayBeSquash(migration));
  return (["state", "database"] as const).flatMap((view) => new Run(setting, view).through(migrations));
}

class Run {
  readonly #done: Migration[] = [];
  readonly #assumed = new Map<Migration, State>();
  readonly #undoing = new Undoing();
  readonly #state: State;

  constructor(
    private readonly setting: Setting,
    view: View,
  ) {
    this.#state = new State(view);
  }

  through(migrations: readonly Migration[]): Clash[] {
    const { apps, ancestry, relevant } = this.setting;
    const clashes: Clash[] = [];
    let branchHasBegun = false;
    for (const migration of migrations) {
      branchHasBegun ||= ancestry.isAdded(migration);
      const operations = relevant.has(migration) ? operationsOf(migration, apps) : [];
      for (const [operation, given] of stepThrough(this.#state, migration, operations))
        if (branchHasBegun) clashes.push(...this.check(this.sceneOf(migration, operation, given)));
      this.#done.push(migration);
    }
    return [...clashes.filter((clash) => clash.lasts?.() ?? true), ...this.#undoing.clashes(this.#state)];
  }

  private check(scene: OperationContext): Clash[] {
    const uses = [...findMissing(scene), ...(scene.actual.view === "state" ? findInCode(scene) : findInSql(scene))];
    // `database_operations` get a copy of the state. What they change is checked in the database's view.
    if (scene.actual !== this.#state) return uses;
    this.#undoing.observe(scene);
    return [...uses, ...findTaken(scene), ...findInUse(scene)];
  }

  private sceneOf(migration: Migration, operation: Operation, actual: State): OperationContext {
    const { apps, ancestry } = this.setting;
    // Whether the base's migrations suit each other is not for the branch to answer.
    const isNew = (other: Migration): boolean =>
      other !== migration &&
      (ancestry.isAdded(migration) || ancestry.isAdded(other)) &&
      !ancestry.of(migration).includes(other);
    const reaches = (from: Migration, { app }: Migration): boolean =>
      from.app === app || ancestry.of(from).plan.some((each) => each.app === app);
    let assumed: State | undefined;
    return {
      migration,
      operation,
      actual,
      apps,
      assumed: () => {
        assumed ??= advance(this.writtenAgainst(migration).copy(), migration, apps, operation);
        return assumed;
      },
      isNews: (cause): cause is Cause => cause !== undefined && isNew(cause.migration),
      hasNews: () => this.#done.some(isNew),
      isRelated: (cause) => reaches(migration, cause.migration) || reaches(cause.migration, migration),
      newSquashIn: (app) => {
        const squash = this.#done.findLast((each) => each.app === app && mayBeSquash(each) && isNew(each));
        return squash && { migration: squash };
      },
    };
  }

  private writtenAgainst(migration: Migration): State {
    const { apps, ancestry, relevant } = this.setting;
    return remember(this.#assumed, migration, () => {
      const earlier = ancestry.of(migration).plan.filter((each) => relevant.has(each));
      return replay(earlier, apps, this.#state.view);
    });
  }
}
