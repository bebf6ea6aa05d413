import { remember } from "../../core/collections.ts";
import type { Graph } from "../graph/graph.ts";
import type { Migration } from "../graph/migration.ts";
import type { Operation } from "../operations/operations.ts";
import { keyOfModels, ModelHistory } from "./model-history.ts";
import type { ModelId } from "./model-id.ts";
import { advance } from "./replay.ts";
import { State } from "./state.ts";

const ofGraph = new WeakMap<Graph, States>();

/**
 * The model state at any point of one graph. A state is right for the models that were asked for, under all their names
 * and with their bases. Other models may be missing or stale. States are shared, so copy one before changing it.
 */
export class States {
  readonly history: ModelHistory;
  readonly #plans = new Map<Migration | undefined, readonly Migration[]>();
  readonly #known = new Map<Migration, Map<Operation | undefined, Map<string, State>>>();
  readonly #atEnd = new Map<string, State>();
  readonly #lastReplayed = new Map<string, { migrations: readonly Migration[]; state: State }>();

  static of(graph: Graph): States {
    return remember(ofGraph, graph, () => new States(graph));
  }

  private constructor(private readonly graph: Graph) {
    this.history = new ModelHistory(graph.nodes, graph.apps);
  }

  /** What an operation is given when only its migration's ancestors have run. The operation may be a nested one. */
  before(migration: Migration, operation: Operation, models: readonly ModelId[]): State {
    return this.#at(migration, operation, models);
  }

  /** Once a migration and its ancestors have run. */
  after(migration: Migration, models: readonly ModelId[]): State {
    return this.#at(migration, undefined, models);
  }

  /** Once the whole graph has run. */
  atEnd(models: readonly ModelId[]): State {
    return remember(this.#atEnd, keyOfModels(models), () => this.#replay(this.#neededIn(this.plan(), models), models));
  }

  /** The migrations up to and including `last`, or all of them, in the order that they run. */
  plan(last?: Migration): readonly Migration[] {
    return remember(this.#plans, last, () => this.graph.forwardsPlan(last && [last]));
  }

  #at(migration: Migration, operation: Operation | undefined, models: readonly ModelId[]): State {
    const inMigration = remember(this.#known, migration, () => new Map<Operation | undefined, Map<string, State>>());
    const known = remember(inMigration, operation, () => new Map<string, State>());
    return remember(known, keyOfModels(models), () => {
      const earlier = this.#neededIn(this.plan(migration), models).filter((each) => each !== migration);
      return advance(this.#replay(earlier, models).copy(), migration, this.graph.apps, operation);
    });
  }

  #neededIn(plan: readonly Migration[], models: readonly ModelId[]): Migration[] {
    const needed = this.history.neededFor(models);
    return needed.size > 0 ? plan.filter((each) => needed.has(each)) : [];
  }

  /** A branch's steps are asked about in order, so a replay usually goes on from where the last one ended. */
  #replay(migrations: readonly Migration[], models: readonly ModelId[]): State {
    const last = this.#lastReplayed.get(keyOfModels(models));
    const start = last?.migrations.every((each, at) => each === migrations[at]) ? last : undefined;
    if (start?.migrations.length === migrations.length) return start.state;
    const state = start?.state.copy() ?? new State();
    for (const each of migrations.slice(start?.migrations.length)) advance(state, each, this.graph.apps, undefined);
    this.#lastReplayed.set(keyOfModels(models), { migrations, state });
    return state;
  }
}
