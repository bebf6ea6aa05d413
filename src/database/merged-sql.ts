/** The indexes and constraints that merged migrations made in raw SQL, of which Django's state knows nothing. */

import type { LintContext } from "../branch/context.ts";
import { unique } from "../core/collections.ts";
import { sqlIn } from "../django/data-code/analyse.ts";
import type { Migration } from "../django/graph/migration.ts";
import { flatten } from "../django/operations/operations.ts";
import { operationsOf } from "../django/operations/read-operations.ts";
import type { Action } from "../sql/actions.ts";
import { loadSqlParser } from "../sql/parser.ts";
import { statementsIn } from "../sql/statements.ts";

const ABOUT_CONSTRAINTS = /\b(ADD|DROP|VALIDATE)\s{1,99}(CONSTRAINT|CHECK)\b|\b(CREATE|UNIQUE|DROP)\s{1,99}INDEX\b/i;
const KINDS = /^((add|validate|drop) constraint|(create|drop) index)$/;

/** Only the files that name what `actions` depend on are read, so most branches need no parser for this. */
export async function mergedActionsAbout(context: LintContext, actions: readonly Action[]): Promise<Action[]> {
  const wanted = unique(actions.flatMap(namesThatMatter));
  const files = wanted.length > 0 ? context.basePlan.filter(({ file }) => ABOUT_CONSTRAINTS.test(file.text)) : [];
  const naming = (names: readonly string[]): Migration[] =>
    files.filter(({ file }) => names.some((name) => file.text.includes(name)));
  if (naming(wanted).length === 0) return [];
  await loadSqlParser();
  // A later file may validate or drop one of those constraints by its name alone.
  const made = actionsIn(context, naming(wanted)).flatMap(
    (action) => ("constraint" in action && action.constraint?.name) || [],
  );
  return actionsIn(context, naming([...wanted, ...made]));
}

function namesThatMatter(action: Action): string[] {
  if (action.kind === "alter type" || action.kind === "set not null") return [action.column];
  return "name" in action && action.name && !("constraint" in action) ? [action.name] : [];
}

function actionsIn({ apps }: LintContext, migrations: readonly Migration[]): Action[] {
  return migrations.flatMap((migration) =>
    flatten(operationsOf(migration, apps))
      .flatMap(({ operation, inDatabase }) =>
        operation.kind === "RunSQL" && inDatabase ? sqlIn(migration, operation.code, apps) : [],
      )
      .flatMap((script) => statementsIn(script))
      .flatMap(({ actions }) => actions.filter(({ kind }) => KINDS.test(kind))),
  );
}
