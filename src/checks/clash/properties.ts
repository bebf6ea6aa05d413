/** The properties of a model that other operations build on, such as its primary key or the type of a column. */
import { quoted } from "../../core/words.ts";
import { groupsOf } from "../../django/operations/operations.ts";
import { attributesOf, textOf } from "../../django/state/attributes.ts";
import { columnOf, type Field } from "../../django/state/definitions.ts";
import { isUnique, joinTableOf, kindOfData, typeOfField } from "../../django/state/fields.ts";
import { type Model, tableOf } from "../../django/state/state.ts";
import { stringsOf } from "../../django/state/values.ts";

export type PropertyKind =
  "primary key" | "managed" | "table" | "join table" | "column" | "column type" | "kind of data" | "unique";

export interface Property {
  readonly kind: PropertyKind;
  /** The field's present name, for a property of a field. */
  readonly field?: string;
  readonly value: string;
}

/** A field's first name keeps the key the same when the field is renamed. */
export function propertyKey(kind: PropertyKind, firstName = ""): string {
  return `${kind}:${firstName}`;
}

/**
 * By `propertyKey`. Those that are not known are left out.
 * @param fields the fields whose properties are wanted.
 */
export function propertiesOf(model: Model, fields: Iterable<string> = model.fields.keys()): Map<string, Property> {
  const properties = new Map<string, Property>();
  const set = (kind: PropertyKind, value: string | undefined, field?: string): void => {
    const key = propertyKey(kind, field && model.fields.get(field)?.firstName);
    if (value !== undefined) properties.set(key, { kind, field, value });
  };
  const keys = [...model.fields.values()].filter((field) => field.arguments.has("primary_key"));
  set("primary key", keys.map(({ firstName }) => firstName).join());
  set("managed", String(!model.options.has("managed")));
  set("table", tableOf(model));
  const constrained = uniqueByConstraint(model);
  for (const name of fields) {
    const field = model.fields.get(name);
    if (!field || field.unknown) continue;
    set("join table", joinTableOf(tableOf(model), name, field), name);
    set("column", columnOf(name, field), name);
    set("column type", columnTypeOf(field), name);
    set("kind of data", kindOfData(field), name);
    set("unique", String(isUnique(field) || constrained.has(name)), name);
  }
  return properties;
}

/** The fields that a constraint makes unique by themselves. */
function uniqueByConstraint({ constraints, options }: Model): Set<string> {
  const total = [...constraints.values()].filter(
    (each) => each.type === "UniqueConstraint" && !each.arguments.has("condition"),
  );
  const groups = [...total.map((each) => each.arguments.get("fields")), ...groupsOf(options.get("unique_together"))];
  return new Set(groups.map(stringsOf).flatMap((names) => (names.length === 1 ? names : [])));
}

/** Where the type is not known, the class and the arguments that limit its size stand for it. */
function columnTypeOf(field: Field): string {
  const limits = attributesOf(field, { only: (name) => /^(class|max_length|max_digits|decimal_places)$/.test(name) });
  const type = typeOfField(field) ?? (field.to ? kindOfData(field) : textOf(limits));
  return JSON.stringify([type, field.arguments.get("db_collation")?.text]);
}

/** "changes" and "changed" with their object, for a property of `model` that had the value in `property`. */
export function describeChange(model: string, { kind, field, value }: Property): { does: string; did: string } {
  const subject = quoted(field ? `${model}.${field}` : model);
  const phrase = (does: string, did: string, rest: string) => ({ does: `${does} ${rest}`, did: `${did} ${rest}` });
  switch (kind) {
    case "managed":
      return phrase("makes", "made", `${subject} ${value === "true" ? "unmanaged" : "managed"}`);
    case "unique":
      return phrase("drops", "dropped", `the uniqueness of ${subject}`);
    case "table":
    case "join table":
    case "column":
      return phrase("renames", "renamed", `the ${kind === "column" ? kind : "table"} of ${subject}`);
    default:
      return phrase("changes", "changed", `the ${kind === "primary key" ? kind : "type"} of ${subject}`);
  }
}
