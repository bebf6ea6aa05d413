import type { Config } from "../core/config.ts";
import type { Tree } from "../core/tree.ts";
import type { Graph } from "../django/graph/graph.ts";
import type { Migration } from "../django/graph/migration.ts";

/** One of the branch's own migrations. Both nodes have the `path` and `file` that the branch holds. */
export interface AddedMigration {
  /** Its node in `Branch.written`. */
  readonly written: Migration;
  /** Its node in `Branch.result`, with the name and parents that the plan gives it. */
  readonly result: Migration;
}

/** A merged migration whose file the branch changed or removed. */
export interface ChangedMigration {
  /** As the merge base holds it. */
  readonly before: Migration;
  /** As the branch holds it. Undefined when it is deleted or renamed. */
  readonly after: Migration | undefined;
}

/**
 * A branch beside its base, as the checks of operations see it. An unchanged file is the same `Migration` object in
 * every graph.
 */
export interface Branch {
  /** The base as the user named it, for messages. */
  readonly baseName: string;
  readonly config: Config;
  /** The base's tip, with every squash in use. */
  readonly base: Graph;
  /**
   * Both sides with their dependencies as written, so the ancestors of an added migration are what its author had.
   * Originals stand in place of their squashes, and parents that have since been renamed or retired are restored from
   * git history. If the base also uses the name of an added migration, that name has a suffix here.
   */
  readonly written: Graph;
  /** What will be merged: after the plan, if there is one. The base's squashes are in use, and the branch's are too. */
  readonly result: Graph;
  /**
   * The branch's new migrations, in the order that a database at the base would run them. Squashes are left out, since
   * such a database never runs them. So are migrations that the plan drops.
   */
  readonly added: readonly AddedMigration[];
  /** The squashes that the branch adds. */
  readonly squashes: readonly Migration[];
  readonly changed: readonly ChangedMigration[];
  /** The base's migrations that took the place of a parent of the branch's. They may do less than that did. */
  readonly newParents: readonly Migration[];
  /**
   * `mergeBase` is the merge base, and `merged` both sides together before the plan. Loaded in each: migrations, and both
   * versions of every Python file that the branch changed.
   */
  readonly trees: { readonly mergeBase: Tree; readonly head: Tree; readonly merged: Tree };
  /** The paths that the branch added, changed or deleted since the merge base. */
  readonly changedPaths: readonly string[];
}
