import { readFileSync } from "node:fs";
import { once } from "../core/collections.ts";
import { startParser } from "../python/parser.ts";
import { assetPath } from "./assets.ts";

/** Must finish before any Python is parsed. */
export const loadParser = once(() =>
  startParser(readFileSync(assetPath("web-tree-sitter.wasm")), readFileSync(assetPath("tree-sitter-python.wasm"))),
);
