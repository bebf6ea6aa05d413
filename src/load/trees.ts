/** The files of the base, the branch and their merge base, and the files that merging them would give. */
import { createHash } from "node:crypto";
import { mergeTrees, type Trees, uniteMergeBases } from "../branch/trees.ts";
import { Overlay } from "../core/overlay.ts";
import type { FileChange } from "../core/report.ts";
import type { Entries } from "../core/tree.ts";
import { isMarkerFile } from "../django/project/marker-files.ts";
import { redirectAmendments } from "./amended-migrations.ts";
import { readConflictedFiles } from "./conflicted-files.ts";
import { likelyProjectFiles } from "./project.ts";
import type { Request } from "./request.ts";

export interface ComparedTrees {
  readonly trees: Trees;
  /** What the branch added, changed or deleted. */
  readonly changedPaths: readonly string[];
  /** What the base has added, changed or deleted since the merge base. */
  readonly changedOnBase: readonly string[];
  readonly changedByBoth: readonly string[];
  /** Whether the branch already holds the base's tip, or is merging it in. */
  readonly hasBase: boolean;
  /** Paths on which a `git merge` or `git rebase` has stopped, and which a plan may resolve. */
  readonly resolvablePaths: ReadonlySet<string>;
}

/** Lists the trees. File contents are loaded by later steps. */
export async function loadTrees(request: Request): Promise<ComparedTrees> {
  const { hasBase, resolvablePaths, ...sides } = await loadSides(request);
  const { entries, changedPaths, changedByBoth } = mergeTrees(sides.mergeBase, sides.base, sides.head);
  const changedOnBase = mergeTrees(sides.mergeBase, sides.mergeBase, sides.base).changedPaths;
  const merged = await withGitsMerges(request, sides, entries, changedByBoth);
  const trees = { ...sides, merged: request.repository.objects.treeOf(merged) };
  return { trees, changedPaths, changedOnBase, changedByBoth, hasBase, resolvablePaths };
}

/** The trees once `changes` are made to the branch. The new content is loaded, and git never sees it. */
export async function treesAfter(
  { repository: { objects }, trees, changedOnBase, hasBase }: Request & ComparedTrees,
  changes: readonly FileChange[],
): Promise<ComparedTrees> {
  const files = new Overlay(trees.head.entries);
  const written = new Set<string>();
  // One file may be renamed to the name that another leaves.
  for (const change of changes) files.set(change.kind === "rename" ? change.from : change.path, undefined);
  for (const change of changes) {
    if (change.kind === "delete") continue;
    const [from, to] = change.kind === "rename" ? [change.from, change.to] : [change.path, change.path];
    const id = `planned ${createHash("sha256").update(change.after).digest("hex")}`;
    objects.provide(id, () => change.after);
    files.set(to, { id, mode: trees.head.entries.get(from)?.mode ?? "100644" });
    written.add(to);
  }
  const head = objects.treeOf(files);
  await objects.load([trees.mergeBase, trees.base, head], written);
  const { entries, changedPaths, changedByBoth } = mergeTrees(trees.mergeBase, trees.base, head);
  for (const path of changedByBoth)
    if (files.has(path) && !written.has(path)) entries.set(path, trees.merged.entries.get(path));
  const after = { ...trees, head, merged: objects.treeOf(entries) };
  return { trees: after, changedPaths, changedOnBase, changedByBoth, hasBase, resolvablePaths: new Set() };
}

type Sides = Omit<Trees, "merged">;

async function loadSides(request: Request): Promise<Sides & Pick<ComparedTrees, "hasBase" | "resolvablePaths">> {
  const { repository, base } = request;
  const { commit, workTree } = request.head;
  const { objects } = repository;
  const heads = workTree?.operation === "merge" && workTree.incoming ? [commit, workTree.incoming] : [commit];
  // Only one tree is listed whole. It is the one that is needed anyway: HEAD's under a work tree, else the base's.
  const listed = workTree ? commit : base.commit;
  const [mergeBases, listedTree] = await Promise.all([repository.mergeBases(base, heads), objects.tree(listed)]);
  const [baseTree = listedTree, committed = listedTree, ...candidates] = await objects.treesNear(listed, [
    base.commit,
    commit,
    ...mergeBases,
  ]);
  const head = workTree?.tree ?? committed;
  const mergeBase =
    candidates.length === 1 && candidates[0]
      ? candidates[0]
      : objects.treeOf(uniteMergeBases(candidates, baseTree, head));
  const hasBase = mergeBases.includes(base.commit);
  if (!workTree) return { mergeBase, base: baseTree, head, hasBase, resolvablePaths: new Set() };
  const redirected = await redirectAmendments(request, workTree, mergeBase);
  const sides = await readConflictedFiles(repository, mergeBase, commit, redirected.workTree);
  const resolvablePaths = new Set([...sides.resolvablePaths, ...redirected.paths]);
  return { ...sides, base: baseTree, hasBase, resolvablePaths };
}

/** Where both sides edited a migration, the settings or the configuration, takes git's line-by-line merge if it is clean. */
async function withGitsMerges(
  { repository, base, head, scope }: Request,
  sides: Sides,
  entries: Entries,
  changedByBoth: readonly string[],
): Promise<Entries> {
  const edited = changedByBoth.filter(
    (path) =>
      sides.mergeBase.entries.has(path) &&
      sides.head.entries.has(path) &&
      !isMarkerFile(path) &&
      !head.workTree?.dirty.has(path),
  );
  if (edited.length === 0) return entries;
  const projectFiles = new Set(likelyProjectFiles(repository.objects.treeOf(entries), scope));
  const paths = edited.filter((path) => projectFiles.has(path));
  if (paths.length === 0) return entries;

  const { tree, conflicts } = await repository.merge(head.commit, base.commit);
  const byGit = await repository.objects.tree(tree);
  const merged = new Overlay(entries);
  for (const path of paths) {
    if (!conflicts.includes(path) && byGit.entries.has(path)) merged.set(path, byGit.entries.get(path));
  }
  return merged;
}
