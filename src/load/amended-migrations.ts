/**
 * `git rebase` replays one commit at a time. If oneleaf has renamed a migration at an earlier stop, git puts a later
 * commit's change to it in the wrong place: in the base's file of the old name, or in one that looks like it.
 */
import { applyPatch, structuredPatch } from "diff";
import { UserError } from "../core/errors.ts";
import { Overlay } from "../core/overlay.ts";
import { bytesIfFile, folderOf, sameEntry, type Tree } from "../core/tree.ts";
import { listed, quoted, shellWord } from "../core/words.ts";
import { isMigrationFile } from "../django/graph/migration.ts";
import { MIGRATION_CLASS } from "../django/project/discovery.ts";
import { changesBetween } from "../git/changes.ts";
import type { WorkTree } from "../git/work-tree.ts";
import { loadParser } from "./parser.ts";
import { isRenumbering, sameButForNumber } from "./renumbered.ts";
import type { Request } from "./request.ts";

export interface Redirected {
  /** As it would be if git had put each change in the renamed file. */
  readonly workTree: WorkTree;
  /** The paths at which that may differ from the disk. */
  readonly paths: readonly string[];
}

/** @param onto the part of the base that the rebase has put the branch on. */
export async function redirectAmendments(
  { repository, base, head }: Request,
  workTree: WorkTree,
  onto: Tree,
): Promise<Redirected> {
  const { objects } = repository;
  const { operation, incoming, dirty, unmerged } = workTree;
  if (operation !== "rebase" || !incoming || unmerged.size === 0) return { workTree, paths: [] };
  const [[changes = []], [forkCommit = base.commit]] = await Promise.all([
    changesBetween(repository.git, [[undefined, incoming]]),
    repository.mergeBases(base, [incoming]),
  ]);
  const [committed, replayed, fork] = await Promise.all([
    objects.tree(head.commit),
    objects.tree(incoming),
    objects.tree(forkCommit),
  ]);
  // The branch's own files that the commit changes, and that the rebased branch no longer has under that name.
  const amended = changes.filter(
    ({ path, before }) =>
      before &&
      isMigrationFile(path) &&
      !fork.entries.has(path) &&
      sameEntry(committed.entries.get(path), onto.entries.get(path)),
  );
  const entries = new Overlay(workTree.tree.entries);
  const paths = new Set<string>();
  const restore = (path: string, from: Tree): void => {
    entries.set(path, from.entries.get(path));
    paths.add(path);
  };

  for (const { path, before } of amended) {
    const inFolder = (other: string): boolean => folderOf(other) === folderOf(path) && isMigrationFile(other);
    const isGained = (other: string): boolean => onto.entries.has(other) && !fork.entries.has(other);
    const misplaced = [...dirty].filter((other) => other === path || (inFolder(other) && isGained(other)));
    const renamed = [...committed.entries.keys()].filter(
      (other) => !onto.entries.has(other) && sameButForNumber(other, path),
    );
    // git has found the renamed file itself, or the author has edited it by hand.
    if (!before || misplaced.length === 0 || renamed.some((other) => dirty.has(other))) continue;
    await Promise.all([
      objects.load([committed, replayed], [path, ...renamed]),
      objects.loadIds([before.id]),
      loadParser(),
    ]);
    const old = objects.blob(before.id);
    if (!old || !MIGRATION_CLASS.test(old.toString("latin1"))) continue;
    const untouched = renamed.filter((other) => isRenumbering(old, bytesIfFile(committed, other), other, committed));
    const [target, another] = untouched.length > 0 ? untouched : renamed;
    if (!target && !misplaced.some(isGained)) continue;

    const [now, wanted] = [target && bytesIfFile(committed, target), bytesIfFile(replayed, path)];
    // The plan renumbers the new version again, so a file that was only renumbered can be replaced whole.
    const content = wanted && (untouched.length > 0 ? wanted : now && patched(now, old, wanted));
    if (!target || another || (wanted && !content) || (!wanted && untouched.length === 0))
      throw cannotRedirect(path, renamed, misplaced.filter(isGained), incoming);
    const id = `amended ${target}`;
    if (content) objects.provide(id, () => content);
    entries.set(target, content ? { id, mode: replayed.entries.get(path)?.mode ?? "100644" } : undefined);
    paths.add(target);
    for (const each of misplaced) restore(each, committed);
    // Where the commit also renames the file, git has mixed the base's into the new name.
    for (const { path: added, before: existed } of changes)
      if (!existed && inFolder(added) && unmerged.has(added) && !committed.entries.has(added)) restore(added, replayed);
  }
  if (paths.size === 0) return { workTree, paths: [] };
  const remaining = new Map([...unmerged].filter(([path]) => !paths.has(path)));
  await objects.load([workTree.tree], paths);
  return { workTree: { ...workTree, tree: objects.treeOf(entries), unmerged: remaining }, paths: [...paths] };
}

/** `target` with the change from `before` to `after`, if the lines around that change are the same in it. */
function patched(target: Buffer, before: Buffer, after: Buffer): Buffer | undefined {
  const patch = structuredPatch("", "", before.toString("latin1"), after.toString("latin1"), "", "", { context: 1 });
  const text = applyPatch(target.toString("latin1"), patch);
  return text === false ? undefined : Buffer.from(text, "latin1");
}

function cannotRedirect(
  path: string,
  renamed: readonly string[],
  ofBase: readonly string[],
  commit: string,
): UserError {
  const now = renamed.length > 0 ? `is now ${listed(renamed.map(quoted))}` : "the branch no longer has";
  const undo =
    ofBase.length > 0 ? `git checkout HEAD -- ${ofBase.map(shellWord).join(" ")}` : `git rm -- ${shellWord(path)}`;
  return new UserError(
    `Commit ${commit.slice(0, 7)} changes this branch's ${quoted(path)}, which ${now}. The change does not fit there. Nothing was changed.`,
    `The first command shows the change. Make it by hand in this branch's migration, and stage that. The second takes it out of where git put it:\n    git show ${commit.slice(0, 7)} -- ${shellWord(path)}\n    ${undo}`,
  );
}
