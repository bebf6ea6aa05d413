/** Facts about a branch for the lint rules. Each is computed on first use, so a rule that is off costs nothing. */
import type { Branch } from "../../../branch/branch.ts";
import { groupBy, remember } from "../../../core/collections.ts";
import type { Finding } from "../../../core/finding.ts";
import type { Tree } from "../../../core/tree.ts";
import type { Migration } from "../../../django/graph/migration.ts";
import type { Apps } from "../../../django/project/apps.ts";
import { type ModelId, modelIn } from "../../../django/state/model-id.ts";
import type { Operation } from "../../../django/state/operations.ts";
import { ReverseRelations } from "../../../django/state/relations.ts";
import { ModelHistory, replay, stateBefore } from "../../../django/state/replay.ts";
import { hasTable, type Model, type State, tableOf } from "../../../django/state/state.ts";
import { Modules } from "../../../python/modules.ts";
import { type BranchStep, stepsOf } from "./steps.ts";

export type Rule = (context: LintContext) => Finding[];

export class LintContext {
  readonly apps: Apps;
  /** The branch's own migrations as their author wrote them, in the order that they run. */
  readonly migrations: readonly Migration[];
  readonly #modules = new Map<Tree, Modules>();
  readonly #ancestors = new Map<Migration, ReadonlySet<Migration>>();
  readonly #states = new Map<string, State>();
  readonly #released = new Map<string, State>();
  #steps: readonly BranchStep[] | undefined;
  #byMigration: Map<Migration, BranchStep[]> | undefined;
  #history: ModelHistory | undefined;
  #reverse: ReverseRelations | undefined;
  #base: { readonly history: ModelHistory; readonly plan: readonly Migration[] } | undefined;

  constructor(readonly branch: Branch) {
    this.apps = branch.written.apps;
    this.migrations = branch.added.map(({ written }) => written);
  }

  get steps(): readonly BranchStep[] {
    this.#steps ??= stepsOf(this.migrations, this.apps);
    return this.#steps;
  }

  /** The migrations of both the base and the branch. */
  get history(): ModelHistory {
    this.#history ??= new ModelHistory(this.branch.written.nodes, this.apps);
    return this.#history;
  }

  get reverseRelations(): ReverseRelations {
    this.#reverse ??= new ReverseRelations(this.history);
    return this.#reverse;
  }

  /** The steps of these kinds that reach the database. */
  stepsOfKind<Kind extends Operation["kind"]>(...kinds: Kind[]): BranchStep<Kind>[] {
    return this.steps.filter(
      (step): step is BranchStep<Kind> => step.inDatabase && kinds.some((kind) => kind === step.operation.kind),
    );
  }

  stepsIn(migration: Migration): readonly BranchStep[] {
    this.#byMigration ??= groupBy(this.steps, (step) => step.migration);
    return this.#byMigration.get(migration) ?? [];
  }

  /** Whether the branch adds this migration. False for one without operations. */
  isAdded(migration: Migration): boolean {
    return this.stepsIn(migration).length > 0;
  }

  /** Includes the migration itself. */
  ancestors(migration: Migration): ReadonlySet<Migration> {
    return remember(this.#ancestors, migration, () => this.branch.written.ancestors([migration]));
  }

  /** @param fields limits the replay to these fields, which is faster. */
  stateBefore({ migration, operation, index }: BranchStep, model: ModelId, fields?: readonly string[]): State {
    return remember(this.#states, JSON.stringify([index, model.key, fields]), () =>
      stateBefore(this.branch.written, migration, operation, { models: [model], fields }),
    );
  }

  stateAfter(migration: Migration, model: ModelId, fields?: readonly string[]): State {
    return stateBefore(this.branch.written, migration, undefined, { models: [model], fields });
  }

  /** The model just before a step, unless it is unmanaged, a proxy, or created by the branch and so has no rows. */
  existingTable(step: BranchStep, id: ModelId, fields: readonly string[] = []): Model | undefined {
    const model = step.isNew(id.key) ? undefined : this.stateBefore(step, id, fields).model(id);
    return model?.createdBy && hasTable(model) ? model : undefined;
  }

  /** The model on the base, which is what the old release uses during a deploy. */
  releasedModel(id: ModelId, fields: readonly string[]): Model | undefined {
    const { base } = this.branch;
    this.#base ??= { history: new ModelHistory(base.nodes, this.apps), plan: base.forwardsPlan() };
    const { history, plan } = this.#base;
    const state = remember(this.#released, [id.key, ...fields].join(" "), () => {
      const needed = history.neededFor({ models: [id], fields });
      return replay(
        plan.filter((migration) => needed.has(migration)),
        this.apps,
      );
    });
    return state.model(id);
  }

  /** The models whose table may have had this name. `table` is in lower case. */
  modelsNamingTable(table: string): ModelId[] {
    const byDefault = this.apps.all.flatMap((app) => {
      const prefix = `${app.label.toLowerCase()}_`;
      return table.startsWith(prefix) ? [modelIn(app, table.slice(prefix.length))] : [];
    });
    const candidates = [...this.history.containing("db_table"), ...this.history.containing("AlterModelTable")];
    const named = this.history
      .operationsIn(candidates.filter(({ file }) => file.text.toLowerCase().includes(table)))
      .flatMap((operation) => ("options" in operation && operation.options.has("db_table") ? [operation.model] : []));
    return [...byDefault, ...named];
  }

  /** The model whose table has this name when a step runs. */
  modelOfTable(step: BranchStep, table: string): ModelId | undefined {
    return this.modelsNamingTable(table)
      .map((id) => this.stateBefore(step, id, []).model(id))
      .find((model) => model && tableOf(model).toLowerCase() === table)?.id;
  }

  /** Whether `large-tables` lists the model, by its present name or by the one that it was created with. */
  isLarge({ id, createdBy }: Model): boolean {
    const first = createdBy?.operation.kind === "CreateModel" ? createdBy.operation.model : id;
    const names = [id, first].map(({ label, name }) => `${label}.${name}`.toLowerCase());
    return this.branch.config.largeTables.some((listed) => names.includes(listed.toLowerCase()));
  }

  modules(tree: Tree): Modules {
    return remember(this.#modules, tree, () => new Modules(tree, (folder) => this.apps.hasPackage(folder)));
  }

  /** The files that rules needed but that were not loaded, since the last call. */
  takeWantedFiles(): string[] {
    return [...this.#modules.values()].flatMap(({ wanted }) => wanted.splice(0));
  }
}
