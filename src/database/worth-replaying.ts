/** Picks the tables whose history must be replayed. It goes by the text of the merged files, so most branches pay nothing. */
import { bareTable, type LintContext, spells } from "../branch/context.ts";
import { stepsOf } from "../branch/steps.ts";
import { append, groupBy, reachable, unique } from "../core/collections.ts";
import { sqlIn } from "../django/data-code/analyse.ts";
import type { Migration } from "../django/graph/migration.ts";
import { fieldsDefinedBy } from "../django/operations/touches.ts";
import { columnOf } from "../django/state/definitions.ts";
import type { ModelId } from "../django/state/model-id.ts";
import { namesOfModel } from "../django/state/model-names.ts";
import { stepsIn } from "../django/state/replay.ts";
import { type Action, isAboutObject, isQuery } from "../sql/actions.ts";
import { loadSqlParser } from "../sql/parser.ts";
import { statementsIn } from "../sql/statements.ts";
import { forgottenBy } from "./apart.ts";
import { possibleOwners } from "./model-tables.ts";
import type { Statement } from "./statements.ts";

export const HAS_SQL = /RunSQL|\.execute\(/;
export const HAS_VIEW = /\bVIEW\s{1,99}(IF\s|[\w."`]{1,200}\s{0,99}(\(|AS\b|WITH\b))/i;
/** Operations after which a table is not what its model says. NOT VALID leaves no trace in the state. */
const SETS_APART = /SeparateDatabaseAndState|state_operations|NotValid/;

/** What an outcome depends on: the views on a table, or also its `columns`. An empty name stands for any column. */
interface Question {
  readonly table: string;
  readonly columns: readonly string[];
}

/** The tables on which merged migrations may have done something that changes the outcome of `statements`. */
export async function tablesThatMatter(context: LintContext, statements: readonly Statement[]): Promise<string[]> {
  const questions = [
    ...statements.flatMap(({ actions, step }) =>
      actions.flatMap((action) => questionOf(action, !step.inState || !("model" in step.operation))),
    ),
    ...statements.flatMap((statement) => mayReturn(context, statement)),
    ...context.steps
      .flatMap((step) => forgottenBy(context, step))
      .map(({ from, column = "" }) => ({ table: from.name, columns: [column] })),
  ];
  const indexes = statements.flatMap(({ actions }) =>
    actions.flatMap((action) => (!action.table && !isAboutObject(action) && "name" in action && action.name) || []),
  );
  const files = questions.length + indexes.length > 0 ? mergedApart(context) : [];
  const byTable = groupBy(questions, ({ table }) => bareTable(table));
  const asked = [...byTable]
    .map(([table, own]) => ({
      table,
      apart: settingApart(
        context,
        files,
        table,
        own.flatMap(({ columns }) => columns),
      ),
    }))
    .filter(({ apart }) => apart.length > 0);
  const withViews = unique(asked.flatMap(({ apart }) => apart)).filter(({ file }) => HAS_VIEW.test(file.text));
  const withIndexes = files.filter(
    ({ file }) => HAS_SQL.test(file.text) && indexes.some((name) => file.text.includes(name)),
  );
  const further = (await actionsIn(context, [...withViews, ...withIndexes])).flatMap((action) => {
    // A view may have gone with another of its tables.
    if (action.kind === "create object") return action.sources ?? [];
    return (action.kind === "create index" && indexes.includes(action.constraint.name ?? "") && action.table) || [];
  });
  return unique([...asked.map(({ table }) => table), ...further]);
}

/** Every table that a merged migration may have set apart from its model. */
export async function tablesSetApart(context: LintContext): Promise<string[]> {
  const files = mergedApart(context);
  const changed = context.history
    .operationsIn(files.filter(({ file }) => SETS_APART.test(file.text)))
    .flatMap((operation) =>
      "state" in operation ? [...operation.state, ...("database" in operation ? operation.database : [])] : [],
    )
    .flatMap((operation) => ("model" in operation ? namesOfModel(context.history, operation.model).tables : []));
  const forgotten = files
    .filter(({ file }) => SETS_APART.test(file.text))
    .flatMap((migration) => stepsOf([migration], context.apps))
    .flatMap((step) => forgottenBy(context, step).map(({ from }) => from.name));
  const inSql = (await actionsIn(context, files)).flatMap((action) => (!isQuery(action) && action.table) || []);
  return unique([...changed, ...forgotten, ...inSql].map(bareTable));
}

/** @param isApart whether the state does not follow the action, so that it may leave something behind. */
function questionOf(action: Action, isApart: boolean): Question[] {
  const { table } = action;
  if (!table) return [];
  if (action.kind === "drop column" || action.kind === "drop table") return [{ table, columns: [] }];
  if (action.kind === "alter type" || action.kind === "set not null") return [{ table, columns: [action.column] }];
  if (isApart && "column" in action) return [{ table, columns: [action.column] }];
  const name = !isAboutObject(action) && "name" in action && !("constraint" in action) && action.name;
  return name ? [{ table, columns: [name] }] : [];
}

function mergedApart({ history, migrations }: LintContext): Migration[] {
  return history.migrations.filter(
    (each) => (HAS_SQL.test(each.file.text) || SETS_APART.test(each.file.text)) && !migrations.includes(each),
  );
}

/** Those of `files` that name the table, and either a view or one of the columns. */
function settingApart(
  context: LintContext,
  files: readonly Migration[],
  table: string,
  columns: readonly string[],
): Migration[] {
  const candidates = columns.length > 0 ? files : files.filter(({ file }) => HAS_VIEW.test(file.text));
  if (candidates.length === 0) return [];
  const names = possibleOwners(context, table).map((id) => namesOfModel(context.history, id));
  const tables = [table, ...names.flatMap((each) => each.tables.map(bareTable))];
  const models = names.flatMap(({ ids }) => ids);
  const words = [...formerNames(context, models, columns)];
  return candidates.filter(({ app, file }) => {
    const text = file.text.toLowerCase();
    const namesModel =
      SETS_APART.test(file.text) && models.some((id) => id.app === app && text.includes(id.name.toLowerCase()));
    const namesTable = tables.some((name) => text.includes(name));
    return (namesModel || namesTable) && (HAS_VIEW.test(text) || words.some((word) => text.includes(word)));
  });
}

/** A new model or field may have the name of one that was removed from the state only. */
function mayReturn(context: LintContext, { step, actions }: Statement): Question[] {
  const { operation } = step;
  const [first] = actions;
  if (!first?.table || (first.kind !== "create table" && first.kind !== "add column")) return [];
  const question = [{ table: first.table, columns: ["column" in first ? first.column : ""] }];
  if (operation.kind === "AddField")
    return context.modelOnBase(operation.model)?.fields.gone.has(operation.name) ? question : [];
  if (operation.kind !== "CreateModel") return [];
  const { app, name } = operation.model;
  return context.history.containing("DeleteModel").some((each) => each.app === app && spells(each, name.toLowerCase()))
    ? question
    : [];
}

/** The names under which earlier migrations may know some columns of these models: as fields, or by `db_column`. */
function formerNames({ history }: LintContext, models: readonly ModelId[], columns: readonly string[]): Set<string> {
  const keys = new Set(models.map(({ key }) => key));
  const aliases = new Map<string, string[]>();
  const link = (a: string, b: string): void => {
    append(aliases, withoutId(a), withoutId(b));
    append(aliases, withoutId(b), withoutId(a));
  };
  for (const operation of history.operationsIn([...history.neededFor(models)])) {
    if (!("model" in operation) || !keys.has(operation.model.key)) continue;
    if (operation.kind === "RenameField") link(operation.name, operation.to);
    for (const { name, field } of fieldsDefinedBy(operation)) link(name, columnOf(name, field) ?? name);
  }
  return reachable(columns.map(withoutId), (name) => aliases.get(name) ?? []);
}

function withoutId(column: string): string {
  return column.toLowerCase().replace(/_id$/, "");
}

async function actionsIn({ apps }: LintContext, files: readonly Migration[]): Promise<Action[]> {
  const scripts = stepsIn(files, apps).flatMap(({ migration, operation }) =>
    operation.kind === "RunSQL" ? sqlIn(migration, operation.code, apps) : [],
  );
  if (scripts.length > 0) await loadSqlParser();
  return scripts.flatMap((script) => statementsIn(script)).flatMap(({ actions }) => actions);
}
