import type { LintContext } from "../../branch/context.ts";
import { codeOf, type StepCode, sqlActionsOf, type Write, writesOf } from "../../branch/step-code.ts";
import { type BranchStep, isAtomic } from "../../branch/steps.ts";
import { uniqueBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Effect } from "../../database/effects.ts";
import { statementsOfOperation } from "../../database/operations.ts";
import { isOnPostgres } from "../../database/vendors.ts";
import { changedBy, namesIn } from "../../django/operations/touches.ts";
import { isManyToMany } from "../../django/state/definitions.ts";
import { isIndexed } from "../../django/state/fields.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { type Action, altersTable, isQuery } from "../../sql/actions.ts";
import { asWritten } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { foreignKeysOf, mayLeaveEvents } from "./support/trigger-events.ts";

interface SchemaChange {
  readonly step: BranchStep;
  /** The models whose tables it alters. Dropping a foreign key also alters the key's target. */
  readonly models: readonly ModelId[];
  /** Whether Django builds an index for it only at the end of the migration. */
  readonly deferred: boolean;
}

/** A change of rows and a change to their table, in one transaction. */
interface MixedChange {
  readonly step: BranchStep;
  readonly write: Write;
  readonly change: SchemaChange;
  readonly backwards: boolean;
  /** PostgreSQL can fail only when the rows change first. The other order keeps the table locked. */
  readonly rowsFirst: boolean;
  readonly canFail: boolean;
}

export const schemaAndData: LintRule = {
  id: "schema-and-data",
  severity: "warning",
  summary: "Rows and schema changed in one transaction",
  check,
};

function check(context: LintContext, effects: readonly Effect[]): Finding[] {
  // Only PostgreSQL puts off the checks of foreign keys in a way that stops a change of schema.
  if (!isOnPostgres(context.branch.config)) return [];
  return context.migrations.flatMap((migration) => {
    const steps = context.stepsIn(migration).filter(({ inDatabase }) => inDatabase);
    const code = steps.flatMap((step) => codeOf(context, step));
    const checksNow = code.flatMap(sqlActionsOf).some(({ kind }) => kind === "check constraints now");
    if (code.length === 0 || checksNow || !isAtomic(migration)) return [];
    // These leave every row as one that this transaction wrote.
    const isRewritten = effects.some(
      ({ step, work, action }) =>
        step.migration === migration && (work === "rewrite" || (action.kind === "update" && "field" in step.operation)),
    );
    const forwards = mixedChangesIn(context, steps, false, isRewritten);
    const backwards = mixedChangesIn(context, steps.toReversed(), true, isRewritten);
    const isLarge = ({ step, write }: MixedChange): boolean => {
      const model = context.existingTable(step, write.model);
      return model !== undefined && context.isLarge(model);
    };
    const serious = [...forwards, ...backwards].find(({ canFail }) => canFail) ?? forwards.find(isLarge);
    const [first] = forwards;
    if (serious || !first) return serious ? [report(serious)] : [];
    const isUnclear = code.some(
      ({ incomplete, step, backwards }) => incomplete && precedesChange(step, backwards, forwards),
    );
    return [isUnclear ? report(first) : { ...report(first), severity: "note" }];
  });
}

/** Code that cannot be read may change any rows, so nothing can be promised if a change of schema follows it. */
function precedesChange({ index }: BranchStep, backwards: boolean, mixed: readonly MixedChange[]): boolean {
  return mixed.some(({ change }) => (backwards ? change.step.index < index : change.step.index > index));
}

function mixedChangesIn(
  context: LintContext,
  steps: readonly BranchStep[],
  backwards: boolean,
  isRewritten: boolean,
): MixedChange[] {
  const code = steps.map((step) => codeOf(context, step).find((each) => each.backwards === backwards));
  const writes = code.map((each) => (each ? writesOf(context, each) : []));
  if (writes.every((each) => each.length === 0)) return [];
  const changes = steps.flatMap((step, at) =>
    changesOf(context, step, code[at], backwards).map((change) => ({ change, at })),
  );
  const counts = new Map<string, number>();
  for (const { model } of writes.flat()) counts.set(model.key, (counts.get(model.key) ?? 0) + 1);
  return steps.flatMap((step, index) => {
    const altersFirst = altersBeforeWriting(code[index]);
    // Two writes of one kind on one table can fail, whatever they set, so one of them stands for all.
    return uniqueBy(writes[index] ?? [], ({ model, kind }) => `${kind} ${model.key}`).flatMap((write) =>
      changes
        .filter(({ change }) => touchesSameTable(context, write, change) && hasRowsToCheck(context, step, write))
        .map(({ change, at }) => {
          const rowsFirst = at > index || change.deferred || (at === index && !altersFirst);
          const isOnlyWrite = !isRewritten && counts.get(write.model.key) === 1;
          const canFail = rowsFirst && mayLeaveEvents(context, step, write, isOnlyWrite);
          return { step, write, change, backwards, rowsFirst, canFail };
        })
        .filter(({ rowsFirst }) => !step.isNew(write.model.key) || (rowsFirst && !backwards)),
    );
  });
}

/** A new table has only the rows that the code inserts. Django adds its foreign keys at the end of the migration. */
function hasRowsToCheck(context: LintContext, step: BranchStep, { model, kind }: Write): boolean {
  if (!step.isNew(model.key)) return context.existingTable(step, model) !== undefined;
  const keys = kind === "insert" ? foreignKeysOf(context, step, model) : [];
  return keys.some(
    ({ createdBy }) => createdBy.migration !== step.migration || createdBy.operation.kind === "AddField",
  );
}

/** Whether code that changes both schema and rows makes all of its schema changes first. */
function altersBeforeWriting(code: StepCode | undefined): boolean {
  const actions = sqlActionsOf(code);
  const last = actions.findLastIndex(refusesPendingEvents);
  const line = actions[last]?.line ?? 0;
  const inSql = actions.slice(0, last).some((action) => isQuery(action) && action.kind !== "select");
  return !inSql && !code?.queries.some((query) => query.write && query.line < line);
}

/** Renames work even with pending trigger events. */
function refusesPendingEvents(action: Action): boolean {
  return altersTable(action) && !action.kind.startsWith("rename");
}

function touchesSameTable(context: LintContext, write: Write, { step, models }: SchemaChange): boolean {
  const written = context.stateBefore(step, write.model).lineage(write.model);
  const keys = [write.model.key, ...written.map(({ id }) => id.key)];
  if (models.some(({ key }) => keys.includes(key))) return true;
  // A delete cascades to the rows that point at the deleted ones.
  const [own] = models;
  const pointing = own && write.kind === "delete" ? foreignKeysOf(context, step, own) : [];
  return pointing.some(({ to }) => to?.key === write.model.key);
}

/** The reverse of one of Django's operations alters the same tables as the operation. */
function changesOf(
  context: LintContext,
  step: BranchStep,
  code: StepCode | undefined,
  backwards: boolean,
): SchemaChange[] {
  const { operation } = step;
  const modelsOf = (actions: readonly Action[]): ModelId[] =>
    uniqueBy(actions, ({ table }) => table).flatMap(({ table }) => (table && context.modelOfTable(step, table)) || []);
  if (!("model" in operation))
    return modelsOf(sqlActionsOf(code).filter(refusesPendingEvents)).map((model) => ({
      step,
      models: [model],
      deferred: false,
    }));
  const planned = operation.kind === "CreateModel" ? [] : statementsOfOperation(context, step);
  const actions = planned.flatMap(({ actions }) => actions).filter(refusesPendingEvents);
  const [name] = namesIn(changedBy(operation), "fields");
  const before = name ? context.stateBefore(step, operation.model).field(operation.model, name) : undefined;
  const after = "field" in operation ? operation.field : undefined;
  const field = before ?? after;
  if (actions.length === 0 || (field && isManyToMany(field))) return [];
  const dropped = backwards && after ? after.to : before?.to;
  const isAdded = operation.kind === (backwards ? "RemoveField" : "AddField");
  const deferred = isAdded && field !== undefined && isIndexed(field);
  return [{ step, models: [operation.model, ...modelsOf(actions), ...(dropped ? [dropped] : [])], deferred }];
}

function report({ step, write, change, backwards, rowsFirst, canFail }: MixedChange): Finding {
  const altering = `the ${change.step.operation.className} on line ${change.step.line}`;
  const verb = backwards ? "undoes" : change.step.index < step.index ? "builds the index for" : "runs";
  const rows = `changes rows of ${quoted(write.model.name)}`;
  const outcome = canFail
    ? 'On PostgreSQL that can fail with "pending trigger events", and only where there are rows.'
    : 'Those rows stay locked until both are done, and other code added here later can fail with "pending trigger events".';
  const message = rowsFirst
    ? `${backwards ? "Rolling this migration back" : "This migration"} ${rows} and then ${verb} ${altering}, in one transaction. ${outcome}`
    : `This migration runs ${altering} and then ${rows}, in one transaction. The table stays locked until the last row is done, and an index or a reverse added later can fail with "pending trigger events".`;
  const code = step.operation.kind === "RunPython" ? asWritten(step.migration, step.operation.code, "") : "";
  const what = code ? quoted(`RunPython(${code})`) : "the code that changes rows";
  return finding(
    schemaAndData,
    step,
    message,
    `Split the migration so that ${what} has one of its own. Keep the operations in their order.`,
  );
}
