import type { Model } from "../django/state.ts";
import { type Finding, finding } from "../report/finding.ts";
import { quoted } from "../report/words.ts";
import { isUnique } from "./support/columns.ts";
import type { Context } from "./support/context.ts";
import { withCode } from "./support/help.ts";
import { allRuns, type Write, writesOf } from "./support/runs.ts";
import { runsInTransaction } from "./support/steps.ts";

export function unbatchedUpdate(context: Context): Finding[] {
  if (context.branch.config.largeTables.length === 0) return [];
  return allRuns(context).flatMap((run) =>
    writesOf(context, run).flatMap((write) => {
      const model = write.kind !== "insert" && context.existingTable(run.step, write.model, write.filters);
      if (!model || !context.isLarge(model) || isFew(write, model)) return [];
      const isWrapped = write.inTransaction || runsInTransaction(run.step);
      return isWrapped || isOneStatement(write) ? [report(run.step.path, write, model)] : [];
    }),
  );
}

function isFew({ extent, filters, loops, byRow }: Write, { fields }: Model): boolean {
  const isByKey = filters.some((name) => {
    const field = fields.get(name);
    return field && isUnique(field) && !field.arguments.has("null");
  });
  // One slice is few rows, but a loop that takes slice after slice is not; nor is one that picks row after row.
  if (extent === "slice") return loops <= (byRow ? 1 : 0);
  return (extent === "few" || isByKey) && loops === 0;
}

/** A statement is a transaction in itself, whatever the migration says. */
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
