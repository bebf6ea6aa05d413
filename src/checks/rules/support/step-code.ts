/** What the code of a RunPython or a RunSQL does. */
import { remember } from "../../../core/collections.ts";
import {
  analyseDataCode,
  type DataCode,
  type Query,
  type Site,
  type Subject,
  sqlIn,
  UNKNOWN_TEXT,
} from "../../../django/data-code/analyse.ts";
import { type ModelId, modelNamed } from "../../../django/state/model-id.ts";
import type { Expression } from "../../../python/syntax.ts";
import { type SqlStatement, statementsIn } from "../../../sql/statements.ts";
import type { LintContext } from "./context.ts";
import type { BranchStep } from "./steps.ts";

/** One direction of one operation. */
export interface StepCode extends Omit<DataCode, "sql"> {
  readonly step: BranchStep;
  readonly backwards: boolean;
  readonly sql: readonly Sql[];
}

interface Sql extends SqlStatement, Site {
  /** Whether it is sent to the database in one string with other statements. */
  readonly inScript: boolean;
}

/** A change of rows, through the ORM or in SQL. */
export interface Write extends Site, Pick<Query, "extent" | "filters" | "sets"> {
  readonly model: ModelId;
  readonly kind: "insert" | "update" | "delete";
  /** Whether each row gets a query of its own. */
  readonly byRow: boolean;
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
  const split = (site: Site, script: string): Sql[] =>
    statementsIn(script).map((statement, _, all) => ({ ...site, ...statement, inScript: all.length > 1 }));
  const isUnclear = ({ text, table, effect }: Sql): boolean =>
    effect
      ? Boolean(table?.includes(UNKNOWN_TEXT))
      : text.startsWith(UNKNOWN_TEXT) || /^(DO|CALL|MERGE|WITH) /i.test(text);
  if (operation.kind === "RunPython") {
    const found = analyseDataCode(migration, code, apps);
    const sql = found.sql.flatMap((use) => split(use, use.text));
    return { ...found, sql, incomplete: found.incomplete || sql.some(isUnclear) };
  }
  const site = { line: operation.line, expected: [], loops: 0, inTransaction: false };
  const sql = sqlIn(migration, code, apps).flatMap((script) => split(site, script));
  return {
    models: [],
    fields: [],
    queries: [],
    imports: [],
    sql,
    incomplete: sql.some(isUnclear),
    checksDatabase: false,
  };
}

/** The model reached from `model` through the attributes `via`, if each of them is a known relation. */
export function modelOf(context: LintContext, step: BranchStep, { model, via }: Subject): ModelId | undefined {
  let current: ModelId | undefined = modelNamed(`${model.label}.${model.name}`, step.migration.app, context.apps);
  for (const name of via) current &&= relatedModel(context, step, current, name);
  return current;
}

/** The model that a field or a reverse relation of `id` leads to. */
export function relatedModel(context: LintContext, step: BranchStep, id: ModelId, name: string): ModelId | undefined {
  const state = context.stateBefore(step, id, [name]);
  const field = state.field(id, name);
  if (field || !state.model(id)) return field?.to;
  const [first, ...others] = context.reverseRelations.named(name).filter(({ to }) => to?.key === id.key);
  return others.every(({ from }) => from.key === first?.from.key) ? first?.from : undefined;
}

/** These write to a many-to-many table or to the related model, not to the model that they are called on. */
const RELATION_METHODS = new Set(["add", "set", "remove", "clear"]);

export function writesOf(context: LintContext, { step, queries, sql }: StepCode): Write[] {
  const throughOrm = queries.flatMap((query) => {
    const { write, method, via } = query;
    const model = write && !RELATION_METHODS.has(method) && modelOf(context, step, query);
    if (!write || !model) return [];
    const byRow = query.onRow || via.length > 0;
    return [{ ...query, model: tableOwner(context, step, model), kind: write, byRow }];
  });
  const inSql = sql.flatMap((statement): Write[] => {
    const { effect, table, text } = statement;
    if (!table || !effect || effect === "schema") return [];
    const model = context.modelOfTable(step, table);
    if (!model) return [];
    const kind = effect === "truncate" ? "delete" : effect;
    const isFew = effect === "truncate" || /\bWHERE (\w+\.)?id ?(= ?(\d+|%s)|IN ?\([\d, ]+\))( AND |$)/i.test(text);
    const extent = isFew ? "few" : /\bLIMIT\b/i.test(text) ? "slice" : /\bWHERE\b/i.test(text) ? "filtered" : "all";
    return [{ ...statement, model, kind, extent, filters: [], sets: undefined, byRow: false }];
  });
  return [...throughOrm, ...inSql];
}

/** The concrete model behind a proxy. Any other model owns its table. */
function tableOwner(context: LintContext, step: BranchStep, id: ModelId): ModelId {
  const lineage = context.stateBefore(step, id, []).lineage(id);
  return lineage.find(({ options }) => options.get("proxy")?.literal !== true)?.id ?? id;
}
