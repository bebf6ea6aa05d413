import type { LintContext } from "../../branch/context.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Effect } from "../../database/effects.ts";
import { type Leftover, leftoversIn } from "../../database/leftovers.ts";
import { withFix } from "./support/fixes.ts";
import { fieldName } from "./support/help.ts";
import type { Deploy, LintRule } from "./support/lint-rule.ts";

export const leftInDatabase: LintRule = {
  id: "left-in-database",
  severity: "error",
  summary: "A required column or a foreign key that the database keeps and the models no longer know",
  check,
};

function check(context: LintContext, _: readonly Effect[], deploy: Deploy): Finding[] {
  return leftoversIn(context, deploy)
    .filter(({ breaks, step }) => breaks && context.isAdded(step.migration))
    .map((leftover) => {
      const { step, doubt } = leftover;
      const message = [harmOf(leftover), doubt ?? []].flat().join(" ");
      const found = withFix(
        finding(leftInDatabase, step, message, helpFor(leftover)),
        "leftover",
        step,
        Boolean(doubt),
      );
      return doubt ? { ...found, severity: "warning" } : found;
    });
}

function harmOf(leftover: Leftover): string {
  const { breaks, table, column, target = "" } = leftover;
  const name = quoted(`${table}.${column}`);
  return breaks === "inserts"
    ? `${lost(leftover)}, but the database has ${name} as NOT NULL with no default. Every insert into the table fails.`
    : `${lost(leftover)}, but the database has a foreign key on ${name}. Deleting a row of ${quoted(target)} fails whenever a row points at it.`;
}

function lost({ forgotten, field, breaks }: Leftover): string {
  if (!forgotten) return "No model knows of it";
  const { model, manyToMany } = forgotten.from;
  const name = (forgotten.column || breaks === "inserts" ? field : manyToMany)?.name;
  return `The models no longer have ${name ? fieldName(model, name) : quoted(model.id.name)}`;
}

function helpFor({ breaks, forgotten, step }: Leftover): string {
  if (forgotten?.step !== step)
    return breaks === "inserts"
      ? "Give the column a default or let it be NULL, or add it to the model."
      : "Give the foreign key an action for when its target is deleted, or leave the constraint out.";
  if (
    step.operation.kind === "RenameField" ||
    step.operation.kind === "RenameModel" ||
    step.operation.kind === "AlterOptions"
  )
    return "Keep its name with `db_column` or `db_table`, or rename it in the database too.";
  const owner = forgotten.column || forgotten.from.manyToMany || breaks === "inserts" ? "the field" : "each relation";
  const setting = breaks === "inserts" ? "`null=True` or a `db_default`" : "`db_constraint=False`";
  const moved =
    step.operation.kind === "DeleteModel"
      ? " If the model moves to another app, create it there on this branch too, with the same table."
      : "";
  return `Before this, give ${owner} ${setting}, with an \`AlterField\` that does reach the database.${moved}`;
}
