/** What the database has. A table starts as the base's model describes it, unless merged.ts has replayed its history. */
import { bareTable, type LintContext } from "../branch/context.ts";
import { columnOf } from "../django/state/definitions.ts";
import { hasForeignKey, onDeleteInDatabase } from "../django/state/fields.ts";
import type { ModelId } from "../django/state/model-id.ts";
import { namesOfModel } from "../django/state/model-names.ts";
import { type Model, tableOf } from "../django/state/state.ts";
import { columnFor, constraintOf, indexOf, positiveCheckOf, unnamed } from "./constraints.ts";
import { prefixesOf } from "./made-up-names.ts";
import { type ModelTable, tableInModels, tablesOfModel } from "./model-tables.ts";
import { columnTypeOf } from "./relations.ts";
import { Table } from "./table.ts";
import { type Vendor, vendorOf } from "./vendors.ts";
import { Views } from "./views.ts";

export class Schema {
  readonly views = new Views();
  readonly #tables = new Map<string, Table>();
  readonly #onBase = new Map<string, Table>();
  /** By a name that they no longer have, which the state may still give them. */
  readonly #renamed = new Map<string, Table>();
  readonly #ownerOfIndex = new Map<string, Table>();

  constructor(private readonly context: LintContext) {}

  get vendor(): Vendor {
    return vendorOf(this.context.branch.config);
  }

  /** A table that nothing is known of is taken to exist, as those of installed packages do. */
  table(name: string): Table {
    return this.#known(name) ?? this.#fromBase(name);
  }

  /** The tables that have been asked about, and that the database still has. */
  tables(): Table[] {
    return [...this.#tables.values()].filter(({ isDropped }) => !isDropped);
  }

  create(name: string): Table {
    const table = new Table(name);
    this.#tables.set(bareTable(name), table);
    return table;
  }

  rename(table: Table, to: string): void {
    this.#tables.delete(bareTable(table.name));
    this.#renamed.set(bareTable(table.name), table);
    this.#tables.set(bareTable(to), table);
    table.name = to;
  }

  /** For a name that Django takes from a model. The base may have renamed that table since the operation was written. */
  tableOfModel(name: string): Table {
    const [id] = this.#known(name) || this.#described(name) ? [] : this.context.modelsNamingTable(name);
    const model = id && this.#modelOnBase(id);
    return this.table(model ? tableOf(model) : name);
  }

  /** Ends the replay of merged migrations. The tables that it has built are now those of the base. */
  reachBase(): void {
    this.#renamed.clear();
    for (const [key, table] of this.#tables) {
      if (table.isDropped || table.allColumns().length + table.allConstraints().length === 0) this.#tables.delete(key);
      else if (table.isNew) this.#takeFromBase(table);
    }
  }

  /** Adds the columns that the table lacks, and their indexes and constraints, as its model describes them. */
  define(table: Table, { model, manyToMany, columns }: ModelTable): void {
    const isEmpty = table.allColumns().length === 0;
    for (const { name: fieldName, field } of columns.values()) {
      const name = columnOf(fieldName, field) ?? fieldName;
      const known = table.column(name);
      const typeOf = () => columnTypeOf((id) => this.context.modelOnBase(id), field);
      if (known && !known.typeOf()) known.typeOf = typeOf;
      if (known) continue;
      table.addColumn({ ...columnFor(field), name, typeOf, isNew: table.isNew });
      for (const each of [indexOf(name, field), positiveCheckOf(name, field)])
        if (each) table.add({ ...each, target: undefined, isValid: true });
      const { to } = field;
      if (!to || !hasForeignKey(field)) continue;
      const key = { ...unnamed("foreign key", name), onDelete: onDeleteInDatabase(field), isValid: true };
      table.add({ ...key, target: () => this.#targetTable(to) });
    }
    for (const list of isEmpty && !manyToMany ? (["indexes", "constraints"] as const) : [])
      for (const index of model[list].values()) {
        const constraint = constraintOf(model, index, list);
        if (constraint) table.add({ ...constraint, target: undefined, isValid: true });
      }
  }

  noteIndex(name: string | undefined, table: Table): void {
    if (name) this.#ownerOfIndex.set(bareTable(name), table);
  }

  /** DROP INDEX and REINDEX name only the index. */
  tableOfIndex(name: string): Table | undefined {
    return this.#ownerOfIndex.get(bareTable(name)) ?? this.#declaring(name) ?? this.#startingWith(name);
  }

  #declaring(name: string): Table | undefined {
    const { history } = this.context;
    const [id] = history
      .operationsIn(history.containing(name))
      .flatMap((operation) => {
        const declared = operation.kind === "CreateModel" ? [...operation.indexes, ...operation.constraints] : [];
        const names = "index" in operation ? [operation.name] : declared.map((each) => each.name);
        return "model" in operation && names.includes(name) ? history.withAliasesAndBases([operation.model]) : [];
      })
      .flatMap((each) => this.context.modelOnBase(each) ?? []);
    return id && this.table(tableOf(id));
  }

  /** A name that Django or PostgreSQL made up starts with the table's. */
  #startingWith(name: string): Table | undefined {
    const table = prefixesOf(name).find((prefix) => this.context.modelOfTableOnBase(prefix));
    return table === undefined ? undefined : this.table(table);
  }

  #known(name: string): Table | undefined {
    return this.#tables.get(bareTable(name)) ?? this.#renamed.get(bareTable(name));
  }

  #described(name: string): ModelTable | undefined {
    return tableInModels(this.context, (id) => this.context.modelOnBase(id), name);
  }

  #fromBase(name: string): Table {
    const table = this.create(name);
    this.#takeFromBase(table);
    return table;
  }

  #takeFromBase(table: Table): void {
    const described = this.#described(table.name);
    const model = described?.manyToMany ? undefined : described?.model;
    table.name = described?.name ?? table.name;
    table.nameOnBase = table.name;
    table.model = model && `${model.id.label}.${model.id.name}`;
    table.isLarge = model ? this.context.isLarge(model) : this.context.isLargeByName(table.name);
    for (const column of table.allColumns()) column.isNew = false;
    if (described) this.define(table, described);
    this.#onBase.set(bareTable(table.name), table);
  }

  /** Under whichever name the base has it. */
  #modelOnBase(id: ModelId): Model | undefined {
    const { context } = this;
    return (
      context.modelOnBase(id) ??
      namesOfModel(context.history, id).ids.flatMap((each) => context.modelOnBase(each) ?? [])[0]
    );
  }

  #targetTable(id: ModelId): Table {
    const lineage = this.context.history.withAliasesAndBases([id]).map((each) => this.context.modelOnBase(each));
    const [{ name = tableOf({ id, options: new Map() }) } = {}] = lineage.flatMap(tablesOfModel);
    return this.#onBase.get(bareTable(name)) ?? this.table(name);
  }
}
