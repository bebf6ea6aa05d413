import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folders = [];

/** An empty folder that is removed when the test file ends. */
export function scratchFolder() {
  folders.push(realpathSync.native(mkdtempSync(join(tmpdir(), "oneleaf-test-"))));
  return folders.at(-1);
}

export function removeScratchFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
