/** The checks that read operations and code, as opposed to the graph. */
import type { Branch } from "../branch/branch.ts";
import type { Verdict } from "../core/report.ts";
import { type ClashCheck, findClashes } from "./clash/clashes.ts";
import { type Linted, type LintLoaders, lintBranch } from "./rules/lint.ts";

export interface OperationChecks extends Linted {
  /** Undefined when the plan is blocked, because the order of the two sides is then unknown. */
  readonly clashes: ClashCheck | undefined;
}

export async function checkOperations(branch: Branch, verdict: Verdict, load: LintLoaders): Promise<OperationChecks> {
  const linted = await lintBranch(branch, load);
  const clashes = verdict === "blocked" ? undefined : findClashes(branch);
  return { ...linted, clashes };
}
