import type { Dependency } from "../checks/order/dependencies.ts";
import type { Finding } from "../core/finding.ts";
import type { PythonFile } from "../python/file.ts";

/** Changes to the branch's migrations beyond their names and parents. Only the checks of operations can call for them. */
export interface Amendments {
  /** The migrations whose operations are edited, by path. */
  readonly files: ReadonlyMap<string, PythonFile>;
  /** The paths of those that have no operation left. They are dropped. */
  readonly emptied: ReadonlySet<string>;
  readonly dependencies: readonly Dependency[];
  /** Findings to add to the diagnosis of the graph. */
  readonly fixedByRebase: readonly Finding[];
  readonly blocking: readonly Finding[];
  readonly other: readonly Finding[];
}

export const NO_AMENDMENTS: Amendments = {
  files: new Map(),
  emptied: new Set(),
  dependencies: [],
  fixedByRebase: [],
  blocking: [],
  other: [],
};
