import type { Place } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { type App, fullName, lineOf, type Migration } from "../../django/graph/migration.ts";
import type { Step } from "../../django/state/members.ts";

/** The branch's squashes that replace migrations of one app. */
export interface Squashing {
  readonly app: App;
  /** Nodes of `after`. */
  readonly squashes: readonly [Migration, ...Migration[]];
  /** Nodes of `before`. */
  readonly originals: readonly Migration[];
  /** The graph that existing databases follow. */
  readonly before: Graph;
  /** The graph that a new database follows. */
  readonly after: Graph;
  /** The squashes also replace migrations that cannot be read, so they may rightly do more than `originals`. */
  readonly isPartial: boolean;
}

export function squashNames({ squashes }: Squashing): string {
  return listed(
    squashes.map((each) => quoted(fullName(each))),
    3,
  );
}

/** The operation if a squash holds it, else the first squash's `replaces`. */
export function placeIn({ squashes }: Squashing, step?: Step): Place {
  return step && squashes.includes(step.migration)
    ? { path: step.migration.path, line: step.operation.line }
    : { path: squashes[0].path, line: lineOf(squashes[0], "replaces") };
}
