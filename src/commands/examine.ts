/** The checks that read operations and code. `check` loads them only for a branch that gives them something to read. */
import type { Branch } from "../django/branch.ts";
import type { ObjectStore } from "../git/objects.ts";
import { type ClashCheck, findClashes } from "../rebase/clashes.ts";
import { findEditedHistory } from "../rebase/edited-history.ts";
import type { Finding } from "../report/finding.ts";
import { lint } from "../rules/lint.ts";
import { loadParser } from "./assets.ts";

export interface Examination {
  readonly clashes?: ClashCheck;
  readonly findings: readonly Finding[];
}

/** @param hasOrder is false when the plan is blocked, so that no order of the two sides is known. */
export async function examine(branch: Branch, objects: ObjectStore, hasOrder: boolean): Promise<Examination> {
  await loadParser();
  const { fork, head, merged } = branch.trees;
  const linted = await lint(branch, (paths) => objects.load([fork, head, merged], paths));
  return { clashes: hasOrder ? findClashes(branch) : undefined, findings: [...findEditedHistory(branch), ...linted] };
}
