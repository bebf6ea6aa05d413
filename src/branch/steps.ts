/** The branch's operations, in the order that they run. A step is one operation with its migration. */
import { remember } from "../core/collections.ts";
import type { Place } from "../core/finding.ts";
import { sqlIn } from "../django/data-code/analyse.ts";
import { classAttributesOf } from "../django/graph/class-attributes.ts";
import type { Migration } from "../django/graph/migration.ts";
import { flatten, type NestedOperation, type Operation } from "../django/operations/operations.ts";
import { operationsOf } from "../django/operations/read-operations.ts";
import type { Apps } from "../django/project/apps.ts";
import { Scope } from "../django/state/values.ts";
import { statementsIn } from "../sql/statements.ts";

export interface BranchStep<Kind extends Operation["kind"] = Operation["kind"]> extends NestedOperation, Place {
  readonly operation: Operation & { readonly kind: Kind };
  readonly migration: Migration;
  /** Its position among all of the branch's steps. */
  readonly index: number;
  /** Whether the branch has created this model's table by this step. Such a table has no old rows. */
  isNew(modelKey: string): boolean;
}

export function stepsOf(migrations: readonly Migration[], apps: Apps): BranchStep[] {
  const steps: BranchStep[] = [];
  const createdAt = new Map<string, number>();
  for (const migration of migrations) {
    const nested = flatten(operationsOf(migration, apps));
    const hasStateOnlyModel = nested.some(
      ({ operation, inDatabase }) => operation.kind === "CreateModel" && !inDatabase,
    );
    const createsBySql =
      hasStateOnlyModel &&
      nested.some(
        ({ operation }) => operation.kind === "RunSQL" && sqlIn(migration, operation.code, apps).some(createsTable),
      );
    for (const { operation, inState, inDatabase } of nested) {
      const index = steps.length;
      const isNew = (key: string): boolean => (createdAt.get(key) ?? Number.POSITIVE_INFINITY) <= index;
      if (operation.kind === "CreateModel" && (inDatabase || createsBySql) && !isNew(operation.model.key))
        createdAt.set(operation.model.key, index);
      if (operation.kind === "RenameModel" && isNew(operation.model.key)) createdAt.set(operation.to.key, index);
      const place = { path: migration.path, line: operation.line };
      steps.push({ ...place, operation, inState, inDatabase, migration, index, isNew });
    }
  }
  return steps;
}

function createsTable(script: string): boolean {
  return statementsIn(script).some(({ actions }) => actions[0]?.kind === "create table");
}

/** Whether Django runs the migration in one transaction. Undefined when that is computed, or inherited from elsewhere. */
export function isAtomic({ file }: Migration): boolean | undefined {
  const flag = classAttributesOf(file)?.flag("atomic");
  return flag === null ? true : flag;
}

const atomicSteps = new WeakMap<BranchStep, boolean>();

/** Whether the step runs inside a transaction that Django opens. */
export function runsInTransaction(step: BranchStep): boolean | undefined {
  return remember(atomicSteps, step, () => asksForTransaction(step)) || isAtomic(step.migration);
}

function asksForTransaction({ migration, operation: { kind, expression } }: BranchStep): boolean {
  if (kind !== "RunPython" || expression.kind !== "call") return false;
  const scope = new Scope(migration.file);
  const own = scope.bind(expression, ["code", "reverse_code", "atomic"]).get("atomic");
  return own !== undefined && scope.valueOf(own).literal === true;
}
