import type { Finding } from "./finding.ts";

export type Verdict = "not-needed" | "ready" | "blocked";

/** A change to one file of the branch. */
export type FileChange =
  | {
      readonly kind: "rename";
      readonly from: string;
      readonly to: string;
      readonly before: Buffer;
      readonly after: Buffer;
    }
  | { readonly kind: "edit"; readonly path: string; readonly before: Buffer; readonly after: Buffer }
  | { readonly kind: "create"; readonly path: string; readonly after: Buffer }
  | { readonly kind: "delete"; readonly path: string; readonly before: Buffer };

/** What a plan does to one migration. `from` is null for a merge migration that it adds, `to` for one that it drops. */
export interface Move {
  readonly from: string | null;
  readonly to: string | null;
  /** Its parents within the app, afterwards. */
  readonly follows: readonly string[];
  /** Why it is dropped or added, as a phrase: "main has it as `0004_colour`". */
  readonly reason?: string;
}

/** A migration in the diagram of a conflict. */
export interface DiagramNode {
  readonly name: string;
  readonly side: "shared" | "base" | "branch";
  /** Indexes into the same diagram, because both sides may use one name. */
  readonly parents: readonly number[];
}

/** One app that needs a rebase. */
export interface AppPlan {
  readonly label: string;
  readonly path: string;
  /** Empty when the rebase is blocked, and when only a marker file changes. */
  readonly moves: readonly Move[];
  /** The last migration that both sides share, which a database that applied an old name must go back to, or "zero". */
  readonly rollbackTo: string;
  /** The app's graph from where the two sides part, parents first. `after` is empty when the rebase is blocked. */
  readonly before: readonly DiagramNode[];
  readonly after: readonly DiagramNode[];
}

/** What `check` found. The terminal, JSON and the comment all show this. */
export interface Report {
  readonly rebase: Verdict;
  readonly findings: readonly Finding[];
  /** Empty unless `rebase` is "ready". */
  readonly plan: readonly FileChange[];
  readonly apps: readonly AppPlan[];
  /** For a ready plan, one sentence on why it is safe. */
  readonly whySafe: string;
  /** Operations whose effect could not be read, each as a phrase: "`AddHypertable` in `shop.0003_x`". */
  readonly notChecked: readonly string[];
  /** The base as the user named it, and its commit. */
  readonly base: { readonly name: string; readonly commit: string };
  /** `hasBase` says whether the branch already holds the base's tip. */
  readonly head: { readonly commit: string; readonly hasBase: boolean };
  readonly checked: { readonly apps: number; readonly migrations: number };
}
