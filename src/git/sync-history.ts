/** The versions that files have had: in the commits that were checked out here, and in the history of refs. */
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileMode } from "./objects.ts";
import type { Git } from "./run.ts";

export interface Snapshot {
  readonly commit: string;
  readonly tree: string;
  /** When it was checked out, for a reflog's entry, and else when it was committed. In seconds since 1970. */
  readonly time: number;
}

/** One content at one path, through consecutive snapshots. */
export interface FileSpan {
  readonly path: string;
  readonly id: string;
  readonly first: Snapshot;
  /** The first snapshot that no longer has it. */
  until: Snapshot | undefined;
}

/** Exact paths of files or folders, or the names of files in any folder. */
export type Files = { readonly paths: readonly string[] } | { readonly names: readonly string[] };

/** For each work tree of the repository, what has been checked out there, oldest first. */
export async function checkouts(git: Git, commonFolder: string): Promise<Snapshot[][]> {
  const linked = join(commonFolder, "worktrees");
  const places = ["main-worktree", ...(existsSync(linked) ? readdirSync(linked) : []).map((id) => `worktrees/${id}`)];
  return Promise.all(places.map((place) => reflogOf(git, `${place}/HEAD`)));
}

/** The commits that a ref has pointed to, oldest first. */
export async function reflogOf(git: Git, ref: string): Promise<Snapshot[]> {
  const format = ["--format=%H %T %gd", "--date=unix", "--no-show-signature", "--ignore-missing"];
  return snapshotsIn(await git.text(["log", "-g", ...format, ref, "--"]));
}

/** The commits in the history of `revisions` that change any of `files`, oldest first. */
async function history(git: Git, revisions: readonly string[], files: Files | undefined): Promise<Snapshot[]> {
  const args = ["rev-list", "--no-commit-header", "--format=%H %T {%ct}", "--topo-order", ...revisions, "--"];
  return snapshotsIn(await git.text([...args, ...(files ? pathspecs(files) : [])], PATHSPEC_MAGIC));
}

/** Includes the stash, and commits that only a reflog still has. */
export const everyCommit = (git: Git, files: Files): Promise<Snapshot[]> =>
  history(git, ["--full-history", "--all", "--reflog"], files);

export const commitsNotOn = (git: Git, base: string): Promise<Snapshot[]> =>
  history(git, ["--all", "--reflog", `^${base}`], undefined);

export const ancestorsOf = (git: Git, commit: string, files: Files): Promise<Snapshot[]> =>
  history(git, ["--full-history", commit], files);

/** The states that a branch itself went through, without the commits of what was merged into it. */
export const firstParentsOf = (git: Git, commit: string, files: Files): Promise<Snapshot[]> =>
  history(git, ["--first-parent", commit], files);

export const tipsOfBranches = (git: Git): Promise<Snapshot[]> => history(git, ["--no-walk", "--branches"], undefined);

export const tipOf = (git: Git, commit: string): Promise<Snapshot[]> =>
  history(git, ["--max-count=1", commit], undefined);

/** Compares each snapshot with the one before, in one process and without reading a blob. */
export async function spansIn(git: Git, snapshots: readonly Snapshot[], files: Files): Promise<FileSpan[]> {
  if (snapshots.length === 0) return [];
  const empty = await git.text(["hash-object", "-t", "tree", "--stdin"]);
  const input = snapshots.map(({ tree }, index) => `${snapshots[index - 1]?.tree ?? empty} ${tree}\n`).join("");
  const args = ["diff-tree", "--stdin", "-r", "-z", "--no-renames", "--raw", "--", ...pathspecs(files)];
  const listing = await git.text(args, { input, ...PATHSPEC_MAGIC });

  const spans: FileSpan[] = [];
  const open = new Map<string, FileSpan>();
  let index = -1;
  for (const [, mode = "", id = "", path] of listing.matchAll(/\w+ \w+\n|:\d+ (\d+) \w+ (\w+) \w\0([^\0]*)\0/gy)) {
    if (path === undefined) index++;
    const snapshot = snapshots[index];
    if (path === undefined || !snapshot) continue;
    const previous = open.get(path);
    if (previous) previous.until ??= snapshot;
    if (!fileMode(mode)) continue;
    const span = { path, id, first: snapshot, until: undefined };
    open.set(path, span);
    spans.push(span);
  }
  return spans;
}

const PATHSPEC_MAGIC = { env: { GIT_LITERAL_PATHSPECS: "0" } };

function pathspecs(files: Files): string[] {
  return "paths" in files
    ? files.paths.map((path) => `:(literal)${path}`)
    : files.names.map((name) => `:(glob)**/${name.replace(/[*?[\\]/g, "\\$&")}`);
}

function snapshotsIn(listing: string): Snapshot[] {
  const lines = [...listing.matchAll(/^(\w+) (\w+) .*\{(\d+)\}$/gm)];
  return lines.map(([, commit = "", tree = "", time]) => ({ commit, tree, time: Number(time) })).reverse();
}
