import { type Analysis, check } from "../commands/check.ts";
import { UserError } from "../core/errors.ts";
import { isWithin } from "../core/tree.ts";
import { quoted } from "../core/words.ts";
import type { Head, ProjectScope } from "../load/request.ts";
import type { SharedHead } from "./api/protection.ts";
import type { Pull } from "./api/pulls.ts";
import type { Session } from "./session.ts";

/** The server's branches at one moment, from name to commit. */
export type BranchTips = ReadonlyMap<string, string>;

export function scopeOf({ inputs }: Session): ProjectScope {
  return { folder: inputs.workingDirectory, confined: true };
}

export function tipOf(tips: BranchTips, branch: string): string {
  const tip = tips.get(branch);
  if (tip !== undefined) return tip;
  throw new UserError(`The base branch ${quoted(branch)} no longer exists.`, "Give the pull request another base.");
}

/** Fetches what it takes to check `head` against the branch `base`, and checks it. */
export async function analyse(session: Session, tips: BranchTips, base: string, head: Head): Promise<Analysis> {
  const commit = tipOf(tips, base);
  const scope = scopeOf(session);
  await session.clone.connect({ base: commit, head: head.commit });
  // Findings hold commands to paste, and the reader's own copy of the base may be out of date.
  const name = `origin/${base}`;
  const analysis = await check({ repository: session.clone.repository, base: { name, commit }, head, scope });
  const paths = analysis.branch.trees.merged.entries.keys();
  if (scope.folder === "" || [...paths].some((path) => isWithin(path, scope.folder))) return analysis;
  throw new UserError(
    `The input \`working-directory\` is ${quoted(scope.folder)}, but the repository has no such folder.`,
    "Give the project's folder relative to the repository's root.",
  );
}

export interface PullAnalysis extends Analysis {
  /** Set if the plan keeps the migrations' names because of what GitHub says about the branch. */
  readonly sharedHead: SharedHead | undefined;
}

export async function analysePull(session: Session, tips: BranchTips, pull: Pull): Promise<PullAnalysis> {
  let sharedHead: SharedHead | undefined;
  const isShared = async (): Promise<boolean> => {
    sharedHead = await session.protection.sharedHead(pull);
    return sharedHead !== undefined;
  };
  const analysis = await analyse(session, tips, pull.base.ref, {
    commit: pull.head.sha,
    branch: pull.head.ref,
    isShared,
  });
  return { ...analysis, sharedHead };
}
