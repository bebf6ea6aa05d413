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
  readonly rule: RuleId;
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

/** Every rule, with its usual severity. Each has a section in docs/rules.md. */
export const RULES = {
  "multiple-leaves": "error",
  "duplicate-number": "error",
  "stale-marker": "error",
  "missing-dependency": "error",
  cycle: "error",
  "git-conflict": "error",
  "unreadable-migration": "error",
  "ignored-migration": "error",
  "unsound-squash": "error",
  "missing-order": "error",
  "operation-clash": "error",
  "edited-history": "error",
  "base-conflict": "warning",
  "stale-reference": "warning",

  "unique-default": "error",
  "not-null-without-default": "error",
  "concurrent-in-transaction": "error",
  "broken-import": "error",
  order: "error",
  "model-import": "warning",
  "historical-model": "warning",
  "undeclared-dependency": "warning",
  "management-command": "warning",
  "missing-permissions": "warning",
  "schema-and-data": "warning",
  irreversible: "warning",
  "breaks-running-code": "note",
  "blocking-index": "warning",
  "table-lock": "warning",
  "unbatched-update": "warning",
  "data-loss": "warning",
  "latest-dependency": "warning",
  "auto-name": "note",
  "database-alias": "off",

  "forward-failed": "error",
  "rollback-failed": "error",
  "missing-migration": "error",
  "data-test-failed": "error",
  "database-settings": "note",
} as const satisfies Record<string, Severity | "off">;

export type RuleId = keyof typeof RULES;

/** A finding at its rule's usual severity. A rule that is off by default gives a warning once it is turned on. */
export function finding(rule: RuleId, { path, line }: Place, message: string, help: string): Finding {
  const usual = RULES[rule];
  return { rule, severity: usual === "off" ? "warning" : usual, path, line, message, help };
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === "error");
}
