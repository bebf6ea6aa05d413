/** The plain data that the analysis of a RunPython gives. Every list is in the order that the code runs. */

export interface DataCode {
  /** Each `apps.get_model` whose arguments are known. */
  readonly models: readonly ModelUse[];
  readonly fields: readonly FieldUse[];
  readonly queries: readonly Query[];
  readonly imports: readonly ImportUse[];
  /** What it gives to `schema_editor.execute`, or to a cursor. */
  readonly sql: readonly SqlUse[];
  readonly neededRows: readonly NeededRow[];
  /** Where code could not be followed, as into an imported helper given `apps`. The lists may then lack items. */
  readonly unread: readonly Site[];
  /**
   * Whether it does anything that is mostly harmless but could hide a write, such as `update` on an unknown value.
   * That is too common to report. It matters only where the writes must be known for certain.
   */
  readonly mayHideWrites: boolean;
  /** Whether it tests the connection's alias or asks the router, and so picks its database itself. */
  readonly checksDatabase: boolean;
}

export interface Site {
  readonly line: number;
  /** The exceptions that the code expects here, by a `try` or by a test such as `hasattr`. Ask with `expects`. */
  readonly expected: readonly string[];
  /** How many loops it is in, not counting those over a fixed list. */
  readonly loops: number;
  /** Whether it is in a transaction that the code opens outside every loop. */
  readonly inTransaction: boolean;
  /** Whether every call gets here, whatever the database holds, and nothing would catch an exception. */
  readonly alwaysRuns: boolean;
  /** Whether it is in a loop over stored rows, and so does nothing in an empty database. */
  readonly perRow: boolean;
}

/** `name` is as the code spells it. Django ignores its case. */
export interface ModelName {
  readonly label: string;
  readonly name: string;
  /** The class imported from models.py, not the one from `apps.get_model`. Its label is a guess from its module. */
  readonly live?: true;
}

/**
 * A model, or what the attributes `via` lead to from one of its rows. Only the model's state can say whether those are
 * relations: `row.books.update(...)` and `row.json.update(...)` look alike.
 */
export interface Subject {
  readonly model: ModelName;
  readonly via: readonly string[];
}

export interface ModelUse extends Site {
  readonly model: ModelName;
}

/** A name that is looked up on a historical model. Names that the code itself annotates or sets are left out. */
export interface FieldUse extends Site, Subject {
  /** One name, but for a lookup: `author__name__in` is ["author", "name", "in"]. Names may be `pk` or end in `_id`. */
  readonly path: readonly string[];
  /**
   * - lookup: in filter, values, order_by, F, Q and the like, where reverse relations go by their query names.
   * - keyword: in create, update, the constructor, `update_fields` and the like.
   * - attribute: read from a row. It may be a method, and reverse relations go by their accessors.
   * - assignment: set on a row, which never fails, but saves nothing unless it is a field.
   * - class: read from the model class, as a manager or a constant is.
   * - manager: a method that Django's own managers and querysets do not have.
   */
  readonly kind: "lookup" | "keyword" | "attribute" | "assignment" | "class" | "manager";
  /** Set where the code gives the field a value that `save()` or an insert writes, unless that is the present time. */
  readonly savedIn?: "new row" | "old row";
}

/** The strings that a query compares fields with, or gives them in a new row. */
export type Literals = ReadonlyMap<string, string>;

/** Code that fails unless a row is there, as `get()` or `first().name` does. */
export interface NeededRow extends Site, Subject {
  /** How many of the code's `queries` have run by then. */
  readonly queriesBefore: number;
  readonly literals: Literals;
}

/** A query made through the ORM. */
export interface Query extends Site, Subject {
  /** "get", "update", "save" and so on, or "iterate". */
  readonly method: string;
  /** Whether it is a method of one row, not of a queryset. */
  readonly onRow: boolean;
  readonly write: "insert" | "update" | "delete" | undefined;
  /** How many rows it concerns; for a method of one row, how many the loop around it goes through. */
  readonly extent: "all" | "filtered" | "slice" | "few";
  /** The fields that it filters by. */
  readonly filters: readonly string[];
  /** The strings that it filters for. */
  readonly sought: readonly string[];
  readonly literals: Literals;
  /** Whether it is a `save()` without `update_fields`. */
  readonly savesAllFields: boolean;
  /** The fields that it sets. Undefined when they are not all known. */
  readonly sets: readonly string[] | undefined;
  /** Whether it names its database, by `using` or through a row that came from one that does. */
  readonly aliased: boolean;
}

/** A use of something imported, however it was renamed on the way. */
export interface ImportUse extends Site {
  /** "shop.models.Product.objects". A relative import keeps its dots, and a call on the way is "()". */
  readonly name: string;
  /** For a call, its positional arguments where they are known strings. */
  readonly args?: readonly (string | undefined)[];
  /** Whether it is called with the historical `apps`. */
  readonly getsApps?: boolean;
}

export interface SqlUse extends Site {
  readonly text: string;
}

/** Stands for a computed part of a string. */
export const UNKNOWN_TEXT = "\uFFFD";

/** Whether the code handles `exception`, such as "LookupError", at this site. */
export function expects({ expected }: Site, exception: string): boolean {
  return expected.some((name) => name === exception || name === "Exception" || name === "BaseException");
}

/** Whether the code handles a missing field. */
export function expectsNoField(site: Site): boolean {
  return ["AttributeError", "FieldError", "FieldDoesNotExist"].some((exception) => expects(site, exception));
}
