import { Language, Parser } from "web-tree-sitter";
import { copyTree } from "./concrete.ts";
import { convertModule } from "./convert.ts";
import type { Runtime } from "./cursor.ts";
import { UnreadableSource } from "./decode.ts";
import type { Module } from "./syntax.ts";

/** The parser reports progress every hundred steps. This many is about 5 MB of literal data, and bounds the memory. */
const MAX_PROGRESS_REPORTS = 90_000;
/** Recovering from errors can take quadratic time in few steps. Sound code of the largest size takes under 2 seconds. */
const MAX_MILLISECONDS_WITH_ERRORS = 3000;
const MAX_MILLISECONDS = 30_000;

const TYPE_PARAMETERS = /^([ \t]*(?:type|def|class) \w+)(\[[^"'#\n]{1,200}?\])(?= *[=(:])/gm;

let parser: Parser | undefined;
/** The library fills this in on its first start. */
const runtime = {} as Runtime;

/** Must have finished before the first parse. The caller reads the two WebAssembly files. */
export async function startParser(wasmBinary: Uint8Array, grammar: Uint8Array): Promise<void> {
  await Parser.init(Object.assign(runtime, { wasmBinary }));
  const language = await Language.load(grammar);
  parser = new Parser().setLanguage(language);
}

export function parseModule(text: string): Module {
  if (!parser) throw new Error("The Python parser was used before it was started.");
  const started = Date.now();
  let [reports, metError] = [0, false];
  const tree = parser.parse(asTheGrammarLikesIt(text), null, {
    progressCallback: ({ hasError }) => {
      metError ||= hasError;
      const limit = metError ? MAX_MILLISECONDS_WITH_ERRORS : MAX_MILLISECONDS;
      return ++reports > MAX_PROGRESS_REPORTS || Date.now() - started > limit;
    },
  });
  if (!tree) {
    parser.reset();
    throw new UnreadableSource(
      metError ? "has too many syntax errors to be parsed" : "holds too much code to be parsed",
    );
  }
  try {
    return convertModule(copyTree(runtime, tree, text), text);
  } finally {
    tree.delete();
  }
}

/**
 * Keeps every offset. Python takes a lone carriage return for a line end, and the grammar does not; and the grammar
 * takes quadratic time over a run of comment lines, so each run becomes one line. It knows neither `lazy import` nor the
 * defaults of type parameters, which mean nothing to a migration and are blanked out.
 */
function asTheGrammarLikesIt(text: string): string {
  return text
    .replace(/\r(?!\n)/g, "\n")
    .replace(/\blazy([ \t]+)(import|from)(?=[ \t]+[\w.])/g, "$2$1    ")
    .replace(TYPE_PARAMETERS, (_, start: string, list: string) => start + " ".repeat(list.length))
    .replace(
      /(?<=^|\n)([ \t]*#[^\r\n]*)(\r?\n)(?=[ \t]*#)/g,
      (_, comment: string, end: string) => comment + " ".repeat(end.length),
    );
}
