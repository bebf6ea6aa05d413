/** Whether anything has given a column's existing rows their values. */
import type { ModelId } from "../../django/model-id.ts";
import type { Step } from "../../django/state.ts";
import type { Context } from "./context.ts";
import { runsOf, writesOf } from "./runs.ts";
import type { BranchStep } from "./steps.ts";

/**
 * Whether some operation after `since` and before `step` may have set one of `fields`, or deleted rows. Code that
 * cannot be read may have.
 */
export function mayBeBackfilled(
  context: Context,
  step: BranchStep,
  model: ModelId,
  fields: readonly string[],
  since: Step,
): boolean {
  const start = context.stepsIn(since.migration).find(({ operation }) => operation === since.operation);
  const between = context.steps.slice((start?.index ?? -1) + 1, step.index);
  const renames = between.flatMap(({ operation }) => (operation.kind === "RenameField" ? [operation] : []));
  const names = [...fields, ...renames.filter(({ to }) => fields.includes(to)).map(({ name }) => name)];
  const models = [model, ...("model" in since.operation ? [since.operation.model] : [])];
  if (between.some((each) => mayFill(context, each, models, names))) return true;
  return !start && mayBeFilledOnBase(context, step, names, since);
}

function mayFill(context: Context, step: BranchStep, models: readonly ModelId[], fields: readonly string[]): boolean {
  const [run] = runsOf(context, step);
  if (!run) return step.operation.kind === "Unknown";
  const isOurs = (id: ModelId): boolean =>
    [
      id,
      ...context
        .stateBefore(step, id, [])
        .lineage(id)
        .map((model) => model.id),
    ].some(({ key }) => models.some((model) => model.key === key));
  const isField = (name: string): boolean => fields.includes(name) || fields.includes(name.replace(/_id$/, ""));
  const fills = writesOf(context, run).some(
    ({ kind, model, sets }) =>
      kind === "delete" || (kind === "update" && isOurs(model) && (!sets || sets.some(isField))),
  );
  return fills || run.incomplete || run.imports.some(({ name, args }) => args && name.endsWith(".call_command"));
}

/** Merged migrations are judged by their text alone, since there may be thousands. */
function mayBeFilledOnBase(context: Context, step: BranchStep, fields: readonly string[], since: Step): boolean {
  const earlier = context.branch.written.ancestors(context.branch.written.parents(since.migration));
  const asWord = new RegExp(`\\b(${fields.map((name) => name.replace(/\W/g, ".")).join("|")})(_id|__\\w+)?\\b`);
  return [...context.ancestors(step.migration)]
    .filter((migration) => !earlier.has(migration) && context.stepsIn(migration).length === 0)
    .some(({ file }) => /Run(Python|SQL)/.test(file.text) && asWord.test(file.text));
}
