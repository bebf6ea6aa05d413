/** What a statement asks of the database, as plain data. Raw SQL and Django's operations are both read into this. */

/** PostgreSQL's table locks, from the weakest to the strongest. */
export const LOCKS = [
  "ACCESS SHARE",
  "ROW SHARE",
  "ROW EXCLUSIVE",
  "SHARE UPDATE EXCLUSIVE",
  "SHARE",
  "SHARE ROW EXCLUSIVE",
  "EXCLUSIVE",
  "ACCESS EXCLUSIVE",
] as const;

export type Lock = (typeof LOCKS)[number];

export interface ColumnType {
  /** As in `pg_type`, such as "int4" or "varchar". An array's name ends in "[]". */
  readonly name: string;
  /** A length, or a precision and a scale. Empty when there is no limit. */
  readonly limits: readonly number[];
}

/** How many of a table's rows a query concerns. A slice has a LIMIT. */
export type Extent = "all" | "filtered" | "slice" | "few";

export type OnDelete = "CASCADE" | "SET NULL" | "SET DEFAULT";

/** A column that a view reads. It belongs to whichever of `tables` has it. "*" stands for all columns of them all. */
export interface ColumnUse {
  readonly tables: readonly string[];
  readonly column: string;
}

/** An index or a constraint. */
export interface Constraint {
  readonly type: "check" | "foreign key" | "index" | "unique" | "primary key" | "exclusion";
  readonly name: string | undefined;
  readonly columns: readonly string[];
  /** Whether it is PostgreSQL 18's NOT NULL constraint, which counts as a check. */
  readonly isNotNull?: boolean;
  /** The table that a foreign key points at. */
  readonly target?: string;
  /** What the database itself does to a row when the one that it points at is deleted. */
  readonly onDelete?: OnDelete | undefined;
  /** NOT ENFORCED, which PostgreSQL 18 has. */
  readonly isIgnored?: boolean;
  /** The columns that a check forbids to be NULL. */
  readonly notNull?: readonly string[];
  /** Whether an index has an expression or a condition. */
  readonly isComputed?: boolean;
}

type Details =
  | { readonly kind: "create table" }
  /** With CASCADE, the views that use it go too. */
  | { readonly kind: "drop table"; readonly cascades?: boolean }
  | { readonly kind: "truncate"; readonly cascades: boolean }
  | { readonly kind: "rename table"; readonly to: string }
  | {
      readonly kind: "add column";
      readonly column: string;
      readonly type: ColumnType | undefined;
      readonly notNull: boolean;
      /** What the existing rows get. A volatile default, such as `random()`, differs from row to row. */
      readonly value: "null" | "constant" | "volatile" | "generated" | "virtual";
      /** Whether the database goes on filling it in new rows. Django's `default` is only for the existing ones. */
      readonly hasDefault: boolean;
    }
  | { readonly kind: "drop column"; readonly column: string; readonly cascades?: boolean }
  | { readonly kind: "set expression"; readonly column: string }
  | { readonly kind: "set not null"; readonly column: string }
  | { readonly kind: "drop not null"; readonly column: string }
  /** A temporary default is one that Django drops again within the same operation. */
  | { readonly kind: "set default" | "drop default"; readonly column: string; readonly isTemporary?: boolean }
  | { readonly kind: "rename column"; readonly column: string; readonly to: string }
  | {
      readonly kind: "alter type";
      readonly column: string;
      /** Undefined when only the table's schema can tell. */
      readonly from?: ColumnType;
      readonly type: ColumnType;
      /** What follows USING: nothing, a plain cast of the column, or any other expression. */
      readonly using: "nothing" | "cast" | "expression";
      readonly changesCollation: boolean;
    }
  | {
      readonly kind: "add constraint";
      readonly constraint: Constraint;
      /** False with NOT VALID and with USING INDEX. */
      readonly checksRows: boolean;
      /** The index that it takes over, with USING INDEX. */
      readonly index?: string | undefined;
      /** Django has dropped the same constraint earlier in this operation. */
      readonly isRestored?: boolean;
    }
  | {
      readonly kind: "create index";
      readonly constraint: Constraint;
      readonly concurrently: boolean;
      /** False for the parent of a partitioned table, with ON ONLY. */
      readonly checksRows: boolean;
      readonly isRestored?: boolean;
    }
  | { readonly kind: "validate constraint"; readonly name: string }
  | { readonly kind: "enforce constraint"; readonly name: string; readonly isEnforced: boolean }
  | { readonly kind: "rename constraint"; readonly name: string; readonly to: string }
  /** SQL gives only the name, and for an index not even the table. Django gives `constraint`, but not always a name. */
  | {
      readonly kind: "drop constraint" | "drop index";
      readonly name: string | undefined;
      readonly constraint?: Constraint;
      readonly concurrently?: boolean;
      /** Django adds it again later in this operation. */
      readonly isRestored?: boolean;
    }
  | { readonly kind: "reindex"; readonly name?: string; readonly concurrently: boolean }
  | {
      readonly kind: "insert" | "update" | "delete" | "select";
      readonly extent: Extent;
      /** The columns that raw SQL reads, of any table. "*" stands for all. */
      readonly reads?: readonly string[];
      /** The columns that an UPDATE in raw SQL sets. */
      readonly sets?: readonly string[];
    }
  /** Any other command on a table. Its lock and its work are the same on every table. */
  | {
      readonly kind: "command";
      /** In plain words: "add a trigger". */
      readonly words: string;
      readonly lock: Lock | undefined;
      readonly work?: "scan" | "rewrite";
      /** PostgreSQL refuses it inside a transaction. */
      readonly needsAutocommit?: boolean;
    }
  /** An object is anything else with a name. Its `type` is a word of SQL in lower case, such as "view" or "trigger". */
  | {
      readonly kind: "create object";
      readonly type: string;
      readonly name: string;
      /** The tables and views that a view selects from, and its columns of them. */
      readonly sources?: readonly string[];
      readonly uses?: readonly ColumnUse[];
    }
  | { readonly kind: "drop object"; readonly type: string; readonly name: string; readonly cascades: boolean }
  | { readonly kind: "rename object"; readonly type: string; readonly name: string; readonly to: string }
  | { readonly kind: "begin" | "commit" | "check constraints now" }
  /** Its effect cannot be told, as with a call of a stored procedure. */
  | { readonly kind: "unknown" };

/** Names are as PostgreSQL has them, without their schema. */
export type Action = Details & {
  readonly table?: string | undefined;
  /** Whether it passes when its work is done already, as with IF EXISTS, IF NOT EXISTS and OR REPLACE. */
  readonly isGuarded?: boolean | undefined;
};
export type ActionOf<Kind extends Action["kind"]> = Action & { readonly kind: Kind };

export function isQuery(action: Action): action is ActionOf<"insert" | "update" | "delete" | "select"> {
  return "extent" in action;
}

export function isAboutObject(action: Action): action is ActionOf<"create object" | "drop object" | "rename object"> {
  return action.kind === "create object" || action.kind === "drop object" || action.kind === "rename object";
}

/** Whether it changes the definition of a table that exists. */
export function altersTable(action: Action): boolean {
  if (action.kind === "command") return action.lock === "ACCESS EXCLUSIVE" || action.lock === "SHARE ROW EXCLUSIVE";
  if (isQuery(action) || isAboutObject(action)) return false;
  return action.table !== undefined && !["create table", "truncate"].includes(action.kind);
}

export function needsAutocommit(action: Action): boolean {
  return action.kind === "command"
    ? action.needsAutocommit === true
    : "concurrently" in action && action.concurrently === true;
}
