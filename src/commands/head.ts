/** The branch's side of a comparison: a commit, or the work tree with whatever is in progress there. */
import { isMarkerFile } from "../django/markers.ts";
import { UserError } from "../errors.ts";
import type { Checkout, Repository, Revision } from "../git/repository.ts";
import { readWorkTree, type WorkTree } from "../git/work-tree.ts";
import { type Entry, sameEntry, type Tree } from "../tree.ts";

export interface Head {
  readonly commit: string;
  /** The branch's short name, or empty. */
  readonly branch: string;
  /** Whether it is protected or the default branch, so that its migrations keep their names. Asked only if needed. */
  isShared(): Promise<boolean>;
  /** Stands in for the commit's tree. */
  readonly workTree?: WorkTree;
}

export function requireWorkTree({ workTree }: Checkout, help: string): string {
  if (workTree === undefined) throw new UserError("There is no work tree here: this is a bare repository.", help);
  return workTree;
}

/** The revisions that `--base` and `--head` stand for. */
export async function resolveSides(
  checkout: Checkout,
  baseName?: string,
  headName?: string,
): Promise<{ base: Revision; head: Head }> {
  const { repository, gitFolder } = checkout;
  const root =
    headName === undefined
      ? requireWorkTree(checkout, "Name a branch with `check --head`, or run in a clone.")
      : undefined;
  const usual = repository.defaultBranch();
  const resolveBoth = async (): Promise<readonly [Revision, Revision]> =>
    repository.resolveAll([baseName ?? (await usual)?.name ?? noDefaultBranch(), headName ?? "HEAD"]);
  const [[base, { commit }], defaultBranch, workTree, named] = await Promise.all([
    resolveBoth(),
    usual,
    root === undefined ? undefined : readWorkTree(repository, root, gitFolder),
    headName && repository.branchName(headName),
  ]);
  const branch = workTree?.branch ?? named ?? "";
  return { base, head: { commit, branch, isShared: async () => branch === defaultBranch?.branch, workTree } };
}

function noDefaultBranch(): never {
  throw new UserError(
    "There is no default branch to compare with: no remote names one, and there is no `main` or `master`.",
    "Pass `--base BRANCH`, or run `git remote set-head origin --auto`.",
  );
}

export interface Untangled {
  readonly fork: Tree;
  readonly head: Tree;
  /** The unmerged paths whose two sides were told apart, so that a plan may settle them. */
  readonly paths: ReadonlySet<string>;
}

/**
 * Where a merge has stopped on a marker file, or on a file that each side added, the disk holds a mixture. This takes
 * the branch's version in its place. Conflicts within one file's lines are the author's to resolve, and stay.
 */
export async function untangle(
  repository: Repository,
  fork: Tree,
  commit: string,
  workTree: WorkTree,
): Promise<Untangled> {
  const { objects } = repository;
  const { tree, unmerged, incoming, operation } = workTree;
  const candidates = [...unmerged].filter(
    ([path, { original }]) => isMarkerFile(path) || (!original && path.endsWith(".py")),
  );
  if (candidates.length === 0) return { fork, head: tree, paths: new Set() };
  const [ourTree, theirTree] = await Promise.all([objects.tree(commit), incoming ? objects.tree(incoming) : undefined]);
  await objects.load(
    [tree],
    candidates.map(([path]) => path),
  );

  const [forkEntries, headEntries, paths] = [new Map(fork.entries), new Map(tree.entries), new Set<string>()];
  const put = (entries: Map<string, Entry>, path: string, entry: Entry | undefined): unknown =>
    entry ? entries.set(path, entry) : entries.delete(path);
  for (const [path, stages] of candidates) {
    if (!/^<{7} /m.test(tree.read(path)?.toString("latin1") ?? "")) continue;
    // After a false rename, the index holds mixtures too. The commits never do.
    const ours = stages.ours && (ourTree.entries.get(path) ?? stages.ours);
    const theirs = stages.theirs && (theirTree?.entries.get(path) ?? stages.theirs);
    const onBase = fork.entries.get(path);
    const oursIsBase = sameEntry(ours, onBase);
    if (ours && theirs && !oursIsBase && !sameEntry(theirs, onBase) && !isMarkerFile(path)) continue;
    const takeTheirs = oursIsBase || (operation === "rebase" && !sameEntry(theirs, onBase));
    put(headEntries, path, ours && theirs ? (takeTheirs ? theirs : ours) : (ours ?? theirs));
    if (ours && theirs) put(forkEntries, path, stages.original);
    paths.add(path);
  }
  return { fork: objects.treeOf(forkEntries), head: objects.treeOf(headEntries), paths };
}
