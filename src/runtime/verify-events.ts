/** What passes between `verify` and its Python entry, python/oneleaf_runtime/verify/. Files are absolute paths. */
import type { Severity } from "../core/finding.ts";
import type { LockedTable, RecordedMigration } from "../core/statements.ts";

export interface VerifyRequest {
  readonly root: string;
  /** The migrations that the branch adds, squashes included. */
  readonly added: readonly { readonly file: string; readonly label: string; readonly name: string }[];
  /** The files of the base's migrations. */
  readonly baseFiles: readonly string[];
  /** The label and name of each of the base's migrations that the work tree lacks. */
  readonly notMerged: readonly (readonly [string, string])[];
  /** The label and name of each of the base's migrations that no release holds. Empty without `released`. */
  readonly unreleased: readonly (readonly [string, string])[];
  /** The base's migrations that the branch edits or deletes, with their earlier source in base64. */
  readonly changed: readonly {
    readonly label: string;
    readonly name: string;
    readonly isDeleted: boolean;
    readonly source: string;
  }[];
  readonly conflictHelp: string;
  readonly mergeHelp: string;
}

/** How the base differs from the work tree. Paths are relative. */
export interface BaseFiles {
  readonly root: string;
  /** The base's version in base64, or null for a file that the branch adds. */
  readonly pythonFiles: Readonly<Record<string, string | null>>;
  readonly otherFiles: readonly string[];
}

/** What Python asks about the base. The answer lists what the base has too. */
export type VerifyQuestion = "missing migrations" | "failed checks";

/** For python/oneleaf_runtime/verify/on_the_base.py. */
export type BaseQuestion = BaseFiles & { readonly question: VerifyQuestion };

/** Where a finding points: a line, or else an index into the file's `operations`, or else the file as a whole. */
export interface Target {
  readonly rule: string;
  readonly file: string;
  readonly line?: number;
  readonly operation?: number;
}

export interface ReportedFinding extends Target {
  readonly message: string;
  readonly help: string;
  /** Null for the rule's usual one. */
  readonly severity: Severity | null;
}

/** One run of a migration on one database. It replaces any earlier, failed run there. */
export interface ReportedStatements extends Pick<RecordedMigration, "name" | "sql"> {
  readonly alias: string;
  readonly tables: readonly (Omit<LockedTable, "path" | "line"> & Omit<Target, "rule">)[];
}

export type VerifyEvent =
  | ({ readonly kind: "statements" } & ReportedStatements)
  | { readonly kind: "stage"; readonly text: string }
  | { readonly kind: "done"; readonly text: string; readonly seconds: number }
  | ({ readonly kind: "finding" } & ReportedFinding);

/** How much was run. */
export interface Coverage {
  readonly migrations: number;
  readonly added: number;
  readonly dataTests: number;
}
