import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { once } from "../collections.ts";
import { startParser } from "../python/parser.ts";

/** A file that ships in `dist`, beside the bundles. */
export function assetPath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

export const loadParser = once(async (): Promise<void> => {
  await startParser(
    readFileSync(assetPath("web-tree-sitter.wasm")),
    readFileSync(assetPath("tree-sitter-python.wasm")),
  );
});
