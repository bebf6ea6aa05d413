/**
 * Predicts what the branch's migrations do to each table on PostgreSQL. The rules about locks and lost data, and the
 * reviewer's table, all read this one prediction.
 */

import type { LintContext } from "../branch/context.ts";
import { hasRawSql } from "../branch/step-code.ts";
import type { BranchStep } from "../branch/steps.ts";
import type { Place } from "../core/finding.ts";
import type { Blocks, Work } from "../core/report.ts";
import { type Action, isAboutObject, LOCKS, type Lock } from "../sql/actions.ts";
import { loadSqlParser } from "../sql/parser.ts";
import { performIn, performOnObject, runMigration } from "./apart.ts";
import { schemaOnBase } from "./merged.ts";
import type { Impact } from "./postgres.ts";
import type { Schema } from "./schema.ts";
import { type Statement, statementsOf } from "./statements.ts";
import type { Table } from "./table.ts";
import { isOnPostgres } from "./vendors.ts";
import { tablesSetApart, tablesThatMatter } from "./worth-replaying.ts";

/** What one action does to one table. */
export interface Effect extends Place, Omit<Impact, "table"> {
  readonly step: BranchStep;
  readonly statement: Statement;
  readonly action: Action;
  /** Undefined when it is not known which tables the action touches. */
  readonly table: Table | undefined;
  /** The table's name before the statement. */
  readonly tableName: string | undefined;
  /** Whether an insert must give `column` a value once the action is done. */
  readonly isRequired?: boolean | undefined;
  /** The strongest lock that the transaction holds on the table by now. Only PostgreSQL's are predicted. */
  readonly lock: Lock | undefined;
  /** The statement that took that lock. */
  readonly lockedBy: Statement;
  /** Whether this statement would block others in a transaction of its own too. */
  readonly blocksAlone: boolean;
  /** What is done to the table while the lock blocks others. */
  readonly work: Work;
}

export function blocksOf(lock: Lock | undefined): Blocks {
  return lock === "ACCESS EXCLUSIVE"
    ? "reads and writes"
    : strengthOf(lock) >= strengthOf("SHARE")
      ? "writes"
      : "nothing";
}

export function strengthOf(lock: Lock | undefined): number {
  return lock ? LOCKS.indexOf(lock) : -1;
}

export interface Prediction {
  readonly statements: readonly Statement[];
  readonly effects: readonly Effect[];
  /** As the branch's migrations leave it. */
  readonly schema: Schema;
}

/** @param allTables also replays those tables of the base that make no difference to the branch. */
export async function predict(context: LintContext, { allTables = false } = {}): Promise<Prediction> {
  if (hasRawSql(context)) await loadSqlParser();
  const migrations = context.migrations.map((migration) => {
    const steps = context.stepsIn(migration);
    return { steps, own: statementsOf(context, steps) };
  });
  const statements = migrations.flatMap(({ own }) => own);
  const schema = await schemaOnBase(
    context,
    await (allTables ? tablesSetApart(context) : tablesThatMatter(context, statements)),
  );
  const locks = new HeldLocks(isOnPostgres(context.branch.config));
  const effects = migrations.flatMap(({ steps, own }) =>
    runMigration({ context, schema }, steps, own, (statement) => effectsOf(schema, locks, statement)),
  );
  return { statements, effects, schema };
}

type NamedImpact = Impact & Pick<Effect, "tableName" | "isRequired">;

function impactsOf(schema: Schema, action: Action, step: BranchStep): NamedImpact[] | undefined {
  const byIndex = "name" in action && action.name ? action.name : undefined;
  const find = (name: string): Table => ("model" in step.operation ? schema.tableOfModel(name) : schema.table(name));
  const table = action.table ? find(action.table) : byIndex && schema.tableOfIndex(byIndex);
  if (!table) return undefined;
  const { name } = table;
  return performIn(schema, table, action, step).map((each) => ({
    ...each,
    tableName: each.isTarget || action.kind === "create table" ? each.table.name : name,
    isRequired: each.column && table.column(each.column.name) === each.column && table.requires(each.column),
  }));
}

function effectsOf(schema: Schema, locks: HeldLocks, statement: Statement): Effect[] {
  const { step } = statement;
  locks.startStatement(statement);
  const results = statement.actions.flatMap((action) => {
    performOnObject(schema, action, step, (name) => schema.table(name));
    if (isAboutObject(action) || /^(begin|commit|check constraints now)$/.test(action.kind)) return [];
    return { action, impacts: impactsOf(schema, action, step) };
  });
  // A statement takes all of its locks before it starts to work.
  const impacts = results.flatMap((result) => result.impacts ?? []);
  for (const { table, lock } of impacts) locks.take(table, lock, statement);
  const blocked = new Set(impacts.filter(({ lock }) => blocksOf(lock) !== "nothing").map(({ table }) => table));

  const common = { step, statement, path: statement.path, line: statement.line, lockedBy: statement };
  const nowhere = {
    table: undefined,
    tableName: undefined,
    lock: undefined,
    blocksAlone: false,
    work: "none",
  } as const;
  return results.flatMap(({ action, impacts }): Effect[] => {
    if (!impacts) return [{ ...common, ...nowhere, action }];
    return impacts.map((impact) => {
      const held = locks.on(impact.table);
      const work = blocksOf(held?.lock) === "nothing" ? "none" : (impact.work ?? "none");
      return { ...common, ...impact, lock: undefined, ...held, action, work, blocksAlone: blocked.has(impact.table) };
    });
  });
}

/** PostgreSQL keeps every lock until the transaction ends. */
class HeldLocks {
  readonly #held = new Map<Table, { readonly lock: Lock; readonly lockedBy: Statement }>();
  #transaction: object | undefined;

  /** @param areKnown false on another database, whose locks are not predicted. */
  constructor(private readonly areKnown: boolean) {}

  startStatement({ transaction }: Statement): void {
    if (transaction === undefined || transaction !== this.#transaction) this.#held.clear();
    this.#transaction = transaction;
  }

  take(table: Table, lock: Lock | undefined, lockedBy: Statement): void {
    if (this.areKnown && lock && strengthOf(lock) > strengthOf(this.on(table)?.lock))
      this.#held.set(table, { lock, lockedBy });
  }

  on(table: Table): { readonly lock: Lock; readonly lockedBy: Statement } | undefined {
    return this.#held.get(table);
  }
}
