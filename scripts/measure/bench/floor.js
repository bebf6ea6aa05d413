// The least that any check in Node can cost: start, list a commit, and read every migration in one batch.
import { execFileSync } from "node:child_process";

const options = { maxBuffer: 2 ** 30 };
const listing = execFileSync("git", ["ls-tree", "-r", "HEAD"], options).toString();
const ids = [...listing.matchAll(/ (\w+)\t.*migrations\/.*\.py$/gm)].map(([, id]) => id);
const blobs = execFileSync("git", ["cat-file", "--batch", "--buffer"], { ...options, input: ids.join("\n") });
console.log(`${ids.length} files, ${blobs.length} bytes`);
