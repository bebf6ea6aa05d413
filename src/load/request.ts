/** What to compare: a base, and the branch as a commit or as the work tree. */
import { UserError } from "../core/errors.ts";
import { listed, quoted, shellWord } from "../core/words.ts";
import { findDefaultBranches } from "../git/default-branch.ts";
import type { Checkout, Repository, Revision } from "../git/repository.ts";
import { readWorkTree, type WorkTree } from "../git/work-tree.ts";

export interface Request {
  readonly repository: Repository;
  readonly base: Revision;
  readonly head: Head;
  readonly scope: ProjectScope;
}

export interface Head {
  readonly commit: string;
  /** The branch's short name, or empty. */
  readonly branch: string;
  /**
   * Whether this is the default branch or a protected one, whose migrations keep their names. It is a function because
   * the answer can cost a request to GitHub, and matters only when a migration would move.
   */
  isShared(): Promise<boolean>;
  /** When set, it is checked instead of the commit's tree. */
  readonly workTree?: WorkTree;
}

/** Where in a repository the project is. */
export interface ProjectScope {
  /** Configuration is looked for here, then in each folder above. */
  readonly folder: string;
  /** Whether apps outside `folder` are left out. Otherwise only those outside the configuration's folder are. */
  readonly confined: boolean;
}

/** A commit that belongs to no branch. */
export function detachedHead(commit: string): Head {
  return { commit, branch: "", isShared: async () => false };
}

export function requireWorkTree({ workTree }: Checkout, help: string): string {
  if (workTree === undefined) throw new UserError("There is no work tree here: this is a bare repository.", help);
  return workTree;
}

/** The request that `--base` and `--head` stand for. Without `--head`, the work tree is the branch. */
export async function resolveRequest(checkout: Checkout, baseName?: string, headName?: string): Promise<Request> {
  const { repository, gitFolder, folder } = checkout;
  const root =
    headName === undefined
      ? requireWorkTree(checkout, "Name a branch with `check --head`, or run in a clone.")
      : undefined;
  const name = baseName ?? (await defaultBaseName(repository));
  const [[base, { commit }], workTree, namedBranch] = await Promise.all([
    repository.resolvePair(name, headName ?? "HEAD"),
    root === undefined ? undefined : readWorkTree(repository, root, gitFolder),
    headName && repository.branchName(headName),
  ]);
  const branch = workTree?.branch ?? namedBranch ?? "";
  const isShared = async (): Promise<boolean> =>
    (await findDefaultBranches(repository.git)).some((each) => each.branch === branch);
  return { repository, base, head: { commit, branch, isShared, workTree }, scope: { folder, confined: false } };
}

async function defaultBaseName(repository: Repository): Promise<string> {
  const found = await findDefaultBranches(repository.git);
  if (found[0] && found.length === 1) return found[0].name;
  const remote = found.length > 0 ? "REMOTE" : shellWord(await repository.remoteFor());
  throw new UserError(
    found.length > 0
      ? `${listed(found.map(({ name }) => quoted(name)))} have diverged, and nothing says which is the default branch.`
      : "There is no default branch to compare with: no remote names one, and there is no `main` or `master`.",
    `Pass \`--base BRANCH\`, or run \`git remote set-head ${remote} --auto\` once.`,
  );
}
