/** The checks that read operations and code, as opposed to the graph. */
import type { Branch } from "../branch/branch.ts";
import type { Verdict } from "../core/report.ts";
import { type ClashCheck, findClashes } from "./clash/clashes.ts";
import { type Linted, lintBranch } from "./rules/lint.ts";

export interface OperationChecks extends Linted {
  /** Undefined when the plan is blocked, because the order of the two sides is then unknown. */
  readonly clashes: ClashCheck | undefined;
}

/** @param load loads further files of the project, when a migration's imports lead to them. */
export async function checkOperations(
  branch: Branch,
  verdict: Verdict,
  load: (paths: string[]) => Promise<void>,
): Promise<OperationChecks> {
  const linted = await lintBranch(branch, load);
  const clashes = verdict === "blocked" ? undefined : findClashes(branch);
  return { ...linted, clashes };
}
