/**
 * Raw SQL and SeparateDatabaseAndState make a table differ from its model. Where merged migrations may have done that
 * to a table that matters, the table is built up again from every statement that was ever sent to it.
 */
import { bareTable, type LintContext } from "../branch/context.ts";
import { isMarked } from "../branch/finish-mark.ts";
import { type BranchStep, stepsOf } from "../branch/steps.ts";
import { reachable } from "../core/collections.ts";
import type { Migration } from "../django/graph/migration.ts";
import type { ModelId } from "../django/state/model-id.ts";
import { namesOfModel } from "../django/state/model-names.ts";
import { States } from "../django/state/states.ts";
import { type Action, isAboutObject, isQuery } from "../sql/actions.ts";
import { loadSqlParser } from "../sql/parser.ts";
import { performIn, performOnObject, runMigration } from "./apart.ts";
import { possibleOwners, tablesOfModel } from "./model-tables.ts";
import { Schema } from "./schema.ts";
import { type Statement, statementsOf } from "./statements.ts";
import type { Table } from "./table.ts";
import { HAS_SQL, HAS_VIEW } from "./worth-replaying.ts";

/** The database as the base's migrations leave it. Only `tables` are replayed. The others are as their models say. */
export async function schemaOnBase(context: LintContext, tables: readonly string[]): Promise<Schema> {
  const schema = new Schema(context);
  if (tables.length === 0) return schema;
  const replay = new Replay(context, schema, tables);
  await loadSqlParser();
  for (const migration of mergedPlan(context)) if (replay.concerns(migration)) replay.run(migration);
  schema.reachBase();
  return schema;
}

/** A view is made as early as its dependencies allow, so that its `*` stands only for columns that it certainly has. */
function mergedPlan({ branch, migrations }: LintContext): Migration[] {
  const plan = States.of(branch.written).plan();
  const views = plan.filter(({ file }) => HAS_VIEW.test(file.text));
  return branch.written.forwardsPlan([...views, ...plan]).filter((each) => !migrations.includes(each));
}

class Replay {
  readonly #models = new Map<string, ModelId>();
  readonly #migrations: ReadonlySet<Migration>;
  readonly #tables = new Set<string>();
  /** SQL can name an index or a view without its table, so these are looked for too. */
  readonly #objects = new Set<string>();

  constructor(
    private readonly context: LintContext,
    private readonly schema: Schema,
    tables: readonly string[],
  ) {
    const { history } = context;
    const formerNames = (table: string): string[] =>
      possibleOwners(context, table).flatMap((owner) => {
        const names = namesOfModel(history, owner);
        for (const id of names.ids) this.#models.set(id.key, id);
        return names.tables.map(bareTable);
      });
    for (const name of reachable(tables.map(bareTable), formerNames)) this.#follow(name);
    this.#migrations = history.neededFor([...this.#models.values()]);
  }

  concerns(migration: Migration): boolean {
    return this.#migrations.has(migration) || this.#hasSqlAbout(migration);
  }

  run(migration: Migration): void {
    const { context, schema } = this;
    const all = stepsOf([migration], context.apps).map(asDjangosOwn);
    const onModels = all.filter(({ operation }) => "model" in operation && this.#models.has(operation.model.key));
    const isApart = onModels.some(({ inDatabase }) => !inDatabase);
    const code = isApart || this.#hasSqlAbout(migration) ? all.filter(({ operation }) => !("model" in operation)) : [];
    const isUnclear = statementsOf(context, code, { withQueries: false }).some(({ actions }) =>
      actions.some(isUnknown),
    );
    // Code that cannot be read is taken to do what the state operations beside it say, unless `fix` wrote those.
    const steps = all
      .filter((step) => onModels.includes(step) || code.includes(step))
      .map((step) =>
        isUnclear && "model" in step.operation && !isMarked(step, context.apps) ? { ...step, inDatabase: true } : step,
      );
    runMigration({ context, schema }, steps, statementsOf(context, steps, { withQueries: false }), (statement) => {
      for (const action of statement.actions) this.#perform(action, statement);
      return [];
    });
    if (isApart) this.#adopt(migration, onModels);
  }

  #perform(action: Action, { step }: Statement): void {
    const { schema } = this;
    const find = (name: string): Table | undefined =>
      this.#tables.has(bareTable(name)) ? schema.table(name) : undefined;
    if (isAboutObject(action)) {
      const sources = action.kind === "create object" ? (action.sources ?? []) : [];
      if (sources.some(find)) for (const name of [action.name, ...sources]) this.#objects.add(name.toLowerCase());
      if (action.kind === "rename object") this.#objects.add(action.to.toLowerCase());
      performOnObject(schema, action, step, find);
    } else if (isUnknown(action)) {
      const tables = action.table ? [action.table] : [...this.#tables];
      for (const name of tables) find(name)?.unclearIn.add(step.migration);
    } else if (!isQuery(action)) {
      if (action.kind === "create table" && action.table && "model" in step.operation) this.#follow(action.table);
      const isIndex =
        !action.table && action.kind === "drop index" && this.#objects.has(action.name?.toLowerCase() ?? "");
      const table = isIndex ? schema.tableOfIndex(action.name ?? "") : find(action.table ?? "");
      if (!table) return;
      if (action.kind === "rename table") this.#tables.add(bareTable(action.to));
      if (action.kind === "create index" && action.constraint.name)
        this.#objects.add(action.constraint.name.toLowerCase());
      performIn(schema, table, action, step);
    }
  }

  /** What is added to the state alone is taken to be in the database, even if no statement here made it. */
  #adopt(migration: Migration, steps: readonly BranchStep[]): void {
    for (const { operation } of steps) {
      if (operation.kind !== "CreateModel" && operation.kind !== "AddField") continue;
      const model = this.context.stateAfter(migration, operation.model).model(operation.model);
      for (const described of tablesOfModel(model)) {
        this.#follow(described.name);
        const table = this.schema.table(described.name);
        this.schema.define(table.isDropped ? this.schema.create(described.name) : table, described);
      }
    }
  }

  #follow(table: string): void {
    if (!this.#tables.has(bareTable(table))) this.schema.create(table);
    this.#tables.add(bareTable(table));
  }

  #hasSqlAbout({ file }: Migration): boolean {
    const text = HAS_SQL.test(file.text) ? file.text.toLowerCase() : "";
    return text !== "" && [...this.#tables, ...this.#objects].some((name) => text.includes(name));
  }
}

function isUnknown({ kind }: Action): boolean {
  return kind === "unknown";
}

/** A custom operation is taken to do what the one that it resembles does. */
function asDjangosOwn(step: BranchStep): BranchStep {
  const { operation } = step;
  return operation.kind === "Unknown" && operation.resembles ? { ...step, operation: operation.resembles } : step;
}
