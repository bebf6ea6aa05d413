/** What the code of a RunPython or a RunSQL does. */
import { remember } from "../core/collections.ts";
import {
  analyseDataCode,
  type DataCode,
  type Query,
  type Site,
  type Subject,
  sqlIn,
  UNKNOWN_TEXT,
} from "../django/data-code/analyse.ts";
import { classAttributesOf } from "../django/graph/class-attributes.ts";
import { flatten } from "../django/operations/operations.ts";
import { operationsOf } from "../django/operations/read-operations.ts";
import { isUnique } from "../django/state/fields.ts";
import { type ModelId, modelNamed } from "../django/state/model-id.ts";
import type { Model } from "../django/state/state.ts";
import type { Expression } from "../python/syntax.ts";
import { type Action, isQuery } from "../sql/actions.ts";
import { type SqlStatement, statementsIn } from "../sql/statements.ts";
import type { LintContext } from "./context.ts";
import type { BranchStep } from "./steps.ts";

/** One direction of one operation. */
export interface StepCode extends Omit<DataCode, "sql"> {
  readonly step: BranchStep;
  readonly backwards: boolean;
  readonly sql: readonly Sql[];
  /** Whether some of its Python or SQL could not be followed. */
  readonly incomplete: boolean;
}

export interface Sql extends SqlStatement, Site {
  /** Shared by the statements that are sent to the database in one string. Undefined for one that is sent alone. */
  readonly script: object | undefined;
}

/** A change of rows, through the ORM or in SQL. */
export interface Write extends Site, Pick<Query, "extent" | "filters" | "sets"> {
  readonly model: ModelId;
  readonly kind: "insert" | "update" | "delete";
  /** Whether each row gets a query of its own. */
  readonly byRow: boolean;
  /** Whether it saves a row of the queryset that the code goes through, and not one that is related to such a row. */
  readonly isOwnRow?: boolean;
}

const analysed = new WeakMap<BranchStep, readonly StepCode[]>();

/** The forward code, then the reverse if there is one. Empty unless the step is a RunPython or a RunSQL. */
export function codeOf(context: LintContext, step: BranchStep): readonly StepCode[] {
  const { operation } = step;
  if (!step.inDatabase || (operation.kind !== "RunPython" && operation.kind !== "RunSQL")) return [];
  return remember(analysed, step, () =>
    [operation.code, operation.reverse].flatMap((code, index) =>
      code ? [{ ...analyse(context, step, code), step, backwards: index === 1 }] : [],
    ),
  );
}

export function allCode(context: LintContext): StepCode[] {
  return context.steps.flatMap((step) => codeOf(context, step));
}

function analyse(
  { apps }: LintContext,
  { migration, operation }: BranchStep,
  code: Expression,
): Omit<StepCode, "step" | "backwards"> {
  const site = { line: operation.line, expected: [], loops: 0, inTransaction: false, alwaysRuns: true, perRow: false };
  const found: DataCode =
    operation.kind === "RunPython"
      ? analyseDataCode(migration, code, apps)
      : { ...NO_CODE, sql: sqlIn(migration, code, apps).map((text) => ({ ...site, text })) };
  const sql = found.sql.flatMap((use) =>
    statementsIn(use.text).map((each, _, all) => ({
      ...use,
      ...allowingForGaps(each),
      script: all.length > 1 ? all : undefined,
    })),
  );
  const isUnclear = ({ actions, text }: Sql): boolean =>
    text.startsWith(UNKNOWN_TEXT) || actions.some(({ kind }) => kind === "unknown");
  return { ...found, sql, incomplete: found.unread.length > 0 || sql.some(isUnclear) };
}

const NO_CODE = {
  models: [],
  fields: [],
  queries: [],
  imports: [],
  neededRows: [],
  unread: [],
  mayHideWrites: false,
  checksDatabase: false,
};

/** A computed part of a statement may be its table, or a condition. */
function allowingForGaps(statement: SqlStatement): SqlStatement {
  if (!statement.text.includes(UNKNOWN_TEXT)) return statement;
  const actions = statement.actions.map((action): Action => {
    if (action.table?.includes(UNKNOWN_TEXT)) return { kind: "unknown" };
    return isQuery(action) && action.extent === "all" ? { ...action, extent: "filtered" } : action;
  });
  return { ...statement, actions };
}

/** Whether any of these migrations runs raw SQL, in either direction. */
export function hasRawSql({ migrations, apps }: LintContext): boolean {
  return migrations.some((migration) =>
    flatten(operationsOf(migration, apps)).some(({ operation }) => {
      if (operation.kind !== "RunPython") return operation.kind === "RunSQL";
      return [operation.code, operation.reverse].some(
        (code) => code && analyseDataCode(migration, code, apps).sql.length > 0,
      );
    }),
  );
}

/** Whether applying the migration always gets to this place in its code. */
export function alwaysRuns({ step, backwards }: StepCode, site: Site): boolean {
  const attributes = classAttributesOf(step.migration.file);
  return site.alwaysRuns && !backwards && attributes?.get("operations").doubts.length === 0;
}

/** The actions of the raw SQL in some code, each with its line. */
export function sqlActionsOf(code: StepCode | undefined): (Action & { readonly line: number })[] {
  return (code?.sql ?? []).flatMap(({ actions, line }) => actions.map((action) => ({ ...action, line })));
}

/** The model reached from `model` through the attributes `via`, if each of them is a known relation. */
export function modelOf(context: LintContext, step: BranchStep, { model, via }: Subject): ModelId | undefined {
  let current: ModelId | undefined = modelNamed(`${model.label}.${model.name}`, step.migration.app, context.apps);
  for (const name of via) current &&= relatedModel(context, step, current, name);
  return current;
}

/** The model that a field or a reverse relation of `id` leads to. */
export function relatedModel(context: LintContext, step: BranchStep, id: ModelId, name: string): ModelId | undefined {
  const state = context.stateBefore(step, id);
  const field = state.field(id, name);
  if (field || !state.model(id)) return field?.to;
  const [first, ...others] = context.reverseRelations.named(name).filter(({ to }) => to?.key === id.key);
  return others.every(({ from }) => from.key === first?.from.key) ? first?.from : undefined;
}

/** These write to a many-to-many table or to the related model, not to the model that they are called on. */
export const RELATION_METHODS = new Set(["add", "set", "remove", "clear"]);

const writes = new WeakMap<StepCode, readonly Write[]>();

export function writesOf(context: LintContext, code: StepCode): readonly Write[] {
  return remember(writes, code, () => findWrites(context, code));
}

function findWrites(context: LintContext, { step, queries, sql }: StepCode): Write[] {
  const throughOrm = queries.flatMap((query) => {
    const { write, method, via } = query;
    const model = write && !RELATION_METHODS.has(method) && modelOf(context, step, query);
    if (!write || !model) return [];
    const byRow = query.onRow || via.length > 0;
    return [
      {
        ...query,
        model: tableOwner(context, step, model),
        kind: write,
        byRow,
        isOwnRow: query.onRow && via.length === 0,
      },
    ];
  });
  const inSql = sql.flatMap((statement) =>
    statement.actions.flatMap((action): Write[] => {
      // TRUNCATE takes no longer for more rows.
      const query =
        action.kind === "truncate" ? ({ kind: "delete", extent: "few" } as const) : isQuery(action) && action;
      const model = query && query.kind !== "select" && action.table && context.modelOfTable(step, action.table);
      if (!model) return [];
      const sets = "sets" in query ? query.sets : undefined;
      return [{ ...statement, model, kind: query.kind, extent: query.extent, filters: [], sets, byRow: false }];
    }),
  );
  return [...throughOrm, ...inSql];
}

/** A slice or a single row counts as few, unless a loop repeats the query. */
export function isFew(query: Pick<Write, "extent" | "filters" | "loops" | "byRow">, model: Model | undefined): boolean {
  const { extent, filters, loops, byRow } = query;
  const isByKey = filters.some((name) => {
    const field = model?.fields.get(name);
    return field && isUnique(field) && !field.arguments.has("null");
  });
  if (extent === "slice") return loops <= (byRow ? 1 : 0);
  return (extent === "few" || isByKey) && loops === 0;
}

/** The concrete model behind a proxy. Any other model owns its table. */
export function tableOwner(context: LintContext, step: BranchStep, id: ModelId): ModelId {
  const lineage = context.stateBefore(step, id).lineage(id);
  return lineage.find(({ options }) => options.get("proxy")?.literal !== true)?.id ?? id;
}
