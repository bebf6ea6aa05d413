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
import { hasTable, type Model, type State, tableOf } from "../../django/state/state.ts";
import { stringOf } from "../../django/state/values.ts";
import { fieldCalled, lost } from "./missing.ts";
import { type Cause, type Clash, howLost, type OperationContext, spelt } from "./operation-context.ts";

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
  const code = statements.map((sql) => sql.replace(/--.*|\/\*[\s\S]*?\*\/|'[^']*'/g, " ")).join(" ");
  return new Set(code.toLowerCase().match(/[\w\u0080-\uffff]+/gu));
}

const ON_ROWS = ["attribute", "assignment"];

export function findInCode(scene: OperationContext): Clash[] {
  return codeOf(scene, scene.apps).flatMap(({ models, fields }, direction) => {
    const inCode = (clashes: readonly Clash[], needsRows: boolean): Clash[] =>
      clashes.map((clash) => ({
        ...clash,
        kind: "code",
        does: direction === 0 ? clash.does : `${clash.does} when it is reversed`,
        latent: needsRows || direction > 0,
      }));
    const ofModel = ({ model }: ModelUse): Clash[] =>
      inCode(lost(scene, { model: modelOf(model, scene, scene.apps) }), false);
    const ofField = (use: FieldUse): Clash[] =>
      inCode([...lostOnPath(scene, use), ...lostManager(scene, use)], use.via.length > 0 || ON_ROWS.includes(use.kind));
    return [
      ...models.filter((use) => !expects(use, "LookupError")).flatMap(ofModel),
      ...fields.filter((use) => use.kind !== "manager" && !expectsNoField(use)).flatMap(ofField),
    ];
  });
}

/** A field, seen from either end of its relation. */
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
      model && (field ? { owner: model, name, next: field.to } : backwards(state, model, name));
    if (!hop) break;
    hops.push(hop);
    model = hop.next;
  }
  return hops;
}

/** What the model that a relation leads to calls it, in lookups and as an attribute. */
export function reverseNames(owner: ModelId, { arguments: values }: Field): string[] {
  const [accessor, query] = ["related_name", "related_query_name"].map((key) => stringOf(values.get(key)));
  const model = owner.name.toLowerCase();
  return [query ?? accessor ?? model, ...(accessor ? [accessor] : [`${model}_set`, model])];
}

function backwards(state: State, target: ModelId, name: string): Hop | undefined {
  const keys = state.lineage(target).map(({ id }) => id.key);
  for (const { id, fields } of state.models.values()) {
    for (const [key, field] of fields)
      if (field.to && keys.includes(field.to.key) && reverseNames(id, field).includes(name))
        return { owner: id, name: key, next: id };
  }
  return undefined;
}

function lostOnPath(scene: OperationContext, { model, via, path }: FieldUse): Clash[] {
  const start = modelOf(model, scene, scene.apps);
  const names = [...via, ...path];
  const hops = hopsFrom(scene.actual, start, names);
  const [reached, name] = [hops.length > 0 ? hops.at(-1)?.next : start, names[hops.length]];
  if (name === undefined || (reached && !scene.actual.model(reached))) return [];
  const goesOn = (state: State): boolean => hopsFrom(state, start, names).length > hops.length;
  const forwards = reached ? lost(scene, { model: reached, list: "fields", name }, goesOn) : [];
  if (forwards.length > 0 || !scene.hasNews() || !goesOn(scene.assumed())) return forwards;

  // A relation on the way is gone from its other end, or leads elsewhere.
  const known = hopsFrom(scene.assumed(), start, names).slice(0, hops.length + 1);
  const turn = known.find((hop, index) => hop.next?.key !== hops[index]?.next?.key);
  const cause = turn && whatBecameOf(scene, turn.owner, turn.name);
  if (!turn || !scene.isNews(cause)) return [];
  const does = `follows ${quoted(names.slice(0, hops.length + 1).join("."))} from ${spelt(scene.actual, start)}`;
  const did = `changed the relation ${spelt(scene.assumed(), turn.owner, turn.name)}`;
  return [{ kind: "code", step: scene, cause, does, did }];
}

/** A model has `objects` only until it is given managers of its own. */
function lostManager(scene: OperationContext, { model, path: [name], kind }: FieldUse): Clash[] {
  const id = modelOf(model, scene, scene.apps);
  const has = (state: State): boolean => {
    const managers = state.lineage(id).flatMap(({ options }) => options.get("managers")?.items ?? []);
    return managers.length > 0 ? managers.some(({ items }) => stringOf(items?.[0]) === name) : name === "objects";
  };
  const cause = scene.actual.model(id)?.optionsSetBy.get("managers");
  if (kind !== "class" || !scene.isNews(cause) || has(scene.actual) || !has(scene.assumed())) return [];
  return [{ kind: "code", step: scene, cause, does: `uses ${spelt(scene.actual, id, name)}`, did: "removed it" }];
}

/** The last step to touch a field, or its model if that is gone. */
function whatBecameOf(
  { actual, newSquashIn }: OperationContext,
  id: ModelId,
  field: string | undefined,
): Cause | undefined {
  const model = actual.model(id);
  if (!model) return actual.gone.get(id.key) ?? newSquashIn(id.app);
  if (field === undefined) return model.optionsSetBy.get("db_table") ?? model.createdBy;
  const { setBy, unknown } = model.fields.get(field) ?? {};
  return unknown ? undefined : (model.fields.gone.get(field) ?? setBy ?? model.createdBy);
}

export function findInSql(scene: OperationContext): Clash[] {
  const words = sqlWordsOf(scene, scene.apps);
  if (words.size === 0 || !scene.hasNews()) return [];
  const there = new Set(
    [...scene.actual.models.values()].flatMap(schemaOf).map(({ table, column }) => `${table}.${column}`),
  );
  const isGone = (table: string, column?: string): boolean => words.has(table) && !there.has(`${table}.${column}`);
  return [...scene.assumed().models.values()].flatMap((model) =>
    schemaOf(model).flatMap(({ table, column, field }): Clash[] => {
      if (!isGone(table, column) || (column !== undefined && (isGone(table) || !words.has(column)))) return [];
      const cause = whatBecameOf(scene, model.id, field);
      if (!scene.isNews(cause)) return [];
      const does = column ? `names the column ${quoted(`${table}.${column}`)}` : `names the table ${quoted(table)}`;
      return [{ kind: "sql", step: scene, cause, does, did: howLost(cause) }];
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
    const joining = stringOf(definition.arguments.get("db_table")) ?? `${table}_${field}`;
    return isManyToMany(definition) && !definition.through ? [{ table: joining.toLowerCase(), field }] : [];
  });
  return [{ table }, ...ofFields];
}
