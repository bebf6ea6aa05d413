/** Picks the tables whose history must be replayed. It goes by the text of the merged files, so most branches pay nothing. */
import { bareTable, type LintContext } from "../branch/context.ts";
import { stepsOf } from "../branch/steps.ts";
import { groupBy, unique } from "../core/collections.ts";
import { sqlIn } from "../django/data-code/analyse.ts";
import type { Migration } from "../django/graph/migration.ts";
import { namesOfModel } from "../django/state/model-names.ts";
import { stepsIn } from "../django/state/replay.ts";
import { stringOf } from "../django/state/values.ts";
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
    ...context.steps
      .flatMap((step) => forgottenBy(context, step))
      .map(({ from, column = "" }) => ({ table: from.name, columns: [column] })),
  ];
  const indexes = statements.flatMap(({ actions }) =>
    actions.flatMap((action) => (!action.table && !isAboutObject(action) && "name" in action && action.name) || []),
  );
  const files = questions.length + indexes.length > 0 ? mergedApart(context) : [];
  const byTable = groupBy(questions, ({ table }) => bareTable(table));
  const asked = [...byTable].filter(([table, own]) =>
    isSetApart(
      context,
      files,
      table,
      own.flatMap(({ columns }) => columns),
    ),
  );
  const naming = files.filter(
    ({ file }) => HAS_SQL.test(file.text) && indexes.some((name) => file.text.includes(name)),
  );
  const builds = (await actionsIn(context, naming)).filter(
    (action) => action.kind === "create index" && indexes.includes(action.constraint.name ?? ""),
  );
  return unique([...asked.map(([table]) => table), ...builds.flatMap(({ table }) => table ?? [])]);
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

function isSetApart(
  context: LintContext,
  files: readonly Migration[],
  table: string,
  columns: readonly string[],
): boolean {
  const candidates = columns.length > 0 ? files : files.filter(({ file }) => HAS_VIEW.test(file.text));
  if (candidates.length === 0) return false;
  const names = possibleOwners(context, table).map((id) => namesOfModel(context.history, id));
  const tables = [table, ...names.flatMap((each) => each.tables.map(bareTable))];
  const models = names.flatMap(({ ids }) => ids);
  const words = columns.flatMap((column) => formerNames(context, table, column.toLowerCase()));
  return candidates.some(({ app, file }) => {
    const text = file.text.toLowerCase();
    const namesModel =
      SETS_APART.test(file.text) && models.some((id) => id.app === app && text.includes(id.name.toLowerCase()));
    const namesTable = tables.some((name) => text.includes(name));
    return (namesModel || namesTable) && (HAS_VIEW.test(text) || words.some((word) => text.includes(word)));
  });
}

/** The names under which an earlier migration may know a column. */
function formerNames(context: LintContext, table: string, column: string): string[] {
  const fields = [...(context.modelOfTableOnBase(table)?.fields ?? [])];
  const bare = column.replace(/_id$/, "");
  const [name = bare, field] =
    fields.find(
      ([name, each]) =>
        name.toLowerCase() === bare || stringOf(each.arguments.get("db_column"))?.toLowerCase() === column,
    ) ?? [];
  return [bare, name, field?.firstName ?? name].map((each) => each.toLowerCase());
}

async function actionsIn({ apps }: LintContext, files: readonly Migration[]): Promise<Action[]> {
  const scripts = stepsIn(files, apps).flatMap(({ migration, operation }) =>
    operation.kind === "RunSQL" ? sqlIn(migration, operation.code, apps) : [],
  );
  if (scripts.length > 0) await loadSqlParser();
  return scripts.flatMap((script) => statementsIn(script)).flatMap(({ actions }) => actions);
}
