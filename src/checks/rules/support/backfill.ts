/** Whether anything has given a column's existing rows their values. */

import type { Step } from "../../../django/state/members.ts";
import type { ModelId } from "../../../django/state/model-id.ts";
import { mentioning } from "../../../django/state/replay.ts";
import type { LintContext } from "./context.ts";
import { modelOf, runsOf, writesOf } from "./runs.ts";
import type { BranchStep } from "./steps.ts";

/** Only a file that defines or imports something of its own can hold a custom operation. */
const CUSTOM_OPERATION = /^(class (?!Migration\b)|def |from (?!django\b))/m;

/**
 * Whether some operation after `since` and before `step` may have set one of `fields`, or deleted rows. Code that
 * cannot be read may have.
 */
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

function mayFill(
  context: LintContext,
  step: BranchStep,
  models: readonly ModelId[],
  fields: readonly string[],
): boolean {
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
  const links = run.queries.some((query) => {
    const linked = /^(add|set)$/.test(query.method) && modelOf(context, step, query);
    return linked && isOurs(linked);
  });
  return (
    links || fills || run.incomplete || run.imports.some(({ name, args }) => args && name.endsWith(".call_command"))
  );
}

/** The code of merged migrations is judged by its text alone, since there may be thousands. */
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
    (migration) => !earlier.has(migration) && !context.isOwn(migration),
  );
  const asWord = new RegExp(`\\b(${fields.map((name) => name.replace(/\W/g, ".")).join("|")})(_id|__\\w+)?\\b`);
  if (between.some(({ file }) => /Run(Python|SQL)/.test(file.text) && asWord.test(file.text))) return true;
  const suspects = mentioning(between, [model.name]).filter(({ file }) => CUSTOM_OPERATION.test(file.text));
  return context.history.operationsIn(suspects).some(({ kind }) => kind === "Unknown");
}
