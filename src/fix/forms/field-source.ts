/** The source of a field: the author's with some arguments changed, or one from an earlier migration. */
import type { BranchStep } from "../../branch/steps.ts";
import { quoted } from "../../core/words.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { defaultOf, type Field } from "../../django/state/definitions.ts";
import { isBuiltIn } from "../../django/state/fields.ts";
import { editItems, isWithin, valuesOf } from "../../python/edit/items.ts";
import type { PythonFile, TextEdit } from "../../python/file.ts";
import { argumentOf } from "../../python/syntax.ts";
import { indent, type Keywords, keywordItems, type Writer } from "../writer.ts";

/** A field without the parts that take long. An argument that becomes Django's default is left out. */
export interface FieldChanges {
  type: string;
  readonly arguments: Record<string, string | undefined>;
}

/** The author's AddField or AlterField, with these changes to its field. */
export function withFieldChanged(
  write: Writer,
  { operation }: BranchStep<"AddField" | "AlterField">,
  changes: FieldChanges,
): string {
  const { field, expression, name } = operation;
  const call = field.expression;
  if (!call || !isWithin(call, expression) || call.args.length > (field.to ? 2 : 1))
    refuse(`the field ${quoted(name)} is not written in the operation, with keyword arguments`);
  const edits: TextEdit[] = [];
  const { callee } = call;
  if (changes.type !== field.type) edits.push({ ...callee, text: `${write.models}.${changes.type}` });

  const [values, remove, insert] = [valuesOf(call), new Set<number>(), new Map<number, string[]>()];
  for (const [keyword, code] of Object.entries(changes.arguments).sort()) {
    const given = call.keywords.find((each) => each.name === keyword)?.value;
    const isWanted = code !== undefined && code !== defaultOf(changes.type, keyword);
    if (given && isWanted) edits.push({ ...given, text: code });
    else if (given) remove.add(values.indexOf(given));
    else if (isWanted) {
      // `makemigrations` sorts the keywords.
      const next = call.keywords.find((each) => (each.name ?? "") > keyword)?.value;
      const at = next ? values.indexOf(next) : values.length;
      insert.set(at, [...(insert.get(at) ?? []), `${keyword}=${code}`]);
    }
  }
  return write.copy(
    expression,
    remove.size + insert.size > 0 ? editItems(write.file, call, { remove, insert }, edits) : edits,
  );
}

/** The arguments of Django's own field classes that shape a column or a many-to-many table. */
const IN_SCHEMA =
  /^(db_\w+|null|unique|primary_key|auto_created|parent_link|to_field|max_length|max_digits|decimal_places|base_field|size|expression|output_field|path|symmetrical|srid|dim|geography|spatial_index)$/;
const WIDEST = 64;

/**
 * A field as the database has it, for a migration other than the one that defines it.
 * @param file where it is defined.
 */
export function fieldSource(
  write: Writer,
  file: PythonFile,
  field: Field,
  changes: Keywords,
  type = field.type,
): string {
  const call = field.expression;
  if (field.unknown || !call) refuse("one of the fields is computed");
  const isOwn = isBuiltIn(field);
  const given = [...field.arguments].filter(([name]) => !(name in changes) && (!isOwn || IN_SCHEMA.test(name)));
  const source = Object.fromEntries(
    given.map(([name, { expression, literal }]) => [
      name,
      typeof literal === "string"
        ? write.string(literal)
        : write.copyFrom(file, expression ?? refuse(`the argument ${quoted(name)} of a field is computed`)),
    ]),
  );
  const relation = field.to && {
    on_delete: /ManyToMany/.test(type) ? undefined : `${write.models}.DO_NOTHING`,
    to: targetSource(write, file, field),
  };
  const wanted = Object.entries({ ...source, ...relation, ...changes }).filter(
    ([name, code]) => code !== defaultOf(type, name),
  );
  const items = keywordItems(Object.fromEntries(wanted.sort())).map((item) => item.replace(/^\d+=/, ""));
  const isInModels = type !== field.type || field.to !== undefined;
  const callee = isOwn && isInModels ? `${write.models}.${type}` : write.copyFrom(file, call.callee);
  const line = `${callee}(${items.join(", ")})`;
  return line.length <= WIDEST && !line.includes("\n")
    ? line
    : `${callee}(\n${indent(items.map((item) => `${item},`).join("\n"))}\n)`;
}

/** A swappable setting stays one. Any other target gets the name that it has now. */
function targetSource(write: Writer, file: PythonFile, { to, expression }: Field): string {
  const written = expression && argumentOf(expression, 0, "to");
  const isSetting = written?.kind === "attribute" && /^settings\.\w+$/.test(file.slice(written));
  return isSetting ? write.copyFrom(file, written) : write.string(`${to?.label}.${to?.name.toLowerCase()}`);
}
