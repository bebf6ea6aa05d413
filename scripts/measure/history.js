// Walks the history of a real repository, which is only read.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix, resolve } from "node:path";
import { git, gitLines } from "./programs.js";

/**
 * @typedef {{ commit: string, parents: string[], time: number, subject: string, paths: string[] }} Commit
 * @typedef {{ commit: string, base: string, time: number, subject: string }} Pull
 * @typedef {{ merge: string, base: string, head: string }} Conflict
 */

const MIGRATIONS = ":(glob)**/migrations/[0-9]*.py";
const ADDED = ["--name-only", "--no-renames", "--diff-filter=A"];

/**
 * The commits that `git log` lists for these arguments, newest first. They have `paths` if the arguments ask for names.
 * @type {(repository: string, args: string[]) => Commit[]}
 */
function walk(repository, args) {
  const records = git(repository, ["log", "--format=%x01%H%x00%P%x00%ct%x00%s", ...args]).split("\x01");
  return records.slice(1).map((record) => {
    const [header = "", ...paths] = record.split("\n").filter(Boolean);
    const [commit = "", parents = "", time = "", subject = ""] = header.split("\0");
    return { commit, parents: parents.split(" ").filter(Boolean), time: Number(time), subject, paths };
  });
}

/**
 * GitHub ends the subject of a squashed pull request with its number, and starts that of a merge commit with it.
 * @type {(repository: string, ref: string, paths: string[]) => Pull[]}
 */
export function mergedPulls(repository, ref, paths) {
  return walk(repository, ["--first-parent", ref, "--", ...paths]).flatMap(({ parents: [base], ...rest }) =>
    base && /\(#\d+\)$|^Merge pull request #\d+/.test(rest.subject) ? { ...rest, base } : [],
  );
}

/**
 * The files of these folders in the order in which they reached `ref`, newest first.
 * @type {(repository: string, ref: string, folders: string[]) => string[]}
 */
export function arrivals(repository, ref, folders) {
  return walk(repository, ["--first-parent", ...ADDED, ref, "--", ...folders]).flatMap(({ paths }) => paths);
}

/**
 * The merges whose two sides each added a migration to the same app.
 * @type {(repository: string) => Conflict[]}
 */
export function conflictingMerges(repository) {
  const mainLine = new Set(walk(repository, ["--first-parent", "HEAD"]).map(({ commit }) => commit));
  const merges = walk(repository, ["--min-parents=2", "--max-parents=2", "HEAD"])
    // Off the main line, it is the base that is merged into a branch.
    .map(({ commit: merge, parents: [first = "", second = ""] }) =>
      mainLine.has(merge) ? { merge, base: first, head: second } : { merge, base: second, head: first },
    );
  // One process rules out the many merges in which at most one side has a migration that the other lacks.
  const differences = git(
    repository,
    ["diff-tree", "--stdin", "--always", "-r", "--no-renames", "--name-status", "--", MIGRATIONS],
    merges.map(({ base, head }) => `${head} ${base}\n`).join(""),
  )
    .split(/^\w{40,}$/m)
    .slice(1);
  /** @type {(from: string, to: string) => string[]} */
  const foldersAddedTo = (from, to) =>
    gitLines(repository, ["diff", ...ADDED, `${from}...${to}`, "--", MIGRATIONS]).map((path) => posix.dirname(path));
  return merges
    .filter((_, index) => /^A/m.test(differences[index] ?? "") && /^D/m.test(differences[index] ?? ""))
    .filter(({ base, head }) => spawnSync("git", ["merge-base", base, head], { cwd: repository }).status === 0)
    .filter(({ base, head }) => {
      const onBase = foldersAddedTo(head, base);
      return foldersAddedTo(base, head).some((folder) => onBase.includes(folder));
    });
}

/**
 * A new repository that can read all objects of `repository`, and has none of its refs. The caller removes it.
 * @type {(repository: string, folder?: string) => string}
 */
export function scratchCopyOf(repository, folder = mkdtempSync(join(tmpdir(), "oneleaf-measure-"))) {
  mkdirSync(folder, { recursive: true });
  git(folder, ["-c", "init.defaultRefFormat=files", "init", "--quiet", "--initial-branch=unborn"]);
  appendFileSync(join(folder, ".git/config"), "[user]\nname = oneleaf\nemail = oneleaf@example.com\n[gc]\nauto = 0\n");
  const objects = resolve(repository, git(repository, ["rev-parse", "--git-path", "objects"]));
  writeFileSync(join(folder, ".git/objects/info/alternates"), objects);
  return folder;
}
