/** Base and branch merged file by file. There is no rename detection, because similar migrations would fool it. */
import { Overlay } from "../core/overlay.ts";
import { type Entry, sameEntry, type Tree } from "../core/tree.ts";

export interface Trees {
  readonly mergeBase: Tree;
  readonly base: Tree;
  readonly head: Tree;
  readonly merged: Tree;
}

export interface TreeMerge {
  /** Where both sides changed a file, this has the branch's version. */
  readonly entries: Overlay;
  /** What the branch added, changed or deleted, unless the base did the same. */
  readonly changedPaths: string[];
  /** Those of them that the base changed too. */
  readonly changedByBoth: string[];
}

export function mergeTrees(mergeBase: Tree, base: Tree, head: Tree): TreeMerge {
  const merge: TreeMerge = { entries: new Overlay(base.entries), changedPaths: [], changedByBoth: [] };
  for (const path of Overlay.pathsThatMayDiffer([mergeBase.entries, head.entries])) {
    const ours = head.entries.get(path);
    const original = mergeBase.entries.get(path);
    const theirs = base.entries.get(path);
    if (sameEntry(ours, original) || sameEntry(ours, theirs)) continue;
    merge.changedPaths.push(path);
    if (!sameEntry(theirs, original)) merge.changedByBoth.push(path);
    merge.entries.set(path, ours);
  }
  merge.changedPaths.sort();
  return merge;
}

/** Combines several merge bases into one tree. Where they differ, it takes a version that base or branch still has. */
export function uniteMergeBases(mergeBases: readonly Tree[], base: Tree, head: Tree): Map<string, Entry> {
  const united = new Map<string, Entry>();
  for (const { entries } of mergeBases) {
    for (const path of entries.keys()) {
      const [known, entry] = [united.get(path), entries.get(path)];
      const kept = (version?: Entry): boolean =>
        [head, base].some((side) => sameEntry(version, side.entries.get(path)));
      if (entry && (!known || (!kept(known) && kept(entry)))) united.set(path, entry);
    }
  }
  return united;
}
