/** Data code that needs a row which a new database does not have. */
import type { LintContext } from "../../../branch/context.ts";
import { allCode, alwaysRuns, type StepCode } from "../../../branch/step-code.ts";
import { uniqueBy } from "../../../core/collections.ts";
import { quoted } from "../../../core/words.ts";
import {
  analyseDataCode,
  type Literals,
  type NeededRow,
  type Query,
  sqlIn,
  UNKNOWN_TEXT,
} from "../../../django/data-code/analyse.ts";
import { mayInsert } from "../../../django/data-code/purpose.ts";
import type { Step } from "../../../django/state/members.ts";
import { type ModelId, modelNamed } from "../../../django/state/model-id.ts";
import { stepsIn } from "../../../django/state/replay.ts";
import { hasTable, tableOf } from "../../../django/state/state.ts";

/** Django's own tables that start empty. Permissions and content types have a rule of their own. */
const EMPTY_IN_DJANGO = /^(auth\.(user|group)|sites\.site|flatpages\.flatpage)$/;

export function missingRows(context: LintContext) {
  return allCode(context).flatMap((code) => {
    const needed = code.neededRows.filter((row) => alwaysRuns(code, row) && row.via.length === 0);
    // The first failure ends the migration, so each model is named once.
    return uniqueBy(needed, ({ model }) => `${model.label}.${model.name}`.toLowerCase())
      .filter((row) => isMissing(context, code, row))
      .map((row) => ({
        place: { path: code.step.path, line: row.line },
        message: `This line needs a row of ${quoted(row.model.name)} that no earlier migration makes, so it fails on a new database, as in the tests.`,
        help: "Return early if the row is not there, as with `filter(...).first()` and a test for `None`. Or make it with `get_or_create`.",
        isCertain: false,
      }));
  });
}

function isMissing(context: LintContext, { step }: StepCode, row: NeededRow): boolean {
  const { migration, operation } = step;
  const id = modelNamed(`${row.model.label}.${row.model.name}`, migration.app, context.apps);
  const model = id.app && context.stateBefore(step, id).model(id);
  const isKnown = model
    ? hasTable(model) && !model.unknown
    : EMPTY_IN_DJANGO.test(`${id.label}.${id.name}`.toLowerCase());
  if (!isKnown) return false;
  const earlier = [...context.ancestors(migration)].filter(({ file }) =>
    /RunPython|RunSQL|^class (?!Migration\b)|^from (?!django\b)/m.test(file.text),
  );
  const all = stepsIn(earlier, context.apps);
  const own = all.findIndex((each) => each.operation === operation);
  const steps = all.filter((each, at) => each.migration !== migration || at <= own);
  const names = new Set(
    [id, ...context.history.withAliasesAndBases([id]), ...heirsOf(context, id)].map(({ name }) => name.toLowerCase()),
  );
  const queriesOf = (each: Step): readonly Query[] => {
    if (each.operation.kind !== "RunPython") return [];
    const { queries } = analyseDataCode(each.migration, each.operation.code, context.apps);
    const earlier = each.operation === operation ? queries.slice(0, row.queriesBefore) : queries;
    return earlier.filter(({ model, via }) => via.length > 0 || names.has(model.name.toLowerCase()));
  };
  // A row that was made with another value may have been changed since.
  const updates = steps.flatMap(queriesOf).filter(({ write }) => write === "update");
  const literals = new Map(
    [...row.literals].filter(([name]) => !updates.some(({ sets }) => sets?.includes(name) ?? true)),
  );
  const wanted = { id, names, table: model ? tableOf(model) : `${id.label}_${id.name}`, literals };
  return !steps.some((each) => mayMake(context, each, queriesOf(each), wanted));
}

/** A row of a proxy or of a child model is a row of its base too. */
function heirsOf({ history }: LintContext, id: ModelId): ModelId[] {
  return history
    .operationsIn(history.containing("bases"))
    .flatMap((each) => (each.kind === "CreateModel" && each.bases.some(({ key }) => key === id.key) ? each.model : []));
}

interface Wanted {
  readonly id: ModelId;
  /** In lower case: the model's earlier names too. */
  readonly names: ReadonlySet<string>;
  readonly table: string;
  readonly literals: Literals;
}

/** Code that cannot be followed may make the row if it is in the model's app, or names the model. */
function mayMake(
  context: LintContext,
  { migration, operation }: Step,
  queries: readonly Query[],
  wanted: Wanted,
): boolean {
  const { apps } = context;
  const { id, names, table, literals } = wanted;
  const isNear = (): boolean => {
    const text = migration.file.text.toLowerCase();
    return !id.app || migration.app === id.app || [...names].some((name) => text.includes(name));
  };
  const insertsBySql = (sql: string): boolean =>
    sql.includes(UNKNOWN_TEXT)
      ? isNear() && !/^\s*(update|delete|alter|drop)\b/i.test(sql)
      : sql.toLowerCase().includes(table.toLowerCase()) && /\b(insert|copy|merge|rename)\b/i.test(sql);
  if (operation.kind === "Unknown") return !operation.resembles || "code" in operation.resembles ? isNear() : false;
  if (operation.kind === "RunSQL") return sqlIn(migration, operation.code, apps).some(insertsBySql);
  if (operation.kind !== "RunPython") return false;

  const { sql, imports, unread } = analyseDataCode(migration, operation.code, apps);
  const differs = (given: Literals): boolean =>
    [...literals].some(([name, value]) => (given.get(name) ?? value) !== value);
  const mayBeIt = (query: Query): boolean =>
    query.via.length > 0 ? !query.perRow && isNear() : !differs(query.literals);
  const calls = imports.filter(({ args }) => args);
  const helpers = calls.filter(({ name }) =>
    context.modules(context.branch.trees.merged).isProjectCode(name, migration.path),
  );
  return (
    queries.some((query) => mayInsert(query) && mayBeIt(query)) ||
    sql.some(({ text }) => insertsBySql(text)) ||
    calls.some(({ name }) => /\.(call_command|deserialize|create_default_site)$/.test(name)) ||
    ([...unread, ...helpers].some(({ perRow }) => !perRow) && isNear())
  );
}
