import type { LintContext } from "../../branch/context.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import { lineOf, type Migration, nameOfFile } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { touchesOf } from "../../django/operations/touches.ts";
import type { LintRule } from "./support/lint-rule.ts";

const GENERATED = /^(\d+)_auto(_\d{8}_\d{4,6})?$/;

export const autoName: LintRule = {
  id: "auto-name",
  severity: "note",
  summary: "A generated name such as `0004_auto_20191119_2125`",
  check,
};

function check(context: LintContext): Finding[] {
  return context.migrations.flatMap((migration) => {
    const name = nameOfFile(migration.path);
    const number = GENERATED.exec(name)?.[1];
    if (number === undefined) return [];
    return finding(
      autoName,
      { path: migration.path, line: lineOf(migration) },
      `The generated name ${quoted(name)} says nothing about what the migration does, and cannot change once it is merged.`,
      `If no shared database has applied it, rename the file after its change, such as ${quoted(`${number}_${suggestion(context, migration)}.py`)}, and update the migrations that depend on it. Unapply it on your own database first. \`makemigrations --name\` sets the name from the start.`,
    );
  });
}

function suggestion(context: LintContext, migration: Migration): string {
  const [first] = context.stepsIn(migration).flatMap(({ operation }) => describe(operation) ?? []);
  return first?.toLowerCase() ?? `update_${migration.app.label}_data`;
}

function describe(operation: Operation): string | undefined {
  if (operation.kind === "RunPython") return operation.code.kind === "name" ? operation.code.name : undefined;
  if (!("model" in operation)) return undefined;
  const { adds, removes, renames } = touchesOf(operation);
  const [add, remove] = "name" in operation ? ["add", "remove"] : ["create", "delete"];
  const verb = adds.length > 0 ? add : removes.length > 0 ? remove : renames.length > 0 ? "rename" : "alter";
  return [verb, operation.model.name, "name" in operation && operation.name].filter(Boolean).join("_");
}
