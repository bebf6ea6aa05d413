/** Facts about a branch for the lint rules. Each is computed on first use, so a rule that is off costs nothing. */

import { groupBy, remember } from "../core/collections.ts";
import type { Rule } from "../core/finding.ts";
import { largeTablesOf } from "../core/globs.ts";
import type { Tree } from "../core/tree.ts";
import type { App, Migration } from "../django/graph/migration.ts";
import type { Operation } from "../django/operations/operations.ts";
import { newAfter } from "../django/operations/touches.ts";
import type { Apps } from "../django/project/apps.ts";
import type { ModelHistory } from "../django/state/model-history.ts";
import { type ModelId, modelIn } from "../django/state/model-id.ts";
import { namesOfModel } from "../django/state/model-names.ts";
import { ReverseRelations } from "../django/state/relations.ts";
import { hasTable, type Model, type State, tableOf } from "../django/state/state.ts";
import { States } from "../django/state/states.ts";
import { stringOf } from "../django/state/values.ts";
import type { PythonFile } from "../python/file.ts";
import { Modules } from "../python/modules.ts";
import type { Branch } from "./branch.ts";
import { type BranchStep, stepsOf } from "./steps.ts";

export class LintContext {
  readonly apps: Apps;
  /** The branch's own migrations as their author wrote them, in the order that they run. */
  readonly migrations: readonly Migration[];
  /** One for each tree that a rule has looked into. */
  readonly openModules: Modules[] = [];
  readonly #modules = new Map<Tree, Modules>();
  readonly #ancestors = new Map<Migration, ReadonlySet<Migration>>();
  readonly #namingTable = new Map<string, ModelId[]>();
  readonly #isListed: (model: string) => boolean;
  #steps: readonly BranchStep[] | undefined;
  #byMigration: Map<Migration, BranchStep[]> | undefined;
  #reverse: ReverseRelations | undefined;

  constructor(readonly branch: Branch) {
    this.#isListed = largeTablesOf(branch.config);
    this.apps = branch.written.apps;
    this.migrations = branch.added.map(({ written }) => written);
  }

  get steps(): readonly BranchStep[] {
    this.#steps ??= stepsOf(this.migrations, this.apps);
    return this.#steps;
  }

  /** The migrations of both the base and the branch. */
  get history(): ModelHistory {
    return States.of(this.branch.written).history;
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

  /** The app's latest migration that `dependent` can depend on: the branch has its file, and it makes no cycle. */
  latestAvailable(app: App, dependent: Migration): Migration | undefined {
    const { written, trees } = this.branch;
    return written
      .forwardsPlan(written.leaves(app))
      .findLast(
        (each) => each.app === app && trees.head.entries.has(each.path) && !this.ancestors(each).has(dependent),
      );
  }

  stateBefore({ migration, operation }: BranchStep, model: ModelId): State {
    return States.of(this.branch.written).before(migration, operation, [model]);
  }

  stateAfter(migration: Migration, model: ModelId): State {
    return States.of(this.branch.written).after(migration, [model]);
  }

  /** The model just before a step, unless it is unmanaged, a proxy, or created by the branch and so has no rows. */
  existingTable(step: BranchStep, id: ModelId): Model | undefined {
    const model = step.isNew(id.key) ? undefined : this.stateBefore(step, id).model(id);
    return model?.createdBy && hasTable(model) ? model : undefined;
  }

  /** The base's migrations, in the order that they run. */
  get basePlan(): readonly Migration[] {
    return States.of(this.branch.base).plan();
  }

  /** The model on the base, which is what the old release uses during a deploy. */
  modelOnBase(id: ModelId): Model | undefined {
    return States.of(this.branch.base).atEnd([id]).model(id);
  }

  /** The model on the base whose table has this name. */
  modelOfTableOnBase(table: string): Model | undefined {
    return this.modelWithTable(table, (id) => this.modelOnBase(id));
  }

  /** The model whose table has this name when a step runs. */
  modelOfTable(step: BranchStep, table: string): ModelId | undefined {
    return this.modelWithTable(table, (id) => this.stateBefore(step, id).model(id))?.id;
  }

  /** An unmanaged model may name the table of a managed one, which is then the one meant. */
  modelWithTable(table: string, find: (id: ModelId) => Model | undefined): Model | undefined {
    const name = bareTable(table);
    const models = this.modelsNamingTable(name)
      .flatMap((id) => find(id) ?? [])
      .filter((model) => bareTable(tableOf(model)) === name);
    return models.find(hasTable) ?? models[0];
  }

  /** The models whose table may have had this name, under all of their names. */
  modelsNamingTable(table: string): ModelId[] {
    return remember(this.#namingTable, bareTable(table), () => this.#findModelsNaming(bareTable(table)));
  }

  #findModelsNaming(table: string): ModelId[] {
    const byDefault = this.apps.all.flatMap((app) => {
      const prefix = `${app.label.toLowerCase()}_`;
      const name = table.startsWith(prefix) ? table.slice(prefix.length) : undefined;
      const files = name ? [...this.history.containing("CreateModel"), ...this.history.containing("RenameModel")] : [];
      return name && files.some((each) => each.app === app && spells(each, name)) ? [modelIn(app, name)] : [];
    });
    const candidates = [...this.history.containing("db_table"), ...this.history.containing("AlterModelTable")];
    const named = this.history.operationsIn(candidates.filter((each) => spells(each, table))).flatMap((operation) => {
      const given = "options" in operation && stringOf(operation.options.get("db_table"));
      return given && bareTable(given) === table ? [operation.model] : [];
    });
    return [...byDefault, ...this.#cutShortTo(table), ...this.history.withAliasesAndBases(named)];
  }

  /** Django ends a default name that is too long with a hash, so the model's name cannot be read from it. */
  #cutShortTo(table: string): ModelId[] {
    if (table.length !== 63 || !/[\da-f]{4}$/.test(table)) return [];
    const inApps = this.history.migrations.filter(({ app }) => table.startsWith(`${app.label.toLowerCase()}_`));
    const made = this.history
      .operationsIn(inApps)
      .flatMap(newAfter)
      .flatMap(({ model, list }) => (list ? [] : model));
    return made.filter((id) => bareTable(tableOf({ id, options: new Map() })) === table);
  }

  /** Whether `large-tables` covers the model or its table, by any name that either has had or that the branch gives it. */
  isLarge(model: Model): boolean {
    if (this.branch.config.largeTables.length === 0) return false;
    // A model that has moved to another app had its table there too.
    const owners = [model.id, ...this.modelsNamingTable(tableOf(model))].filter(
      (id, at) => at === 0 || !this.modelOnBase(id),
    );
    const names = owners.map((id) => namesOfModel(this.history, id));
    const [ids, tables] = [names.flatMap((each) => each.ids), names.flatMap((each) => each.tables)];
    return [...ids.map(({ label, name }) => `${label}.${name}`), ...tables.map(bareTable)].some((each) =>
      this.#isListed(each),
    );
  }

  /** For a table that is no model's in the repository. Django's default name is the label, `_` and the model's name. */
  isLargeByName(table: string): boolean {
    const parts = bareTable(table).slice(0, 63).split("_");
    const models = parts.map((_, at) => `${parts.slice(0, at).join("_") || "_"}.${parts.slice(at).join("_")}`);
    return [bareTable(table), ...models].some((name) => this.#isListed(name));
  }

  isUserModel({ migration }: BranchStep, { label, name }: ModelId): boolean {
    return (
      this.apps.modelOfSetting("AUTH_USER_MODEL", migration.app)?.toLowerCase() === `${label}.${name}`.toLowerCase()
    );
  }

  isOn({ id, severity }: Rule): boolean {
    return (this.branch.config.rules[id] ?? severity) !== "off";
  }

  modules(tree: Tree): Modules {
    return remember(this.#modules, tree, () => {
      const modules = new Modules(tree, (folder) => this.apps.hasPackage(folder));
      this.openModules.push(modules);
      return modules;
    });
  }
}

/** A table's name in lower case, without the quotes and the schema that a `db_table` may have. */
export function bareTable(name: string): string {
  return (name.split('"."').at(-1) ?? name).replaceAll('"', "").toLowerCase();
}

const words = new WeakMap<PythonFile, ReadonlySet<string>>();

/** Whether a file holds every word of a name. A script can name thousands of tables, so each file is split only once. */
export function spells({ file }: Migration, name: string): boolean {
  const own = remember(words, file, () => new Set(file.text.toLowerCase().match(/\w+/g)));
  return (name.match(/\w+/g) ?? []).every((word) => own.has(word));
}
