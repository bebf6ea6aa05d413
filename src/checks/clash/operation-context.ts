/** What the checks of one operation are given, and what they give back. */

import { quoted } from "../../core/words.ts";
import { type App, isSquash, type Migration } from "../../django/graph/migration.ts";
import type { Apps } from "../../django/project/apps.ts";
import type { Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import type { Operation } from "../../django/state/operations.ts";
import type { State } from "../../django/state/state.ts";

/** The other side's part in a clash. A squash may have no operation left to show for it. */
export interface Cause {
  readonly migration: Migration;
  readonly operation?: Operation;
}

/** An operation that is about to run. */
export interface OperationContext extends Step {
  readonly apps: Apps;
  /** The state that it meets. */
  readonly actual: State;
  /** The state that it was written against. Ask only once there is news, because this replays. */
  assumed(): State;
  /** Whether `cause` is work that the operation's author did not have. */
  isNews(cause: Cause | undefined): cause is Cause;
  /** Whether any such work has run before it. */
  hasNews(): boolean;
  /** Whether the app of `cause` and the operation's are one, or one depends on the other. */
  isRelated(cause: Cause): boolean;
  /** A squash in `app` that is news. What is missing without a trace was optimised away there. */
  newSquashIn(app: App | undefined): Cause | undefined;
}

/** Reads as "<the operation> <does>, <but the other side> <did>". */
export interface Clash {
  readonly kind: "fails" | "undoes" | "code" | "sql";
  readonly step: Step;
  readonly cause: Cause;
  /** "uses `Product.price`" */
  readonly does: string;
  /** "removed it" */
  readonly did: string;
  /** Nothing shows that the two sides ever met, so it may be old news, or belong to another database. */
  readonly doubtful?: boolean;
  /** Migrating an empty database would not show it. */
  readonly latent?: boolean;
  /** The kind of database that runs the two sides in this order, unless it is the usual one. */
  readonly database?: string;
  /** For what a later operation can still mend: whether it is so once all have run. */
  lasts?(): boolean;
}

/** A retired squash has no `replaces`, but is known by its name or by starting its app anew. */
export function mayBeSquash(migration: Migration): boolean {
  const { app, name, dependencies } = migration;
  return isSquash(migration) || name.includes("_squashed") || !dependencies.some(({ label }) => label === app.label);
}

/** "`Product`", or "`Product.price`". Operations mostly spell a model in lower case, so the state is asked. */
export function spelt(state: State, model: ModelId, field?: string): string {
  const { name } = state.model(model)?.id ?? model;
  return quoted(field === undefined ? name : `${name}.${field}`);
}

/** What a cause did to something that is no longer there. */
export function howLost({ operation }: Cause): string {
  switch (operation?.kind) {
    case "RenameModel":
      return `renamed ${quoted(operation.model.name)} to ${quoted(operation.to.name)}`;
    case "RenameField":
    case "RenameIndex":
      return `renamed it to ${quoted(operation.to)}`;
    case "DeleteModel":
      return `deleted ${quoted(operation.model.name)}`;
    case "AlterField":
    case "AlterOptions":
      return "renamed it";
    default:
      return "removed it";
  }
}
