/** Compares what a merged migration did to a database with what the branch's version of it does. */
import { withOriginals } from "../../branch/merged-graph.ts";
import { groupBy, uniqueBy } from "../../core/collections.ts";
import type { Graph } from "../../django/graph/graph.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { States } from "../../django/state/states.ts";
import { Scope, withoutModule } from "../../django/state/values.ts";
import { hasMoved } from "../../python/moves.ts";
import { compareClasses, defaultValue } from "./field-edits.ts";
import { type PreviousField, type Signature, type SignedField, type Spelling, signaturesOf } from "./signature.ts";
import type { Version } from "./version.ts";

export interface OperationEdits {
  /** Of the old version. */
  readonly removed: readonly Operation[];
  /** Of the new version, as are `swapped`. */
  readonly added: readonly Operation[];
  /** The fields whose class gave way to another, where one of the two cannot be read. */
  readonly swapped: readonly Swap[];
  readonly isReordered: boolean;
}

interface Swap {
  readonly operation: Operation;
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

export function operationEdits(before: Version, after: Version, base: Graph): OperationEdits {
  const comparison = new Comparison(before, after);
  const compare = (previous?: (migration: Migration) => PreviousField): OperationEdits =>
    comparison.differences(
      signaturesOf(before, base.apps, previous?.(before.migration)),
      signaturesOf(after, base.apps, previous?.(after.migration)),
    );
  const edits = compare();
  // Whether an `AlterField` reaches SQL depends on what it replaces, and finding that out means parsing earlier files.
  const altersFields = [before, after].some(({ migration }) => migration.file.text.includes("AlterField"));
  if (!altersFields || (!edits.isReordered && edits.removed.length + edits.added.length === 0)) return edits;
  const exact = compare((migration) => previousFieldsIn(migration, withOriginals(base)));
  // An operation that either comparison has matched is no edit.
  return {
    removed: edits.removed.filter((each) => exact.removed.includes(each)),
    added: edits.added.filter((each) => exact.added.includes(each)),
    swapped: uniqueBy(
      [...edits.swapped, ...exact.swapped],
      ({ operation, name }) => `${operation.expression.start} ${name}`,
    ),
    isReordered: edits.isReordered && exact.isReordered,
  };
}

function previousFieldsIn(migration: Migration, graph: Graph): PreviousField {
  return (operation) => {
    const { model, name } = operation;
    const field = States.of(graph).before(migration, operation, [model]).field(model, name);
    return field && !field.unknown ? { field, scope: new Scope(field.setBy.migration.file) } : undefined;
  };
}

class Comparison {
  constructor(
    private readonly before: Version,
    private readonly after: Version,
  ) {}

  differences(old: readonly Signature[], now: readonly Signature[]): OperationEdits {
    const counterparts = new Map<Signature, Signature>();
    const swapped: Swap[] = [];
    const unmatched = new Set(old);
    const match = (keyOf: (each: Signature) => string, isSame: (a: Signature, b: Signature) => boolean): void => {
      const candidates = groupBy(unmatched, keyOf);
      for (const each of now.filter((signature) => !counterparts.has(signature))) {
        const found = candidates.get(keyOf(each))?.find((other) => unmatched.has(other) && isSame(other, each));
        if (found) counterparts.set(each, found);
        if (found) unmatched.delete(found);
      }
    };
    match(
      ({ text }) => text,
      () => true,
    );
    match(
      ({ pattern }) => pattern,
      (a, b) => this.isSameSpelling(a, b),
    );
    match(
      ({ outline }) => outline,
      (a, b) => {
        const swaps = this.swapsBetween(a, b);
        swapped.push(...(swaps ?? []));
        return swaps !== undefined;
      },
    );
    const kept = old.filter((each) => !unmatched.has(each));
    return {
      removed: [...unmatched].map(({ operation }) => operation),
      added: now.filter((each) => !counterparts.has(each)).map(({ operation }) => operation),
      swapped,
      isReordered: now.flatMap((each) => counterparts.get(each) ?? []).some((each, at) => each !== kept[at]),
    };
  }

  /** For two operations that differ only in their fields. Undefined if those give other columns or values. */
  private swapsBetween(old: Signature, now: Signature): Swap[] | undefined {
    const swaps: Swap[] = [];
    for (const [at, b] of now.fields.entries()) {
      const a = old.fields[at];
      if (!a || !this.fillsAlike(a, b)) return undefined;
      if (this.isSameSpelling(a.schema, b.schema)) continue;
      const likeness = compareClasses(a.field, this.before, b.field, this.after);
      if (likeness === "different") return undefined;
      if (likeness === "unsure")
        swaps.push({ operation: now.operation, name: b.name, from: a.field.type, to: b.field.type });
    }
    return swaps;
  }

  private fillsAlike(a: SignedField, b: SignedField): boolean {
    if (!a.fill || !b.fill) return a.fill === b.fill;
    return (
      this.isSameSpelling(a.fill, b.fill) ||
      defaultValue(a.fill.expression, this.before) === defaultValue(b.fill.expression, this.after)
    );
  }

  private isSameSpelling(a: Spelling, b: Spelling): boolean {
    return a.pattern === b.pattern && a.names.every((name, at) => this.isSameName(name, b.names[at] ?? ""));
  }

  /** Whether a class or function that the file knew by one dotted name is the one that it now knows by another. */
  private isSameName(oldName: string, newName: string): boolean {
    const { before, after } = this;
    if (withoutModule(oldName) === withoutModule(newName)) return true;
    return defines(before, oldName)
      ? !defines(after, oldName) && !defines(before, newName)
      : hasMoved(before.modules, after.modules, after.migration.path, oldName, newName);
  }
}

function defines({ migration: { file } }: Version, name: string): boolean {
  return file.module.body.some((each) => (each.kind === "function" || each.kind === "class") && each.name === name);
}
