import { expect, test } from "vitest";
import { launchLocally } from "../../src/git/launch.ts";
import { launchWatched } from "../../src/git/launch-watched.ts";
import { Git } from "../../src/git/run.ts";
import { Repository, run } from "../support/repository.ts";

test.each([
  ["directly", launchLocally],
  ["through simple-git", launchWatched],
])("a git that was started %s and stays silent is given up on", async (_, launch) => {
  const { folder } = new Repository();
  // Nothing ever writes to it, so git waits for good.
  expect(run("mkfifo", ["never"], { cwd: folder }).status).toBe(0);
  const git = new Git(folder, {}, (command) => launch({ ...command, silenceLimitMs: 200 }));
  await expect(git.text(["hash-object", "never"])).rejects.toThrow("git hash-object could not run");
});
