/**
 * What the function of a RunPython does, found without running it. The analysis follows imports, assignments, loops,
 * querysets and the helpers of the same file. It never guesses from a variable's name, and it leaves out what it
 * cannot follow.
 */
import { remember } from "../../core/collections.ts";
import type { PythonFile } from "../../python/file.ts";
import { type Expression, sequenceItems } from "../../python/syntax.ts";
import type { App, Migration } from "../graph/migration.ts";
import type { Apps } from "../project/apps.ts";
import type { DataCode } from "./facts.ts";
import { Interpreter } from "./interpreter.ts";
import { textsIn } from "./values.ts";

export * from "./facts.ts";

/** What is known of one file. The clash check and the lint rules ask about the same code. */
interface Analysed {
  readonly interpreter: Interpreter;
  readonly code: Map<Expression, DataCode>;
  readonly sql: Map<Expression, string[]>;
}

/** Two apps can share one file. */
const files = new WeakMap<PythonFile, WeakMap<App, Analysed>>();

function analysed({ file, app }: Migration, apps: Apps): Analysed {
  const byApp = remember(files, file, () => new WeakMap<App, Analysed>());
  return remember(byApp, app, () => ({
    interpreter: new Interpreter(file.module, (setting) => apps.modelOfSetting(setting, app)),
    code: new Map(),
    sql: new Map(),
  }));
}

/** @param code the `code` or `reverse_code` argument of a RunPython in `migration`. */
export function analyseDataCode(migration: Migration, code: Expression, apps: Apps): DataCode {
  const known = analysed(migration, apps);
  return remember(known.code, code, () => known.interpreter.run(code));
}

/** The SQL in the `sql` or `reverse_sql` argument of a RunSQL. Parts that are computed read as `UNKNOWN_TEXT`. */
export function sqlIn(migration: Migration, sql: Expression, apps: Apps): string[] {
  const known = analysed(migration, apps);
  return remember(known.sql, sql, () => {
    // The statements of a literal list are read one by one, so that the limit on a list's length does not cut it.
    const items = sequenceItems(sql);
    if (items?.every(({ kind }) => kind !== "starred"))
      return items.flatMap((item) => textsIn(known.interpreter.valueOf(item)).slice(0, 1));
    const value = known.interpreter.valueOf(sql);
    return value.kind === "imported" && value.name.endsWith("RunSQL.noop") ? [] : textsIn(value);
  });
}
