import type { LintContext } from "../../branch/context.ts";
import { allCode } from "../../branch/step-code.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";

export const databaseAlias: LintRule = {
  id: "database-alias",
  severity: "off",
  summary: "Queries that ignore the database being migrated",
  check,
};

function check(context: LintContext): Finding[] {
  return allCode(context)
    .filter(({ checksDatabase }) => !checksDatabase)
    .flatMap(({ step, queries }) =>
      queries
        // A row remembers the database that it came from, so only the query that fetched it needs an alias.
        .filter(({ aliased, via, onRow, write }) => !aliased && via.length === 0 && (!onRow || write === "insert"))
        .map(({ model, line, onRow }) =>
          finding(
            databaseAlias,
            { path: step.path, line },
            `This query goes to the default database, even when \`migrate --database\` is migrating another.`,
            withCode(
              "Name the database that is being migrated:",
              onRow
                ? `${model.name}(...).save(using=schema_editor.connection.alias)`
                : `${model.name}.objects.using(schema_editor.connection.alias)`,
            ),
          ),
        ),
    );
}
