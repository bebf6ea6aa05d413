import type { Config } from "./config.ts";
import type { Finding, Place } from "./finding.ts";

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
  /** Empty when there is neither a plan nor a proposal, and when only a marker file changes. */
  readonly moves: readonly Move[];
  /** The app's graph from where the two sides part, parents first. `after` is empty when there is neither a plan nor a proposal. */
  readonly before: readonly DiagramNode[];
  readonly after: readonly DiagramNode[];
}

/** An edit to one of the branch's operations that resolves a clash. Its place is that operation's, and its text is plain. */
export interface Resolution extends Place {
  /** One sentence each: what the base did, what the branch did, and what results. */
  readonly base: string;
  readonly branch: string;
  readonly result: string;
  /** The operation as it will read, or empty if it is dropped. An approval holds for exactly this. */
  readonly source: string;
  /** What the author must still do or check, such as the same rename in models.py. */
  readonly notes: readonly string[];
}

/** Whom a lock on a PostgreSQL table keeps waiting. */
export type Blocks = "nothing" | "writes" | "reads and writes";

/** What PostgreSQL does to a table while a lock blocks others. */
export type Work = "none" | "scan" | "rewrite";

/** What one of the branch's operations does to one table. */
export interface TableChange extends Place {
  /** "shop.0003_index", as the branch names it. */
  readonly migration: string;
  /** Undefined when it is not known, as for a custom operation. */
  readonly table: string | undefined;
  /** Plain text: "Add column `stock`". */
  readonly change: string;
  /** By the strongest lock that is held, which may be from earlier in the transaction. Undefined except on PostgreSQL. */
  readonly blocks: Blocks | undefined;
  readonly work: Work;
  /** Whether `large-tables` covers it, so that a scan or a rewrite is a finding. */
  readonly isLarge: boolean;
  readonly losesData: boolean;
  readonly reversible: boolean;
  /** False when the effect is not known. `blocks`, `work` and `losesData` then say nothing. */
  readonly checked: boolean;
}

/** What `check` found. The terminal, JSON and the comment all show this. */
export interface Report {
  readonly rebase: Verdict;
  readonly findings: readonly Finding[];
  /** Empty unless `rebase` is "ready". */
  readonly plan: readonly FileChange[];
  /**
   * Empty unless `rebase` is "blocked". The plan that waits only for a person: to resolve git's conflicts in other files,
   * to approve `resolutions`, or both.
   */
  readonly proposal: readonly FileChange[];
  /** The edits to operations that `proposal` holds. */
  readonly resolutions: readonly Resolution[];
  /** What `oneleaf fix` changes, to mend the findings that are `fixable`. Empty unless `rebase` is "not-needed". */
  readonly fix: readonly FileChange[];
  /** Mentions of the migrations that `fix` renumbers, which it cannot rewrite. */
  readonly staleAfterFix: readonly Finding[];
  readonly apps: readonly AppPlan[];
  /** What the branch's operations do to the database, in the order that they run. */
  readonly tableChanges: readonly TableChange[];
  readonly settings: Pick<Config, "database" | "largeTables">;
  /** For a plan or a proposal, one sentence on what was compared. */
  readonly whySafe: string;
  /** The base as the user named it, and its commit. */
  readonly base: { readonly name: string; readonly commit: string };
  /** `hasBase` says whether the branch already holds the base's tip. */
  readonly head: { readonly commit: string; readonly hasBase: boolean };
  readonly checked: { readonly apps: number; readonly migrations: number };
}

/** The file changes to show: the plan, or else the proposal. */
export function changesShown({ plan, proposal }: Pick<Report, "plan" | "proposal">): readonly FileChange[] {
  return plan.length > 0 ? plan : proposal;
}

/** What can be pushed for a report. A rebase comes first, and the report on the rebased branch then offers the fix. */
export type Offer = "rebase" | "fix";

export function offerOf({ rebase, fix }: Pick<Report, "rebase" | "fix">): Offer | undefined {
  if (rebase !== "not-needed") return "rebase";
  return fix.length > 0 ? "fix" : undefined;
}

/** Whether pushing what the report offers also merges the base. */
export function mergesBase(report: Report): boolean {
  return offerOf(report) === "rebase" && !report.head.hasBase;
}
