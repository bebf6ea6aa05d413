/** What the checks of one operation are given. */

import { quoted } from "../../core/words.ts";
import type { App } from "../../django/graph/migration.ts";
import type { Apps } from "../../django/project/apps.ts";
import type { Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import type { State } from "../../django/state/state.ts";
import type { Cause, Clash } from "./clash.ts";

/** An operation that is about to run. */
export interface OperationContext extends Step {
  readonly apps: Apps;
  /** The state that it will run on. */
  readonly actual: State;
  /** The state that it was written against. This replays migrations, so test `isUnseen` first. */
  assumed(): State;
  /** Whether `cause` is in a migration that the operation's author had not seen. */
  isUnseen(cause: Cause | undefined): cause is Cause;
  /** Whether any unseen migration runs before it. */
  followsUnseen(): boolean;
  /** Whether `cause` is in the operation's app, or one of the two apps depends on the other. */
  isRelated(cause: Cause): boolean;
  /** An unseen squash in `app`. It is to blame for what is missing although no operation removed it. */
  unseenSquashIn(app: App | undefined): Cause | undefined;
  /** An unseen migration that took the place of a parent in `app`. It is to blame for what only that parent made. */
  newParentIn(app: App | undefined): Cause | undefined;
  /** Completes a clash of this operation. Call it before the operation is applied. */
  clash(found: Omit<Clash, "step" | "assumed" | "actual">): Clash;
}

/** "`Product`", or "`Product.price`". The state gives the model's case, which operations mostly drop. */
export function displayName(state: State, model: ModelId, field?: string): string {
  const { name } = state.model(model)?.id ?? model;
  return quoted(field === undefined ? name : `${name}.${field}`);
}

/** Completes "The other side ..." for something that no longer exists. */
export function howRemoved({ operation }: Cause): string {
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
