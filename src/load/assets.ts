import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { once } from "../core/collections.ts";
import { ParserNotStarted, startParser } from "../python/parser.ts";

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

/** Runs a pure step, and starts the parser only if the step turns out to need it. Plain migrations do not. */
export async function parsingIfNeeded<Result>(step: () => Result): Promise<Result> {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof ParserNotStarted)) throw error;
    await loadParser();
    return step();
  }
}
