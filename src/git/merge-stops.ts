/**
 * Makes `git rebase` stop before it changes certain files. git merges a change into a similar file without a word, and
 * only an attribute can prevent that. The attributes are in the git directory, so nothing is committed.
 */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import { quoted } from "../core/words.ts";
import type { Git } from "./run.ts";

const HEADING =
  "# oneleaf: stops `git rebase` before it changes this migration of the base. Safe to delete afterwards.";

/** Replaces the paths of an earlier call. The user's own attributes stay. */
export async function stopMergesAt(git: Git, paths: readonly string[]): Promise<void> {
  const file = resolve(git.folder, await git.text(["rev-parse", "--git-path", "info/attributes"]));
  try {
    const before = existsSync(file) ? readFileSync(file, "utf8") : "";
    const own = before.split("\n").filter((line, at, lines) => line !== HEADING && lines[at - 1] !== HEADING);
    const pattern = (path: string): string => JSON.stringify(`/${path.replace(/[*?[\\]/g, "\\$&")}`);
    const after = [...paths.flatMap((path) => [HEADING, `${pattern(path)} -merge`]), ...own].join("\n");
    if (after === before) return;
    if (after === "") return rmSync(file);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.oneleaf`, after);
    renameSync(`${file}.oneleaf`, file);
  } catch (error) {
    throw new UserError(
      `${quoted(file)} could not be written: ${messageOf(error)}. Nothing was changed.`,
      "Check the permissions and the free space, then run again.",
    );
  }
}

/** The paths that the commits which `git rebase` has yet to replay edit or delete. */
export async function changedByLaterCommits(git: Git, branch: string, incoming: string): Promise<string[]> {
  // The branch keeps its old tip until the rebase ends.
  const range = `${incoming}..${branch ? `refs/heads/${branch}` : "ORIG_HEAD"}`;
  const { stdout } = await git.attempt([
    "log",
    "--format=",
    "--name-only",
    "--no-renames",
    "--diff-filter=MD",
    "-z",
    range,
    "--",
  ]);
  return stdout
    .toString()
    .split("\0")
    .map((path) => path.replace(/^\n+/, ""))
    .filter(Boolean);
}
