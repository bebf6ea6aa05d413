/** Data code and SQL that use what the other side has removed or renamed. */
import { uniqueBy } from "../../core/collections.ts";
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
import { columnOf } from "../../django/state/definitions.ts";
import { joinTableOf } from "../../django/state/fields.ts";
import type { Step } from "../../django/state/members.ts";
import { tablesOf } from "../../django/state/model.ts";
import { type ModelId, modelNamed } from "../../django/state/model-id.ts";
import { hasTable, type Model, type State, tableOf } from "../../django/state/state.ts";
import { stringOf } from "../../django/state/values.ts";
import { wordsIn } from "../../sql/statements.ts";
import type { Clash } from "./clash.ts";
import { lost } from "./missing.ts";
import { displayName, howRemoved, type OperationContext } from "./operation-context.ts";
import { lastChangeTo, lostOnPath } from "./paths.ts";

/** What a RunPython does, forwards and then backwards. */
export function dataCodeOf({ migration, operation }: Step, apps: Apps): DataCode[] {
  if (operation.kind !== "RunPython") return [];
  const functions = operation.reverse ? [operation.code, operation.reverse] : [operation.code];
  return functions.map((code) => analyseDataCode(migration, code, apps));
}

export function modelInCode({ label, name }: ModelName, { migration }: Step, apps: Apps): ModelId {
  return modelNamed(`${label}.${name}`, migration.app, apps);
}

/** The names in an operation's SQL, in lower case. Comments and string values are left out. */
export function sqlWordsOf(step: Step, apps: Apps): Set<string> {
  const { migration, operation } = step;
  const statements =
    operation.kind === "RunSQL"
      ? [operation.code, operation.reverse].flatMap((sql) => (sql ? sqlIn(migration, sql, apps) : []))
      : dataCodeOf(step, apps).flatMap(({ sql }) => sql.map(({ text }) => text));
  return new Set(statements.flatMap(wordsIn));
}

const ON_ROWS = ["attribute", "assignment"];

export function findInCode(context: OperationContext): Clash[] {
  return dataCodeOf(context, context.apps).flatMap(({ models, fields }, direction) => {
    const inCode = (clashes: readonly Clash[], needsRows: boolean): Clash[] =>
      clashes.map((clash) => ({
        ...clash,
        detail: { kind: "code" },
        does: direction === 0 ? clash.does : `${clash.does} when it is reversed`,
        onlyWithRows: needsRows || direction > 0,
      }));
    const ofModel = ({ model }: ModelUse): Clash[] =>
      inCode(lost(context, { model: modelInCode(model, context, context.apps) }), false);
    const ofField = (use: FieldUse): Clash[] =>
      inCode(
        [
          ...lostOnPath(context, {
            start: modelInCode(use.model, context, context.apps),
            names: [...use.via, ...use.path],
          }),
          ...lostManager(context, use),
        ],
        use.via.length > 0 || ON_ROWS.includes(use.kind),
      );
    return [
      ...uniqueBy(
        models.filter((use) => !expects(use, "LookupError")),
        ({ model }) => JSON.stringify(model),
      ).flatMap(ofModel),
      ...uniqueBy(
        fields.filter((use) => use.kind !== "manager" && !expectsNoField(use)),
        ({ model, via, path, kind }) => JSON.stringify([model, via, path, kind]),
      ).flatMap(ofField),
    ];
  });
}

/** A model has `objects` only until it is given managers of its own. */
function lostManager(context: OperationContext, { model, path: [name], kind }: FieldUse): Clash[] {
  const id = modelInCode(model, context, context.apps);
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

export function findInSql(context: OperationContext): Clash[] {
  const words = sqlWordsOf(context, context.apps);
  if (words.size === 0 || !context.followsUnseen()) return [];
  const named = (state: State): Model[] => [...state.models.values()].filter((model) => isNamed(model, words));
  const existing = new Set(
    named(context.actual)
      .flatMap(schemaOf)
      .map(({ table, column }) => `${table}.${column}`),
  );
  const isGone = (table: string, column?: string): boolean => words.has(table) && !existing.has(`${table}.${column}`);
  return named(context.assumed()).flatMap((model) =>
    schemaOf(model).flatMap(({ table, column, field }): Clash[] => {
      if (!isGone(table, column) || (column !== undefined && (isGone(table) || !words.has(column)))) return [];
      const cause = lastChangeTo(context, model.id, field);
      if (!context.isUnseen(cause)) return [];
      const does = column ? `names the column ${quoted(`${table}.${column}`)}` : `names the table ${quoted(table)}`;
      return [context.clash({ detail: { kind: "sql" }, cause, does, did: howRemoved(cause) })];
    }),
  );
}

function isNamed(model: Model, words: ReadonlySet<string>): boolean {
  return tablesOf(model).some(({ name }) => words.has(name.toLowerCase()));
}

/** A model's table, its columns and the tables of its many-to-many fields, in lower case. */
function schemaOf(model: Model): { table: string; column?: string; field?: string }[] {
  if (!hasTable(model)) return [];
  const table = tableOf(model).toLowerCase();
  const ofFields = [...model.fields].flatMap(([field, definition]) => {
    const column = columnOf(field, definition)?.toLowerCase();
    if (column) return [{ table, column, field }];
    const joinTable = joinTableOf(tableOf(model), field, definition);
    return joinTable ? [{ table: joinTable.toLowerCase(), field }] : [];
  });
  return [{ table }, ...ofFields];
}
