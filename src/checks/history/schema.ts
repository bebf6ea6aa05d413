/** The parts of a definition that reach SQL. Two definitions with the same text here give the same database. */
import type { Describer } from "../../branch/effects.ts";
import { compareText } from "../../core/collections.ts";
import { attributesOf, CLASS, textOf } from "../../django/state/attributes.ts";
import { defaultOf, type Field, type Index, readField } from "../../django/state/definitions.ts";
import { effectOfArgument, storedAs } from "../../django/state/fields.ts";
import { type Model, tableOf } from "../../django/state/state.ts";
import type { Value } from "../../django/state/values.ts";
import { type Arguments, literalValue, Scope } from "../../django/state/values.ts";

const NESTED_FIELDS = ["base_field", "output_field"];
const OPTIONS_IN_SQL =
  /^(db_\w+|\w+_together|order_with_respect_to|managed|proxy|swappable|required_db_\w+|indexes|constraints)$/;

/** @param spell how a class reads in the text. */
export function fieldSchema(field: Field, scope: () => Scope, spell: (type: string) => string): string {
  const type = storedAs(field.type);
  const only = (name: string, { text }: Value): boolean =>
    effectOfArgument(field, name) === "schema" && text !== defaultOf(type, name);
  const attributes = new Map(attributesOf(field, { withDefaults: true, only }));
  attributes.set(CLASS, { text: field.unknown && !field.expression ? "unknown" : spell(type) });
  if (field.type === "NullBooleanField") attributes.set("null", literalValue(true));
  for (const name of NESTED_FIELDS) {
    const call = attributes.get(name)?.expression;
    const nested = call?.kind === "call" && readField(call, scope(), () => undefined);
    if (nested) attributes.set(name, { text: `(${fieldSchema(nested, scope, spell)})` });
  }
  return textOf(attributes);
}

export function indexSchema(index: Index, spell: (type: string) => string): string {
  const attributes = attributesOf(index, { only: (name) => !name.startsWith("violation_error_") });
  return textOf(new Map(attributes).set(CLASS, { text: spell(index.type) }));
}

export function optionsSchema(options: Arguments): Map<string, string> {
  return new Map(
    [...options]
      .filter(([name]) => OPTIONS_IN_SQL.test(name))
      .map(([name, { text, items }]) => [
        name,
        items ? String(items.map((item) => item.text).sort(compareText)) : text,
      ]),
  );
}

export function listOf(texts: Iterable<readonly [string, string]>): string {
  return [...texts]
    .map(([name, text]) => `${name}=${text}`)
    .sort(compareText)
    .join(", ");
}

const className = (type: string): string => type.slice(type.lastIndexOf(".") + 1);

/** Compares the models of two states by what their tables hold. */
export const BY_SCHEMA: Describer = {
  field: (field) => fieldSchema(field, () => new Scope(field.setBy.migration.file), className),
  index: (index) => indexSchema(index, className),
  options: (model: Model) => {
    const options = optionsSchema(model.options).set("db_table", tableOf(model));
    // `makemigrations` writes this only when it first creates the model.
    options.delete("swappable");
    return options;
  },
};
