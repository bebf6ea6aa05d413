/** Compares what a merged migration did to a database with what the branch's version of it does. */
import { withOriginals } from "../../branch/merged-graph.ts";
import { groupBy } from "../../core/collections.ts";
import type { Graph } from "../../django/graph/graph.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { States } from "../../django/state/states.ts";
import { Scope, withoutModule } from "../../django/state/values.ts";
import { type PreviousField, type Signature, signaturesOf } from "./signature.ts";

/** Whether a class or function that a file knew by one dotted name is the one that it now knows by another. */
export type HasMoved = (importer: string, oldName: string, newName: string) => boolean;

export type OperationEdit =
  { readonly kind: "adds" | "changes"; readonly operation: Operation } | { readonly kind: "removes" | "reorders" };

export function operationEdits(before: Migration, after: Migration, base: Graph, hasMoved: HasMoved): OperationEdit[] {
  const isSame = (oldName: string, newName: string): boolean =>
    withoutModule(oldName) === withoutModule(newName) ||
    (defines(before, oldName)
      ? !defines(after, oldName) && !defines(before, newName)
      : hasMoved(after.path, oldName, newName));
  const compare = (previous?: (migration: Migration) => PreviousField): OperationEdit[] =>
    differences(
      signaturesOf(before, base.apps, previous?.(before)),
      signaturesOf(after, base.apps, previous?.(after)),
      isSame,
    );
  const edits = compare();
  // Whether an `AlterField` reaches SQL depends on what it replaces, and finding that out means parsing earlier files.
  const altersFields = [before, after].some(({ file }) => file.text.includes("AlterField"));
  return edits.length > 0 && altersFields
    ? compare((migration) => previousFieldsIn(migration, withOriginals(base)))
    : edits;
}

function defines({ file }: Migration, name: string): boolean {
  return file.module.body.some((each) => (each.kind === "function" || each.kind === "class") && each.name === name);
}

function previousFieldsIn(migration: Migration, graph: Graph): PreviousField {
  return (operation) => {
    const { model, name } = operation;
    const field = States.of(graph).before(migration, operation, [model]).field(model, name);
    return field && !field.unknown ? { field, scope: new Scope(field.setBy.migration.file) } : undefined;
  };
}

function differences(
  before: readonly Signature[],
  after: readonly Signature[],
  isSameName: (oldName: string, newName: string) => boolean,
): OperationEdit[] {
  const oldTexts = new Set(before.map(({ text }) => text));
  const newTexts = new Set(after.map(({ text }) => text));
  const unmatched = groupBy(
    before.filter(({ text }) => !newTexts.has(text)),
    ({ pattern }) => pattern,
  );
  /** The text that an operation had before its classes and functions were renamed. */
  const asBefore = ({ text, pattern, names }: Signature): string => {
    const candidates = oldTexts.has(text) ? [] : (unmatched.get(pattern) ?? []);
    const index = candidates.findIndex((old) => old.names.every((name, at) => isSameName(name, names[at] ?? "")));
    return index < 0 ? text : (candidates.splice(index, 1)[0]?.text ?? text);
  };
  const texts = after.map(asBefore);
  if (texts.length === before.length && texts.every((text, index) => text === before[index]?.text)) return [];

  const altered = after.filter((_, index) => !oldTexts.has(texts[index] ?? ""));
  if (altered.length === 0) return [{ kind: after.length < before.length ? "removes" : "reorders" }];
  const kind = after.length - altered.length === before.length ? "adds" : "changes";
  return altered.map(({ operation }) => ({ kind, operation }));
}
