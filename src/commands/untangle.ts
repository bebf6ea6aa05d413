/**
 * Where git has stopped on a marker file or a migration, the disk holds a mixture of two versions. This reads one whole
 * version in its place, wherever that loses nobody's work. Other conflicts are the author's to resolve, and stay.
 */
import { MIGRATION_CLASS } from "../django/discovery.ts";
import { parseHeader } from "../django/header.ts";
import { isMarkerFile } from "../django/markers.ts";
import { withoutNumber } from "../django/numbers.ts";
import type { Repository } from "../git/repository.ts";
import type { WorkTree } from "../git/work-tree.ts";
import { PythonFile } from "../python/file.ts";
import { baseName, type Entry, folderOf, joinPath, LINK, sameEntry, setEntry, type Tree } from "../tree.ts";
import { loadParser } from "./assets.ts";

export interface Untangled {
  readonly fork: Tree;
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

export async function untangle(
  repository: Repository,
  fork: Tree,
  commit: string,
  { tree, unmerged, incoming, operation }: WorkTree,
): Promise<Untangled> {
  const { objects } = repository;
  const candidates = [...unmerged].filter(([path]) => isMarkerFile(path) || path.endsWith(".py"));
  if (candidates.length === 0) return { fork, head: tree, paths: new Set() };
  const [ourTree, theirTree] = await Promise.all([objects.tree(commit), incoming ? objects.tree(incoming) : undefined]);
  // After a false rename, the index holds mixtures too. The commits never do.
  const version = (path: string, staged: Entry | undefined, side: Tree | undefined): Version | undefined =>
    staged && { path, entry: side?.entries.get(path) ?? staged, tree: side };
  const stopped = candidates.map(([path, { original, ours, theirs }]) => ({
    path,
    original,
    ours: version(path, ours, ourTree),
    theirs: version(path, theirs, theirTree),
  }));
  await objects.loadIds(
    stopped.flatMap(({ path, original, ours, theirs }) =>
      [tree.entries.get(path), original, ours?.entry, theirs?.entry].flatMap((entry) =>
        entry && entry.mode !== LINK ? [entry.id] : [],
      ),
    ),
  );
  await loadParser();
  const mixed = stopped.filter(({ path }) => {
    const text = tree.read(path)?.toString("latin1") ?? "";
    return /^<{7,} /m.test(text) && (isMarkerFile(path) || MIGRATION_CLASS.test(text));
  });

  const [forkEntries, headEntries, paths] = [new Map(fork.entries), new Map(tree.entries), new Set<string>()];
  const settle = (path: string, entry: Entry | undefined): void => {
    setEntry(headEntries, path, entry);
    paths.add(path);
  };
  /** A version that an earlier rebase only renumbered can give way, because the plan will do that again. */
  const givesWay = (original: Entry, versions: readonly Version[]): Version | undefined =>
    versions.find((each) => isRenumbering(objects.blob(original.id), objects.blob(each.entry.id), each));

  for (const { path, original, ours, theirs } of mixed) {
    const onBase = fork.entries.get(path);
    const [oursIsBase, theirsIsBase] = [sameEntry(ours?.entry, onBase), sameEntry(theirs?.entry, onBase)];
    if (!ours || !theirs) {
      if (!original || isMarkerFile(path)) settle(path, (ours ?? theirs)?.entry);
    } else if (isMarkerFile(path) || (!original && (oursIsBase || theirsIsBase))) {
      settle(path, (oursIsBase || (operation === "rebase" && !theirsIsBase) ? theirs : ours).entry);
      setEntry(forkEntries, path, original);
    } else if (original && !onBase) {
      const loser = givesWay(original, [ours, theirs]);
      if (loser) settle(path, (loser === ours ? theirs : ours).entry);
    }
  }

  // Each side gave one migration another number: git keeps both files, and stops on the old name too.
  for (const { path, original } of stopped.filter(({ ours, theirs }) => !ours && !theirs)) {
    const copies = mixed
      .filter((each) => paths.has(each.path) && !(each.ours && each.theirs) && sameButForNumber(each.path, path))
      .flatMap(({ ours, theirs }) => ours ?? theirs ?? [])
      .sort((a, b) => Number(b.tree === ourTree) - Number(a.tree === ourTree));
    if (!original || tree.entries.has(path)) continue;
    // A copy of the base's migration is the plan's to drop.
    if (copies.length < 2 || copies.some((copy) => fork.entries.has(copy.path))) {
      settle(path, undefined);
      continue;
    }
    const loser = copies.length === 2 ? givesWay(original, copies) : undefined;
    if (loser) for (const gone of [path, loser.path]) settle(gone, undefined);
    else
      for (const copy of copies) {
        settle(copy.path, tree.entries.get(copy.path));
        paths.delete(copy.path);
      }
  }
  return { fork: objects.treeOf(forkEntries), head: objects.treeOf(headEntries), paths };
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
