/** Which properties of which models an operation builds on. */
import { quoted } from "../../core/words.ts";
import { flatten, type Operation } from "../../django/operations/operations.ts";
import { operationsOf } from "../../django/operations/read-operations.ts";
import { fieldsDefinedBy, listOf } from "../../django/operations/touches.ts";
import { type Field, type Index, isManyToMany } from "../../django/state/definitions.ts";
import { automaticIndexName } from "../../django/state/index-names.ts";
import { spellings } from "../../django/state/lookups.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { hasTable, type Model, type State, tableOf } from "../../django/state/state.ts";
import { stringOf, stringsOf } from "../../django/state/values.ts";
import type { Detail } from "./clash.ts";
import { NOUNS } from "./missing.ts";
import { displayName, type OperationContext } from "./operation-context.ts";
import { type PropertyKind, propertyKey } from "./properties.ts";

export interface Reliance {
  /** A property of a model, by `propertyKey`; or a table by its name, whichever model has it. */
  readonly on: { readonly model: Model; readonly key: string } | { readonly table: string };
  readonly does: string;
  readonly did: string;
  /** Absent for the usual one, "incompatible". */
  readonly detail?: Detail;
  /** Whether what the operation built is still there after all migrations. */
  remains(): boolean;
}

export function reliancesOf(context: OperationContext): Reliance[] {
  const { operation, actual } = context;
  if (!("model" in operation)) return [];
  const model = actual.model(operation.model);
  return [
    ...fieldsDefinedBy(operation).flatMap(({ name, field }) => {
      // An AlterField repeats the whole definition. Only what it newly builds on counts.
      const before = operation.kind === "AlterField" ? model?.fields.get(name) : undefined;
      const old = before ? ofField(context, operation.model, name, before) : [];
      return ofField(context, operation.model, name, field).filter(
        ({ does }) => !old.some((each) => each.does === does),
      );
    }),
    ...(model && "index" in operation && operation.kind !== "AlterConstraint"
      ? ofIndex(context, model, operation.index)
      : []),
    ...(model && changesTable(operation) ? [onManaged(actual, model)] : []),
    ...onExistingTable(context),
  ];
}

function phrase(does: string, did: string, rest: string): Pick<Reliance, "does" | "did"> {
  return { does: `${does} ${rest}`, did: `${did} ${rest}` };
}

function propertyOfField(state: State, id: ModelId, name: string, kind: PropertyKind): Reliance["on"][] {
  const owners = spellings(name).flatMap((each) =>
    state.lineage(id).map((model) => ({ model, field: model.fields.get(each) })),
  );
  const owner = owners.find(({ field }) => field);
  return owner ? [{ model: owner.model, key: propertyKey(kind, owner.field?.firstName) }] : [];
}

function ofField({ actual, operation }: OperationContext, id: ModelId, name: string, field: Field): Reliance[] {
  const subject = displayName(actual, id, name);
  const firstName = (operation.kind === "AlterField" && actual.field(id, name)?.firstName) || name;
  const existing = operation.kind === "CreateModel" ? undefined : actual.model(id);
  const remains = (): boolean =>
    [...actual.models.values()].some(
      (model) =>
        (existing ? model === existing : model.createdBy?.operation === operation) &&
        [...model.fields.values()].some(
          (each) =>
            each.firstName === firstName &&
            each.type === field.type &&
            each.arguments.has("to_field") === field.arguments.has("to_field"),
        ),
    );
  const sources = (field.type === "GeneratedField" ? field.uses : []).flatMap((source) =>
    propertyOfField(actual, id, source, "column type").map((on) => ({
      on,
      ...phrase("generates", "generated", `${subject} from ${quoted(source)}`),
    })),
  );
  return [...sources, ...ofRelation(actual, id, subject, field)].map((each) => ({ ...each, remains }));
}

function ofRelation(state: State, id: ModelId, subject: string, field: Field): Omit<Reliance, "remains">[] {
  const { to, through } = field;
  if (!to || through || field.type === "ForeignObject") return [];
  const [toField] = stringsOf(field.arguments.get("to_field"));
  const points = phrase("points", "pointed", `${subject} at ${displayName(state, to, toField)}`);
  // Django carries a wider column over to the keys that point at it. Another kind of data takes hand-written steps.
  const ofTarget = (model: Model): Reliance["on"][] => {
    const names = [...model.fields].flatMap(([name, each]) => (each.arguments.has("primary_key") ? name : []));
    const ofColumns = names.flatMap((name) => propertyOfField(state, model.id, name, "kind of data"));
    return [{ model, key: propertyKey("primary key") }, ...ofColumns];
  };
  // The table of a many-to-many field has a key to each of its two models.
  const targets = (isManyToMany(field) ? [to, id] : [to]).flatMap((target) => state.lineage(target));
  const properties = toField
    ? (["unique", "kind of data"] as const).flatMap((kind) => propertyOfField(state, to, toField, kind))
    : targets.flatMap(ofTarget);
  return properties.map((on) => ({ on, ...points }));
}

/** Whether Django made up the index's name, and so would make up another if the table or a column were renamed. */
function hasAutomaticName(context: OperationContext, { id }: Model, index: Index): boolean {
  if (!/_[0-9a-f]{6}_[a-z]+$/.test(index.name)) return false;
  const isNamedFor = (state: State): boolean => {
    const model = state.model(id);
    return model !== undefined && (automaticIndexName(model, index) ?? index.name) === index.name;
  };
  return isNamedFor(context.actual) || isNamedFor(context.assumed());
}

function ofIndex(context: OperationContext, model: Model, index: Index): Reliance[] {
  const { actual, operation } = context;
  const { name, type, uses, arguments: values } = index;
  const list = listOf(operation);
  const adds = phrase("adds", "added", `the ${NOUNS[list]} ${quoted(name)}`);
  const remains = (): boolean => model[list].get(name)?.createdBy.operation === operation;
  const of = (kind: PropertyKind) => uses.flatMap((use) => propertyOfField(actual, model.id, use, kind));
  // A plain list of columns can be indexed whatever their types.
  const isPlain =
    /^(Index|UniqueConstraint)$/.test(type) && !["0", "condition", "opclasses"].some((key) => values.has(key));
  const isAutomatic = list === "indexes" && hasAutomaticName(context, model, index);
  const inName = isAutomatic ? [{ model, key: propertyKey("table") }, ...of("column")] : [];
  const detail = { kind: "index-name", model: model.id, name } as const;
  return [
    ...(isPlain ? [] : of("kind of data")).map((on) => ({ on, ...adds, remains })),
    ...inName.map((on) => ({ on, ...adds, detail, remains })),
  ];
}

/** Whether Django skips the operation's work in the database when the model is unmanaged. */
function changesTable(operation: Operation): boolean {
  if (operation.kind !== "AlterOptions") return operation.kind !== "CreateModel";
  return operation.replaces.some((option) => /^db_table|_together$|^order_with_respect_to$/.test(option));
}

function onManaged(state: State, model: Model): Reliance {
  const changes = phrase("changes", "changed", `the table of ${displayName(state, model.id)}`);
  return { on: { model, key: propertyKey("managed") }, ...changes, remains: () => true };
}

/** A new model that makes no table takes over the one that it names, as the `through` model of an old relation does. */
function onExistingTable({ migration, operation, actual, apps }: OperationContext): Reliance[] {
  const table = operation.kind === "CreateModel" ? stringOf(operation.options.get("db_table")) : undefined;
  if (operation.kind !== "CreateModel" || table === undefined) return [];
  const isStateOnly = flatten(operationsOf(migration, apps)).some(
    (each) => each.operation === operation && !each.inDatabase,
  );
  if (hasTable(operation) && !isStateOnly) return [];
  const remains = (): boolean =>
    [...actual.models.values()].some((model) => model.createdBy?.operation === operation && tableOf(model) === table);
  return [
    {
      on: { table },
      ...phrase("puts", "put", `${quoted(operation.model.name)} on the table ${quoted(table)}`),
      remains,
    },
  ];
}
