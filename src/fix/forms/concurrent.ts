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
 * What must come before an operation so that it can be run again: the drops of the indexes that it builds concurrently,
 * and of the constraints that it adds.
 * @param steps the operation and those inside it.
 * @param effects those of the whole migration.
 */
export function dropsBefore(
  context: LintContext,
  write: Writer,
  steps: readonly BranchStep[],
  effects: readonly Effect[],
): string[] {
  const isDropped = (kind: "drop index" | "drop constraint", name: string, at: number): boolean =>
    effects.slice(0, at).some(({ action }) => action.kind === kind && action.name === name);
  const drops = effects.flatMap(({ action, step, statement, isTarget }, at) => {
    const isBuild = action.kind === "create index" && action.concurrently;
    const isAddition = action.kind === "add constraint" && !action.index && !statement.isConditional && !isTarget;
    if (!(isBuild || isAddition) || !steps.includes(step) || step.operation.kind === "RunPython") return [];
    const name = action.constraint.name ?? (isBuild ? refuse("its index has no name") : undefined);
    // An index cannot be dropped while a constraint has it.
    const [attached] = effects.flatMap(({ action: other }) =>
      other.kind === "add constraint" && other.index === name ? other.constraint : [],
    );
    const [index, constraint] = isBuild ? [name, attached?.name] : [undefined, name];
    const missing = (kind: "drop index" | "drop constraint", each: string | undefined): string[] =>
      each && !isDropped(kind, each, at) ? [each] : [];
    const [indexes, constraints] = [missing("drop index", index), missing("drop constraint", constraint)];
    if (indexes.length + constraints.length === 0) return [];
    if (/\b(ON|TABLE)\s+(ONLY\s+)?("[^"]*"|\w+)\s*\./i.test(statement.sql ?? "")) refuse("its SQL names a schema");
    const id = "model" in step.operation ? step.operation.model : context.modelOfTable(step, action.table ?? "");
    const table = tableAt(context, step, id ?? refuse("its table is no model's"), write);
    return table.runSql(
      [...constraints.map((each) => table.dropConstraint(each)), ...indexes.map((each) => table.dropIndex(each))],
      [],
    );
  });
  return unique(drops);
}
