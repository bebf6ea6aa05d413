import { Language, Parser } from "web-tree-sitter";
import { convertModule } from "./convert.ts";
import { UnreadableSource } from "./decode.ts";
import type { Module } from "./syntax.ts";

/** The parser reports progress every hundred steps. Counting those, and not time, gives one answer on any machine. */
const MAX_PROGRESS_REPORTS = 60_000;
/** A step of error recovery costs far more than a step of parsing. */
const RECOVERY_WEIGHT = 20;

let parser: Parser | undefined;

/** Must have finished before the first parse. The caller reads the two WebAssembly files. */
export async function startParser(runtime: Uint8Array, grammar: Uint8Array): Promise<void> {
  await Parser.init({ wasmBinary: runtime });
  const language = await Language.load(grammar);
  parser = new Parser().setLanguage(language);
}

export function parseModule(text: string): Module {
  if (!parser) throw new Error("The Python parser was used before it was started.");
  let spent = 0;
  // Python takes a lone carriage return for a line end; the grammar does not.
  const tree = parser.parse(text.replace(/\r(?!\n)/g, "\n"), null, {
    progressCallback: ({ hasError }) => {
      spent += hasError ? RECOVERY_WEIGHT : 1;
      return spent > MAX_PROGRESS_REPORTS;
    },
  });
  if (!tree) {
    parser.reset();
    throw new UnreadableSource("holds too much code, or too many syntax errors, to parse");
  }
  try {
    return convertModule(tree, text);
  } finally {
    tree.delete();
  }
}
