/** Makes trees and commits without touching the user's index, work tree or branches. */
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { groupBy } from "../core/collections.ts";
import { UserError } from "../core/errors.ts";
import { baseName, type Entry, folderOf } from "../core/tree.ts";
import type { Git } from "./run.ts";

/** The new content of a path: an existing blob, new bytes, or null to delete it. */
export type Content = Entry | { readonly bytes: Buffer; readonly mode: Entry["mode"] } | null;

/**
 * Applies `changes` to `treeish` and returns the new tree's id. It uses no index, not even a temporary one, so no hook
 * runs and settings such as `core.splitIndex` cannot touch the user's. In a partial clone it fetches no blob.
 */
export async function writeTree(git: Git, treeish: string, changes: ReadonlyMap<string, Content>): Promise<string> {
  const [listing, blobIds] = await Promise.all([
    git.bytes(["ls-tree", "-r", "-t", "-z", "--full-tree", treeish]),
    writeBlobs(git, [...changes.values()]),
  ]);
  // Paths are held as latin1, one character a byte, so that a name which is not UTF-8 survives.
  const changed = [...changes].map(([path, content]) => [Buffer.from(path).toString("latin1"), content] as const);
  /** For each folder above a change, from each name in it to "mode type id". */
  const folders = new Map([["", new Map<string, string>()]]);
  for (const [path] of changed)
    for (let folder = folderOf(path); !folders.has(folder); folder = folderOf(folder)) folders.set(folder, new Map());
  for (const record of listing.toString("latin1").split("\0")) {
    const tab = record.indexOf("\t");
    const path = record.slice(tab + 1);
    if (record) folders.get(folderOf(path))?.set(baseName(path), record.slice(0, tab));
  }
  const remove = (path: string, type: "blob" | "tree"): void => {
    const siblings = folders.get(folderOf(path));
    if (siblings?.get(baseName(path))?.includes(type)) siblings.delete(baseName(path));
  };
  for (const [path, content] of changed) {
    const id = content && ("id" in content ? content.id : blobIds.get(content));
    if (content) folders.get(folderOf(path))?.set(baseName(path), `${content.mode} blob ${id}`);
    else remove(path, "blob");
  }

  // A tree holds the ids of its subtrees, so the deepest are written first.
  const levels = groupBy(folders, ([folder]) => (folder ? folder.split("/").length : 0));
  let ids: string[] = [];
  for (let depth = levels.size - 1; depth >= 0; depth--) {
    const level = levels.get(depth) ?? [];
    const kept = level.filter(([, entries]) => entries.size > 0 || depth === 0);
    const input = kept.map(([, entries]) => `${[...entries].map(([name, entry]) => `${entry}\t${name}\0`).join("")}\0`);
    ids = (
      await git.text(["mktree", "-z", "--missing", "--batch"], { input: Buffer.from(input.join(""), "latin1") })
    ).split("\n");
    for (const [folder] of level) remove(folder, "tree");
    for (const [index, [folder]] of kept.entries())
      folders.get(folderOf(folder))?.set(baseName(folder), `040000 tree ${ids[index]}`);
  }
  return ids[0] ?? "";
}

/** Stores the new bytes among `contents`, all in one process. */
async function writeBlobs(git: Git, contents: readonly Content[]): Promise<Map<Content, string | undefined>> {
  const newBlobs = contents.filter((content) => content !== null && "bytes" in content);
  const scratch = await mkdtemp(join(tmpdir(), "oneleaf-"));
  try {
    const files = newBlobs.map((_, index) => join(scratch, String(index)));
    for (const [index, { bytes }] of newBlobs.entries()) await writeFile(join(scratch, String(index)), bytes);
    const input = files.map((file) => `${file}\n`).join("");
    const ids = (await git.text(["hash-object", "-w", "--no-filters", "--stdin-paths"], { input })).split("\n");
    return new Map(newBlobs.map((content, index) => [content, ids[index]]));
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
