/** Fields, indexes and constraints, as an operation defines them. */
import type { Expression, NodeOf } from "../../python/syntax.ts";
import { fieldsNamedBy, type Lookup, lookupsIn } from "./lookups.ts";
import type { ModelId } from "./model-id.ts";
import { type Arguments, type Scope, shortPath, stringOf, type Value } from "./values.ts";

interface Definition {
  /** The class: "CharField" for one of Django's, else its dotted path. */
  readonly type: string;
  /** By keyword, however they were passed. One that only repeats Django's default, as `null=False`, is left out. */
  readonly arguments: Arguments;
  /** The fields of its own model that it names, in a list, a condition or an expression. */
  readonly uses: readonly string[];
  /** The call in the source, with the file's constants followed. Absent for a definition that replaying made. */
  readonly expression?: NodeOf<"call">;
  /** Where its source names the fields of `uses`. */
  readonly lookups: readonly Lookup[];
  /** It is computed, or a custom operation has named it since, so `type` and `arguments` may be wrong. */
  readonly unknown: boolean;
}

export interface Field extends Definition {
  /** The model that a relation points at. `to` and `through` are not among `arguments`. */
  readonly to: ModelId | undefined;
  readonly through: ModelId | undefined;
}

/** An index or a constraint. */
export interface Index extends Definition {
  readonly name: string;
}

export const UNKNOWN_FIELD: Field = {
  type: "",
  arguments: new Map(),
  uses: [],
  lookups: [],
  unknown: true,
  to: undefined,
  through: undefined,
};

const POSITIONS: readonly (readonly [RegExp, string])[] = [
  [/(ForeignKey|ParentalKey)$/, "to on_delete related_name related_query_name limit_choices_to parent_link to_field"],
  [/OneToOneField$/, "to on_delete to_field"],
  [/ManyToManyField$/, "to related_name related_query_name limit_choices_to symmetrical through through_fields"],
  [/^ForeignObject$/, "to on_delete from_fields to_fields"],
  [/^ArrayField$/, "base_field size"],
  [/^DecimalField$/, "verbose_name name max_digits decimal_places"],
  [/^(Date|DateTime|Time)Field$/, "verbose_name name auto_now auto_now_add"],
  [/^(File|Image)Field$/, "verbose_name name upload_to storage"],
  [/^\w+Field$/, "verbose_name name primary_key max_length unique blank null db_index"],
];

const FALSE_BY_DEFAULT = "null blank unique primary_key auto_created auto_now auto_now_add parent_link allow_unicode";
const NONE_BY_DEFAULT =
  "verbose_name max_length choices db_column db_comment db_collation db_tablespace related_name related_query_name to_field size condition";
const DEFAULTS: ReadonlyMap<string, string> = new Map([
  ...FALSE_BY_DEFAULT.split(" ").map((name) => [name, "False"] as const),
  ...NONE_BY_DEFAULT.split(" ").map((name) => [name, "None"] as const),
  ...["editable", "serialize", "db_constraint"].map((name) => [name, "True"] as const),
  ["help_text", '""'],
  ["validators", "[]"],
]);
const MAX_LENGTHS: ReadonlyMap<string, string> = new Map([
  ["SlugField", "50"],
  ["EmailField", "254"],
  ["URLField", "200"],
  ["FileField", "100"],
  ["ImageField", "100"],
  ["FilePathField", "100"],
]);

/** What an argument is when it is left out, where that is known. */
export function defaultOf(type: string, argument: string): string | undefined {
  if (argument === "db_index") return type === "SlugField" || hasKeyColumn(type) ? "True" : "False";
  return (argument === "max_length" && MAX_LENGTHS.get(type)) || DEFAULTS.get(argument);
}

function hasKeyColumn(type: string): boolean {
  return /(ForeignKey|ParentalKey|OneToOneField)$/.test(type);
}

export function isManyToMany({ type }: Field): boolean {
  return /ManyToMany|TaggableManager$/.test(type);
}

/** Undefined for a field that has no column in its model's table. */
export function columnOf(name: string, field: Field): string | undefined {
  if (isManyToMany(field) || /^(ForeignObject|CompositePrimaryKey)$/.test(field.type)) return undefined;
  return stringOf(field.arguments.get("db_column")) ?? (field.to || hasKeyColumn(field.type) ? `${name}_id` : name);
}

/** @param resolve gives the model that an argument such as `to` names. */
export function readField(written: Expression, scope: Scope, resolve: (value: Value) => ModelId | undefined): Field {
  const call = scope.follow(written);
  if (call.kind !== "call") return UNKNOWN_FIELD;
  const definition = readDefinition(call, scope);
  const values = new Map(definition.arguments);
  const take = (name: string): ModelId | undefined => {
    const value = values.get(name);
    const model = value && resolve(value);
    if (model) values.delete(name);
    return model;
  };
  return { ...definition, arguments: values, to: take("to"), through: take("through") };
}

/** Undefined when its name is computed. */
export function readIndex(written: Expression, scope: Scope): Index | undefined {
  const call = scope.follow(written);
  if (call.kind !== "call") return undefined;
  const definition = readDefinition(call, scope);
  const name = stringOf(definition.arguments.get("name"));
  // Django 5.1 renamed a check constraint's `check` to `condition`.
  const values = [...definition.arguments]
    .filter(([key]) => key !== "name")
    .map(([key, value]) => [key === "check" ? "condition" : key, value] as const);
  return name === undefined ? undefined : { ...definition, name, arguments: new Map(values) };
}

const NAMING_FIELDS =
  /^(\d+|fields|include|condition|check|expressions?|from_fields|unique_for_\w+|(width|height)_field)$/;

function readDefinition(call: NodeOf<"call">, scope: Scope): Definition {
  const path = scope.pathOf(call.callee) ?? "";
  const type = shortPath(path);
  const bound = scope.bind(call, POSITIONS.find(([classes]) => classes.test(type))?.[1].split(" ") ?? []);
  const values = [...bound].map(([name, expression]) => [name, scope.valueOf(expression)] as const);
  // A positional argument of a third-party field can mean anything, so it is not taken for a field's name.
  const named = [...bound].filter(([name]) => NAMING_FIELDS.test(name) && (type !== path || !type.endsWith("Field")));
  const lookups = named.flatMap(([, expression]) => lookupsIn(expression, scope));
  return {
    type,
    arguments: new Map(values.filter(([name, { text }]) => text !== defaultOf(type, name))),
    uses: fieldsNamedBy(lookups.map(({ lookup }) => lookup)),
    lookups,
    expression: call,
    unknown: isSpread(call) || !/(^|\.)_?[A-Z]\w*$/.test(type),
  };
}

/** Whether a call has `*` or `**` among its arguments. */
export function isSpread({ args, keywords }: NodeOf<"call">): boolean {
  return args.some(({ kind }) => kind === "starred") || keywords.some(({ name }) => name === null);
}
