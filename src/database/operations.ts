/** What Django sends to PostgreSQL for each of its schema operations. */

import type { LintContext } from "../branch/context.ts";
import type { BranchStep } from "../branch/steps.ts";
import { groupsOf, type Operation, type OperationOf } from "../django/operations/operations.ts";
import { listOf } from "../django/operations/touches.ts";
import { columnOf, isManyToMany } from "../django/state/definitions.ts";
import { hasForeignKey, joinKeysOf, joinTableOf } from "../django/state/fields.ts";
import { hasTable, type Model, tableOf } from "../django/state/state.ts";
import { stringsOf } from "../django/state/values.ts";
import type { Action } from "../sql/actions.ts";
import { alterField } from "./alter-field.ts";
import { columnsOf, constraintOf, foreignKey, isUniqueIndex, unnamed } from "./constraints.ts";
import {
  addConstraint,
  addField,
  createIndex,
  createJoinTable,
  dropConstraint,
  dropIndex,
  foreignKeyOf,
  oneByOne,
  type Planned,
  removeField,
  type Target,
} from "./fields.ts";
import { referencesTo } from "./relations.ts";

/** Empty for RunPython and RunSQL, and for an operation that only changes the state. */
export function statementsOfOperation(context: LintContext, step: BranchStep): Planned[] {
  const { operation } = step;
  if (operation.kind === "Unknown") return oneByOne([{ kind: "unknown" }]);
  if (!("model" in operation)) return [];
  const id = operation.model;
  if (operation.kind === "CreateModel") {
    const table = tableOf({ id, options: operation.options });
    return hasTable(operation) ? createModel({ context, step, id, table }, operation) : [];
  }
  const model = context.stateBefore(step, id).model(id);
  // The table of a model that a custom operation created may be new, or may not exist.
  if (!model?.createdBy) return oneByOne([{ kind: "unknown" }]);
  const target = { context, step, id: model.id, table: tableOf(model) };
  if (!hasTable(model)) return [];
  if (operation.kind === "AddField") return addField(target, operation.name, operation.field);
  return oneByOne(actionsOf(target, model, operation));
}

function createModel(target: Target, { fields }: OperationOf<"CreateModel">): Planned[] {
  const keys = [...fields].flatMap(([name, field]) => {
    const column = columnOf(name, field);
    return (column && foreignKeyOf(target, column, field)) || [];
  });
  return [
    { actions: [{ kind: "create table", table: target.table }] },
    ...keys.map((key) => ({ actions: [addConstraint(target.table, key)], isDeferred: true })),
    ...[...fields].flatMap(([name, field]) => (isManyToMany(field) ? createJoinTable(target, name, field) : [])),
  ];
}

function actionsOf(target: Target, model: Model, operation: Operation): Action[] {
  const { table } = target;
  const unknown: Action[] = [{ kind: "unknown", table }];
  switch (operation.kind) {
    case "AlterField":
    case "RemoveField":
    case "RenameField": {
      const [{ name }, field] = [operation, model.fields.get(operation.name)];
      if (!field) return unknown;
      if (operation.kind === "RemoveField") return removeField(target, name, field);
      return alterField(target, { name, field }, "to" in operation ? { name: operation.to, field } : operation);
    }
    case "DeleteModel":
      return [...joinTablesOf(model, table), table].map((each) => ({
        kind: "drop table",
        table: each,
        cascades: true,
      }));
    case "RenameModel":
      return renameModel(target, model, operation);
    case "AlterOptions":
      return alterOptions(table, model, operation);
    case "AddIndex":
    case "AddConstraint":
    case "RemoveIndex":
    case "RemoveConstraint":
      return indexOrConstraint(table, model, operation, operation.name) ?? unknown;
    case "ValidateConstraint":
      return [{ kind: "validate constraint", table, name: operation.name }];
    case "RenameIndex":
      return [{ kind: "command", table, words: "rename an index", lock: undefined }];
    default:
      return [];
  }
}

function indexOrConstraint(table: string, model: Model, operation: Operation, name: string): Action[] | undefined {
  const [list, isAdded] = [listOf(operation), "index" in operation];
  const index = "index" in operation ? operation.index : model[list].get(name);
  const constraint = index && constraintOf(model, index, list);
  if (!index || !constraint) return undefined;
  if (list === "indexes" || isUniqueIndex(index)) {
    const concurrently = operation.isConcurrent === true;
    return [Object.assign((isAdded ? createIndex : dropIndex)(table, constraint), { concurrently })];
  }
  const checksRows = !operation.isNotValid;
  return [isAdded ? { kind: "add constraint", table, constraint, checksRows } : dropConstraint(table, constraint)];
}

function joinTablesOf({ fields }: Model, table: string): string[] {
  return [...fields].flatMap(([name, field]) => joinTableOf(table, name, field) ?? []);
}

/** The tables of its many-to-many fields are named after the model's, so they follow it. */
function renameTable(model: Model, to: string): Action[] {
  const table = tableOf(model);
  const renamed = [to, ...joinTablesOf(model, to)];
  return [table, ...joinTablesOf(model, table)].flatMap((each, index): Action[] =>
    each === renamed[index] ? [] : [{ kind: "rename table", table: each, to: renamed[index] ?? each }],
  );
}

/** Django also drops and adds again every foreign key whose target or column gets a new name. */
function renameModel(
  { context, step, table: old }: Target,
  model: Model,
  { to }: OperationOf<"RenameModel">,
): Action[] {
  const target = tableOf({ id: to, options: model.options });
  const keys = referencesTo(context, step, model.id).flatMap(({ column, owner, name, field }): Action[] => {
    const isOwn = owner.id.key === model.id.key;
    const join = joinTableOf(isOwn ? target : tableOf(owner), name, field);
    const table = join ?? (isOwn ? target : tableOf(owner));
    const [from, other] = joinKeysOf(isOwn ? to : owner.id, !field.to || field.to.key === model.id.key ? to : field.to);
    const renamed = join ? `${isOwn && !column.startsWith("to_") ? from : other}_id` : column;
    const rename: Action[] = renamed === column ? [] : [{ kind: "rename column", table, column, to: renamed }];
    if (!hasForeignKey(field) || (target === old && renamed === column)) return rename;
    const [before, after] = [foreignKey(column, target, field), foreignKey(renamed, target, field)];
    return [dropConstraint(table, before, true), ...rename, addConstraint(table, after, true)];
  });
  return [...renameTable(model, target), ...keys];
}

function alterOptions(table: string, model: Model, { replaces, options }: OperationOf<"AlterOptions">): Action[] {
  const [option = ""] = replaces;
  const [before, after] = [model.options.get(option), options.get(option)];
  if (before?.text === after?.text) return [];
  if (option === "db_table") return renameTable(model, tableOf({ id: model.id, options }));
  if (option === "db_table_comment")
    return [{ kind: "command", table, words: "set a comment", lock: "SHARE UPDATE EXCLUSIVE" }];
  if (option === "order_with_respect_to") {
    const [column, type] = ["_order", { name: "int4", limits: [] }];
    if (!before)
      return [{ kind: "add column", table, column, type, notNull: true, hasDefault: false, value: "constant" }];
    return after ? [] : [{ kind: "drop column", table, column }];
  }
  if (!option.endsWith("_together")) return [];
  const [olds = [], news = []] = [before, after].map((value) =>
    groupsOf(value).map((group) => stringsOf(group).join()),
  );
  const isUnique = option === "unique_together";
  const only = (groups: string[], others: string[], act: typeof dropIndex): Action[] =>
    groups
      .filter((group) => !others.includes(group))
      .map((group) =>
        act(table, { ...unnamed(isUnique ? "unique" : "index"), columns: columnsOf(model, group.split(",")) }),
      );
  return [
    // Here Django insists on finding what it drops.
    ...only(olds, news, isUnique ? dropConstraint : dropIndex).map((action) => ({ ...action, isGuarded: false })),
    ...only(news, olds, isUnique ? addConstraint : createIndex),
  ];
}
