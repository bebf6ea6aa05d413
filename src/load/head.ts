/** The branch's side of a comparison: a commit, or the work tree with whatever is in progress there. */
import { once } from "../core/collections.ts";
import { UserError } from "../core/errors.ts";
import type { Checkout, Revision } from "../git/repository.ts";
import { readWorkTree, type WorkTree } from "../git/work-tree.ts";

export interface Head {
  readonly commit: string;
  /** The branch's short name, or empty. */
  readonly branch: string;
  /** Whether it is protected or the default branch, so that its migrations keep their names. Asked only if needed. */
  isShared(): Promise<boolean>;
  /** Stands in for the commit's tree. */
  readonly workTree?: WorkTree;
}

/** A commit that stands for no branch. */
export function detachedHead(commit: string): Head {
  return { commit, branch: "", isShared: async () => false };
}

export function requireWorkTree({ workTree }: Checkout, help: string): string {
  if (workTree === undefined) throw new UserError("There is no work tree here: this is a bare repository.", help);
  return workTree;
}

/**
 * The revisions that `--base` and `--head` stand for.
 * @param meanwhile is called once git has all the work that it can be given, so that the two overlap.
 */
export async function resolveSides(
  checkout: Checkout,
  baseName?: string,
  headName?: string,
  meanwhile?: () => Promise<unknown>,
): Promise<{ base: Revision; head: Head }> {
  const { repository, gitFolder } = checkout;
  const root =
    headName === undefined
      ? requireWorkTree(checkout, "Name a branch with `check --head`, or run in a clone.")
      : undefined;
  const usual = once(() => repository.defaultBranch());
  const resolveBoth = async (): Promise<readonly [Revision, Revision]> => {
    const [base, head] = await repository.resolvePair(
      baseName ?? (await usual())?.name ?? noDefaultBranch(),
      headName ?? "HEAD",
    );
    // A comparison will ask for these trees, and meet any failure then. They start now, while git looks at the work tree.
    const mergeBaseTrees = await repository.mergeBases(base, [head.commit]).catch(() => []);
    repository.objects
      .treesNear(root === undefined ? base.commit : head.commit, [base.commit, head.commit, ...mergeBaseTrees])
      .catch(() => {});
    await meanwhile?.();
    return [base, head];
  };
  const [[base, { commit }], workTree, named] = await Promise.all([
    resolveBoth(),
    root === undefined ? undefined : readWorkTree(repository, root, gitFolder),
    headName && repository.branchName(headName),
  ]);
  const branch = workTree?.branch ?? named ?? "";
  return { base, head: { commit, branch, isShared: async () => branch === (await usual())?.branch, workTree } };
}

function noDefaultBranch(): never {
  throw new UserError(
    "There is no default branch to compare with: no remote names one, and there is no `main` or `master`.",
    "Pass `--base BRANCH`, or run `git remote set-head origin --auto`.",
  );
}
