/** Operations that add a name which the other side has taken. */
import { quoted } from "../../core/words.ts";
import type { IndexList, Operation } from "../../django/operations/operations.ts";
import { newAfter, touchesOf } from "../../django/operations/touches.ts";
import { columnOf } from "../../django/state/definitions.ts";
import type { Step } from "../../django/state/members.ts";
import type { NamedTable } from "../../django/state/model.ts";
import { tablesOf } from "../../django/state/model.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { hasTable, type Model } from "../../django/state/state.ts";
import { mayNameTable } from "./at-risk.ts";
import type { Cause, Clash, Noun } from "./clash.ts";
import { NOUNS } from "./missing.ts";
import { displayName, type OperationContext } from "./operation-context.ts";

interface Taken {
  readonly noun: Noun;
  readonly name: string;
  readonly cause: Cause | undefined;
  /** Another model that holds the name. */
  readonly holder?: Model;
}

export function findTaken(context: OperationContext): Clash[] {
  const taken = [...takenModel(context), ...takenField(context), ...takenIndexes(context), ...takenCollation(context)];
  return taken.flatMap(({ noun, name, cause, holder }) => {
    if (!context.isUnseen(cause)) return [];
    const did = holder ? `gave that name to ${quoted(`${holder.id.label}.${holder.id.name}`)}` : "took that name";
    // One repository may hold several projects, or several databases.
    const doubtful = holder !== undefined && !context.isRelated(cause);
    const { actual, operation } = context;
    const isField = noun === "field" && "model" in operation;
    const does = `adds ${isField ? displayName(actual, operation.model, name) : `the ${noun} ${quoted(name)}`}`;
    return [context.clash({ detail: { kind: "taken", noun, name }, cause, does, did, doubtful })];
  });
}

/** The steps that gave a table its name. */
function namedBy(model: Model, { field }: NamedTable): Step[] {
  const ofModel = model.optionsSetBy.get("db_table") ?? model.addedBy;
  if (!field) return [ofModel];
  return field.arguments.has("db_table") ? [field.setBy] : [field.addedBy, ofModel];
}

/** The indexes and constraints that an operation adds or gives a new name. */
export function indexesAddedBy(operation: Operation): { list: IndexList; name: string; type: string }[] {
  return newAfter(operation).flatMap(({ list, name, index }) =>
    list === "indexes" || list === "constraints" ? { list, name, type: index?.type ?? "Index" } : [],
  );
}

/** The other models with a table in the same database. Names collide only there, so the state's view has none. */
function otherTables({ actual, migration, apps }: OperationContext, id: ModelId): Model[] {
  if (actual.view !== "database") return [];
  return [...actual.models.values()].filter(
    (other) =>
      other.id.key !== id.key && hasTable(other) && apps.resolve(other.id.label, migration.app) === other.id.app,
  );
}

function takenModel(context: OperationContext): Taken[] {
  const { operation, actual } = context;
  if (!("model" in operation)) return [];
  const id = operation.kind === "RenameModel" ? operation.to : operation.model;
  const isNewName = operation.kind === "CreateModel" || id.key !== operation.model.key;
  const existing = isNewName ? actual.model(id) : undefined;
  if (existing?.createdBy) return [{ noun: "model", name: id.name, cause: existing.addedBy }];
  return operation.kind === "CreateModel" || mayNameTable(operation) ? takenTables(context, operation.model) : [];
}

function takenTables(context: OperationContext, id: ModelId): Taken[] {
  const { operation, actual } = context;
  if (actual.view !== "database") return [];
  const own = operation.kind === "CreateModel" ? undefined : actual.model(id);
  const before = tablesOf(own);
  const isSame = (a: NamedTable, b: NamedTable): boolean =>
    a.name === b.name && a.field?.firstName === b.field?.firstName;
  const added = tablesOf(actual.modelAfter(context)).filter((table) => !before.some((old) => isSame(old, table)));
  if (added.length === 0) return [];
  // A many-to-many field can also collide with another table of its own model.
  const holders = [...otherTables(context, id), ...(own ? [own] : [])].filter(({ createdBy }) => createdBy);
  return holders.flatMap((holder) =>
    tablesOf(holder)
      .filter((table) => added.some(({ name }) => name === table.name))
      .map((table): Taken => {
        const cause = namedBy(holder, table).find((step) => context.isUnseen(step));
        return { noun: "table", name: table.name, cause, holder };
      }),
  );
}

function takenField({ operation, actual }: OperationContext): Taken[] {
  if (operation.kind !== "AddField" && operation.kind !== "AlterField" && operation.kind !== "RenameField") return [];
  const model = actual.model(operation.model);
  const name = operation.kind === "RenameField" ? operation.to : operation.name;
  const existing = operation.kind === "AlterField" ? undefined : actual.field(operation.model, name);
  if (existing && existing.setBy.operation.kind !== "Unknown")
    return [{ noun: "field", name, cause: existing.addedBy }];

  const field = "field" in operation ? operation.field : model?.fields.get(operation.name);
  if (!model || !field || actual.view !== "database") return [];
  const column = columnOf(name, field);
  return [...model.fields].flatMap(([otherName, other]): Taken[] => {
    if (otherName === operation.name || other.unknown) return [];
    const cause = other.arguments.has("db_column") ? other.setBy : other.addedBy;
    return column && columnOf(otherName, other) === column ? [{ noun: "column", name: column, cause }] : [];
  });
}

function takenIndexes(context: OperationContext): Taken[] {
  const { operation, actual } = context;
  if (!("model" in operation)) return [];
  const own = operation.kind === "CreateModel" ? undefined : actual.model(operation.model);
  return indexesAddedBy(operation).flatMap(({ list, name, type }) =>
    [...(own ? [own] : []), ...otherTables(context, operation.model)].flatMap((model) => {
      // The database makes an index for every constraint but a check, so those names collide too.
      const other = model[list === "indexes" ? "constraints" : "indexes"].get(name);
      const existing = model[list].get(name) ?? ([type, other?.type].includes("CheckConstraint") ? undefined : other);
      if (!existing || existing.unknown) return [];
      const holder = model === own ? undefined : model;
      return [{ noun: NOUNS[list], name, cause: existing.addedBy, holder }];
    }),
  );
}

function takenCollation({ operation, actual }: OperationContext): Taken[] {
  const name = touchesOf(operation).addsCollation;
  return name === undefined ? [] : [{ noun: "collation", name, cause: actual.collations.get(name)?.addedBy }];
}
