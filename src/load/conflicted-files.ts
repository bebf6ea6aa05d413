/**
 * Where git has stopped on a marker file or a migration, the disk holds a mixture of two versions. This reads one whole
 * version in its place, wherever that loses nobody's work. Other conflicts are the author's to resolve, and stay.
 */

import { Overlay } from "../core/overlay.ts";
import { baseName, type Entry, folderOf, joinPath, LINK, sameEntry, type Tree } from "../core/tree.ts";
import { parseHeader } from "../django/graph/header.ts";
import { withoutNumber } from "../django/graph/numbers.ts";
import { MIGRATION_CLASS } from "../django/project/discovery.ts";
import { isMarkerFile } from "../django/project/marker-files.ts";
import type { ObjectStore } from "../git/objects.ts";
import type { Repository } from "../git/repository.ts";
import type { WorkTree } from "../git/work-tree.ts";
import { PythonFile } from "../python/file.ts";
import { loadParser } from "./assets.ts";

export interface Untangled {
  readonly mergeBase: Tree;
  readonly head: Tree;
  /** The unmerged paths whose two sides were told apart, so that a plan may settle them. */
  readonly paths: ReadonlySet<string>;
}

/** What one side of the merge holds, and where. */
interface Version {
  readonly path: string;
  readonly entry: Entry;
  readonly tree: Tree | undefined;
}

/** A marker file or Python file on which git has stopped. */
interface Stop {
  readonly path: string;
  readonly original: Entry | undefined;
  readonly ours: Version | undefined;
  readonly theirs: Version | undefined;
}

export async function untangle(
  { objects }: Repository,
  mergeBase: Tree,
  commit: string,
  workTree: WorkTree,
): Promise<Untangled> {
  const { tree } = workTree;
  const stops = await readStops(objects, commit, workTree);
  if (stops.length === 0) return { mergeBase, head: tree, paths: new Set() };
  await loadParser();
  const mixed = stops.filter(({ path }) => {
    const text = tree.read(path)?.toString("latin1") ?? "";
    return /^<{7,} /m.test(text) && (isMarkerFile(path) || MIGRATION_CLASS.test(text));
  });

  const untangler = new Untangler(objects, mergeBase, workTree);
  for (const stop of mixed) untangler.settleMixture(stop);
  for (const stop of stops.filter(({ ours, theirs }) => !ours && !theirs)) untangler.settleOldName(stop, mixed);
  return untangler.result();
}

async function readStops(
  objects: ObjectStore,
  commit: string,
  { tree, unmerged, incoming }: WorkTree,
): Promise<Stop[]> {
  const candidates = [...unmerged].filter(([path]) => isMarkerFile(path) || path.endsWith(".py"));
  if (candidates.length === 0) return [];
  const [ourTree, theirTree] = await Promise.all([objects.tree(commit), incoming ? objects.tree(incoming) : undefined]);
  // After a false rename, the index holds mixtures too. The commits never do.
  const version = (path: string, staged: Entry | undefined, side: Tree | undefined): Version | undefined =>
    staged && { path, entry: side?.entries.get(path) ?? staged, tree: side };
  const stops = candidates.map(([path, { original, ours, theirs }]) => ({
    path,
    original,
    ours: version(path, ours, ourTree),
    theirs: version(path, theirs, theirTree),
  }));
  await objects.loadIds(
    stops.flatMap(({ path, original, ours, theirs }) =>
      [tree.entries.get(path), original, ours?.entry, theirs?.entry].flatMap((entry) =>
        entry && entry.mode !== LINK ? [entry.id] : [],
      ),
    ),
  );
  return stops;
}

class Untangler {
  readonly #mergeBaseEntries: Overlay;
  readonly #headEntries: Overlay;
  readonly #settled = new Set<string>();

  constructor(
    private readonly objects: ObjectStore,
    private readonly mergeBase: Tree,
    private readonly workTree: WorkTree,
  ) {
    this.#mergeBaseEntries = new Overlay(mergeBase.entries);
    this.#headEntries = new Overlay(workTree.tree.entries);
  }

  /** For a file that holds conflict markers. */
  settleMixture({ path, original, ours, theirs }: Stop): void {
    const onBase = this.mergeBase.entries.get(path);
    const [oursIsBase, theirsIsBase] = [sameEntry(ours?.entry, onBase), sameEntry(theirs?.entry, onBase)];
    if (!ours || !theirs) {
      if (!original || isMarkerFile(path)) this.settle(path, (ours ?? theirs)?.entry);
    } else if (isMarkerFile(path) || (!original && (oursIsBase || theirsIsBase))) {
      const theirsIsTheBranch = oursIsBase || (this.workTree.operation === "rebase" && !theirsIsBase);
      this.settle(path, (theirsIsTheBranch ? theirs : ours).entry);
      this.#mergeBaseEntries.set(path, original);
    } else if (original && !onBase) {
      const loser = this.givesWay(original, [ours, theirs]);
      if (loser) this.settle(path, (loser === ours ? theirs : ours).entry);
    }
  }

  /** Each side gave one migration another number: git keeps both files, and stops on the old name too. */
  settleOldName({ path, original }: Stop, mixed: readonly Stop[]): void {
    const onDisk = this.workTree.tree.entries;
    if (!original || onDisk.has(path)) return;
    const copies = mixed
      .filter(
        (each) => this.#settled.has(each.path) && !(each.ours && each.theirs) && sameButForNumber(each.path, path),
      )
      .sort((a, b) => Number(!a.ours) - Number(!b.ours))
      .flatMap(({ ours, theirs }) => ours ?? theirs ?? []);
    // A copy of the base's migration is the plan's to drop.
    if (copies.length < 2 || copies.some((copy) => this.mergeBase.entries.has(copy.path))) {
      this.settle(path, undefined);
      return;
    }
    const loser = copies.length === 2 ? this.givesWay(original, copies) : undefined;
    if (loser) {
      for (const gone of [path, loser.path]) this.settle(gone, undefined);
      return;
    }
    for (const copy of copies) {
      this.#headEntries.set(copy.path, onDisk.get(copy.path));
      this.#settled.delete(copy.path);
    }
  }

  result(): Untangled {
    const [mergeBase, head] = [this.objects.treeOf(this.#mergeBaseEntries), this.objects.treeOf(this.#headEntries)];
    return { mergeBase, head, paths: this.#settled };
  }

  private settle(path: string, entry: Entry | undefined): void {
    this.#headEntries.set(path, entry);
    this.#settled.add(path);
  }

  /** A version that an earlier rebase only renumbered can give way, because the plan will do that again. */
  private givesWay(original: Entry, versions: readonly Version[]): Version | undefined {
    const before = this.objects.blob(original.id);
    return versions.find((each) => isRenumbering(before, this.objects.blob(each.entry.id), each));
  }
}

function sameButForNumber(a: string, b: string): boolean {
  return folderOf(a) === folderOf(b) && withoutNumber(baseName(a)) === withoutNumber(baseName(b));
}

/** Whether `after` differs from `before` only in its parent within the app, and in the numbers of what else it names. */
function isRenumbering(before: Buffer | undefined, after: Buffer | undefined, { path, tree }: Version): boolean {
  if (!before || !after) return false;
  const file = PythonFile.of(after);
  const oldSites = parseHeader(PythonFile.of(before)).sites;
  const undone = parseHeader(file).sites.flatMap(({ literal }, index) => {
    const old = oldSites[index]?.literal.value ?? literal.value;
    const inApp = tree?.entries.has(joinPath(folderOf(path), `${literal.value}.py`));
    const moved = old !== literal.value && (inApp || withoutNumber(old) === withoutNumber(literal.value));
    return moved ? file.setString(literal, old) : [];
  });
  return file.edited(undone).equals(before);
}
