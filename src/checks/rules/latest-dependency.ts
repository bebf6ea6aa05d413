import type { LintContext } from "../../branch/context.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted, shellWord } from "../../core/words.ts";
import { lineOf, nameOfFile } from "../../django/graph/migration.ts";
import { withDependency } from "./support/fixes.ts";
import { dependency, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";

export const latestDependency: LintRule = {
  id: "latest-dependency",
  severity: "warning",
  summary: "A dependency on `__latest__`",
  check,
};

function check(context: LintContext): Finding[] {
  const { migrations, apps } = context;
  return migrations.flatMap((migration) =>
    (["dependencies", "runBefore"] as const).flatMap((list) =>
      migration[list]
        .filter(({ name }) => name === "__latest__")
        .map((reference) => {
          const { label } = reference;
          const app = apps.resolve(label, migration.app);
          const leaf = app && app !== migration.app ? context.latestAvailable(app, migration) : undefined;
          const found = finding(
            latestDependency,
            { path: migration.path, line: lineOf(migration, list, reference) },
            `\`__latest__\` changes its meaning whenever ${quoted(label)} gains a migration. A database that has applied this one then fails with InconsistentMigrationHistory.`,
            leaf
              ? withCode("Name the migration that is the latest today:", dependency(label, nameOfFile(leaf.path)))
              : `Name the migration that is the latest today. ${quoted(`manage.py showmigrations ${shellWord(label)}`)} lists it last.`,
          );
          return withDependency(
            found,
            leaf && list === "dependencies" ? { label, name: nameOfFile(leaf.path) } : undefined,
          );
        }),
    ),
  );
}
