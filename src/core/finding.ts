export type Severity = "error" | "warning" | "note";

export interface Place {
  readonly path: string;
  readonly line: number;
}

/**
 * `message` and `help` are plain text, never Markdown: renderers escape them. Backticks mark names and commands, and
 * lines of `help` indented by four spaces are code.
 */
export interface Finding extends Place {
  /** The rule's id. */
  readonly rule: string;
  readonly severity: Severity;
  /** What is wrong, and what that will cause. */
  readonly message: string;
  /** The way out. */
  readonly help: string;
  /** A place on the base that is involved, such as the operation that the branch clashes with. */
  readonly related?: Place;
  /** Whether it stops the rebase. Set once the verdict is known. */
  readonly blocks?: boolean;
  /** Whether the plan or the proposal mends it. */
  readonly mended?: boolean;
  /** What `oneleaf fix` is asked to do about it. */
  readonly fix?: Fix;
  /** Whether the report's fix mends it. Set once that fix has passed the check. */
  readonly fixable?: boolean;
}

export type Fix = OperationFix | { readonly kind: "dependency"; readonly label: string; readonly name: string };

export interface OperationFix {
  /**
   * - "lock": the operation blocks a large table for long.
   * - "release": the old release does not survive it.
   * - "leftover": it leaves something in the database that stops inserts or deletes.
   * - "transaction": it is in a transaction and must not be, or is in none and cannot be run again.
   */
  readonly kind: "lock" | "release" | "leftover" | "transaction";
  /** Where the operation starts in the text of the finding's file. */
  readonly at: number;
  /** The finding may be false, so nothing is changed for it. */
  readonly isUnsure?: boolean;
}

/** `checks/all-rules.ts` lists them all, and each has a page in docs/rules/. */
export interface Rule {
  /** Users write it in their configuration and comments, so it never changes. */
  readonly id: string;
  readonly severity: Severity | "off";
  /** What it reports, as a phrase. */
  readonly summary: string;
  /** Whether it also applies to migrations under `ignore`, because Django itself would stop. */
  readonly outranksIgnore?: boolean;
}

/** A finding at its rule's usual severity. A rule that is off by default gives a warning once it is turned on. */
export function finding({ id, severity }: Rule, { path, line }: Place, message: string, help: string): Finding {
  return { rule: id, severity: severity === "off" ? "warning" : severity, path, line, message, help };
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === "error");
}
