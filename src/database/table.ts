/** One table's columns and constraints, kept up to date as the branch's statements run. */
import { remember } from "../core/collections.ts";
import type { ColumnType, Constraint } from "../sql/actions.ts";

export interface Column {
  /** A function, since the type of a foreign key is found by replaying its target. */
  typeOf: () => ColumnType | undefined;
  notNull: boolean;
  /** Whether it holds no data of its own from before the branch: the branch adds it, or it is generated. */
  readonly isExpendable: boolean;
}

/** `isValid` is false between NOT VALID and VALIDATE CONSTRAINT. */
export type KnownConstraint = Constraint & { isValid: boolean };

/** A table as the base has it. */
export interface BaseTable {
  readonly columns: ReadonlyMap<string, Column>;
  readonly constraints: readonly KnownConstraint[];
}

/** The endings of the names that Django and PostgreSQL make up. */
const ENDINGS: Readonly<Record<Constraint["type"], RegExp>> = {
  check: /_check$/,
  "foreign key": /_fkey$|_fk(_|$)/,
  unique: /_(key|uniq)$/,
  "primary key": /_(pkey|pk)$/,
  exclusion: /_excl$/,
  index: /_(idx|like|[\da-f]{8})$/,
};

export class Table {
  readonly isNew: boolean;
  readonly #columns = new Map<string, Column | undefined>();
  readonly #constraints = new Set<KnownConstraint>();
  // A script may add thousands of constraints, so they are looked up and never searched.
  readonly #byColumn = new Map<string, Set<KnownConstraint>>();
  readonly #byName = new Map<string, KnownConstraint>();

  /**
   * @param model "shop.Product", if it is a model's table.
   * @param base undefined for a table that the branch creates.
   */
  constructor(
    public name: string,
    readonly model: string | undefined,
    readonly isLarge: boolean,
    base: BaseTable | undefined,
  ) {
    this.isNew = base === undefined;
    for (const [name, column] of base?.columns ?? []) this.setColumn(name, column);
    for (const constraint of base?.constraints ?? []) this.add(constraint, constraint.isValid);
  }

  column(name: string): Column | undefined {
    return this.#columns.get(name.toLowerCase());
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
    const mayHaveIt = ({ name: own, type, columns }: Constraint): boolean =>
      own === undefined && ENDINGS[type].test(name) && (type === "primary key" || name.includes(`_${columns[0]}_`));
    return this.#byName.get(name.toLowerCase()) ?? this.allConstraints().find(mayHaveIt);
  }

  /** Finds one of a field's own constraints. */
  like({ type, columns }: Constraint): KnownConstraint | undefined {
    const isLike = (each: Constraint): boolean => each.type === type && isSame(each.columns.join(), columns.join());
    return this.constraintsOn(columns[0] ?? "").find((each) => each.name === undefined && isLike(each));
  }

  add(constraint: Constraint, isValid: boolean): void {
    const known = { ...constraint, isValid };
    this.#constraints.add(known);
    for (const column of known.columns) this.#on(column).add(known);
    if (known.name !== undefined) this.#byName.set(known.name.toLowerCase(), known);
  }

  remove(constraints: readonly (KnownConstraint | undefined)[]): void {
    for (const known of constraints.filter((each) => each !== undefined)) {
      this.#constraints.delete(known);
      for (const column of known.columns) this.#on(column).delete(known);
      if (known.name !== undefined) this.#byName.delete(known.name.toLowerCase());
    }
  }

  setColumn(name: string, column: Column | undefined): void {
    this.#columns.set(name.toLowerCase(), column);
  }

  renameColumn(name: string, to: string): void {
    const renamed = (columns: readonly string[] = []): string[] =>
      columns.map((each) => (isSame(each, name) ? to : each));
    const constraints = this.constraintsOn(name);
    this.setColumn(to, this.column(name));
    this.setColumn(name, undefined);
    this.remove(constraints);
    for (const each of constraints)
      this.add({ ...each, columns: renamed(each.columns), notNull: renamed(each.notNull) }, each.isValid);
  }

  #on(column: string): Set<KnownConstraint> {
    return remember(this.#byColumn, column.toLowerCase(), () => new Set<KnownConstraint>());
  }
}

/** Case is ignored, as it is by every database but PostgreSQL. */
export function isSame(a: string | undefined, b: string): boolean {
  return a?.toLowerCase() === b.toLowerCase();
}
