/** What Django's schema editor sends to PostgreSQL to alter a field, in its order. */

import { attributesOf, textOf } from "../django/state/attributes.ts";
import { columnOf, type Field, isManyToMany } from "../django/state/definitions.ts";
import {
  effectOfArgument,
  hasDatabaseDefault,
  hasForeignKey,
  hasThrough,
  isIndexed,
  isUnique,
  joinTableOf,
  mayBeNull,
  scalarType,
} from "../django/state/fields.ts";
import { stringOf } from "../django/state/values.ts";
import type { Action, ColumnType, Constraint } from "../sql/actions.ts";
import { typeInSql } from "./column-types.ts";
import { foreignKey, indexOf, positiveCheckOf, unnamed } from "./constraints.ts";
import { addConstraint, createIndex, dropConstraint, dropIndex, foreignKeyOf, type Target } from "./fields.ts";
import { joinFieldsOf, type NamedField } from "./model-tables.ts";
import { columnTypeOf, modelsAt, referencesTo } from "./relations.ts";

/** Django raises ValueError when a field becomes or stops being many-to-many, or gains or loses `through`. */
export function isRefused(before: Field, after: Field): boolean {
  const isKnown = [before, after].every(
    ({ unknown, type }) => !unknown && (!type.includes(".") || /ManyToMany/.test(type)),
  );
  const kindOf = (field: Field): string => (isManyToMany(field) ? `through: ${hasThrough(field)}` : "column");
  return isKnown && kindOf(before) !== kindOf(after);
}

export function alterField(target: Target, before: NamedField, after: NamedField): Action[] {
  if (before.field.unknown || after.field.unknown || isRefused(before.field, after.field))
    return [{ kind: "unknown", table: target.table }];
  if (isManyToMany(before.field)) return alterManyToMany(target, before, after);
  const [old, column] = [columnOf(before.name, before.field), columnOf(after.name, after.field)];
  if (!old || !column) return [];
  const [oldKey, key] = [foreignKeyOf(target, old, before.field), foreignKeyOf(target, column, after.field)];
  const differs = (...ignored: string[]): boolean =>
    old !== column ||
    oldKey?.target !== key?.target ||
    definition(before.field, ignored) !== definition(after.field, ignored);
  if (!differs() && before.field.to?.key === after.field.to?.key) return [];

  // Django drops a foreign key and adds it again whatever else changes, and PostgreSQL then checks every row.
  const isReplaced = differs("db_comment");
  const isRestored =
    oldKey?.target === key?.target &&
    oldKey?.onDelete === key?.onDelete &&
    argument(before, "to_field") === argument(after, "to_field");
  return [
    ...(oldKey && isReplaced ? [dropConstraint(target.table, oldKey, isRestored)] : []),
    ...alterColumn(target, { ...before, column: old }, { ...after, column }),
    ...(key && isReplaced ? [addConstraint(target.table, key, isRestored)] : []),
  ];
}

/** What Django compares to tell whether it must alter the field. It compares the column and the target's table apart. */
function definition(field: Field, ignored: readonly string[]): string {
  const apart = ["db_column", "to", "through", ...ignored];
  return textOf(
    attributesOf(field, { only: (name) => effectOfArgument(field, name) !== "python" && !apart.includes(name) }),
  );
}

function argument({ field }: NamedField, name: string): string | undefined {
  return field.arguments.get(name)?.text;
}

type Column = NamedField & { readonly column: string };

function alterColumn(target: Target, before: Column, after: Column): Action[] {
  const [{ table }, { column }] = [target, after];
  const changed = (name: string): boolean => argument(before, name) !== argument(after, name);
  const [oldIndex, index] = [indexOf(before.column, before.field), indexOf(column, after.field)];
  const [oldCheck, check] = [positiveCheckOf(before.column, before.field), positiveCheckOf(column, after.field)];
  const isNewIndex = oldIndex?.type !== index?.type;
  const [allowedNull, allowsNull] = [mayBeNull(before.field), mayBeNull(after.field)];
  const isRequired = allowedNull && !allowsNull;
  const actions: (Action | Action[] | false | undefined)[] = [
    oldIndex && isNewIndex && (oldIndex.type === "index" ? dropIndex : dropConstraint)(table, oldIndex),
    oldCheck && !check && dropConstraint(table, oldCheck),
    before.column !== column && { kind: "rename column", table, column: before.column, to: column },
    alterType(target, before, after),
    changed("db_default") && { kind: hasDatabaseDefault(after.field) ? "set default" : "drop default", table, column },
    isRequired && fillNulls(table, after),
    allowedNull !== allowsNull && { kind: isRequired ? "set not null" : "drop not null", table, column },
    index && isNewIndex && (index.type === "index" ? createIndex : addConstraint)(table, index),
    check && !oldCheck && addConstraint(table, check),
  ];
  return actions.flatMap((each) => each || []);
}

/** Django writes the default over every NULL. It first sets a `default` on the column, which locks the table. */
function fillNulls(table: string, { column, field }: Column): Action[] {
  const [inPython, inDatabase] = [field.arguments.get("default"), field.arguments.get("db_default")];
  const update: Action[] = inPython || inDatabase ? [{ kind: "update", table, extent: "filtered" }] : [];
  const isSetFirst = inPython && inPython.literal !== null && !inDatabase;
  return isSetFirst ? [{ kind: "set default", table, column, isTemporary: true }, ...update] : update;
}

function alterType(target: Target, before: Column, after: Column): Action[] {
  const [{ table }, { column }] = [target, after];
  const changed = (name: string): boolean => argument(before, name) !== argument(after, name);
  const isSameClass = before.field.to ? after.field.to !== undefined : before.field.type === after.field.type;
  const sizes = ["max_length", "max_digits", "decimal_places", "base_field", "to_field"];
  const isSame = isSameClass && before.field.to?.key === after.field.to?.key && !sizes.some(changed);
  const isRestated = changed("db_comment") || changed("db_collation");
  if (isSame && !isRestated) return [];

  const [from, type] = [typeOf(target, before, isSameClass), typeOf(target, after, isSameClass)];
  if (!from || !type) return [{ kind: "unknown", table }];
  const isAuto = ({ field }: Column): boolean => field.type.endsWith("AutoField");
  const isNewType = typeInSql(from) !== typeInSql(type);
  if (!isNewType && !isRestated && isAuto(before) === isAuto(after)) return [];
  // Django adds USING unless both are CharFields, or both are another kind of varchar.
  const isCharField = ({ field }: Column): boolean => /^(Char|Email|URL)Field$/.test(field.type);
  const using = from.name !== type.name || isCharField(before) !== isCharField(after) ? "cast" : "nothing";
  const change = { kind: "alter type", from, type, using, changesCollation: changed("db_collation") } as const;
  // An indexed text column has a second index for LIKE, and Django makes a new one for the new type.
  const isText = [from, type].every(({ name }) => name === "varchar" || name === "text");
  const likeIndex = isText && from.name !== type.name && isIndexed(before.field) && isIndexed(after.field);
  const isKey = isUnique(before.field) && isUnique(after.field) && (isNewType || change.changesCollation);
  const references = isKey ? referencesToField(target, after) : [];
  return [
    ...references.flatMap(({ table, key }) => (key ? [dropConstraint(table, key, true)] : [])),
    { ...change, table, column },
    ...references.map(({ table, column }) => ({ ...change, table, column })),
    ...references.flatMap(({ table, key }) => (key ? [addConstraint(table, key, true)] : [])),
    ...(likeIndex ? [createIndex(table, unnamed("index", column), true)] : []),
  ];
}

/** Another package's class is taken for a varchar or a decimal if it stays the same and has their arguments. */
function typeOf({ context, step }: Target, column: Column, isSameClass: boolean): ColumnType | undefined {
  const like = argument(column, "max_digits") ? "DecimalField" : argument(column, "max_length") && "CharField";
  const known = columnTypeOf(modelsAt(context, step), column.field);
  return known ?? (like && isSameClass ? scalarType(like, (name) => argument(column, name)) : undefined);
}

function referencesToField(
  { context, step, id, table: target }: Target,
  { name, field }: Column,
): { table: string; column: string; key: Constraint | undefined }[] {
  const isTarget = (relation: Field): boolean => {
    const named = stringOf(relation.arguments.get("to_field"));
    return named ? named === name : field.arguments.has("primary_key");
  };
  return referencesTo(context, step, id)
    .filter((each) => isTarget(each.field))
    .map(({ table, column, field }) => ({
      table,
      column,
      key: hasForeignKey(field) ? foreignKey(column, target, field) : undefined,
    }));
}

function alterManyToMany(target: Target, before: NamedField, after: NamedField): Action[] {
  const [old, table] = [before, after].map(({ name, field }) => joinTableOf(target.table, name, field));
  if (!old || !table || !before.field.to || !after.field.to) return [];
  const [[, oldFrom, oldTo], [, from, to]] = [
    joinFieldsOf(target.id, before.field),
    joinFieldsOf(target.id, after.field),
  ];
  return [
    ...(old === table ? [] : [{ kind: "rename table", table: old, to: table } as const]),
    ...alterField({ ...target, table }, oldTo, to),
    ...alterField({ ...target, table }, oldFrom, from),
  ];
}
