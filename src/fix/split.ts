/** Sorts a migration's rewritten operations into as few migrations as keep their effect: quick, slow, quick and so on. */
import { modelsAt, targetOf } from "../database/relations.ts";
import { flatten, type Operation } from "../django/operations/operations.ts";
import {
  changedBy,
  fieldsDefinedBy,
  type Need,
  needsOfRelation,
  type Touched,
  touchesOf,
} from "../django/operations/touches.ts";
import { isUnique } from "../django/state/fields.ts";
import type { Rewrite } from "./forms/table.ts";
import type { Rewriter } from "./rewrite.ts";

/** One migration's share. */
export interface Part {
  readonly isAtomic: boolean;
  /** The code that stands for each of the author's operations. */
  readonly code: ReadonlyMap<Operation, readonly string[]>;
}

export function split(rewriter: Rewriter, rewrites: ReadonlyMap<Operation, Rewrite>): Part[] {
  const parts: Part[] = [];
  let [quick, slow] = [new Map<Operation, readonly string[]>(), new Map<Operation, readonly string[]>()];
  const close = (): void => {
    parts.push({ isAtomic: true, code: quick }, { isAtomic: false, code: slow });
    [quick, slow] = [new Map(), new Map()];
  };
  for (const [operation, rewrite] of rewrites) {
    const mustWait = (earlier: Operation): boolean =>
      pointsAt(operation, usedBy(rewriter, earlier)) ||
      (rewrite.quick.length > 0 && !mayOvertake(rewriter, operation, earlier));
    if ([...slow.keys()].some(mustWait)) close();
    if (rewrite.quick.length > 0) quick.set(operation, rewrite.quick);
    if (rewrite.slow.length > 0) slow.set(operation, rewrite.slow);
  }
  close();
  return parts.filter(({ code }) => code.size > 0);
}

function inside(outer: Operation): Operation[] {
  return flatten([outer]).map(({ operation }) => operation);
}

export function isOpaque(outer: Operation): boolean {
  return inside(outer).some(({ kind }) => kind === "RunPython" || kind === "RunSQL" || kind === "Unknown");
}

/** Everything that an operation needs or changes, with the columns that its foreign keys point at. */
function usedBy(rewriter: Rewriter, outer: Operation): (Need | Touched)[] {
  return rewriter.stepsOf(outer).flatMap((step) => {
    const { operation } = step;
    const targets = fieldsDefinedBy(operation).flatMap(({ field }): Need[] => {
      const [name] = targetOf(modelsAt(rewriter.context, step), field) ?? [];
      return field.to && name ? [{ model: field.to, list: "fields", name }] : [];
    });
    return [...touchesOf(operation).needs, ...changedBy(operation), ...targets];
  });
}

function isSamePart(a: Need | Touched, b: Need | Touched): boolean {
  const bare = ({ name }: Need | Touched): string | undefined => name?.replace(/_id$/, "");
  return a.model.key === b.model.key && a.list === b.list && bare(a) === bare(b);
}

/** A foreign key needs the unique index of its target, and would keep a second run from dropping that. */
function pointsAt(outer: Operation, used: readonly (Need | Touched)[]): boolean {
  const needs = inside(outer).flatMap((each) => fieldsDefinedBy(each).flatMap(({ field }) => needsOfRelation(field)));
  return needs.some((need) => need.list && used.some((each) => isSamePart(each, need)));
}

/** Whether the quick part of an operation may run before the slow part of an earlier one. */
function mayOvertake(rewriter: Rewriter, later: Operation, earlier: Operation): boolean {
  if (isOpaque(earlier)) return false;
  // Django itself builds a new field's index only at the end of the migration, so no code can rely on it.
  if (isOpaque(later)) return earlier.kind === "AddField" && !isUnique(earlier.field) && inside(later).every(isRowCode);
  const used = usedBy(rewriter, earlier);
  return inside(later).every((operation) =>
    changedBy(operation).every((change) => {
      const isOption = change.list === "options" && "options" in operation;
      const movesTable = !change.list || (isOption && (change.name === "db_table" || operation.options.has("managed")));
      return !used.some((each) => (movesTable ? each.model.key === change.model.key : isSamePart(each, change)));
    }),
  );
}

function isRowCode({ kind }: Operation): boolean {
  return kind === "RunPython" || kind === "RunSQL";
}
