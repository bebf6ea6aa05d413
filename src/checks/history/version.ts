import type { Tree } from "../../core/tree.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Modules } from "../../python/modules.ts";

/** The repository before the branch, or after it. */
export interface Files {
  readonly tree: Tree;
  readonly modules: Modules;
}

/** A merged migration, with the files that its names refer to. */
export interface Version extends Files {
  readonly migration: Migration;
}
