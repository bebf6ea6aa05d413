/** Puts the base's changes into an operation of the branch that replaces a whole field, option, index or constraint. */
import { quoted } from "../../core/words.ts";
import { argumentAt, Editor } from "../../django/edit/editor.ts";
import { refuse } from "../../django/edit/refusal.ts";
import type { OperationOf } from "../../django/operations/operations.ts";
import { listOf, touchesOf } from "../../django/operations/touches.ts";
import type { Attributes } from "../../django/state/attributes.ts";
import { attributesOf, differingKeys } from "../../django/state/attributes.ts";
import type { Field, Index } from "../../django/state/definitions.ts";
import type { Step } from "../../django/state/members.ts";
import { fieldInState, type Model } from "../../django/state/state.ts";
import { type Adjustment, type AdjustmentContext, memberKey } from "./adjustment.ts";
import type { Defined } from "./definitions.ts";
import { dropped } from "./drop-duplicates.ts";
import { type AttributeChange, describeChanges, mergeAttributes, withChanges } from "./merge-attributes.ts";
import type { ThreeSides } from "./merge-lists.ts";
import { refuseUnsoundField, refuseUnsoundIndex } from "./unsound-merges.ts";
import { baseDid, nameOf } from "./wording.ts";
import { AttributeWriter } from "./write-attributes.ts";

/** One definition that both sides have set. */
interface Replacement extends ThreeSides<Attributes> {
  readonly subject: string;
  /** The operation that set the base's version. */
  readonly onBase: Step;
  write(writer: AttributeWriter, changes: readonly AttributeChange[]): void;
}

export function mergeDefinition(context: AdjustmentContext): Adjustment | undefined {
  const replacement = replacementBy(context);
  const changes = replacement ? mergeAttributes(replacement, replacement.subject, context.sources) : [];
  if (!replacement || changes.length === 0) return undefined;
  const { was, base, branch, subject, onBase } = replacement;
  const { operation } = context;
  const merged = withChanges(branch, changes);
  if (operation.kind === "AlterField") {
    if (!operation.preserveDefault && merged.has("default"))
      refuse(`the base gave ${subject} a default, and this branch fills its empty rows with a one-off default`);
    refuseUnsoundField({ was, base, branch: attributesOf(operation.field) }, merged, subject);
  }
  if ("index" in operation) refuseUnsoundIndex(replacement, merged, subject);

  const sentences = {
    base: baseDid(context, `${describeChanges(was, base)} on ${subject}`, [onBase]),
    branch: `This branch ${describeChanges(was, branch) || "repeats the old definition"}.`,
    notes: changes.flatMap(noteOnOrder),
  };
  // An index that the branch has removed must be added again, even if it ends up as the base has it.
  if (differingKeys(merged, base).length === 0 && touchesOf(operation).adds.length === 0)
    return { ...sentences, ...dropped(context, onBase) };
  const editor = new Editor(context);
  replacement.write(new AttributeWriter(editor, onBase), changes);
  return {
    ...sentences,
    file: editor.result(),
    after: [onBase.migration],
    result: `Its ${quoted(operation.className)} now keeps both changes.`,
  };
}

function noteOnOrder({ key, merged }: AttributeChange): string[] {
  if (!merged?.guessedFirst) return [];
  const first = merged.guessedFirst === "base" ? "the base's items come first" : "this branch's items come first";
  return [
    `Both sides add to ${quoted(key)} at the same place, so the order is a guess: ${first}. Make sure that models.py agrees.`,
  ];
}

function replacementBy(context: AdjustmentContext): Replacement | undefined {
  const { operation, written, assumed, actual, earlier } = context;
  const before = "model" in written.operation ? assumed.model(written.operation.model) : undefined;
  const now = "model" in operation ? actual.model(operation.model) : undefined;
  if (!before || !now) return undefined;
  if (operation.kind === "AlterOptions") return ofOptions(context, operation, before, now);

  const oldName = "name" in written.operation ? (written.operation.name ?? "") : "";
  if (operation.kind === "AlterField") {
    const sides = { was: before.fields.get(oldName), base: now.fields.get(operation.name) };
    return ofDefinition(sides, fieldInState(operation), nameOf(actual, now.id, "fields", operation.name));
  }
  if (!("index" in operation)) return undefined;
  const list = listOf(operation);
  const sides =
    operation.kind === "AlterConstraint"
      ? { was: before.constraints.get(oldName), base: now.constraints.get(operation.name) }
      : earlier.removed.get(memberKey(before, list, oldName));
  return sides && ofDefinition(sides, operation.index, nameOf(actual, now.id, list, operation.name));
}

function ofDefinition(
  { was, base }: Partial<Record<"was" | "base", Defined>>,
  ours: Field | Index,
  subject: string,
): Replacement | undefined {
  if (!was || !base || was.setBy.operation === base.setBy.operation) return undefined;
  const call = ours.expression;
  const sides = { was: attributesOf(was), base: attributesOf(base), branch: attributesOf(ours) };
  const isUnknown = [was, base, ours].some(({ unknown }) => unknown);
  if (isUnknown && base.unknown === was.unknown && differingKeys(sides.was, sides.base).length === 0) return undefined;
  if (isUnknown || !call) refuse(`${subject} is computed, or is changed by a custom operation`);
  return {
    ...sides,
    subject,
    onBase: base.setBy,
    write: (writer, changes) => writer.inCall(call, sides.branch, changes),
  };
}

function ofOptions(
  { actual }: AdjustmentContext,
  operation: OperationOf<"AlterOptions">,
  before: Model,
  now: Model,
): Replacement | undefined {
  const replacedIn = ({ options }: Model): Attributes =>
    new Map([...options].filter(([name]) => operation.replaces.includes(name)));
  const onBase = now.optionsSetBy.get(operation.replaces[0] ?? "") ?? now.createdBy;
  const argument = argumentAt(operation, 1);
  const write = (writer: AttributeWriter, changes: readonly AttributeChange[]): void => {
    if (operation.replaces.length === 1 && argument && changes[0]) writer.inValue(argument, changes[0]);
    else if (argument?.kind === "dict") writer.inDict(argument, changes);
    else refuse("the options are not written in the operation itself");
  };
  return (
    onBase && {
      was: replacedIn(before),
      base: replacedIn(now),
      branch: operation.options,
      subject: nameOf(actual, now.id),
      onBase,
      write,
    }
  );
}
