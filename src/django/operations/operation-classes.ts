/** The parameters and the effect of each operation that Django and `django.contrib.postgres` ship. */
import { type Expression, type NodeOf, sequenceItems, stringValue } from "../../python/syntax.ts";
import type { App } from "../graph/migration.ts";
import type { Apps } from "../project/apps.ts";
import { type Field, type Index, readField, readIndex } from "../state/definitions.ts";
import { lookupsIn } from "../state/lookups.ts";
import { type ModelId, modelIn, modelNamed } from "../state/model-id.ts";
import { type Arguments, listValue, type Scope, stringOf, stringsOf, type Value } from "../state/values.ts";
import { groupsOf, type Operation, type OperationDetails, type Variant } from "./operations.ts";

export interface ReadingContext {
  readonly scope: Scope;
  readonly app: App;
  readonly apps: Apps;
  readList(list: Expression | undefined): Operation[];
}

/** Undefined for a class that Django does not ship, and when an argument that matters is computed. */
export function readDetails(
  className: string,
  call: NodeOf<"call">,
  context: ReadingContext,
): (OperationDetails & Variant) | undefined {
  const known = CLASSES.get(className);
  try {
    const details = known?.read(new Call(context.scope.bind(call, known.parameters), context));
    return details && { ...details, ...variantOf(className) };
  } catch (error) {
    if (error instanceof Computed) return undefined;
    throw error;
  }
}

export function variantOf(className: string | undefined): Variant | undefined {
  return VARIANTS.get(className ?? "");
}

/** The names of a class's positional parameters. */
export function parametersOf(className: string): readonly string[] {
  return CLASSES.get(className)?.parameters ?? [];
}

/** The longest of the names of Django's operation classes that `name` ends with. */
export function operationClassEnding(name: string): string | undefined {
  return [...CLASSES.keys()].filter((known) => name.endsWith(known)).sort((a, b) => b.length - a.length)[0];
}

class Computed extends Error {}

function required<T>(value: T | undefined): T {
  if (value === undefined) throw new Computed();
  return value;
}

/** The arguments of one operation. */
class Call {
  constructor(
    private readonly bound: ReadonlyMap<string, Expression>,
    readonly context: ReadingContext,
  ) {}

  /** Undefined when it is left out or None. */
  get(parameter: string): Expression | undefined {
    const argument = this.bound.get(parameter);
    return argument?.kind === "constant" && argument.value === null ? undefined : argument;
  }

  value(parameter: string): Value | undefined {
    const argument = this.get(parameter);
    return argument && this.context.scope.valueOf(argument);
  }

  string(parameter: string): string {
    return required(stringValue(this.get(parameter)));
  }

  model(parameter = "model_name"): ModelId {
    return modelIn(this.context.app, this.string(parameter));
  }

  /** The model that a string or a swappable setting names. */
  related(value: Value, own: ModelId): ModelId | undefined {
    const { app, apps } = this.context;
    const setting = /^settings\.(\w+)$/.exec(value.text)?.[1];
    const reference = setting ? apps.modelOfSetting(setting, app) : stringOf(value);
    return reference === "self" ? own : reference ? modelNamed(reference, app, apps) : undefined;
  }

  field(expression: Expression, own: ModelId): Field {
    return readField(expression, this.context.scope, (value) => this.related(value, own));
  }

  options(): Map<string, Value> {
    const options = this.get("options");
    if (!options) return new Map();
    const entries = required(options.kind === "dict" ? options.entries : undefined);
    return new Map(entries.map(({ key, value }) => [required(stringValue(key)), this.context.scope.valueOf(value)]));
  }
}

const NAMING_FIELDS = /_together$|^(ordering|order_with_respect_to|get_latest_by)$/;

/** Leaves out options that are empty or at their default, and writes `*_together` as a list of lists. */
function normalised(options: Iterable<readonly [string, Value | undefined]>, { context }: Call): Arguments {
  const kept = new Map<string, Value>();
  for (const [name, value] of options) {
    const isEmpty = value?.items?.length === 0 && name !== "default_permissions";
    if (!value || isEmpty || value.literal === null || (name === "managed" && value.literal === true)) continue;
    const { expression } = value;
    const lookups = expression && NAMING_FIELDS.test(name) ? lookupsIn(expression, context.scope) : undefined;
    const normal = name.endsWith("_together") && value.items ? listValue(groupsOf(value)) : value;
    kept.set(name, { ...normal, expression, lookups });
  }
  return kept;
}

function createModel(call: Call): OperationDetails {
  const { scope } = call.context;
  const model = call.model("name");
  const options = call.options();
  let partial = false;
  /** Items that are listed under a condition are included. */
  const readAll = <T>(written: Expression | undefined, read: (item: Expression) => T | undefined): T[] => {
    const list = written && scope.follow(written);
    if (list?.kind === "binary") return [list.left, list.right].flatMap((part) => readAll(part, read));
    const items = sequenceItems(list)?.flatMap((item) => read(scope.follow(item)) ?? []);
    partial ||= list !== undefined && (!items || items.length !== sequenceItems(list)?.length);
    if (list?.kind === "conditional") return [list.whenTrue, list.whenFalse].flatMap((part) => readAll(part, read));
    return items ?? [];
  };
  const fields = readAll(call.get("fields"), (pair) => {
    const [first, field] = sequenceItems(pair) ?? [];
    const name = first && stringValue(scope.follow(first));
    return name && field ? { name, field: call.field(field, model) } : undefined;
  });
  const [indexes = [], constraints = []] = ["indexes", "constraints"].map((list): Index[] => {
    const listed = options.get(list);
    options.delete(list);
    return readAll(listed?.expression, (item) => readIndex(item, scope));
  });
  const bases = call.value("bases")?.items ?? [];
  return {
    kind: "CreateModel",
    model,
    fields: new Map(fields.map(({ name, field }) => [name, field])),
    options: normalised([...options, ["managers", call.value("managers")]], call),
    indexes,
    constraints,
    bases: bases.flatMap((base) => call.related(base, model) ?? []),
    mixins: bases.flatMap(({ text, expression }) => (text !== "Model" && expression && scope.pathOf(expression)) || []),
    partial,
  };
}

/** The options that AlterModelOptions unsets unless it repeats them. */
export const PLAIN_OPTIONS = [
  "base_manager_name",
  "default_manager_name",
  "default_related_name",
  "get_latest_by",
  "managed",
  "ordering",
  "permissions",
  "default_permissions",
  "select_on_save",
  "verbose_name",
  "verbose_name_plural",
];

const VARIANTS = new Map<string, Variant>([
  ["AddIndexConcurrently", { isConcurrent: true }],
  ["RemoveIndexConcurrently", { isConcurrent: true }],
  ["AddConstraintNotValid", { isNotValid: true }],
]);

const CLASSES = new Map<string, { readonly parameters: readonly string[]; read(call: Call): OperationDetails }>();

function define(classNames: string, parameters: string, read: (call: Call) => OperationDetails): void {
  for (const name of classNames.split(" ")) CLASSES.set(name, { parameters: parameters.split(" "), read });
}

define("CreateModel", "name fields options bases managers", createModel);
define("DeleteModel", "name", (call) => ({ kind: "DeleteModel", model: call.model("name") }));
define("RenameModel", "old_name new_name", (call) => ({
  kind: "RenameModel",
  model: call.model("old_name"),
  to: call.model("new_name"),
}));
define("AlterModelOptions", "name options", (call) => ({
  kind: "AlterOptions",
  model: call.model("name"),
  replaces: PLAIN_OPTIONS,
  options: normalised(call.options(), call),
}));
for (const [className, parameter, option = parameter] of [
  ["AlterModelTable", "table", "db_table"],
  ["AlterModelTableComment", "table_comment", "db_table_comment"],
  ["AlterUniqueTogether", "unique_together"],
  ["AlterIndexTogether", "index_together"],
  ["AlterOrderWithRespectTo", "order_with_respect_to"],
  ["AlterModelManagers", "managers"],
] as const) {
  define(className, `name ${parameter}`, (call) => ({
    kind: "AlterOptions",
    model: call.model("name"),
    replaces: [option],
    options: normalised([[option, call.value(parameter)]], call),
  }));
}

for (const kind of ["AddField", "AlterField"] as const) {
  define(kind, "model_name name field preserve_default", (call) => ({
    kind,
    model: call.model(),
    name: call.string("name"),
    field: call.field(required(call.get("field")), call.model()),
    preserveDefault: call.value("preserve_default")?.literal !== false,
  }));
}
define("RenameField", "model_name old_name new_name", (call) => ({
  kind: "RenameField",
  model: call.model(),
  name: call.string("old_name"),
  to: call.string("new_name"),
}));

for (const [kind, classNames, parameters] of [
  ["AddIndex", "AddIndex AddIndexConcurrently", "model_name index"],
  ["AddConstraint", "AddConstraint AddConstraintNotValid", "model_name constraint"],
  ["AlterConstraint", "AlterConstraint", "model_name name constraint"],
] as const) {
  define(classNames, parameters, (call) => {
    const index = required(readIndex(required(call.get("index") ?? call.get("constraint")), call.context.scope));
    return { kind, model: call.model(), name: stringValue(call.get("name")) ?? index.name, index };
  });
}
for (const [kind, classNames = kind] of [
  ["RemoveField"],
  ["RemoveIndex", "RemoveIndex RemoveIndexConcurrently"],
  ["RemoveConstraint"],
  ["ValidateConstraint"],
] as const) {
  define(classNames, "model_name name", (call) => ({ kind, model: call.model(), name: call.string("name") }));
}
define("RenameIndex", "model_name new_name old_name old_fields", (call) => ({
  kind: "RenameIndex",
  model: call.model(),
  name: call.get("old_fields") ? undefined : call.string("old_name"),
  fields: stringsOf(call.value("old_fields")),
  to: call.string("new_name"),
}));

define("RunPython", "code reverse_code atomic hints elidable", (call) => ({
  kind: "RunPython",
  code: required(call.get("code")),
  reverse: call.get("reverse_code"),
}));
define("RunSQL", "sql reverse_sql state_operations hints elidable", (call) => ({
  kind: "RunSQL",
  code: required(call.get("sql")),
  reverse: call.get("reverse_sql"),
  state: call.context.readList(call.get("state_operations")),
}));
define("SeparateDatabaseAndState", "database_operations state_operations", (call) => ({
  kind: "SeparateDatabaseAndState",
  database: call.context.readList(call.get("database_operations")),
  state: call.context.readList(call.get("state_operations")),
}));

define("CreateExtension", "name hints", () => ({ kind: "CreateExtension" }));
for (const name of ["Bloom", "BtreeGin", "BtreeGist", "CIText", "Crypto", "HStore", "Trigram", "Unaccent"])
  define(`${name}Extension`, "hints", () => ({ kind: "CreateExtension" }));
for (const kind of ["CreateCollation", "RemoveCollation"] as const)
  define(kind, "name locale", (call) => ({ kind, name: call.string("name") }));
