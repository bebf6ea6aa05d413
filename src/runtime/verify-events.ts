/** What passes between `verify` and its Python entry, python/oneleaf_runtime/verify/. Files are absolute paths. */
import type { RuleId, Severity } from "../core/finding.ts";

export interface VerifyRequest {
  readonly root: string;
  /** The branch's own migrations, squashes included. */
  readonly own: readonly { readonly file: string; readonly label: string; readonly name: string }[];
  /** The files of the migrations that the base has too. */
  readonly merged: readonly string[];
  /** The label and name of each of the base's migrations that the work tree lacks. */
  readonly lacking: readonly (readonly [string, string])[];
  readonly conflictHelp: string;
  readonly mergeHelp: string;
}

/** Where a finding points: a line, or else an index into the file's `operations`, or else the file as a whole. */
export interface Target {
  readonly rule: RuleId;
  readonly file: string;
  readonly line?: number;
  readonly operation?: number;
}

export type VerifyEvent =
  | { readonly kind: "stage"; readonly text: string }
  | { readonly kind: "done"; readonly text: string; readonly seconds: number }
  | (Target & {
      readonly kind: "finding";
      readonly message: string;
      readonly help: string;
      /** Null for the rule's usual one. */
      readonly severity: Severity | null;
    });

/** How much was run. */
export interface Coverage {
  readonly migrations: number;
  readonly own: number;
  readonly dataTests: number;
}
