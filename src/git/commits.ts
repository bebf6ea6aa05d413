/** Makes trees and commits without touching the user's index, work tree or branches. */
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UserError } from "../core/errors.ts";
import type { Entry } from "../core/tree.ts";
import type { Git } from "./run.ts";

/** The new content of a path: an existing blob, new bytes, or null to delete it. */
export type Content = Entry | { readonly bytes: Buffer; readonly mode: Entry["mode"] } | null;

/** Applies `changes` to `treeish` and returns the new tree's id. In a partial clone this fetches no blob. */
export async function writeTree(git: Git, treeish: string, changes: ReadonlyMap<string, Content>): Promise<string> {
  const scratch = await mkdtemp(join(tmpdir(), "oneleaf-"));
  try {
    const newBlobs = [...changes.values()].filter((content) => content !== null && "bytes" in content);
    const files = newBlobs.map((_, index) => join(scratch, String(index)));
    await Promise.all(newBlobs.map(({ bytes }, index) => writeFile(join(scratch, String(index)), bytes)));
    const env = { GIT_INDEX_FILE: join(scratch, "index") };
    const [hashed] = await Promise.all([
      git.text(["hash-object", "-w", "--no-filters", "--stdin-paths"], {
        input: files.map((file) => `${file}\n`).join(""),
      }),
      git.bytes(["read-tree", "--no-sparse-checkout", treeish], { env }),
    ]);
    const ids = hashed.split("\n");
    const nullId = "0".repeat(treeish.length);
    const records = [...changes].map(([path, content]) => {
      if (!content) return `0 ${nullId}\t${path}\0`;
      return `${content.mode} ${"id" in content ? content.id : ids[newBlobs.indexOf(content)]}\t${path}\0`;
    });
    await git.bytes(["update-index", "-z", "--index-info"], { env, input: records.join("") });
    return await git.text(["write-tree", "--missing-ok"], { env });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export interface NewCommit {
  readonly tree: string;
  readonly parents: readonly string[];
  readonly message: string;
}

/** Author and committer come from git's settings or environment, and `commit.gpgSign` is obeyed. */
export async function writeCommit(git: Git, { tree, parents, message }: NewCommit): Promise<string> {
  const sign = await git.text(["config", "--type=bool", "--default=false", "commit.gpgSign"]);
  const args = [
    "commit-tree",
    ...(sign === "true" ? ["-S"] : []),
    ...parents.flatMap((parent) => ["-p", parent]),
    tree,
  ];
  const result = await git.attempt(args, { input: message });
  if (result.exitCode === 0) return result.stdout.toString().trim();
  throw new UserError(
    `git could not make the commit: ${result.stderr.trim().split("\n").at(-1)}`,
    "Check `git config user.name`, `git config user.email` and your signing key. Nothing was changed.",
  );
}
