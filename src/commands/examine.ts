/** The checks that read operations and code. `check` loads them only for a branch that gives them something to read. */
import type { Branch } from "../branch/branch.ts";
import { type ClashCheck, findClashes } from "../checks/clash/clashes.ts";
import { findEditedHistory } from "../checks/history/edited-history.ts";
import { lint } from "../checks/rules/lint.ts";
import type { Finding } from "../core/finding.ts";
import type { ObjectStore } from "../git/objects.ts";
import { loadParser } from "../load/assets.ts";

export interface Examination {
  readonly clashes?: ClashCheck;
  readonly findings: readonly Finding[];
}

/** @param hasOrder is false when the plan is blocked, so that no order of the two sides is known. */
export async function examine(branch: Branch, objects: ObjectStore, hasOrder: boolean): Promise<Examination> {
  await loadParser();
  const { mergeBase, head, merged } = branch.trees;
  const linted = await lint(branch, (paths) => objects.load([mergeBase, head, merged], paths));
  return { clashes: hasOrder ? findClashes(branch) : undefined, findings: [...findEditedHistory(branch), ...linted] };
}
