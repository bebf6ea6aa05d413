import type { Tree } from "../../core/tree.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { type Modules, moduleAt, type Resolution } from "../../python/modules.ts";
import { dottedName, type Expression } from "../../python/syntax.ts";

/** The repository before the branch, or after it. */
export interface Files {
  readonly tree: Tree;
  readonly modules: Modules;
}

/** A merged migration, with the files that its names refer to. */
export interface Version extends Files {
  readonly migration: Migration;
}

/** What a name or a chain of attributes means in the file at `path`. */
export function lookUp({ modules }: Files, path: string, name: Expression): Resolution {
  const parts = dottedName(name)?.split(".");
  return parts ? modules.descend(moduleAt(path), parts) : { kind: "unknown" };
}
