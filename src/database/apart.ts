/** Runs a migration on the schema, and notes where it sets the database and Django's state apart. */
import type { LintContext } from "../branch/context.ts";
import type { BranchStep } from "../branch/steps.ts";
import { groupBy } from "../core/collections.ts";
import { isManyToMany } from "../django/state/definitions.ts";
import { hasTable, type Model, State, tableOf } from "../django/state/state.ts";
import { type Action, isAboutObject, isQuery } from "../sql/actions.ts";
import { type ModelTable, tablesOfModel } from "./model-tables.ts";
import { type Impact, perform } from "./postgres.ts";
import type { Schema } from "./schema.ts";
import type { Statement } from "./statements.ts";
import { isSame, type Table } from "./table.ts";

/** Calls `run` for each of a migration's statements. Between them, it follows what `steps` do to the models. */
export function runMigration<Result>(
  { context, schema }: { readonly context: LintContext; readonly schema: Schema },
  steps: readonly BranchStep[],
  statements: readonly Statement[],
  run: (statement: Statement) => Result[],
): Result[] {
  const byStep = groupBy(statements, ({ step, isDeferred }) => (isDeferred ? undefined : step));
  const inTurn = steps.flatMap((step) => {
    const results = (byStep.get(step) ?? []).flatMap(run);
    for (const described of tablesMadeBy(context, step)) schema.define(schema.table(described.name), described);
    for (const each of forgottenBy(context, step)) {
      const table = schema.tableOfModel(each.from.name);
      const part = each.column === undefined ? table : table.column(each.column);
      if (part) part.forgotten = { ...each, step };
    }
    return results;
  });
  return [...inTurn, ...(byStep.get(undefined) ?? []).flatMap(run)];
}

function tablesMadeBy(context: LintContext, step: BranchStep): ModelTable[] {
  const { operation, inDatabase } = step;
  if (!inDatabase) return [];
  if (operation.kind === "CreateModel") return hasTable(operation) ? tablesOfModel(new State().modelAfter(step)) : [];
  if (operation.kind !== "AddField" || !isManyToMany(operation.field)) return [];
  const model = context.stateBefore(step, operation.model).modelAfter(step);
  return model && hasTable(model)
    ? tablesOfModel(model).filter(({ manyToMany }) => manyToMany?.name === operation.name)
    : [];
}

/** Performs an action, and remembers it if the state does not follow. */
export function performIn(schema: Schema, table: Table, action: Action, step: BranchStep): Impact[] {
  const impacts = perform(schema, table, action);
  const [own] = impacts;
  const isApart = !step.inState || step.operation.kind === "RunSQL" || step.operation.kind === "RunPython";
  if (own && isApart && !isQuery(action)) own.table.changesApart.push({ step, action, column: own.column });
  return impacts;
}

/** @param find gives the table of a name, unless nobody will ask about that table. */
export function performOnObject(
  schema: Schema,
  action: Action,
  step: BranchStep,
  find: (name: string) => Table | undefined,
): void {
  if (!isAboutObject(action)) return;
  const triggers = action.type === "trigger" && action.table ? find(action.table)?.triggers : undefined;
  triggers?.[action.kind === "drop object" ? "delete" : "add"](action.name);
  if (action.type !== "view") return;
  if (action.kind === "create object") schema.views.create(action, step, find);
  else if (action.kind === "rename object") schema.views.rename(action.name, action.to);
  else schema.views.drop(action.name);
}

/** The tables, columns and relations that a step takes out of the state, and not out of the database. */
export function forgottenBy(context: LintContext, step: BranchStep): { from: ModelTable; column?: string }[] {
  const { operation, inState, inDatabase } = step;
  if (!inState || !("model" in operation) || (inDatabase && operation.kind !== "DeleteModel")) return [];
  const state = context.stateBefore(step, operation.model);
  const model = state.model(operation.model);
  if (!model || !(hasTable(model) ? !inDatabase : operation.kind === "DeleteModel" && wasManaged(model))) return [];
  if (wasTakenOver(context, model)) return [];
  const after = tablesOfModel(state.modelAfter(step));
  return tablesOfModel(model).flatMap((from) => {
    const kept = after.find(({ name }) => isSame(name, from.name))?.columns;
    if (!kept) return [{ from }];
    const lost = [...from.columns].filter(
      ([name, { field }]) => !kept.has(name) || (field.to && !kept.get(name)?.field.to),
    );
    return lost.map(([column]) => ({ from, column }));
  });
}

/** Whether a model of another app took this one's table over, and has renamed it on the base. Nothing is left to forget. */
function wasTakenOver(context: LintContext, model: Model): boolean {
  const [table, creation] = [tableOf(model), model.createdBy?.migration];
  return context.modelsNamingTable(table).some((id) => {
    const heir = id.app === model.id.app ? undefined : context.modelOnBase(id);
    if (!creation || !heir?.createdBy || !hasTable(heir) || isSame(tableOf(heir), table)) return false;
    return context.ancestors(heir.createdBy.migration).has(creation);
  });
}

/** Django leaves the table of such a model where it is when the model is deleted. */
function wasManaged({ createdBy }: Model): boolean {
  return createdBy?.operation.kind === "CreateModel" && hasTable(createdBy.operation);
}
