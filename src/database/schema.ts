/** The database's tables by name. Each starts as the base's migrations leave it. */

import { bareTable, type LintContext } from "../branch/context.ts";
import { remember } from "../core/collections.ts";
import { columnOf } from "../django/state/definitions.ts";
import { hasForeignKey, joinKeysOf, joinTableOf, mayBeNull } from "../django/state/fields.ts";
import type { ModelId } from "../django/state/model-id.ts";
import { type Model, tableOf } from "../django/state/state.ts";
import type { Constraint } from "../sql/actions.ts";
import { constraintOf, foreignKey, indexOf, positiveCheckOf } from "./constraints.ts";
import { columnTypeOf } from "./relations.ts";
import { type BaseTable, type Column, isSame, type KnownConstraint, Table } from "./table.ts";

export class Schema {
  readonly #tables = new Map<string, Table>();
  readonly #ownerOfIndex = new Map<string, Table>();

  constructor(private readonly context: LintContext) {}

  /** A table that nothing is known of is taken to exist, as those of installed packages do. */
  table(name: string): Table {
    return remember(this.#tables, bareTable(name), () => this.#fromBase(name));
  }

  create(name: string): Table {
    const table = new Table(name, undefined, false, undefined);
    this.#tables.set(bareTable(name), table);
    return table;
  }

  rename(table: Table, to: string): void {
    this.#tables.delete(bareTable(table.name));
    this.#tables.set(bareTable(to), table);
    table.name = to;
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
    const parts = name.slice(0, 63).split("_");
    const prefixes = parts.map((_, at) => parts.slice(0, parts.length - at).join("_"));
    const table = prefixes.find((prefix) => this.context.modelOfTableOnBase(prefix));
    return table === undefined ? undefined : this.table(table);
  }

  #fromBase(name: string): Table {
    const { context } = this;
    const model = context.modelOfTableOnBase(name);
    if (model)
      return new Table(
        tableOf(model),
        `${model.id.label}.${model.id.name}`,
        context.isLarge(model),
        this.#ofModel(model),
      );
    const base = { constraints: this.#joinKeys(bareTable(name)), columns: new Map() };
    return new Table(name, undefined, context.isLargeByName(name), base);
  }

  #ofModel(model: Model): BaseTable {
    const declared = (["indexes", "constraints"] as const).flatMap((list) =>
      [...model[list].values()].flatMap((index) => {
        const constraint = constraintOf(model, index, list);
        const isValid = !index.createdBy.operation.isNotValid || this.#isValidated(index.name);
        return constraint ? [{ ...constraint, isValid }] : [];
      }),
    );
    const columns = new Map<string, Column>();
    const ofFields = [...model.fields].flatMap(([name, field]) => {
      const column = columnOf(name, field)?.toLowerCase();
      if (!column) return [];
      const typeOf: Column["typeOf"] = () => columnTypeOf((id) => this.context.modelOnBase(id), field);
      columns.set(column, { typeOf, notNull: !mayBeNull(field), isExpendable: field.type === "GeneratedField" });
      const key = field.to && hasForeignKey(field) ? this.#foreignKey(column, field.to) : undefined;
      return [key, indexOf(column, field), positiveCheckOf(column, field)].flatMap((each) =>
        each ? [{ ...each, isValid: true }] : [],
      );
    });
    return { columns, constraints: [...declared, ...ofFields] };
  }

  #isValidated(name: string): boolean {
    const { history } = this.context;
    const merged = history.containing("ValidateConstraint").filter((each) => !this.context.isAdded(each));
    return history.operationsIn(merged).some((each) => each.kind === "ValidateConstraint" && each.name === name);
  }

  #foreignKey(column: string, id: ModelId): Constraint {
    return foreignKey(column, tableOf(this.context.modelOnBase(id) ?? { id, options: new Map() }));
  }

  /** The foreign keys of a many-to-many table, if that is what the name stands for. */
  #joinKeys(table: string): KnownConstraint[] {
    const parts = table.slice(0, 63).split("_");
    return parts.flatMap((_, at) => {
      const name = parts.slice(at).join("_");
      const owner = at > 0 ? this.context.modelOfTableOnBase(parts.slice(0, at).join("_")) : undefined;
      const field = owner?.fields.get(name);
      if (!owner || !field?.to || !hasForeignKey(field) || !isSame(joinTableOf(tableOf(owner), name, field), table))
        return [];
      const [from, to] = joinKeysOf(owner.id, field.to);
      const keys = [this.#foreignKey(`${from}_id`, owner.id), this.#foreignKey(`${to}_id`, field.to)];
      return keys.map((key) => ({ ...key, isValid: true }));
    });
  }
}
