import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Model } from "../../django/state/state.ts";
import { mayBeBackfilled } from "./support/backfill.ts";
import { changesStorage, isNullable, isUnique, sharedDefault } from "./support/columns.ts";
import type { LintContext } from "./support/context.ts";
import { fieldName, withCode } from "./support/help.ts";
import { allCode, type Write, writesOf } from "./support/step-code.ts";
import { type BranchStep, runsInTransaction } from "./support/steps.ts";

export function unbatchedUpdate(context: LintContext): Finding[] {
  if (context.branch.config.largeTables.length === 0) return [];
  const byCode = allCode(context).flatMap((code) =>
    writesOf(context, code).flatMap((write) => {
      const model = write.kind !== "insert" && context.existingTable(code.step, write.model, write.filters);
      if (!model || !context.isLarge(model) || isFew(write, model)) return [];
      const isWrapped = write.inTransaction || runsInTransaction(code.step);
      return isWrapped || isOneStatement(write) ? [report(code.step.path, write, model)] : [];
    }),
  );
  return [...byCode, ...context.stepsOfKind("AlterField").flatMap((step) => byAlteration(context, step))];
}

function byAlteration(context: LintContext, step: BranchStep<"AddField" | "AlterField">): Finding[] {
  const { field, name } = step.operation;
  const model = context.existingTable(step, step.operation.model, [name]);
  const before = model?.fields.get(name);
  if (!model || !before || field.unknown || !context.isLarge(model)) return [];
  const warn = (change: string, effect: string, help: string): Finding[] => [
    finding(
      "unbatched-update",
      step,
      `${change} ${effect} one of the \`large-tables\`, in one transaction. Nothing can read or write the table until that is done.`,
      help,
    ),
  ];
  if (changesStorage(before, field))
    return warn(
      `Changing the column type of ${fieldName(model, name)}`,
      "rewrites",
      `Add a column of the new type beside ${quoted(name)}, copy the values in batches with \`atomic = False\`, and then switch to it.`,
    );
  const fillsNulls = isNullable(before) && !field.arguments.has("null") && sharedDefault(field) !== undefined;
  if (!fillsNulls || mayBeBackfilled(context, step, model.id, [name], before.createdBy)) return [];
  return warn(
    `Making ${fieldName(model, name)} NOT NULL`,
    "writes its default over every NULL in",
    `Fill ${quoted(name)} first, in batches, in a migration with \`atomic = False\`.`,
  );
}

function isFew({ extent, filters, loops, byRow }: Write, { fields }: Model): boolean {
  const isByKey = filters.some((name) => {
    const field = fields.get(name);
    return field && isUnique(field) && !field.arguments.has("null");
  });
  // A slice or a single row counts as few, unless a loop repeats the query.
  if (extent === "slice") return loops <= (byRow ? 1 : 0);
  return (extent === "few" || isByKey) && loops === 0;
}

/** A single statement is one transaction, even with `atomic = False`. */
function isOneStatement({ byRow, loops, extent }: Write): boolean {
  return !byRow && (loops === 0 || extent === "all");
}

function report(path: string, { line, kind, sets }: Write, { id }: Model): Finding {
  const change = kind === "delete" ? "delete()" : `update(${sets?.map((name) => `${name}=...`).join(", ") || "..."})`;
  return finding(
    "unbatched-update",
    { path, line },
    `This ${kind}s rows of ${quoted(`${id.label}.${id.name}`)}, one of the \`large-tables\`, in one transaction. Each row stays locked until the last is done.`,
    withCode(
      "Set `atomic = False` on the migration, and work in batches that each commit:",
      `rows = ${id.name}.objects.order_by("pk").values_list("pk", flat=True)`,
      "batch = list(rows[:1000])",
      "while batch:",
      `    ${id.name}.objects.filter(pk__in=batch).${change}`,
      "    batch = list(rows.filter(pk__gt=batch[-1])[:1000])",
    ),
  );
}
