/** The indexes and constraints that Django creates for a field, and for an entry of a model's Meta. */
import { columnOf, type Field, type Index } from "../django/state/definitions.ts";
import { hasDatabaseDefault, isIndexed, isUnique, mayBeNull, onDeleteInDatabase } from "../django/state/fields.ts";
import type { Model } from "../django/state/state.ts";
import type { Constraint } from "../sql/actions.ts";
import type { Column } from "./table.ts";

/** Django makes up the names of these, so they are told apart by type and columns. */
export function unnamed(type: Constraint["type"], ...columns: string[]): Constraint {
  return { type, name: undefined, columns };
}

export function positiveCheckOf(column: string, { type }: Field): Constraint | undefined {
  if (!/^Positive\w*IntegerField$/.test(type)) return undefined;
  return unnamed("check", column);
}

export function indexOf(column: string, field: Field): Constraint | undefined {
  if (field.arguments.has("primary_key")) return unnamed("primary key", column);
  return isIndexed(field) ? unnamed(isUnique(field) ? "unique" : "index", column) : undefined;
}

export function foreignKey(column: string, target: string, field: Field): Constraint {
  return { ...unnamed("foreign key", column), target, onDelete: onDeleteInDatabase(field) };
}

/** What the column of a field does with an insert that leaves it out. */
export function columnFor(field: Field): Pick<Column, "notNull" | "hasDefault" | "generated"> {
  const isStored = field.arguments.get("db_persist")?.literal === true;
  const generated = field.type === "GeneratedField" ? (isStored ? "stored" : "virtual") : undefined;
  const hasDefault = generated !== undefined || field.type.endsWith("AutoField") || hasDatabaseDefault(field);
  return { notNull: !mayBeNull(field) && !generated, hasDefault, generated };
}

export function columnsOf({ fields }: Pick<Model, "fields">, names: readonly string[]): string[] {
  return names.map((name) => {
    const field = fields.get(name);
    return (field && columnOf(name, field)) ?? name;
  });
}

/** Undefined for a constraint class of another package. */
export function constraintOf(model: Model, index: Index, list: "indexes" | "constraints"): Constraint | undefined {
  const type = list === "indexes" ? "index" : TYPES.get(index.type);
  const isComputed = ["0", "expressions", "condition"].some((name) => index.arguments.has(name));
  const notNull = type === "check" ? columnsOf(model, fieldsRequiredBy(index)) : [];
  return type && { type, name: index.name, columns: columnsOf(model, index.uses), isComputed, notNull };
}

const TYPES: ReadonlyMap<string, Constraint["type"]> = new Map([
  ["CheckConstraint", "check"],
  ["UniqueConstraint", "unique"],
  ["ExclusionConstraint", "exclusion"],
]);

/** Django writes CREATE UNIQUE INDEX for a UniqueConstraint that ALTER TABLE cannot express. */
export function isUniqueIndex({ type, arguments: given }: Index): boolean {
  return type === "UniqueConstraint" && ["0", "condition", "include", "opclasses"].some((name) => given.has(name));
}

/** The fields that a check constraint forbids to be NULL. */
export function fieldsRequiredBy({ arguments: given }: Index): string[] {
  const text = given.get("condition")?.text ?? "";
  const negated = /^(?:Q\(\["(\w+)__isnull", True\], _negated=True\)|~\(Q\(\["(\w+)__isnull", True\]\)\))$/.exec(text);
  if (negated) return [negated[1] ?? negated[2] ?? ""];
  if (/_connector|_negated|[|^~]/.test(text)) return [];
  return [...text.matchAll(/\["(\w+)__isnull", False\]/g)].map(([, name = ""]) => name);
}
