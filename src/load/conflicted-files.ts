/**
 * Where git has stopped on a marker file or a migration, the disk holds a mixture of two versions. This reads one whole
 * version in its place, wherever that loses nobody's work. Other conflicts are the author's to resolve, and stay.
 */
import { Overlay } from "../core/overlay.ts";
import { bytesIfFile, type Entry, folderOf, LINK, sameEntry, type Tree } from "../core/tree.ts";
import { MIGRATION_CLASS } from "../django/project/discovery.ts";
import { isMarkerFile } from "../django/project/marker-files.ts";
import type { ObjectStore } from "../git/objects.ts";
import type { Repository } from "../git/repository.ts";
import type { WorkTree } from "../git/work-tree.ts";
import { loadParser } from "./parser.ts";
import { isRenumbering, sameButForNumber } from "./renumbered.ts";

export interface ConflictedFiles {
  readonly mergeBase: Tree;
  readonly head: Tree;
  /** The unmerged paths for which one whole version was found, so that a plan may resolve them. */
  readonly resolvablePaths: ReadonlySet<string>;
}

/** What one side of the merge holds, and where. */
interface Version {
  readonly path: string;
  readonly entry: Entry;
  readonly tree: Tree | undefined;
}

/** A marker file or Python file on which git has stopped. */
interface UnmergedFile {
  readonly path: string;
  readonly original: Entry | undefined;
  readonly ours: Version | undefined;
  readonly theirs: Version | undefined;
}

export async function readConflictedFiles(
  { objects }: Repository,
  mergeBase: Tree,
  commit: string,
  workTree: WorkTree,
): Promise<ConflictedFiles> {
  const { tree } = workTree;
  const files = await readUnmergedFiles(objects, commit, workTree);
  if (files.length === 0) return { mergeBase, head: tree, resolvablePaths: new Set() };
  await loadParser();
  const textOf = (path: string): string => bytesIfFile(tree, path)?.toString("latin1") ?? "";
  const relevant = files.filter(({ path }) => isMarkerFile(path) || MIGRATION_CLASS.test(textOf(path)));
  const mixed = relevant.filter((file) => /^<{7,} /m.test(textOf(file.path)) || lostOneSide(file, workTree));

  const chooser = new VersionChooser(objects, mergeBase, workTree);
  for (const file of mixed) chooser.chooseForConflictMarkers(file);
  for (const file of relevant) if (file.ours && file.theirs && !mixed.includes(file)) chooser.keep(file);
  for (const file of files.filter(({ ours, theirs }) => !ours && !theirs)) chooser.chooseForOldName(file, mixed);
  return chooser.result();
}

/**
 * Two migrations of one name are resolved by moving one of them to a new file. `git rerere` replays only what happened at
 * the old name, so it leaves one side's migration there, and the other nowhere.
 */
function lostOneSide({ path, original, ours, theirs }: UnmergedFile, { tree, dirty }: WorkTree): boolean {
  if (original || !ours || !theirs || isMarkerFile(path)) return false;
  const isNewFile = (other: string): boolean =>
    other.endsWith(".py") &&
    folderOf(other) === folderOf(path) &&
    tree.entries.has(other) &&
    ![ours, theirs].some((side) => side.tree?.entries.has(other));
  return [ours, theirs].some(({ entry }) => entry.id === tree.entries.get(path)?.id) && ![...dirty].some(isNewFile);
}

async function readUnmergedFiles(
  objects: ObjectStore,
  commit: string,
  { tree, unmerged, incoming }: WorkTree,
): Promise<UnmergedFile[]> {
  const candidates = [...unmerged].filter(([path]) => isMarkerFile(path) || path.endsWith(".py"));
  if (candidates.length === 0) return [];
  const [ourTree, theirTree] = await Promise.all([objects.tree(commit), incoming ? objects.tree(incoming) : undefined]);
  // When git mistakes two migrations for a rename, the index holds conflict markers too. The commits never do.
  const version = (path: string, staged: Entry | undefined, side: Tree | undefined): Version | undefined =>
    staged && { path, entry: side?.entries.get(path) ?? staged, tree: side };
  const files = candidates.map(([path, { original, ours, theirs }]) => ({
    path,
    original,
    ours: version(path, ours, ourTree),
    theirs: version(path, theirs, theirTree),
  }));
  await objects.loadIds(
    files.flatMap(({ path, original, ours, theirs }) =>
      [tree.entries.get(path), original, ours?.entry, theirs?.entry].flatMap((entry) =>
        entry && entry.mode !== LINK ? [entry.id] : [],
      ),
    ),
  );
  return files;
}

class VersionChooser {
  readonly #mergeBaseEntries: Overlay;
  readonly #headEntries: Overlay;
  readonly #chosen = new Set<string>();

  constructor(
    private readonly objects: ObjectStore,
    private readonly mergeBase: Tree,
    private readonly workTree: WorkTree,
  ) {
    this.#mergeBaseEntries = new Overlay(mergeBase.entries);
    this.#headEntries = new Overlay(workTree.tree.entries);
  }

  chooseForConflictMarkers({ path, original, ours, theirs }: UnmergedFile): void {
    const onBase = this.mergeBase.entries.get(path);
    const [oursIsBase, theirsIsBase] = [sameEntry(ours?.entry, onBase), sameEntry(theirs?.entry, onBase)];
    if (!ours || !theirs) {
      if (!original || isMarkerFile(path)) this.choose(path, (ours ?? theirs)?.entry);
    } else if (isMarkerFile(path) || (!original && (oursIsBase || theirsIsBase))) {
      const theirsIsTheBranch = oursIsBase || (this.workTree.operation === "rebase" && !theirsIsBase);
      this.choose(path, (theirsIsTheBranch ? theirs : ours).entry);
      this.#mergeBaseEntries.set(path, original);
    } else if (original && !onBase) {
      const discarded = this.onlyRenumbered(original, [ours, theirs]);
      if (discarded) this.choose(path, (discarded === ours ? theirs : ours).entry);
    }
  }

  /** `git rerere` or the author has resolved the file on disk, and it only remains to be staged. */
  keep({ path }: UnmergedFile): void {
    this.#chosen.add(path);
  }

  /** Each side gave one migration another number: git keeps both files, and stops on the old name too. */
  chooseForOldName({ path, original }: UnmergedFile, mixed: readonly UnmergedFile[]): void {
    const onDisk = this.workTree.tree.entries;
    if (!original || onDisk.has(path)) return;
    const copies = mixed
      .filter((each) => this.#chosen.has(each.path) && !(each.ours && each.theirs) && sameButForNumber(each.path, path))
      .sort((a, b) => Number(!a.ours) - Number(!b.ours))
      .flatMap(({ ours, theirs }) => ours ?? theirs ?? []);
    // If one copy is the base's migration, the plan drops the other.
    if (copies.length < 2 || copies.some((copy) => this.mergeBase.entries.has(copy.path))) {
      this.choose(path, undefined);
      return;
    }
    const discarded = copies.length === 2 ? this.onlyRenumbered(original, copies) : undefined;
    if (discarded) {
      for (const gone of [path, discarded.path]) this.choose(gone, undefined);
      return;
    }
    for (const copy of copies) {
      this.#headEntries.set(copy.path, onDisk.get(copy.path));
      this.#chosen.delete(copy.path);
    }
  }

  result(): ConflictedFiles {
    const [mergeBase, head] = [this.objects.treeOf(this.#mergeBaseEntries), this.objects.treeOf(this.#headEntries)];
    return { mergeBase, head, resolvablePaths: this.#chosen };
  }

  private choose(path: string, entry: Entry | undefined): void {
    this.#headEntries.set(path, entry);
    this.#chosen.add(path);
  }

  /** The version that an earlier rebase only renumbered. It can be discarded, because the plan renumbers again. */
  private onlyRenumbered(original: Entry, versions: readonly Version[]): Version | undefined {
    const before = this.objects.blob(original.id);
    return versions.find((each) => isRenumbering(before, this.objects.blob(each.entry.id), each.path, each.tree));
  }
}
