import type { LintContext } from "../../branch/context.ts";
import { allCode, isFew, type Write, writesOf } from "../../branch/step-code.ts";
import { type BranchStep, runsInTransaction } from "../../branch/steps.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Effect } from "../../database/effects.ts";
import type { Model } from "../../django/state/state.ts";
import { mayBeBackfilled } from "./support/backfill.ts";
import { withFix } from "./support/fixes.ts";
import { namesOfTables, slowEffectsOnLargeTables } from "./support/large-tables.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { adviceFor } from "./support/without-lock.ts";

export const unbatchedUpdate: LintRule = {
  id: "unbatched-update",
  severity: "warning",
  summary: "A large table rewritten in one transaction",
  check,
};

function check(context: LintContext, effects: readonly Effect[]): Finding[] {
  return [
    ...unbatchedWrites(context).map(({ step, write, model }) =>
      withFix(reportWrite(step.path, write, model), "lock", step),
    ),
    ...slowEffectsOnLargeTables(effects).flatMap((group) => {
      const all = group.filter((effect) => isUnbatchedAlteration(context, effect));
      const worst = all.find(({ work }) => work === "rewrite") ?? all[0];
      return worst ? reportAlteration(worst, namesOfTables(all.filter(({ work }) => work === worst.work))) : [];
    }),
  ];
}

/** The updates and deletes in data code that go through many rows of a large table in one transaction. */
export function unbatchedWrites(context: LintContext): { step: BranchStep; write: Write; model: Model }[] {
  if (context.branch.config.largeTables.length === 0) return [];
  return allCode(context).flatMap((code) =>
    writesOf(context, code).flatMap((write) => {
      const model = write.kind !== "insert" && context.existingTable(code.step, write.model);
      if (!model || !context.isLarge(model) || isFew(write, model)) return [];
      const isWrapped = write.inTransaction || runsInTransaction(code.step);
      return isWrapped || isOneStatement(write) ? [{ step: code.step, write, model }] : [];
    }),
  );
}

/** Whether an AlterField writes every row: to change the column's type, or to put its default in place of NULL. */
export function isUnbatchedAlteration(context: LintContext, { step, action, work }: Effect): boolean {
  const { operation } = step;
  if (operation.kind !== "AlterField") return false;
  if (action.kind !== "update") return work === "rewrite";
  const before = context.existingTable(step, operation.model)?.fields.get(operation.name);
  return before !== undefined && !mayBeBackfilled(context, step, operation.model, [operation.name], before.createdBy);
}

function reportAlteration(effect: Effect, tables: string): Finding[] {
  const { operation } = effect.step;
  if (operation.kind !== "AlterField") return [];
  const field = quoted(`${operation.model.name}.${operation.name}`);
  const [change, help] =
    effect.work === "rewrite"
      ? [`Changing the column type of ${field} rewrites`, adviceFor([effect])]
      : [
          `Making ${field} NOT NULL writes its default over every NULL in`,
          `Fill ${quoted(operation.name)} first, in batches, in an earlier migration with \`atomic = False\`.`,
        ];
  const message = `${change} ${tables}, in one transaction. On PostgreSQL, nothing can read or write the table until that is done.`;
  return [withFix(finding(unbatchedUpdate, effect, message, help), "lock", effect.step)];
}

/** A single statement is one transaction, even with `atomic = False`. */
function isOneStatement({ byRow, loops, extent }: Write): boolean {
  return !byRow && (loops === 0 || extent === "all");
}

function reportWrite(path: string, { line, kind }: Write, { id }: Model): Finding {
  return finding(
    unbatchedUpdate,
    { path, line },
    `This ${kind}s rows of ${quoted(`${id.label}.${id.name}`)}, one of the \`large-tables\`, in one transaction. Each row stays locked until the last is done.`,
    "Give the code a migration of its own with `atomic = False`, and work in batches that each commit.",
  );
}
