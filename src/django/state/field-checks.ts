/** The fields that Django's constructors and system checks refuse, and those that cannot hold their own default. */
import { quoted } from "../../core/words.ts";
import { type Attributes, CLASS } from "./attributes.ts";
import { defaultOf, type Field, isManyToMany } from "./definitions.ts";
import { hasThrough, onDeleteInDatabase, rangeOf } from "./fields.ts";
import type { ModelId } from "./model-id.ts";
import type { Relation, State } from "./state.ts";
import { stringOf, type Value, withoutModule } from "./values.ts";

const OF_EVERY_FIELD = `verbose_name name primary_key max_length unique blank null db_index rel default editable serialize
  unique_for_date unique_for_month unique_for_year choices help_text db_column db_tablespace auto_created validators
  error_messages db_comment db_default`;
const OF_A_RELATION = "to related_name related_query_name limit_choices_to db_constraint swappable";

/** The keywords that each of Django's classes takes beyond those of every field. A test holds this to Django's own. */
const OWN_ARGUMENTS: readonly (readonly [classes: string, keywords: string])[] = [
  ["CharField TextField EmailField URLField", "db_collation"],
  ["SlugField", "db_collation allow_unicode"],
  ["DateField DateTimeField TimeField", "auto_now auto_now_add"],
  ["DecimalField", "max_digits decimal_places"],
  ["FileField", "upload_to storage"],
  ["ImageField", "upload_to storage width_field height_field"],
  ["FilePathField", "path match recursive allow_files allow_folders"],
  ["GenericIPAddressField", "protocol unpack_ipv4"],
  ["JSONField", "encoder decoder"],
  ["ArrayField", "base_field size"],
  ["GeneratedField", "expression output_field db_persist"],
  ["ForeignKey OneToOneField", `${OF_A_RELATION} on_delete parent_link to_field`],
  ["ManyToManyField", `${OF_A_RELATION} symmetrical through through_fields db_table`],
  ["AutoField SmallAutoField BigAutoField IntegerField SmallIntegerField BigIntegerField", ""],
  ["PositiveIntegerField PositiveSmallIntegerField PositiveBigIntegerField", ""],
  ["BinaryField BooleanField DurationField FloatField UUIDField HStoreField", ""],
];

/** Undefined for another package's class, and for one that only old migrations hold. */
export function keywordsOf(fieldClass: string): string[] | undefined {
  const own = OWN_ARGUMENTS.find(([classes]) => classes.split(" ").includes(fieldClass))?.[1];
  return own === undefined ? undefined : `${OF_EVERY_FIELD} ${own}`.trim().split(/\s+/);
}

/** Each completes "The field would ...". */
export function faultsOf(field: Attributes): string[] {
  const text = (key: string): string | undefined => field.get(key)?.text;
  const type = text(CLASS) ?? "";
  const onDelete = withoutModule(text("on_delete") ?? "");
  const keywords = keywordsOf(type);
  const foreign = [...field.keys()].filter((key) => key !== CLASS && keywords && !keywords.includes(key));
  const faults = [
    ...foreign.map((key) => `be a ${quoted(type)} with ${quoted(key)}, which that class does not take`),
    /^(DB_)?SET_NULL$/.test(onDelete) && !field.has("null") && "be set to NULL on delete, but not allow NULL",
    text("db_default") === "None" && !field.has("null") && "have NULL as its default, but not allow NULL",
    onDelete === "SET_DEFAULT" && !field.has("default") && "be set to a default that it does not have",
    onDelete === "DB_SET_DEFAULT" && !field.has("db_default") && "be set to a `db_default` that it does not have",
    ["auto_now", "auto_now_add", "default"].filter((key) => field.has(key)).length > 1 &&
      "have more than one of `auto_now`, `auto_now_add` and `default`",
    Number(text("decimal_places")) > Number(text("max_digits")) && "have more decimal places than digits",
    ...faultsOfValues(field),
  ];
  return faults.flatMap((fault) => fault || []);
}

function faultsOfValues(field: Attributes): (string | false)[] {
  const choices = valuesOf(field.get("choices"));
  const defaults = ["default", "db_default"].flatMap((key) => field.get(key) ?? []);
  // An empty default stands for no choice yet, and a computed value may equal any other.
  const isOffered = (value: Value): boolean =>
    !isPlain(value) || stringOf(value) === "" || choices.some((each) => !isPlain(each) || each.text === value.text);
  return [
    ...choices.flatMap((value) => misfit(field, value) ?? []).map((why) => `have a choice that is ${why}`),
    ...defaults.flatMap((value) => misfit(field, value) ?? []).map((why) => `have a default that is ${why}`),
    choices.length > 0 && !defaults.every(isOffered) && "have a default that is not among its choices",
  ];
}

/** Whether there are choices, all written out, and the field's column can hold each. */
export function holdsEveryChoice(field: Attributes, choices: Value | undefined): boolean {
  const values = valuesOf(choices);
  return (
    values.length > 0 && values.every((value) => value?.literal === null || (isPlain(value) && !misfit(field, value)))
  );
}

function valuesOf(choices: Value | undefined): (Value | undefined)[] {
  return (choices?.items ?? [])
    .flatMap((choice) => choice.items?.[1]?.items ?? [choice])
    .map(({ items }) => items?.[0]);
}

function isPlain(value: Value | undefined): value is Value {
  return value !== undefined && (value.literal !== undefined ? value.literal !== null : numberOf(value) !== undefined);
}

function numberOf({ text }: Value): number | undefined {
  const digits = /^(?:Decimal\()?(-?[\d_]+(?:\.\d+)?)\)?$/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits.replaceAll("_", ""));
}

/** Why the column cannot hold the value. */
function misfit(field: Attributes, value: Value | undefined): string | undefined {
  const type = field.get(CLASS)?.text ?? "";
  const limit = (key: string): number => Number(field.get(key)?.text ?? defaultOf(type, key));
  if ([...(stringOf(value) ?? "")].length > limit("max_length")) return "longer than its `max_length`";
  const number = value && numberOf(value);
  if (number === undefined) return undefined;
  if (Math.abs(number) >= 10 ** (limit("max_digits") - limit("decimal_places")))
    return "too large for its `max_digits`";
  const [least, most] = rangeOf(type) ?? [number, number];
  return number < least || number > most ? `outside the range of a ${quoted(type)}` : undefined;
}

/** Who deletes along a relation. Django's own table for a many-to-many field deletes in Python. */
export function deletedBy(field: Field): "the database" | "Python" | undefined {
  if (!field.to || field.unknown) return undefined;
  if (isManyToMany(field)) return hasThrough(field) ? undefined : "Python";
  if (onDeleteInDatabase(field)) return "the database";
  const onDelete = field.arguments.get("on_delete");
  return onDelete && withoutModule(onDelete.text) !== "DO_NOTHING" ? "Python" : undefined;
}

/**
 * The relations that Django refuses beside `field` of the model `id`: the `DB_*` values of `on_delete` cannot be mixed
 * with the others in one model (models.E050), nor along a chain of keys (fields.E323).
 */
export function relationsMixedWith(state: State, id: ModelId, name: string, field: Field): Relation[] {
  const level = deletedBy(field);
  if (!level || !field.to) return [];
  const relationsOf = (model: ModelId): Relation[] =>
    state.lineage(model).flatMap((model) => [...model.fields].map(([name, field]) => ({ model, name, field })));
  const ofTarget = relationsOf(field.to).filter((each) => !isManyToMany(each.field));
  const beside = isManyToMany(field)
    ? relationsOf(id).filter((each) => !isManyToMany(each.field))
    : [...relationsOf(id), ...state.relationsTo(id.key)];
  return [...beside, ...ofTarget].filter(
    (each) => (deletedBy(each.field) ?? level) !== level && !(each.model.id.key === id.key && each.name === name),
  );
}
