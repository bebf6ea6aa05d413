/** A clash as plain data: findings are worded from it, and resolutions are planned from it. */
import type { Migration } from "../../django/graph/migration.ts";
import type { IndexList, Operation } from "../../django/operations/operations.ts";
import type { Need } from "../../django/operations/touches.ts";
import type { Attributes } from "../../django/state/attributes.ts";
import type { Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import type { State } from "../../django/state/state.ts";

/** Reads as "<step> <does>, but the other side <did>". */
export interface Clash {
  /** The operation that runs second. It is the branch's, unless `database` is set. */
  readonly step: Step;
  readonly cause: Cause;
  readonly detail: Detail;
  /** The state that `step` was written against. Only the models and fields in question are sure to be right. */
  readonly assumed: State;
  /** The state that `step` runs on, with the same limit. */
  readonly actual: State;
  /** "uses `Product.price`" */
  readonly does: string;
  /** "removed it" */
  readonly did: string;
  /** The graph does not connect the two migrations, so `cause` may be very old, or run on another database. */
  readonly doubtful?: boolean;
  /** It fails only when there are rows, or in reverse. */
  readonly onlyWithRows?: boolean;
  /** The kind of database that runs the two sides in this order. Absent for an upgraded one. */
  readonly database?: string;
  /** Set if a later operation can fix it. Tells whether it remains after all migrations have run. */
  remains?(): boolean;
}

/** The other side's operation in a clash. It is absent if a squash has optimised it away. */
export interface Cause {
  readonly migration: Migration;
  readonly operation?: Operation;
}

export type Detail =
  /** `step` uses what `cause` removed or renamed. */
  | { readonly kind: "missing"; readonly need: Need }
  /** Both add the same name. */
  | { readonly kind: "taken"; readonly noun: Noun; readonly name: string }
  /** `step` removes or renames what `cause` made `user` rely on. */
  | { readonly kind: "in-use"; readonly user: User }
  /** `cause` changed a definition from `was` to `became`, and `step` replaces it with `now`. */
  | {
      readonly kind: "overwrites";
      readonly model: ModelId;
      readonly part: PartName;
      readonly was: Attributes;
      readonly became: Attributes;
      readonly now: Attributes;
    }
  /** One adds an index that Django named after its table and columns, and the other renames one of those. */
  | { readonly kind: "index-name"; readonly model: ModelId; readonly name: string }
  /** One builds on a primary key, a column's type or the like, and the other changes it. */
  | { readonly kind: "incompatible" }
  /** One gives `on_delete` a `DB_*` value, and the other gives a key beside it one of the others. */
  | { readonly kind: "mixed-deletion" }
  /** Both act on one object, and at least one is a custom operation that cannot be read. */
  | { readonly kind: "custom" }
  /** `step` removes or uses a collation that `cause` used or removed. */
  | { readonly kind: "collation" }
  /** The data code or SQL of `step` uses what `cause` removed or renamed. */
  | { readonly kind: "code" | "sql" };

export type Noun = "model" | "table" | "field" | "column" | "index" | "constraint" | "collation";

/** One definition in a model: a field, an index, a constraint or an option. */
export interface PartName {
  readonly list: "fields" | IndexList | "options";
  readonly name: string;
}

/** A part of a model, or the model itself if it is a subclass. */
export type User = { readonly model: ModelId } & Partial<PartName>;
