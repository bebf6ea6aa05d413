/** Reads the work tree as a `Tree`: HEAD, plus the staged changes, plus the unstaged ones. */
import { closeSync, existsSync, lstatSync, openSync, readFileSync, readSync, type Stats } from "node:fs";
import { join } from "node:path";
import { Overlay } from "../core/overlay.ts";
import { type Entry, isInstalled, LINK, mayBeText, type Tree } from "../core/tree.ts";
import { entryOf } from "./objects.ts";
import { isObjectId, type Repository } from "./repository.ts";

/** The three versions of a path that has a merge conflict. */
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

/** A little over the size limit for source files, so that a huge file is refused without being read in full. */
const MAX_BYTES_READ = 6 * 1024 * 1024;

/** Keeps `git status` from refreshing the index, which could make the user's own git commands fail meanwhile. */
export const WITHOUT_LOCKING = { GIT_OPTIONAL_LOCKS: "0" };

export async function readWorkTree(repository: Repository, root: string, gitFolder: string): Promise<WorkTree> {
  const { git, objects } = repository;
  const options = ["--branch", "--no-ahead-behind", "--untracked-files=all", "--no-renames", "--ignore-submodules"];
  const [status, [merging, replaying]] = await Promise.all([
    git.text(["status", "--porcelain=v2", "-z", ...options], { env: WITHOUT_LOCKING }),
    repository
      .commitsOf(["MERGE_HEAD", "REBASE_HEAD"])
      .then((found) => found.map((id) => (isObjectId(id) ? id : undefined))),
  ]);
  const commit = /^# branch\.oid (\w+)/.exec(status)?.[1];
  const entries = new Overlay(commit ? (await objects.tree(commit)).entries : new Map());
  const unmerged = new Map<string, Unmerged>();
  const dirty = new Set<string>();
  const unstaged = new Set<string>();
  for (const record of status.split("\0")) {
    const [, kind, details = "", path] = /^([1u?])((?<=1)(?: \S+){7}|(?<=u)(?: \S+){9}|) (.*)$/s.exec(record) ?? [];
    if (path === undefined || (kind === "?" && isInstalled(path))) continue;
    const [, flags = "", , ...fields] = details.split(" ");
    const entryAt = (mode: number, id: number): Entry | undefined => entryOf(fields[mode] ?? "", fields[id] ?? "");
    if (kind === "1") entries.set(path, entryAt(1, 4));
    if (kind === "u") unmerged.set(path, { original: entryAt(0, 4), ours: entryAt(1, 5), theirs: entryAt(2, 6) });
    if (!flags.endsWith(".")) unstaged.add(path);
    dirty.add(path);
  }
  await addUnstaged(entries, repository, root, unstaged);

  // No command tells which branch is being rebased. These files are not refs, so every kind of repository has them.
  const firstLineOf = (name: string): string | undefined => {
    const path = join(gitFolder, name);
    return existsSync(path) ? readFileSync(path, "utf8").split("\n")[0] : undefined;
  };
  const rebasing = firstLineOf("rebase-merge/head-name") ?? firstLineOf("rebase-apply/head-name");
  const checkedOut = /(?:^|\0)# branch\.head (?!\(detached\))([^\0]*)/.exec(status)?.[1];
  return {
    tree: objects.treeOf(entries),
    branch: checkedOut ?? /^refs\/heads\/(.*)/.exec(rebasing ?? "")?.[1] ?? "",
    dirty,
    unmerged,
    operation: rebasing !== undefined ? "rebase" : merging ? "merge" : undefined,
    incoming: merging ?? (rebasing === undefined ? undefined : replaying),
  };
}

async function addUnstaged(
  entries: Overlay,
  { git, objects }: Repository,
  root: string,
  paths: Iterable<string>,
): Promise<void> {
  const files: { path: string; mode: Entry["mode"] }[] = [];
  for (const path of paths) {
    const stats = lstatInside(root, path);
    if (stats?.isSymbolicLink()) entries.set(path, { id: `link ${path}`, mode: LINK });
    else if (!stats?.isFile()) entries.set(path, undefined);
    else if (mayBeText(path)) files.push({ path, mode: entries.get(path)?.mode === "100755" ? "100755" : "100644" });
  }
  if (files.length === 0) return;
  // git does the hashing because it applies `core.autocrlf`: converted line ends must not count as a change.
  const input = files.map(({ path }) => `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"\n`).join("");
  const ids = (await git.text(["hash-object", "--stdin-paths"], { input })).split("\n");
  for (const [position, { path, mode }] of files.entries()) {
    const id = ids[position] ?? "";
    entries.set(path, { id, mode });
    objects.provide(id, () => readUpToLimit(join(root, path)));
  }
}

/** Undefined for a path that is absent, or that lies behind a symbolic link. */
export function lstatInside(root: string, path: string): Stats | undefined {
  let [place, stats]: [string, Stats | undefined] = [root, undefined];
  for (const part of path.split("/")) {
    if (stats && !stats.isDirectory()) return undefined;
    place = join(place, part);
    stats = lstatSync(place, { throwIfNoEntry: false });
    if (!stats) return undefined;
  }
  return stats;
}

function readUpToLimit(path: string): Buffer {
  if (lstatSync(path).size <= MAX_BYTES_READ) return readFileSync(path);
  const [descriptor, buffer] = [openSync(path, "r"), Buffer.alloc(MAX_BYTES_READ)];
  try {
    return buffer.subarray(0, readSync(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}
