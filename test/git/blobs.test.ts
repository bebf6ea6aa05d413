import fc from "fast-check";
import { expect, test } from "vitest";
import { readBlobs } from "../../src/git/blobs.ts";
import { launchLocally } from "../../src/git/launch.ts";
import { Git } from "../../src/git/run.ts";
import { Repository, run } from "../support/repository.ts";

const CONTENTS = ["", "\n", "12\n", "no line end", "x\n".repeat(100_000), ""];
const { folder } = new Repository();
const ids = CONTENTS.map((input) => run("git", ["hash-object", "-w", "--stdin"], { cwd: folder, input }).stdout.trim());

async function read(git, wanted) {
  const blobs = [];
  await readBlobs(git, wanted, (id, bytes) => blobs.push([id, bytes.toString()]));
  return blobs;
}

test("blobs are whole wherever git's output is cut", async () => {
  const cutInto = (sizes) => (command) =>
    launchLocally({
      ...command,
      receive: (piece) => {
        for (let [offset, turn] = [0, 0]; offset < piece.length; turn++) {
          const end = offset + sizes[turn % sizes.length];
          command.receive(piece.subarray(offset, end));
          offset = end;
        }
      },
    });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }), async (sizes) => {
      expect(await read(new Git(folder, {}, cutInto(sizes)), ids)).toEqual(ids.map((id, at) => [id, CONTENTS[at]]));
    }),
    { seed: 8, numRuns: 30, examples: [[[1]]] },
  );
});

test("an object that the repository lacks is named", async () => {
  const absent = "1".repeat(40);
  await expect(read(new Git(folder), [ids[1], absent, ids[2]])).rejects.toThrow(`lacks the object ${absent}`);
});
