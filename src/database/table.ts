/** One table's columns and constraints as the database has them, kept up to date as statements run. */
import type { BranchStep } from "../branch/steps.ts";
import { remember } from "../core/collections.ts";
import type { Migration } from "../django/graph/migration.ts";
import type { Action, ColumnType, Constraint } from "../sql/actions.ts";
import { likeliestNamed } from "./made-up-names.ts";
import type { ModelTable } from "./model-tables.ts";

export interface Column {
  name: string;
  /** A function, since the type of a foreign key is found by replaying its target. */
  typeOf: () => ColumnType | undefined;
  notNull: boolean;
  /** Whether the database fills it when an insert leaves it out. */
  hasDefault: boolean;
  /** Whether the branch adds it. */
  isNew: boolean;
  readonly generated?: "stored" | "virtual" | undefined;
  forgotten?: Forgotten;
}

/** The operation that took a table, a column or a relation out of the state alone, and what the models had until then. */
export interface Forgotten {
  readonly step: BranchStep;
  readonly from: ModelTable;
  /** For a column, its name in `from`. */
  readonly column?: string;
}

export interface KnownConstraint extends Omit<Constraint, "target"> {
  /** False between NOT VALID and VALIDATE CONSTRAINT. */
  isValid: boolean;
  isIgnored?: boolean;
  /** A function, since finding the table of a relation's target takes a replay of that model. */
  readonly target?: (() => Table) | undefined;
}

/** Something done to the database alone: by SQL, or among `database_operations`. */
export interface ChangeApart {
  readonly step: BranchStep;
  readonly action: Action;
  readonly column: Column | undefined;
}

export class Table {
  /** "shop.Product", if it is a model's table on the base. */
  model: string | undefined;
  /** Undefined for a table that the branch creates. */
  nameOnBase: string | undefined;
  isLarge = false;
  isDropped = false;
  forgotten: Forgotten | undefined;
  readonly changesApart: ChangeApart[] = [];
  /** The merged migrations that did something to it which could not be followed. */
  readonly unclearIn = new Set<Migration>();
  /** The names in DROP CONSTRAINT that are not known to be any constraint's. */
  readonly missedDrops = new Set<string>();
  readonly triggers = new Set<string>();
  readonly #columns = new Map<string, Column>();
  readonly #constraints = new Set<KnownConstraint>();
  // A script may add thousands of constraints, so they are looked up and never searched.
  readonly #byColumn = new Map<string, Set<KnownConstraint>>();
  readonly #byName = new Map<string, KnownConstraint>();

  constructor(public name: string) {}

  get isNew(): boolean {
    return this.nameOnBase === undefined;
  }

  column(name: string): Column | undefined {
    return this.#columns.get(name.toLowerCase());
  }

  allColumns(): Column[] {
    return [...this.#columns.values()];
  }

  /** Whether an insert fails if it leaves the column out. */
  requires({ name, notNull, hasDefault }: Column): boolean {
    return !hasDefault && (notNull || this.checksAgainstNull(name).length > 0);
  }

  checksAgainstNull(column: string): KnownConstraint[] {
    return this.constraintsOn(column).filter(
      ({ notNull, isIgnored }) => !isIgnored && notNull?.some((each) => isSame(each, column)),
    );
  }

  /** The indexes and constraints that use a column. */
  constraintsOn(column: string): KnownConstraint[] {
    return [...this.#on(column)];
  }

  allConstraints(): readonly KnownConstraint[] {
    return [...this.#constraints];
  }

  /** Finds a constraint by its name, also by one that Django or PostgreSQL made up. */
  named(name: string): KnownConstraint | undefined {
    return this.#byName.get(name.toLowerCase()) ?? likeliestNamed(name, this.name, this.#constraints);
  }

  /** Finds a field's own constraints. Django looks for a foreign key by its column, whatever its name is. */
  like({ type, columns }: Pick<Constraint, "type" | "columns">): KnownConstraint[] {
    return this.constraintsOn(columns[0] ?? "").filter(
      (each) =>
        each.type === type &&
        isSame(each.columns.join(), columns.join()) &&
        (each.name === undefined || type === "foreign key"),
    );
  }

  /** It takes the place of one with the same name, or of the same one without a name. */
  add(constraint: KnownConstraint): void {
    const name = constraint.name?.toLowerCase();
    const same = name === undefined && constraint.type !== "check" ? this.like(constraint) : [];
    this.remove([this.#byName.get(name ?? ""), ...same.filter((each) => each.name === undefined)]);
    this.#constraints.add(constraint);
    for (const column of constraint.columns) this.#on(column).add(constraint);
    if (name !== undefined) this.#byName.set(name, constraint);
  }

  remove(constraints: readonly (KnownConstraint | undefined)[]): void {
    for (const known of constraints.filter((each) => each !== undefined)) {
      this.#constraints.delete(known);
      for (const column of known.columns) this.#on(column).delete(known);
      if (known.name !== undefined) this.#byName.delete(known.name.toLowerCase());
    }
  }

  addColumn(column: Column): void {
    this.#columns.set(column.name.toLowerCase(), column);
  }

  dropColumn(name: string): void {
    this.remove(this.constraintsOn(name));
    this.#columns.delete(name.toLowerCase());
  }

  renameColumn(name: string, to: string): void {
    const renamed = (columns: readonly string[] = []): string[] =>
      columns.map((each) => (isSame(each, name) ? to : each));
    const [column, constraints] = [this.column(name), this.constraintsOn(name)];
    this.dropColumn(name);
    if (column) this.addColumn(Object.assign(column, { name: to }));
    for (const each of constraints)
      this.add({ ...each, columns: renamed(each.columns), notNull: renamed(each.notNull) });
  }

  #on(column: string): Set<KnownConstraint> {
    return remember(this.#byColumn, column.toLowerCase(), () => new Set<KnownConstraint>());
  }
}

/** Case is ignored, as it is by every database but PostgreSQL. */
export function isSame(a: string | undefined, b: string): boolean {
  return a?.toLowerCase() === b.toLowerCase();
}
