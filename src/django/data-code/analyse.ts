/**
 * What the function of a RunPython does, found without running it. The analysis follows imports, assignments, loops,
 * querysets and the helpers of the same file. It never guesses from a variable's name, and it leaves out what it
 * cannot follow.
 */
import { remember } from "../../core/collections.ts";
import type { Expression } from "../../python/syntax.ts";
import type { App, Migration } from "../graph/migration.ts";
import type { Apps } from "../project/apps.ts";
import type { DataCode } from "./facts.ts";
import { Interpreter } from "./interpreter.ts";
import { textsIn } from "./values.ts";

export * from "./facts.ts";

/** Cached, as the clash check and the lint rules ask about the same code. Two apps can share one file. */
const analysed = new WeakMap<Expression, WeakMap<App, DataCode>>();

/** @param code the `code` or `reverse_code` argument of a RunPython in `migration`. */
export function analyseDataCode(migration: Migration, code: Expression, apps: Apps): DataCode {
  const byApp = remember(analysed, code, () => new WeakMap<App, DataCode>());
  return remember(byApp, migration.app, () => interpreterFor(migration, apps).run(code));
}

/** The SQL in the `sql` or `reverse_sql` argument of a RunSQL. Parts that are computed read as `UNKNOWN_TEXT`. */
export function sqlIn(migration: Migration, sql: Expression, apps: Apps): string[] {
  const value = interpreterFor(migration, apps).valueOf(sql);
  return value.kind === "imported" && value.name.endsWith("RunSQL.noop") ? [] : textsIn(value);
}

function interpreterFor({ file, app }: Migration, apps: Apps): Interpreter {
  return new Interpreter(file.module, (setting) => apps.modelOfSetting(setting, app));
}
