/** The two ways in which oneleaf has git change the user's index or branch. */
import { UserError } from "../core/errors.ts";
import type { Git } from "./run.ts";

/** Stages each path as it is on disk, which also marks a conflict there as resolved. */
export async function stage(git: Git, paths: readonly string[]): Promise<void> {
  const input = paths.map((path) => `${path}\0`).join("");
  await git.bytes(["update-index", "--add", "--remove", "-z", "--stdin"], { input });
}

/** Moves the current branch to `commit`. git keeps uncommitted work, and refuses if the move would overwrite any. */
export async function fastForward(git: Git, commit: string): Promise<void> {
  const options = ["--no-squash", "--no-autostash", "--no-overwrite-ignore", "--no-verify-signatures", "--no-stat"];
  const env = { GIT_REFLOG_ACTION: "oneleaf rebase" };
  const { exitCode, stderr } = await git.attempt(["merge", "--ff-only", ...options, commit], { env });
  if (exitCode === 0) return;
  throw new UserError(
    `The branch could not move to the new commits, and nothing was changed. git says: ${stderr.trim()}`,
    "Commit or stash those files, then run again.",
  );
}
