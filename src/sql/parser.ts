/** PostgreSQL's own parser. It is 1.7 MB of WebAssembly, so it is loaded only for a branch that needs it. */
import type { Node } from "libpg-query";

let parser: typeof import("libpg-query") | undefined;

/** The library finds its WebAssembly beside its own code, where scripts/bundle.js puts it. */
export async function loadSqlParser(): Promise<void> {
  const library = await import("libpg-query");
  await library.loadModule();
  parser = library;
}

/** Parsing takes over a second for each megabyte. Statements this long are lists of rows. */
const LONGEST_STATEMENT = 200_000;

/** Undefined when PostgreSQL would refuse the statement, or it is too long or too deeply nested. */
export function parseStatement(text: string): Node | undefined {
  return attempt(text, ({ parseSync }) => parseSync(text).stmts?.[0]?.stmt);
}

/** The tree of the PL/pgSQL in a DO statement. */
export function parseBlock(text: string): unknown {
  return attempt(text, ({ parsePlPgSQLSync }) => parsePlPgSQLSync(text));
}

function attempt<Tree>(text: string, parse: (library: NonNullable<typeof parser>) => Tree): Tree | undefined {
  if (!parser) throw new Error("The SQL parser has not been loaded.");
  try {
    return text.length > LONGEST_STATEMENT ? undefined : parse(parser);
  } catch {
    // Whatever the cause, the statement is reported as not checked.
    return undefined;
  }
}
