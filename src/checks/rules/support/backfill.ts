/** Looks for a backfill: code or SQL that gives a column's existing rows their values. */

import type { LintContext } from "../../../branch/context.ts";
import { codeOf, modelOf, writesOf } from "../../../branch/step-code.ts";
import type { BranchStep } from "../../../branch/steps.ts";
import { mayHoldCustomOperation } from "../../../django/operations/custom-classes.ts";
import { columnOf } from "../../../django/state/definitions.ts";
import type { Step } from "../../../django/state/members.ts";
import { mentioning } from "../../../django/state/model-history.ts";
import type { ModelId } from "../../../django/state/model-id.ts";

/** Whether an operation between `since` and `step` may have set `fields` or deleted rows. Unreadable code counts. */
export function mayBeBackfilled(
  context: LintContext,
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
  return !start && mayBeFilledOnBase(context, step, model, names, since);
}

/** Whether a later operation of the branch may set the field. Unreadable code counts. */
export function mayBeFilledLater(context: LintContext, step: BranchStep, model: ModelId, field: string): boolean {
  return context.steps.slice(step.index + 1).some((each) => mayFill(context, each, [model], [field]));
}

function mayFill(
  context: LintContext,
  step: BranchStep,
  models: readonly ModelId[],
  fields: readonly string[],
): boolean {
  const [code] = codeOf(context, step);
  if (!code) return step.operation.kind === "Unknown";
  const isThisModel = (id: ModelId): boolean =>
    [
      id,
      ...context
        .stateBefore(step, id)
        .lineage(id)
        .map((model) => model.id),
    ].some(({ key }) => models.some((model) => model.key === key));
  // SQL names a column, which `db_column` may have named otherwise than its field.
  const isField = (id: ModelId, name: string): boolean =>
    fields.some((each) => {
      const field = context.stateBefore(step, id).field(id, each);
      return [each, `${each}_id`, field && columnOf(each, field)].some(
        (own) => own?.toLowerCase() === name.toLowerCase(),
      );
    });
  const fills = writesOf(context, code).some(
    ({ kind, model, sets }) =>
      kind === "delete" ||
      (kind === "update" && isThisModel(model) && (!sets || sets.some((name) => isField(model, name)))),
  );
  const links = code.queries.some((query) => {
    const linked = /^(add|set)$/.test(query.method) && modelOf(context, step, query);
    return linked && isThisModel(linked);
  });
  return (
    links || fills || code.incomplete || code.imports.some(({ name, args }) => args && name.endsWith(".call_command"))
  );
}

/** Searches the text of merged migrations, since there may be too many to analyse. */
function mayBeFilledOnBase(
  context: LintContext,
  step: BranchStep,
  model: ModelId,
  fields: readonly string[],
  since: Step,
): boolean {
  const { written } = context.branch;
  const earlier = written.ancestors(written.parents(since.migration));
  const between = [...context.ancestors(step.migration)].filter(
    (migration) => !earlier.has(migration) && !context.isAdded(migration),
  );
  const asWord = new RegExp(`\\b(${fields.map((name) => name.replace(/\W/g, ".")).join("|")})(_id|__\\w+)?\\b`);
  if (between.some(({ file }) => /Run(Python|SQL)/.test(file.text) && asWord.test(file.text))) return true;
  const suspects = mentioning(between, [model.name]).filter(mayHoldCustomOperation);
  return context.history.operationsIn(suspects).some(({ kind }) => kind === "Unknown");
}
