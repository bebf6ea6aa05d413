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
