/** What each kind of adjustment is given, and what it returns. */
import type { Resolution } from "../../core/report.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Apps } from "../../django/project/apps.ts";
import type { Index } from "../../django/state/definitions.ts";
import type { Step } from "../../django/state/members.ts";
import type { Model, State } from "../../django/state/state.ts";
import type { PythonFile } from "../../python/file.ts";
import type { Defined } from "./definitions.ts";
import type { ModelSources } from "./model-sources.ts";

/** One of the branch's operations, as edited so far, about to run after the base's. */
export interface AdjustmentContext extends Step {
  readonly baseName: string;
  readonly apps: Apps;
  /** Whether any of the branch's migrations runs Python or SQL. */
  readonly hasDataCode: boolean;
  /** The operation as its author wrote it. */
  readonly written: Step;
  /** The state that `written` was written against. */
  readonly assumed: State;
  /** The state after the base's migrations and the branch's earlier operations, as edited. */
  readonly actual: State;
  readonly earlier: EarlierEdits;
  readonly sources: ModelSources;
  isOnBase(step: Step): boolean;
  /** Whether Django made up the name of this index, so that the name changes with the table and the columns. */
  isAutomatic(model: Model, index: Index): boolean;
}

/** What the branch's later operations must know of its earlier ones. Both maps are keyed by `memberKey`. */
export interface EarlierEdits {
  /** The fields and indexes that the branch added, and that an adjustment gave another name. */
  readonly newNames: Map<string, { readonly from: string; readonly to: string }>;
  /** The indexes and constraints that the branch has removed. Adding one again is how Django alters it. */
  readonly removed: Map<string, { readonly was: Defined; readonly base: Defined }>;
}

/** A model is known by the operation that created it, because either side may rename it. */
export function memberKey({ createdBy, id }: Pick<Model, "createdBy" | "id">, list: string, name: string): string {
  const created = createdBy?.operation.kind === "CreateModel" ? createdBy.operation.model : id;
  return [created.key, list, name].join("\0");
}

export interface Adjustment extends Pick<Resolution, "base" | "branch" | "result" | "notes"> {
  /** The migration with the operation edited, removed, or joined by new ones. */
  readonly file: PythonFile;
  /** The migrations that the edited operation must now run after. */
  readonly after: readonly Migration[];
}
