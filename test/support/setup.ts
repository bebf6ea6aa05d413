import { devNull } from "node:os";
import { resolve } from "node:path";
import { afterAll, vi } from "vitest";
import { loadParser } from "../../src/load/parser.ts";
import "./byte-compile.ts";
import { removeScratchFolders } from "./scratch.ts";

// Nothing may depend on the machine's git settings, or on the workflow that runs these tests.
for (const name of Object.keys(process.env))
  if (/^(GIT_|GITHUB_|RUNNER_|FORCE_COLOR)/.test(name)) delete process.env[name];
// Tests reach nothing over TLS, and each Node process that they start would spend 40 ms on loading these.
delete process.env.NODE_EXTRA_CA_CERTS;
// vitest.config.ts sets this for the worker. A short process would only lose by it.
delete process.env.GLIBC_TUNABLES;
Object.assign(process.env, {
  GIT_CONFIG_GLOBAL: process.platform === "win32" ? "NUL" : devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  PYTHONDONTWRITEBYTECODE: "1",
  NO_COLOR: "1",
  // From Node 22 on, this spares each run the compiling of the same bundle.
  NODE_COMPILE_CACHE: resolve("node_modules/.cache/compiled"),
});

// The parser's files lie beside the bundles, not beside the sources.
vi.mock("../../src/load/assets.ts", () => ({ assetPath: (name) => resolve("dist", name) }));
await loadParser();

afterAll(removeScratchFolders);
