/** Operations that already avoid a lock, but sit in a transaction or cannot be run again. */
import type { LintContext } from "../../branch/context.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { unique } from "../../core/collections.ts";
import type { Effect } from "../../database/effects.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { flatten, type Operation } from "../../django/operations/operations.ts";
import type { Writer } from "../writer.ts";
import { tableAt } from "./table.ts";

const KEPT_OUT: ReadonlySet<Operation["kind"]> = new Set(["RunPython", "RunSQL", "Unknown", "ValidateConstraint"]);

/** Whether an operation of a migration without a transaction must stay out of one. Code may rely on each commit. */
export function staysOutOfTransaction(outer: Operation): boolean {
  return flatten([outer]).some(
    ({ operation: { kind, isConcurrent }, inDatabase }) => inDatabase && (isConcurrent || KEPT_OUT.has(kind)),
  );
}

/**
 * What must come before an operation so that its concurrent builds can be run again.
 * @param steps the operation and those inside it.
 * @param effects those of the whole migration.
 */
export function dropsBeforeBuilds(
  context: LintContext,
  write: Writer,
  steps: readonly BranchStep[],
  effects: readonly Effect[],
): string[] {
  const builds = effects.flatMap((effect, index) => {
    const { action, step, statement } = effect;
    if (action.kind !== "create index" || !action.concurrently || !steps.includes(step)) return [];
    const name = action.constraint.name ?? refuse("its index has no name");
    const isDropped = effects
      .slice(0, index)
      .some((each) => each.action.kind === "drop index" && each.action.name === name);
    if (isDropped) return [];
    if (step.operation.kind === "RunPython") refuse("it is data code");
    if (/\bON\s+(ONLY\s+)?("[^"]*"|\w+)\s*\./i.test(statement.sql ?? "")) refuse("its SQL names a schema");
    return [{ name, step, table: action.table }];
  });
  return unique(
    builds.map(({ name, step, table: tableName }) => {
      const id = "model" in step.operation ? step.operation.model : context.modelOfTable(step, tableName ?? "");
      const table = tableAt(context, step, id ?? refuse("its table is no model's"), write);
      return table.runSql([table.dropIndex(name)], []);
    }),
  );
}
