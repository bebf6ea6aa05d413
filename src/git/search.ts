import type { Git } from "./run.ts";

/** Windows allows a command line of 32,767 characters. */
const LONGEST_ARGUMENTS = 30_000;
/** git reads each file once for every word. For more than these, it is quicker to be handed the files. */
const MOST_WORDS = 12;

/**
 * The files of a commit, within `folders`, that hold one of `words` as a whole word. git searches them sooner than it
 * could hand them over. Undefined if it does not tell, and then any file may.
 */
export async function filesWithWords(
  git: Git,
  commit: string,
  folders: readonly string[],
  words: readonly string[],
): Promise<string[] | undefined> {
  if (folders.length === 0) return [];
  const options = ["-l", "-z", "-w", "-F", "--no-color", "--no-recurse-submodules", "--threads=1"];
  const args = ["grep", ...options, ...words.map((word) => `-e${word}`), commit, "--", ...folders];
  const line = args.join(" ");
  // Beyond ASCII, a word's bytes depend on the file's encoding, and a folder's on the system.
  if (words.length > MOST_WORDS || line.length > LONGEST_ARGUMENTS || /[^ -~]/.test(line)) return undefined;
  const result = await git.attempt(args).catch(() => undefined);
  // A file that git could not read shows only in what it says.
  if (result?.stderr !== "" || (result.exitCode !== 0 && result.exitCode !== 1)) return undefined;
  const found = result.stdout.toString().split("\0").slice(0, -1);
  return found.map((name) => name.slice(`${commit}:`.length));
}
