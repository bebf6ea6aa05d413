import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { startParser } from "../python/parser.ts";

/** A file that ships in `dist`, beside the bundles. */
export function assetPath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

let started: Promise<void> | undefined;

export function loadParser(): Promise<void> {
  started ??= Promise.all([
    readFile(assetPath("web-tree-sitter.wasm")),
    readFile(assetPath("tree-sitter-python.wasm")),
  ]).then(([runtime, grammar]) => startParser(runtime, grammar));
  return started;
}
