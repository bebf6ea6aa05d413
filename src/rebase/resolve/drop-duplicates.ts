/** Removes an operation of the branch that the base has made too, as long as the base's result still stands. */
import { quoted } from "../../core/words.ts";
import { Editor } from "../../django/edit/editor.ts";
import { refuse } from "../../django/edit/refusal.ts";
import type { OperationOf } from "../../django/operations/operations.ts";
import { listOf, touchesOf } from "../../django/operations/touches.ts";
import { differingKeys, sameDefinition } from "../../django/state/attributes.ts";
import type { Members, Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { fieldInState, type Model } from "../../django/state/state.ts";
import type { Adjustment, AdjustmentContext } from "./adjustment.ts";
import { BaseRenames } from "./base-renames.ts";
import { baseDid, nameOf } from "./wording.ts";

/** What the base did, and where. */
interface Duplicate {
  readonly did: string;
  readonly cause: Step;
}

/** It runs after `followRenames`, so the operation already uses the base's names, except for what it removes or renames. */
export function dropDuplicate(context: AdjustmentContext): Adjustment | undefined {
  const duplicate = findDuplicate(context);
  if (!duplicate) return undefined;
  if (duplicate.cause.operation.isFromCustomClass)
    refuse(`the base ${duplicate.did} with a custom operation, which may do less`);
  const successor = possibleSuccessor(context, duplicate.cause);
  if (successor) refuse(`the base ${duplicate.did} and added ${successor} at once, which may be meant as a rename`);
  return {
    ...dropped(context, duplicate.cause),
    base: baseDid(context, duplicate.did, [duplicate.cause]),
    branch: "This branch does the same.",
    notes: duplicate.did.startsWith("added") && context.hasDataCode ? [ROWS_MAY_EXIST] : [],
  };
}

const ROWS_MAY_EXIST =
  "This branch also has data code or SQL. Make sure that it does not overwrite values that the base has stored by then.";

export function dropped(context: AdjustmentContext, cause: Step): Pick<Adjustment, "file" | "after" | "result"> {
  const editor = new Editor(context);
  editor.removeOperation();
  return {
    file: editor.result(),
    after: [cause.migration],
    result: `Its ${quoted(context.operation.className)} is dropped.`,
  };
}

function findDuplicate(context: AdjustmentContext): Duplicate | undefined {
  const { operation, actual } = context;
  if (!("model" in operation)) return undefined;
  const model = actual.model(operation.model);
  if (operation.kind === "CreateModel") return model && sameModel(context, operation, model);
  if (!model) return modelIsGone(context, operation.model);
  switch (operation.kind) {
    case "AddField":
      return sameField(context, operation, model);
    case "AddIndex":
    case "AddConstraint": {
      const other = model[listOf(operation)].get(operation.name);
      const name = nameOf(actual, model.id, listOf(operation), operation.name);
      return other && sameAddition(context, name, other.addedBy, sameDefinition(other, operation.index));
    }
    case "RemoveField":
    case "RenameField":
      return memberIsGone(context, model, "fields", operation.name);
    case "RemoveIndex":
    case "RemoveConstraint":
    case "RenameIndex":
      return operation.name === undefined ? undefined : memberIsGone(context, model, listOf(operation), operation.name);
    default:
      return undefined;
  }
}

/** `makemigrations` does not recognise a rename that comes with another change, and writes a removal and an addition. */
function possibleSuccessor(
  { operation, written, assumed, actual }: AdjustmentContext,
  cause: Step,
): string | undefined {
  const removed = "model" in written.operation ? assumed.model(written.operation.model) : undefined;
  const isAddedAtOnce = ({ addedBy }: { addedBy: Step }): boolean => addedBy.migration === cause.migration;
  if (removed && operation.kind === "DeleteModel") {
    const shared = (model: Model): string[] =>
      [...removed.fields.keys()].filter((name) => name !== "id" && model.fields.has(name));
    const model = [...actual.models.values()].find((each) => isAddedAtOnce(each) && shared(each).length > 0);
    return model && nameOf(actual, model.id);
  }
  if (operation.kind !== "RemoveField") return undefined;
  const type = removed?.fields.get(operation.name)?.type;
  const [name] =
    [...(actual.model(operation.model)?.fields ?? [])].find(
      ([, field]) => isAddedAtOnce(field) && field.type === type,
    ) ?? [];
  return name && nameOf(actual, operation.model, "fields", name);
}

function sameAddition(context: AdjustmentContext, name: string, cause: Step, isSame: boolean): Duplicate | undefined {
  if (!context.isOnBase(cause)) return undefined;
  return isSame ? { did: `added ${name}`, cause } : refuse(`both sides add ${name}, with different definitions`);
}

function sameField(
  context: AdjustmentContext,
  operation: OperationOf<"AddField" | "AlterField">,
  model: Model,
): Duplicate | undefined {
  const other = model.fields.get(operation.name);
  if (!other) return undefined;
  // A one-off default is not in the state, but the existing rows hold it.
  const first = other.createdBy.operation;
  const fillsAlike = operation.preserveDefault || ("field" in first && sameDefinition(first.field, operation.field));
  const name = nameOf(context.actual, model.id, "fields", operation.name);
  return sameAddition(context, name, other.addedBy, fillsAlike && sameDefinition(other, fieldInState(operation)));
}

function sameModel(context: AdjustmentContext, ours: OperationOf<"CreateModel">, model: Model): Duplicate | undefined {
  const theirs = model.createdBy?.operation;
  const isSame =
    theirs?.kind === "CreateModel" &&
    !model.unknown &&
    !ours.partial &&
    theirs.fields.size === ours.fields.size &&
    [...ours.fields].every(([name, field]) => sameDefinition(field, model.fields.get(name))) &&
    ours.indexes.every((index) => sameDefinition(index, model.indexes.get(index.name))) &&
    ours.constraints.every((index) => sameDefinition(index, model.constraints.get(index.name))) &&
    differingKeys(ours.options, theirs.options).length === 0 &&
    [...ours.bases.map(({ key }) => key), ...ours.mixins].join() ===
      [...model.bases.map(({ key }) => key), ...model.mixins].join();
  return sameAddition(context, nameOf(context.actual, model.id), model.addedBy, isSame);
}

function modelIsGone(context: AdjustmentContext, id: ModelId): Duplicate | undefined {
  const { operation, assumed, actual } = context;
  const cause = actual.gone.get(id.key);
  if (!cause || !context.isOnBase(cause)) return undefined;
  const name = nameOf(assumed, id);
  const now = new BaseRenames(context).model(id);
  if (now.key !== id.key)
    return sameRename(name, now.name, operation.kind === "RenameModel" ? operation.to.name : undefined, cause);
  // `makemigrations` strips a model of its keys and groups of fields before it deletes it.
  const removes =
    touchesOf(operation).removes.length > 0 || (operation.kind === "AlterOptions" && operation.options.size === 0);
  return removes ? { did: `deleted ${name}`, cause } : refuse(`the base deleted ${name}, which this branch changes`);
}

function memberIsGone(
  context: AdjustmentContext,
  model: Model,
  list: "fields" | "indexes" | "constraints",
  member: string,
): Duplicate | undefined {
  const { operation, written, actual } = context;
  const members: Members<unknown> = model[list];
  const cause = members.has(member) ? undefined : members.gone.get(member);
  if (!cause || !context.isOnBase(cause) || !("model" in written.operation)) return undefined;
  const name = nameOf(actual, model.id, list, member);
  const now = new BaseRenames(context).member(written.operation.model, list, member);
  const ours = operation.kind === "RenameField" || operation.kind === "RenameIndex" ? operation.to : undefined;
  if (now !== member) return sameRename(name, now, ours, cause);
  return ours === undefined
    ? { did: `removed ${name}`, cause }
    : refuse(`the base removed ${name}, which this branch renames`);
}

function sameRename(name: string, theirs: string, ours: string | undefined, cause: Step): Duplicate {
  const did = `renamed ${name} to ${quoted(theirs)}`;
  if (ours === theirs) return { did, cause };
  return refuse(
    `the base ${did}, and this branch ${ours === undefined ? "removes it" : `renames it to ${quoted(ours)}`}`,
  );
}
