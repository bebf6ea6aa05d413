import fc from "fast-check";
import { expect, test } from "vitest";
import { writeTree } from "../../src/git/commits.ts";
import { Git } from "../../src/git/run.ts";
import { Repository, run } from "../support/repository.ts";

const repository = new Repository();
const git = (args, input) => run("git", args, { cwd: repository.folder, input }).stdout.trim();
const BLOB = git(["hash-object", "-w", "--stdin"], "new");
const OLD_BLOB = git(["hash-object", "-w", "--stdin"], "old");

/** What git's own index makes of these entries. One name is not UTF-8, and one entry is a submodule. */
function treeByIndex(files) {
  git(["read-tree", "--empty"]);
  const records = [...files].map(([path, id]) => Buffer.from(`100644 ${id}\t${path}\0`));
  const odd = Buffer.from(`100755 ${OLD_BLOB}\ta/caf\xe9\x00160000 ${"1".repeat(40)}\tvendor\0`, "latin1");
  git(["update-index", "-z", "--index-info"], Buffer.concat([...records, odd]));
  return git(["write-tree"]);
}

// "b" is a file in some trees and a folder in others.
const paths = fc
  .subarray(["top", "a/one", "a/é\n/two", "a/é\n/three", "b", "b/c/d"])
  .filter((chosen) => !(chosen.includes("b") && chosen.includes("b/c/d")));

test("a changed tree is the one that git's index would give", async () => {
  await fc.assert(
    fc.asyncProperty(paths, paths, async (before, after) => {
      const start = treeByIndex(before.map((path) => [path, OLD_BLOB]));
      const changes = new Map([
        ...before.map((path) => [path, null]),
        ...after.map((path) => [path, { bytes: Buffer.from("new"), mode: "100644" }]),
      ]);
      expect(await writeTree(new Git(repository.folder), start, changes)).toBe(
        treeByIndex(after.map((path) => [path, BLOB])),
      );
    }),
    {
      seed: 14,
      numRuns: 25,
      examples: [
        [["b"], ["b/c/d"]],
        [["b/c/d"], ["b"]],
      ],
    },
  );
});
