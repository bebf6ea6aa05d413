/** The ways in which oneleaf has git change the user's index or branch, and what can stand in their way. */
import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { unique } from "../core/collections.ts";
import { messageOf, UserError } from "../core/errors.ts";
import { folderOf, joinPath } from "../core/tree.ts";
import { listed, quoted, shellWord } from "../core/words.ts";
import { changesBetween, type PathChange } from "./changes.ts";
import type { Git } from "./run.ts";
import { lstatInside, WITHOUT_LOCKING } from "./work-tree.ts";

const MAX_PATHS_NAMED = 5;

/** Stages each path as it is on disk, which also marks a conflict there as resolved. */
export async function stage(git: Git, paths: readonly string[]): Promise<void> {
  if (paths.length === 0) return;
  const input = paths.map((path) => `${path}\0`).join("");
  const { exitCode, stderr } = await git.attempt(["update-index", "--add", "--remove", "-z", "--stdin"], { input });
  if (exitCode !== 0) throw notStaged(stderr, paths);
}

/** Does to the index what `git mv` does: each tracked file gets its new name, and keeps the content that was staged. */
export async function moveInIndex(git: Git, renames: readonly { from: string; to: string }[]): Promise<void> {
  if (renames.length === 0) return;
  const listing = await git.text(["ls-files", "--stage", "-z", "--", ...renames.map(({ from }) => from)]);
  const staged = new Map(
    [...listing.matchAll(/(\d+ (\w+)) 0\t([^\0]*)/g)].map(([, entry, id, path]) => [path, { entry, id }]),
  );
  const tracked = renames.flatMap((rename) =>
    staged.has(rename.from) ? { ...rename, ...staged.get(rename.from) } : [],
  );
  if (tracked.length === 0) return;
  // One file's new name can be another's old one, so all are removed first.
  const input = [
    ...tracked.map(({ from, id }) => `0 ${id}\t${from}\0`),
    ...tracked.map(({ to, entry }) => `${entry}\t${to}\0`),
  ].join("");
  const { exitCode, stderr } = await git.attempt(["update-index", "-z", "--index-info"], { input });
  if (exitCode !== 0)
    throw notStaged(
      stderr,
      tracked.flatMap(({ from, to }) => [from, to]),
    );
}

function notStaged(stderr: string, paths: readonly string[]): UserError {
  return new UserError(
    `The files are rebased, but git could not stage them: ${stderr.trim()}`,
    `Fix that, then run this in the repository's root before you go on:\n    git update-index --add --remove -- ${unique(paths).map(shellWord).join(" ")}`,
  );
}

export async function requireUnlockedIndex(git: Git): Promise<void> {
  const lock = `${resolve(git.folder, await git.text(["rev-parse", "--git-path", "index"]))}.lock`;
  if (!existsSync(lock)) return;
  throw new UserError(
    `git's index is locked by ${quoted(lock)}. Nothing was changed.`,
    "If another git command is running, wait for it. Otherwise one that crashed left the file behind: delete it, then run again.",
  );
}

/** Refuses paths that a sparse checkout leaves out. A new path counts as left out if its package is. */
export async function requireCheckedOut(git: Git, paths: readonly string[]): Promise<void> {
  const absent = paths
    .filter((path) => !lstatInside(git.folder, path))
    .flatMap((path) => [path, joinPath(folderOf(path), "__init__.py")])
    .filter((path) => !lstatInside(git.folder, path));
  if (absent.length === 0) return;
  const entries = (await git.text(["ls-files", "-t", "-z", "--", ...unique(absent)])).split("\0");
  const skipped = entries.filter((entry) => entry.startsWith("S ")).map((entry) => entry.slice(2));
  if (skipped.length === 0) return;
  const folders = unique(skipped.map((path) => folderOf(path) || path));
  throw new UserError(
    `This changes files in ${listed(folders.map(quoted))}, which your sparse checkout leaves out. Nothing was changed.`,
    `Run this in the repository's root, then run again:\n    git sparse-checkout add ${folders.map(shellWord).join(" ")}`,
  );
}

/**
 * Moves the current branch to `commit`. git keeps uncommitted work, and refuses if the move would overwrite any. But it
 * can also fail half-way, as when a filter cannot download a file. What it has written by then is put back.
 */
export async function fastForward(git: Git, commit: string): Promise<void> {
  await requireUnlockedIndex(git);
  const [start, before] = await Promise.all([git.text(["rev-parse", "HEAD"]), uncommitted(git)]);
  const [changes = []] = await changesBetween(git, [[start, commit]]);
  const holdsWork = ({ path, before: tracked }: PathChange): boolean =>
    before.has(path) || (!tracked && lstatInside(git.folder, path)?.isDirectory() === false);
  const [occupied, free] = [changes.filter(holdsWork), changes.filter((change) => !holdsWork(change))];

  const options = ["--no-squash", "--no-autostash", "--no-overwrite-ignore", "--no-verify-signatures", "--no-stat"];
  const env = { GIT_REFLOG_ACTION: "oneleaf" };
  const { exitCode, stderr } = await git.attempt(["merge", "--ff-only", ...options, commit], { env });
  // A hook that runs after the move can fail too.
  if (exitCode === 0 || (await git.text(["rev-parse", "HEAD"])) === commit) return;

  const failure = `The branch could not move to the new commits. git says: ${stderr.trim()}`;
  const left = await putBack(git, start, commit, free).then(
    (paths) => (paths.length > 0 ? `${named(paths)} could not be put back` : undefined),
    (error) => `files may be half updated, and could not be put back (${messageOf(error)})`,
  );
  if (left) {
    throw new UserError(
      `${failure}\nThe branch has not moved and your uncommitted work is as it was, but ${left}.`,
      "Fix what git reports. `git status` then lists the files, and `git restore FILE` brings each back. Then run again.",
    );
  }
  const inTheWay = occupied.map(({ path }) => path).filter((path) => stderr.includes(path));
  throw new UserError(
    `${failure}\nNothing was changed.`,
    inTheWay.length > 0
      ? `Commit or stash your changes to ${named(inTheWay)}, or move the file away if git does not track it. Then run again.`
      : "Fix what git reports, then run again.",
  );
}

/**
 * Undoes what a failed move from `start` to `commit` did to these paths, none of which held uncommitted work. Returns the
 * paths that are still not as they were.
 */
async function putBack(git: Git, start: string, commit: string, changes: readonly PathChange[]): Promise<string[]> {
  const state = await uncommitted(git);
  // If only the branch's ref could not be updated, the index has moved too.
  if (changes.some(({ path }) => state.get(path)?.isStaged))
    await git.attempt(["read-tree", "-m", "-u", commit, start]);
  for (const { path, before } of changes) if (!before) removeFile(git.folder, path);

  const disturbed = async (): Promise<string[]> => {
    const now = await uncommitted(git);
    return changes.map(({ path }) => path).filter((path) => now.has(path));
  };
  const checkOut = (paths: readonly string[]): Promise<unknown> =>
    git.attempt(["checkout-index", "--force", "--index", "-z", "--stdin"], {
      input: paths.map((path) => `${path}\0`).join(""),
    });
  await checkOut(await disturbed());
  // git gives up at the first file whose filter fails, so the others get a turn each.
  for (const path of await disturbed()) await checkOut([path]);
  return disturbed();
}

/** The paths that differ from HEAD, in the index or on disk. */
async function uncommitted(git: Git): Promise<Map<string, { isStaged: boolean }>> {
  const options = ["--untracked-files=all", "--no-renames", "--ignore-submodules"];
  const records = (await git.text(["status", "--porcelain", "-z", ...options], { env: WITHOUT_LOCKING }))
    .split("\0")
    .filter(Boolean);
  return new Map(records.map((record) => [record.slice(3), { isStaged: !/^[ ?]/.test(record) }]));
}

/** Also removes the folders that this leaves empty, as git does. */
function removeFile(root: string, path: string): void {
  if (lstatInside(root, path)?.isDirectory() !== false) return;
  rmSync(join(root, path));
  for (let folder = folderOf(path); folder && readdirSync(join(root, folder)).length === 0; folder = folderOf(folder))
    rmdirSync(join(root, folder));
}

function named(paths: readonly string[]): string {
  const more = paths.length - MAX_PATHS_NAMED;
  return listed([...paths.slice(0, MAX_PATHS_NAMED).map(quoted), ...(more > 0 ? [`${more} more`] : [])]);
}
