/**
 * Predicts what the branch's migrations do to each table on PostgreSQL. The rules about locks and lost data, and the
 * reviewer's table, all read this one prediction.
 */

import type { LintContext } from "../branch/context.ts";
import type { BranchStep } from "../branch/steps.ts";
import type { Place } from "../core/finding.ts";
import type { Blocks, Work } from "../core/report.ts";
import { type Action, LOCKS, type Lock } from "../sql/actions.ts";
import { mergedActionsAbout } from "./merged-sql.ts";
import { type Impact, perform } from "./postgres.ts";
import { Schema } from "./schema.ts";
import { type Statement, statementsOfBranch } from "./statements.ts";
import type { Table } from "./table.ts";

/** What one action does to one table. */
export interface Effect extends Place, Omit<Impact, "table"> {
  readonly step: BranchStep;
  readonly statement: Statement;
  readonly action: Action;
  /** Undefined when it is not known which tables the action touches. */
  readonly table: Table | undefined;
  /** The table's name before the statement. */
  readonly tableName: string | undefined;
  /** The strongest lock that the transaction holds on the table by now. */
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

export async function predictEffects(context: LintContext): Promise<Effect[]> {
  const statements = statementsOfBranch(context);
  const schema = new Schema(context);
  const merged = await mergedActionsAbout(
    context,
    statements.flatMap(({ actions }) => actions),
  );
  for (const action of merged) impactsOf(schema, action);

  const locks = new HeldLocks();
  return statements.flatMap((statement) => {
    locks.startStatement(statement);
    return effectsOf(schema, locks, statement);
  });
}

function impactsOf(schema: Schema, action: Action): (Impact & { readonly tableName: string })[] | undefined {
  const byIndex = "name" in action && action.name ? action.name : undefined;
  const table = action.table ? schema.table(action.table) : byIndex && schema.tableOfIndex(byIndex);
  if (!table) return undefined;
  const { name } = table;
  return perform(schema, table, action).map((each) => ({ ...each, tableName: each.isTarget ? each.table.name : name }));
}

function effectsOf(schema: Schema, locks: HeldLocks, statement: Statement): Effect[] {
  const actions = statement.actions.filter(({ kind }) => !/^(begin|commit|check constraints now)$/.test(kind));
  const results = actions.map((action) => ({ action, impacts: impactsOf(schema, action) }));
  // A statement takes all of its locks before it starts to work.
  const impacts = results.flatMap((result) => result.impacts ?? []);
  for (const { table, lock } of impacts) locks.take(table, lock, statement);
  const blocked = new Set(impacts.filter(({ lock }) => blocksOf(lock) !== "nothing").map(({ table }) => table));

  const common = { step: statement.step, statement, path: statement.path, line: statement.line, lockedBy: statement };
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
      return { ...common, ...impact, ...held, action, work, blocksAlone: blocked.has(impact.table) };
    });
  });
}

/** PostgreSQL keeps every lock until the transaction ends. */
class HeldLocks {
  readonly #held = new Map<Table, { readonly lock: Lock; readonly lockedBy: Statement }>();
  #previous: Statement | undefined;
  #hasBegun = false;

  startStatement(statement: Statement): void {
    const has = (kind: Action["kind"]): boolean => statement.actions.some((action) => action.kind === kind);
    const isSameMigration = statement.step.migration === this.#previous?.step.migration;
    const isShared = statement.transaction !== undefined && statement.transaction === this.#previous?.transaction;
    if (has("commit") || !(isShared || (this.#hasBegun && isSameMigration))) this.#held.clear();
    this.#hasBegun = has("begin") || (this.#hasBegun && isSameMigration && !has("commit"));
    this.#previous = statement;
  }

  take(table: Table, lock: Lock | undefined, lockedBy: Statement): void {
    if (lock && strengthOf(lock) > strengthOf(this.on(table)?.lock)) this.#held.set(table, { lock, lockedBy });
  }

  on(table: Table): { readonly lock: Lock; readonly lockedBy: Statement } | undefined {
    return this.#held.get(table);
  }
}
