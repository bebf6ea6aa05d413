/** The part of `forward-failed` that follows from the models alone: an operation needs what is not there, or adds what is. */
import type { LintContext } from "../../../branch/context.ts";
import type { BranchStep } from "../../../branch/steps.ts";
import { quoted } from "../../../core/words.ts";
import { type Migration, nameOfFile, shownName } from "../../../django/graph/migration.ts";
import { mayHoldCustomOperation } from "../../../django/operations/custom-classes.ts";
import { flatten, groupsOf, type Operation } from "../../../django/operations/operations.ts";
import { operationsOf } from "../../../django/operations/read-operations.ts";
import { fieldsDefinedBy, goneAfter, type Need, newAfter, touchesOf } from "../../../django/operations/touches.ts";
import { columnOf } from "../../../django/state/definitions.ts";
import { partsOf } from "../../../django/state/lookups.ts";
import type { Step } from "../../../django/state/members.ts";
import { mentioning } from "../../../django/state/model-history.ts";
import { hasTable, type State } from "../../../django/state/state.ts";
import { States } from "../../../django/state/states.ts";
import { stringsOf } from "../../../django/state/values.ts";
import type { Failure } from "./failure.ts";
import { dependency, withCode } from "./help.ts";

const REGENERATE = "Correct the operation, or delete the migration and run `manage.py makemigrations` again.";

export function failuresInState(context: LintContext): Failure[] {
  return context.steps.flatMap((step) => {
    const { operation } = step;
    if (!("model" in operation)) return [];
    const model =
      operation.kind === "CreateModel" ? operation : context.stateBefore(step, operation.model).model(operation.model);
    const sendsSql = step.inDatabase && model !== undefined && hasTable(model);
    const failures = [
      ...strictNeedsOf(operation, sendsSql).flatMap((need) => missing(context, step, need) ?? []),
      ...(sendsSql ? newAfter(operation) : []).flatMap(({ model, list, name }) =>
        list === "options" ? [] : (taken(context, step, { model, list, name }) ?? []),
      ),
    ];
    return failures.slice(0, 1);
  });
}

/** Those needs without which Django raises an exception. It looks most of them up only when it writes SQL. */
function strictNeedsOf(operation: Operation & { model: Need["model"] }, sendsSql: boolean): Need[] {
  const own = operation.kind === "CreateModel" ? [] : [{ model: operation.model }];
  const takenOut = goneAfter(operation).flatMap(({ model, list, name }) =>
    list === "fields" ? { model, list, name } : [],
  );
  if (!sendsSql || operation.kind === "ValidateConstraint" || operation.kind === "AlterConstraint")
    return [...own, ...takenOut];
  const columns = [
    ...("index" in operation ? stringsOf(operation.index.arguments.get("fields")) : []),
    ...(operation.kind === "AlterOptions" ? groupsOf(operation.options.get("unique_together")).flatMap(stringsOf) : []),
  ].map((each) => partsOf(each)[0]);
  const targets = fieldsDefinedBy(operation).map(({ field }) => (field.through ? undefined : field.to?.key));
  const isStrict = ({ model, list, name }: Need): boolean => {
    if (!list) return model.app !== undefined && targets.includes(model.key);
    const isOwnSubject = "name" in operation && name === operation.name && !("index" in operation);
    return model.key === operation.model.key && (isOwnSubject || columns.includes(name));
  };
  return [...own, ...takenOut, ...touchesOf(operation).needs.filter(isStrict)];
}

function missing(context: LintContext, step: BranchStep, need: Need): Failure | undefined {
  const state = context.stateBefore(step, need.model);
  if (state.has(need) || stateAfterRebase(context, step, need).has(need) || (need.list && !state.model(need.model)))
    return undefined;
  const removal = state.removalOf(need);
  if (mayHaveUnlisted(state, need, removal) || isUnclear(context, step, need)) return undefined;
  const uses = `This ${quoted(step.operation.className)} uses ${describe(state, need)}`;
  if (removal) {
    const [renamed] = touchesOf(removal.operation).renames;
    const to = renamed && quoted(renamed.to.name ?? renamed.to.model.name);
    const message = `${uses}, but ${whereIs(removal, step)} has ${to ? `renamed it to ${to}` : "removed it"}, so Django fails here.`;
    return {
      place: step,
      message,
      help: to ? `Write ${to}. ${REGENERATE}` : REGENERATE,
      isCertain: true,
      related: placeOf(removal),
    };
  }
  const creator = creatorElsewhere(context, step, need);
  if (!creator)
    return {
      place: step,
      message: `${uses}, which no earlier operation creates, so Django fails here.`,
      help: REGENERATE,
      isCertain: true,
    };
  return {
    place: step,
    message: `${uses}, which ${shownName(creator)} creates. This migration does not depend on that one, so it fails wherever Django runs it first.`,
    help: withCode("Add to `dependencies`:", dependency(creator.app.label, nameOfFile(creator.path))),
    isCertain: false,
  };
}

function taken(context: LintContext, step: BranchStep, added: Need): Failure | undefined {
  const { operation } = step;
  const state = context.stateBefore(step, added.model);
  const model = state.model(added.model);
  const existing = added.list ? model?.[added.list].get(added.name ?? "") : model;
  // A rename may change only the case of a name, and a new model's fields are its own.
  const isItself = goneAfter(operation).some((each) => each.model.key === added.model.key && each.name === added.name);
  if (
    !model ||
    !existing?.createdBy ||
    existing.unknown ||
    isItself ||
    (added.list && operation.kind === "CreateModel")
  )
    return undefined;
  const old = added.list === "fields" ? model.fields.get(added.name ?? "") : undefined;
  if (old && "field" in operation && columnOf(operation.name, old) !== columnOf(operation.name, operation.field))
    return undefined;
  if (!hasTable(model) || !stateAfterRebase(context, step, added).has(added)) return undefined;
  if (isUnclear(context, step, added) || maySchemaDiffer(context, step, added, existing.createdBy)) return undefined;
  return {
    place: step,
    message: `This ${quoted(operation.className)} adds ${describe(state, added)}, which ${whereIs(existing.addedBy, step)} has added already, so the database refuses it.`,
    help: REGENERATE,
    isCertain: true,
    related: placeOf(existing.addedBy),
  };
}

/** A rebase may put the migration after more than its author declared. Where it then fails, that is a clash. */
function stateAfterRebase({ branch, apps }: LintContext, { migration, operation }: BranchStep, { model }: Need): State {
  const result = branch.added.find(({ written }) => written === migration)?.result ?? migration;
  const [before, after] = [migration, result].map((each) =>
    flatten(operationsOf(each, apps)).map((nested) => nested.operation),
  );
  return States.of(branch.result).before(result, after?.[before?.indexOf(operation) ?? -1] ?? operation, [model]);
}

/** Django gives a model some fields by itself, and a base class that no migration describes may give it more. */
function mayHaveUnlisted(state: State, { model: id, list, name }: Need, removal: Step | undefined): boolean {
  const lineage = state.lineage(id);
  if (lineage.some(({ unknown }) => unknown)) return true;
  const hasOtherBases = lineage.some(
    ({ bases, mixins }) => mixins.length > 0 || bases.some((each) => !state.model(each)),
  );
  return list === "fields" && (/^(id|pk|_order|\w+_ptr(_id)?)$/.test(name ?? "") || (hasOtherBases && !removal));
}

/** Whether something that runs earlier cannot be read, and may act on the model. */
function isUnclear(context: LintContext, { migration }: BranchStep, { model }: Need): boolean {
  const ancestors = context.ancestors(migration);
  if (context.branch.written.missing.some(({ from }) => ancestors.has(from))) return true;
  const inApp = [...ancestors].filter(({ app }) => app === model.app || app === migration.app);
  if (inApp.some(({ unreadable, gaps }) => unreadable || gaps.some(({ list }) => list !== "replaces"))) return true;
  const namesModel = (text: string): boolean => text.toLowerCase().split(".").includes(model.name.toLowerCase());
  const opaqueIn = (files: readonly Migration[]): string[][] =>
    context.history
      .operationsIn(files.filter(mayHoldCustomOperation))
      .flatMap((each) => (each.kind === "Unknown" && !each.keepsState ? [[...each.names]] : []));
  return (
    opaqueIn(inApp).some((names) => names.length === 0) ||
    opaqueIn(mentioning([...ancestors], [model.name])).some((names) => names.some(namesModel))
  );
}

/** Whether it may be in the state alone: added there alone, or dropped from the database alone since. */
function maySchemaDiffer(
  context: LintContext,
  step: BranchStep,
  { model, name = model.name }: Need,
  since: Step,
): boolean {
  const earlier = context.branch.written.ancestors(context.branch.written.parents(since.migration));
  return [...context.ancestors(step.migration)].some(
    (each) =>
      !earlier.has(each) &&
      /state_operations|database_operations|SeparateDatabase|\b(drop|rename)\s|\.(remove|delete)_(field|model|index|constraint)\(/i.test(
        each.file.text,
      ) &&
      each.file.text.toLowerCase().includes(name.toLowerCase()),
  );
}

/** A migration that adds it, and that Django may run either before or after this one. */
function creatorElsewhere(context: LintContext, { migration }: BranchStep, need: Need): Migration | undefined {
  const isIt = ({ model, list, name }: ReturnType<typeof newAfter>[number]): boolean =>
    model.key === need.model.key && list === need.list && name === need.name;
  return [...context.history.neededFor([need.model])].find(
    (each) =>
      !context.ancestors(migration).has(each) &&
      !context.ancestors(each).has(migration) &&
      context.history.operationsIn([each]).some((operation) => newAfter(operation).some(isIt)),
  );
}

function describe(state: State, { model, list, name = "" }: Need): string {
  const modelName = (state.model(model)?.id ?? model).name;
  if (!list) return `the model ${quoted(`${model.label}.${modelName}`)}`;
  return list === "fields"
    ? quoted(`${modelName}.${name}`)
    : `the ${list === "indexes" ? "index" : "constraint"} ${quoted(name)}`;
}

function whereIs({ migration, operation }: Step, from: BranchStep): string {
  return migration === from.migration ? `line ${operation.line}` : shownName(migration);
}

function placeOf({ migration, operation }: Step): { path: string; line: number } {
  return { path: migration.path, line: operation.line };
}
