/** The work tree as a `Tree`: the index, with what is on disk laid over it. */
import { closeSync, existsSync, lstatSync, openSync, readFileSync, readSync, type Stats } from "node:fs";
import { join } from "node:path";
import { type Entry, isInstalled, LINK, mayBeText, type Tree } from "../tree.ts";
import { fileMode } from "./objects.ts";
import { isObjectId, type Repository } from "./repository.ts";

/** The three versions of a path on which a merge stopped. */
export interface Unmerged {
  readonly original: Entry | undefined;
  readonly ours: Entry | undefined;
  readonly theirs: Entry | undefined;
}

export interface WorkTree {
  readonly tree: Tree;
  /** Empty on a detached HEAD, unless a rebase of that branch is in progress. */
  readonly branch: string;
  /** Paths that differ from HEAD, staged or not. */
  readonly dirty: ReadonlySet<string>;
  readonly unmerged: ReadonlyMap<string, Unmerged>;
  readonly operation: "merge" | "rebase" | undefined;
  /** The commit that is being merged in, or replayed. */
  readonly incoming: string | undefined;
}

/** Enough of a file to tell that it is past the size limit. */
const MOST_BYTES_READ = 6 * 1024 * 1024;

export async function readWorkTree(repository: Repository, root: string, gitFolder: string): Promise<WorkTree> {
  const { git, objects } = repository;
  const [index, status] = await Promise.all([
    git.text(["ls-files", "--stage", "-z"]),
    git.text([
      "status",
      "--porcelain=v2",
      "--branch",
      "--no-ahead-behind",
      "-z",
      "--untracked-files=all",
      "--no-renames",
      "--ignore-submodules",
    ]),
  ]);
  const { entries, unmerged } = readIndex(index);
  const dirty = new Set<string>();
  const onDisk: string[] = [];
  for (const record of status.split("\0")) {
    const [, unstaged, path] = /^(?:1 .(.)(?: \S+){6}|u(?: \S+){9}|\?) (.*)$/s.exec(record) ?? [];
    if (path === undefined || (record.startsWith("?") && isInstalled(path))) continue;
    dirty.add(path);
    if (unstaged !== ".") onDisk.push(path);
  }

  const files: { path: string; mode: Entry["mode"] }[] = [];
  for (const path of onDisk) {
    const stats = statusOf(root, path);
    if (stats?.isSymbolicLink()) entries.set(path, { id: `link ${path}`, mode: LINK });
    else if (!stats?.isFile()) entries.delete(path);
    else if (mayBeText(path)) files.push({ path, mode: entries.get(path)?.mode === "100755" ? "100755" : "100644" });
  }
  if (files.length > 0) {
    // git hashes them, so that a file whose only difference is a converted line end keeps its id.
    const input = files.map(({ path }) => `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"\n`).join("");
    const ids = (await git.text(["hash-object", "--stdin-paths"], { input })).split("\n");
    for (const [position, { path, mode }] of files.entries()) {
      const id = ids[position] ?? "";
      entries.set(path, { id, mode });
      objects.provide(id, () => readStart(join(root, path)));
    }
  }

  const note = (name: string): string | undefined => {
    const path = join(gitFolder, name);
    return existsSync(path) ? readFileSync(path, "utf8").split("\n")[0] : undefined;
  };
  const rebasing = note("rebase-merge/head-name") ?? note("rebase-apply/head-name");
  const merging = note("MERGE_HEAD");
  const incoming = merging ?? (rebasing === undefined ? undefined : note("REBASE_HEAD"));
  const checkedOut = /(?:^|\0)# branch\.head (?!\(detached\))([^\0]*)/.exec(status)?.[1];
  return {
    tree: objects.treeOf(entries),
    branch: checkedOut ?? /^refs\/heads\/(.*)/.exec(rebasing ?? "")?.[1] ?? "",
    dirty,
    unmerged,
    operation: rebasing !== undefined ? "rebase" : merging ? "merge" : undefined,
    incoming: incoming && isObjectId(incoming) ? incoming : undefined,
  };
}

function readIndex(listing: string): { entries: Map<string, Entry>; unmerged: Map<string, Unmerged> } {
  const entries = new Map<string, Entry>();
  const unmerged = new Map<string, Unmerged>();
  for (const record of listing.split("\0")) {
    const mode = fileMode(record);
    if (!mode) continue;
    const tab = record.indexOf("\t");
    const [path, entry, stage] = [record.slice(tab + 1), { id: record.slice(7, tab - 2), mode }, record[tab - 1]];
    if (stage === "0") entries.set(path, entry);
    else {
      const known = unmerged.get(path) ?? { original: undefined, ours: undefined, theirs: undefined };
      unmerged.set(path, { ...known, [stage === "1" ? "original" : stage === "2" ? "ours" : "theirs"]: entry });
    }
  }
  return { entries, unmerged };
}

/** Undefined for a path that is absent, or that lies behind a symbolic link. */
export function statusOf(root: string, path: string): Stats | undefined {
  let [place, stats]: [string, Stats | undefined] = [root, undefined];
  for (const part of path.split("/")) {
    if (stats && !stats.isDirectory()) return undefined;
    place = join(place, part);
    stats = lstatSync(place, { throwIfNoEntry: false });
    if (!stats) return undefined;
  }
  return stats;
}

function readStart(path: string): Buffer {
  if (lstatSync(path).size <= MOST_BYTES_READ) return readFileSync(path);
  const [descriptor, buffer] = [openSync(path, "r"), Buffer.alloc(MOST_BYTES_READ)];
  try {
    return buffer.subarray(0, readSync(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}
