/** What Django's schema editor sends to PostgreSQL to add and remove a field. */

import type { LintContext } from "../branch/context.ts";
import type { BranchStep } from "../branch/steps.ts";
import { columnOf, type Field, isManyToMany } from "../django/state/definitions.ts";
import {
  hasForeignKey,
  initialValue,
  isVolatileDefault,
  joinKeysOf,
  joinTableOf,
  typeOfField,
} from "../django/state/fields.ts";
import type { ModelId } from "../django/state/model-id.ts";
import type { Action, ActionOf, Constraint } from "../sql/actions.ts";
import { columnFor, foreignKey, indexOf, positiveCheckOf } from "./constraints.ts";
import { tableOfModel } from "./relations.ts";

/** The table that an operation acts on, and when. */
export interface Target {
  readonly context: LintContext;
  readonly step: BranchStep;
  readonly id: ModelId;
  readonly table: string;
}

/** One statement of Django's. */
export interface Planned {
  readonly actions: readonly Action[];
  /** Django keeps it for the end of the migration. */
  readonly isDeferred?: boolean;
}

export function oneByOne(actions: readonly Action[]): Planned[] {
  return actions.map((action) => ({ actions: [action] }));
}

export function addConstraint(table: string, constraint: Constraint, isRestored = false): ActionOf<"add constraint"> {
  return { kind: "add constraint", table, constraint, checksRows: true, isRestored };
}

/** Django looks up one that has no name, and drops only what it finds. */
export function dropConstraint(table: string, constraint: Constraint, isRestored = false): Action {
  return { kind: "drop constraint", table, name: constraint.name, constraint, isRestored, isGuarded: !constraint.name };
}

export function createIndex(table: string, constraint: Constraint, isRestored = false): Action {
  return { kind: "create index", table, constraint, concurrently: false, checksRows: true, isRestored };
}

export function dropIndex(table: string, constraint: Constraint, isRestored = false): Action {
  return {
    kind: "drop index",
    table,
    name: constraint.name,
    constraint,
    concurrently: false,
    isRestored,
    isGuarded: true,
  };
}

export function foreignKeyOf({ context, step }: Target, column: string, field: Field): Constraint | undefined {
  return field.to && hasForeignKey(field)
    ? foreignKey(column, tableOfModel(context, step, field.to), field)
    : undefined;
}

export function addField(target: Target, name: string, field: Field): Planned[] {
  const { table } = target;
  const column = columnOf(name, field);
  if (isManyToMany(field)) return createJoinTable(target, name, field);
  if (!column) return [];
  const [value, { notNull, hasDefault }] = [valueOfExistingRows(field), columnFor(field)];
  const [check, key, index] = [
    positiveCheckOf(column, field),
    foreignKeyOf(target, column, field),
    indexOf(column, field),
  ];
  const actions: Action[] = [
    { kind: "add column", table, column, type: typeOfField(field), notNull, hasDefault, value },
    ...(field.unknown ? [{ kind: "unknown", table } as const] : []),
    ...(check ? [addConstraint(table, check)] : []),
    ...(index && index.type !== "index" ? [addConstraint(table, index)] : []),
    // PostgreSQL does not check the foreign key of a new column that has no default.
    ...(key ? [{ ...addConstraint(table, key), checksRows: value !== "null" }] : []),
  ];
  return [
    { actions },
    ...(index?.type === "index" ? [{ actions: [createIndex(table, index)], isDeferred: true }] : []),
  ];
}

function valueOfExistingRows(field: Field): ActionOf<"add column">["value"] {
  if (field.type === "GeneratedField") return field.arguments.get("db_persist")?.literal ? "generated" : "virtual";
  if (field.type.endsWith("AutoField") || isVolatileDefault(field)) return "volatile";
  return initialValue(field) === undefined && !field.arguments.has("db_default") ? "null" : "constant";
}

export function createJoinTable(target: Target, name: string, field: Field): Planned[] {
  const table = joinTableOf(target.table, name, field);
  if (!table || !field.to) return [];
  const [from, to] = joinKeysOf(target.id, field.to);
  const key = foreignKeyOf(target, `${to}_id`, field);
  const keys = key ? [foreignKey(`${from}_id`, target.table, field), key] : [];
  return [
    { actions: [{ kind: "create table", table }] },
    ...keys.map((each) => ({ actions: [addConstraint(table, each)], isDeferred: true })),
  ];
}

export function removeField(target: Target, name: string, field: Field): Action[] {
  const [column, join] = [columnOf(name, field), joinTableOf(target.table, name, field)];
  if (join) return [{ kind: "drop table", table: join, cascades: true }];
  return column ? [{ kind: "drop column", table: target.table, column }] : [];
}
