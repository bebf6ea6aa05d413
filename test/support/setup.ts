import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { afterAll } from "vitest";
import { startParser } from "../../src/python/parser.ts";
import { removeScratchFolders } from "./scratch.ts";

// Nothing may depend on the machine's git settings, or on the workflow that runs these tests.
for (const name of Object.keys(process.env))
  if (/^(GIT_|GITHUB_|RUNNER_|FORCE_COLOR)/.test(name)) delete process.env[name];
// Tests reach nothing over TLS, and each Node process that they start would spend 40 ms on loading these.
delete process.env.NODE_EXTRA_CA_CERTS;
Object.assign(process.env, {
  GIT_CONFIG_GLOBAL: process.platform === "win32" ? "NUL" : devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  PYTHONDONTWRITEBYTECODE: "1",
  NO_COLOR: "1",
});

const wasm = (name) => readFileSync(`node_modules/${name}/${name}.wasm`);
await startParser(wasm("web-tree-sitter"), wasm("tree-sitter-python"));

afterAll(removeScratchFolders);
