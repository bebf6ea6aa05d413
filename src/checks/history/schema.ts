/** The parts of a definition that reach SQL. Two definitions with the same text here give the same database. */
import type { Describer } from "../../branch/effects.ts";
import { compareText } from "../../core/collections.ts";
import { defaultOf, type Field, type Index, readField } from "../../django/state/definitions.ts";
import { type Model, tableOf } from "../../django/state/state.ts";
import { type Arguments, Scope } from "../../django/state/values.ts";

/** Django's `Field.non_db_attrs`, and the other arguments of its fields that only Python reads. */
const PYTHON_ONLY = new Set(
  `blank choices editable error_messages help_text limit_choices_to on_delete related_name related_query_name validators
  verbose_name default auto_now auto_now_add auto_created serialize parent_link symmetrical through_fields swappable
  unique_for_date unique_for_month unique_for_year upload_to storage width_field height_field encoder decoder allow_unicode
  protocol unpack_ipv4 path match recursive allow_files allow_folders`.split(/\s+/),
);
const NESTED_FIELDS = new Set(["base_field", "output_field"]);
const STORED_AS_CHAR = /^(Slug|Email|URL|File|Image|FilePath)Field$/;
const OPTIONS_IN_SQL =
  /^(db_\w+|\w+_together|order_with_respect_to|managed|proxy|swappable|required_db_\w+|indexes|constraints)$/;

/** @param spell how a class reads in the text. */
export function fieldSchema(field: Field, scope: () => Scope, spell: (type: string) => string): string {
  const { type, to, through } = field;
  const texts = new Map<string, string>();
  for (const [name, { text, expression }] of field.arguments) {
    if (NESTED_FIELDS.has(name) && expression?.kind === "call")
      texts.set(
        name,
        fieldSchema(
          readField(expression, scope(), () => undefined),
          scope,
          spell,
        ),
      );
    else if (reachesSql(type, name, text)) texts.set(name, text);
  }
  if (STORED_AS_CHAR.test(type)) {
    for (const name of ["max_length", "db_index"]) texts.set(name, texts.get(name) ?? defaultOf(type, name) ?? "");
    if (texts.get("db_index") === "False") texts.delete("db_index");
  }
  if (type === "NullBooleanField") texts.set("null", "True");
  const stored = STORED_AS_CHAR.test(type) ? "CharField" : type.replace(/^NullBoolean/, "Boolean");
  const written = field.unknown && !field.expression ? "unknown" : spell(stored);
  return `${written}(${listOf(texts)}) ${to?.key ?? ""} ${through?.key ?? ""}`;
}

function reachesSql(type: string, argument: string, text: string): boolean {
  // From Django 6.1 the database can do the deleting, and some packages make a column type of the choices.
  if (argument === "on_delete") return /\bDB_/.test(text);
  if (argument === "choices") return /Enum|SetField$/.test(type);
  if (argument === "max_length") return !/(^|\.)(Rich)?TextField$/.test(type);
  // Wagtail keeps a field's blocks and editor features in Python. Its column holds JSON or text either way.
  if (
    /(^|\.)(Stream|RichText)Field$/.test(type) &&
    /^(0|block_\w+|(min|max)_num|collapsed|features|editor)$/.test(argument)
  )
    return false;
  return !PYTHON_ONLY.has(argument) && !(argument === "name" && /^[A-Z]\w*$/.test(type));
}

export function indexSchema({ type, arguments: given }: Index, spell: (type: string) => string): string {
  const texts = [...given].filter(([name]) => !name.startsWith("violation_error_"));
  return `${spell(type)}(${listOf(texts.map(([name, { text }]) => [name, text]))})`;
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
