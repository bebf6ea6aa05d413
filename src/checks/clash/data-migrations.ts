/** Data code and SQL that use what the other side has removed or renamed. */
import { quoted } from "../../core/words.ts";
import {
  analyseDataCode,
  type DataCode,
  expects,
  expectsNoField,
  type FieldUse,
  type ModelName,
  type ModelUse,
  sqlIn,
} from "../../django/data-code/analyse.ts";
import type { Apps } from "../../django/project/apps.ts";
import { columnOf, type Field, isManyToMany } from "../../django/state/definitions.ts";
import type { Step } from "../../django/state/members.ts";
import { type ModelId, modelNamed } from "../../django/state/model-id.ts";
import { reverseNames } from "../../django/state/relations.ts";
import { hasTable, type Model, type State, tableOf } from "../../django/state/state.ts";
import { stringOf } from "../../django/state/values.ts";
import { wordsIn } from "../../sql/statements.ts";
import type { Cause, Clash } from "./clash.ts";
import { fieldCalled, lost } from "./missing.ts";
import { displayName, howRemoved, type OperationContext } from "./operation-context.ts";

/** What a RunPython does, forwards and then backwards. */
export function codeOf({ migration, operation }: Step, apps: Apps): DataCode[] {
  if (operation.kind !== "RunPython") return [];
  const functions = operation.reverse ? [operation.code, operation.reverse] : [operation.code];
  return functions.map((code) => analyseDataCode(migration, code, apps));
}

export function modelOf({ label, name }: ModelName, { migration }: Step, apps: Apps): ModelId {
  return modelNamed(`${label}.${name}`, migration.app, apps);
}

/** The names in an operation's SQL, in lower case. Comments and string values are left out. */
export function sqlWordsOf(step: Step, apps: Apps): Set<string> {
  const { migration, operation } = step;
  const statements =
    operation.kind === "RunSQL"
      ? [operation.code, operation.reverse].flatMap((sql) => (sql ? sqlIn(migration, sql, apps) : []))
      : codeOf(step, apps).flatMap(({ sql }) => sql.map(({ text }) => text));
  return new Set(statements.flatMap(wordsIn));
}

const ON_ROWS = ["attribute", "assignment"];

export function findInCode(context: OperationContext): Clash[] {
  return codeOf(context, context.apps).flatMap(({ models, fields }, direction) => {
    const inCode = (clashes: readonly Clash[], needsRows: boolean): Clash[] =>
      clashes.map((clash) => ({
        ...clash,
        detail: { kind: "code" },
        does: direction === 0 ? clash.does : `${clash.does} when it is reversed`,
        onlyWithRows: needsRows || direction > 0,
      }));
    const ofModel = ({ model }: ModelUse): Clash[] =>
      inCode(lost(context, { model: modelOf(model, context, context.apps) }), false);
    const ofField = (use: FieldUse): Clash[] =>
      inCode(
        [...lostOnPath(context, use), ...lostManager(context, use)],
        use.via.length > 0 || ON_ROWS.includes(use.kind),
      );
    return [
      ...models.filter((use) => !expects(use, "LookupError")).flatMap(ofModel),
      ...fields.filter((use) => use.kind !== "manager" && !expectsNoField(use)).flatMap(ofField),
    ];
  });
}

/** One step of a lookup: a field, which is followed backwards if it is a reverse relation. */
interface Hop {
  readonly owner: ModelId;
  readonly name: string;
  readonly next: ModelId | undefined;
}

/** Follows `names` from a model for as long as they are fields or relations. */
function hopsFrom(state: State, start: ModelId, names: readonly string[]): Hop[] {
  const hops: Hop[] = [];
  let model: ModelId | undefined = start;
  for (const name of names) {
    const field: Field | undefined = model && fieldCalled(state, model, name);
    const hop: Hop | undefined =
      model && (field ? { owner: model, name, next: field.to } : reverseHop(state, model, name));
    if (!hop) break;
    hops.push(hop);
    model = hop.next;
  }
  return hops;
}

function reverseHop(state: State, target: ModelId, name: string): Hop | undefined {
  const keys = state.lineage(target).map(({ id }) => id.key);
  for (const { id, fields } of state.models.values()) {
    for (const [key, field] of fields)
      if (field.to && keys.includes(field.to.key) && reverseNames(id, field).includes(name))
        return { owner: id, name: key, next: id };
  }
  return undefined;
}

function lostOnPath(context: OperationContext, { model, via, path }: FieldUse): Clash[] {
  const start = modelOf(model, context, context.apps);
  const names = [...via, ...path];
  const hops = hopsFrom(context.actual, start, names);
  const [reached, name] = [hops.length > 0 ? hops.at(-1)?.next : start, names[hops.length]];
  if (name === undefined || (reached && !context.actual.model(reached))) return [];
  const goesOn = (state: State): boolean => hopsFrom(state, start, names).length > hops.length;
  const forwards = reached ? lost(context, { model: reached, list: "fields", name }, goesOn) : [];
  if (forwards.length > 0 || !context.followsUnseen() || !goesOn(context.assumed())) return forwards;

  // A reverse relation on the path is gone, or a relation on it now points at another model.
  const known = hopsFrom(context.assumed(), start, names).slice(0, hops.length + 1);
  const changed = known.find((hop, index) => hop.next?.key !== hops[index]?.next?.key);
  const cause = changed && lastChangeTo(context, changed.owner, changed.name);
  if (!changed || !context.isUnseen(cause)) return [];
  const does = `follows ${quoted(names.slice(0, hops.length + 1).join("."))} from ${displayName(context.actual, start)}`;
  const did = `changed the relation ${displayName(context.assumed(), changed.owner, changed.name)}`;
  return [context.clash({ detail: { kind: "code" }, cause, does, did })];
}

/** A model has `objects` only until it is given managers of its own. */
function lostManager(context: OperationContext, { model, path: [name], kind }: FieldUse): Clash[] {
  const id = modelOf(model, context, context.apps);
  const has = (state: State): boolean => {
    const managers = state.lineage(id).flatMap(({ options }) => options.get("managers")?.items ?? []);
    return managers.length > 0 ? managers.some(({ items }) => stringOf(items?.[0]) === name) : name === "objects";
  };
  const cause = context.actual.model(id)?.optionsSetBy.get("managers");
  if (kind !== "class" || !context.isUnseen(cause) || has(context.actual) || !has(context.assumed())) return [];
  return [
    context.clash({
      detail: { kind: "code" },
      cause,
      does: `uses ${displayName(context.actual, id, name)}`,
      did: "removed it",
    }),
  ];
}

/** The last step to touch a field, or its model if that is gone. */
function lastChangeTo(
  { actual, unseenSquashIn }: OperationContext,
  id: ModelId,
  field: string | undefined,
): Cause | undefined {
  const model = actual.model(id);
  if (!model) return actual.gone.get(id.key) ?? unseenSquashIn(id.app);
  if (field === undefined) return model.optionsSetBy.get("db_table") ?? model.createdBy;
  const { setBy, unknown } = model.fields.get(field) ?? {};
  return unknown ? undefined : (model.fields.gone.get(field) ?? setBy ?? model.createdBy);
}

export function findInSql(context: OperationContext): Clash[] {
  const words = sqlWordsOf(context, context.apps);
  if (words.size === 0 || !context.followsUnseen()) return [];
  const existing = new Set(
    [...context.actual.models.values()].flatMap(schemaOf).map(({ table, column }) => `${table}.${column}`),
  );
  const isGone = (table: string, column?: string): boolean => words.has(table) && !existing.has(`${table}.${column}`);
  return [...context.assumed().models.values()].flatMap((model) =>
    schemaOf(model).flatMap(({ table, column, field }): Clash[] => {
      if (!isGone(table, column) || (column !== undefined && (isGone(table) || !words.has(column)))) return [];
      const cause = lastChangeTo(context, model.id, field);
      if (!context.isUnseen(cause)) return [];
      const does = column ? `names the column ${quoted(`${table}.${column}`)}` : `names the table ${quoted(table)}`;
      return [context.clash({ detail: { kind: "sql" }, cause, does, did: howRemoved(cause) })];
    }),
  );
}

/** A model's table, its columns and the tables of its many-to-many fields, in lower case. */
function schemaOf(model: Model): { table: string; column?: string; field?: string }[] {
  if (!hasTable(model)) return [];
  const table = tableOf(model).toLowerCase();
  const ofFields = [...model.fields].flatMap(([field, definition]) => {
    const column = columnOf(field, definition)?.toLowerCase();
    if (column) return [{ table, column, field }];
    const joinTable = stringOf(definition.arguments.get("db_table")) ?? `${table}_${field}`;
    return isManyToMany(definition) && !definition.through ? [{ table: joinTable.toLowerCase(), field }] : [];
  });
  return [{ table }, ...ofFields];
}
