// Most tests are not about how a process starts, so they share warm ones: see node.ts and python/server.py.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { python } from "../../../scripts/environments.js";

const PYTHONPATH = resolve("test/support/warm/python");

/** For vitest's main process, whose environment the workers inherit. Gives the function that cleans up. */
export async function allowWarmProcesses() {
  // Windows has no fork, and no named pipes of this kind. macOS may crash in a fork that has not started anew.
  if (process.env.ONELEAF_COLD || process.platform !== "linux") return () => {};
  const folder = mkdtempSync(join(tmpdir(), "oneleaf-warm-"));
  const args = ["-B", join(PYTHONPATH, "server.py"), join(folder, "python")];
  const server = spawn(python(), args, { stdio: ["pipe", "pipe", "inherit"] });
  await once(server.stdout, "readable");
  Object.assign(process.env, { PYTHONPATH, ONELEAF_WARM_PYTHON: python(), ONELEAF_WARM_FOLDER: folder });
  return () => {
    server.stdin.end();
    rmSync(folder, { recursive: true });
  };
}
