/** Every statement that a migration sends to the database, in order, with the transaction that it runs in. */

import type { LintContext } from "../branch/context.ts";
import { codeOf, isFew, modelOf, RELATION_METHODS, type StepCode } from "../branch/step-code.ts";
import { type BranchStep, isAtomic, runsInTransaction } from "../branch/steps.ts";
import { reachable } from "../core/collections.ts";
import type { Place } from "../core/finding.ts";
import { hasForeignKey, joinTableOf } from "../django/state/fields.ts";
import type { ModelId } from "../django/state/model-id.ts";
import type { Action } from "../sql/actions.ts";
import type { Planned } from "./fields.ts";
import { statementsOfOperation } from "./operations.ts";
import { referencesTo, tableOfModel } from "./relations.ts";

export interface Statement extends Place, Planned {
  readonly step: BranchStep;
  /** Statements with the same value run in one transaction. Undefined for one that commits by itself. */
  readonly transaction: object | undefined;
  /** For raw SQL, its text. */
  readonly sql?: string;
  /** Whether the code that sends it first asks the database, or handles a failure. */
  readonly isConditional?: boolean;
}

/**
 * @param steps those of one migration.
 * @param withQueries false leaves out what data code does through the ORM, which never changes a schema.
 */
export function statementsOf(
  context: LintContext,
  steps: readonly BranchStep[],
  { withQueries = true } = {},
): Statement[] {
  const statements = steps.flatMap((step) => {
    // When `atomic` is computed, Django's default is the safer guess.
    const outer = isAtomic(step.migration) === false ? undefined : step.migration;
    const [code] = codeOf(context, step);
    const transaction = outer ?? (code && runsInTransaction(step) ? step : undefined);
    if (code) return statementsOfCode(context, withQueries ? code : { ...code, queries: [] }, transaction);
    const planned = step.inDatabase ? statementsOfOperation(context, step) : [];
    return planned.map((each) => ({ ...each, step, path: step.path, line: step.line, transaction }));
  });
  return withOwnTransactions(inDjangosOrder(statements));
}

/** SQL can begin a transaction itself, and can commit Django's, after which a new one begins. */
function withOwnTransactions(statements: readonly Statement[]): Statement[] {
  const afterCommit = new Map<object | undefined, object>();
  let begun: object | undefined;
  return statements.map((statement) => {
    const has = (kind: Action["kind"]): boolean => statement.actions.some((action) => action.kind === kind);
    const outer = afterCommit.get(statement.transaction) ?? statement.transaction;
    if (has("begin")) begun ??= outer ?? {};
    const transaction = begun ?? outer;
    if (has("commit")) begun = undefined;
    if (has("commit") && statement.transaction) afterCommit.set(statement.transaction, {});
    return { ...statement, transaction };
  });
}

const ASKS_THE_DATABASE = /\.(fetch(one|all)\(|introspection\b)/;

function statementsOfCode(context: LintContext, code: StepCode, outer: object | undefined): Statement[] {
  const { step } = code;
  const at = ({ line, inTransaction }: { line: number; inTransaction: boolean }, script?: object) =>
    ({ step, path: step.path, line, transaction: outer ?? (inTransaction ? step : script) }) as const;
  const asks = step.operation.kind === "RunPython" && ASKS_THE_DATABASE.test(step.migration.file.text);
  const inSql = code.sql.map((sql) => ({
    ...at(sql, sql.script),
    sql: sql.text,
    isConditional: asks || sql.expected.length > 0,
    actions: [
      ...sql.actions.flatMap((action) => withCascade(context, step, action)),
      ...(sql.isParsed ? [] : [{ kind: "unknown", table: sql.actions[0]?.table } as const]),
    ],
  }));
  const inOrm = code.queries.map((query) => ({ ...at(query), actions: actionsOfQuery(context, step, query) }));
  const all: Statement[] = inOrm.length > 0 ? [...inSql, ...inOrm].sort((a, b) => a.line - b.line) : inSql;
  const isHidden = code.incomplete && !all.some(({ actions }) => actions.some(({ kind }) => kind === "unknown"));
  return isHidden
    ? [...all, { ...at({ line: step.line, inTransaction: false }), actions: [{ kind: "unknown" }] }]
    : all;
}

function actionsOfQuery(context: LintContext, step: BranchStep, query: StepCode["queries"][number]): Action[] {
  const id = modelOf(context, step, query);
  if (!id) return [];
  const model = context.stateBefore(step, id).model(id);
  const byRow = query.onRow || query.via.length > 0;
  const isWhole = query.extent === "all" && !byRow;
  const extent = isFew({ ...query, byRow }, model) ? "few" : isWhole ? "all" : "filtered";
  if (!RELATION_METHODS.has(query.method))
    return [{ kind: query.write ?? "select", table: tableOfModel(context, step, id), extent }];
  const [name = ""] = query.via.slice(-1);
  const owner = modelOf(context, step, { ...query, via: query.via.slice(0, -1) });
  const field = owner && context.stateBefore(step, owner).field(owner, name);
  const table = field && joinTableOf(tableOfModel(context, step, owner), name, field);
  return table ? [{ kind: query.write ?? "insert", table, extent: "few" }] : [];
}

/** TRUNCATE with CASCADE also empties every table that points at this one. */
function withCascade(context: LintContext, step: BranchStep, action: Action): Action[] {
  if (action.kind !== "truncate" || !action.cascades || !action.table) return [action];
  const pointingAt = (table: string): string[] => {
    const id: ModelId | undefined = context.modelOfTable(step, table);
    return id ? referencesTo(context, step, id).flatMap((each) => (hasForeignKey(each.field) ? each.table : [])) : [];
  };
  return [...reachable([action.table], pointingAt)].map((table) => ({ ...action, table }));
}

/** Deferred statements go last. Django keeps them up to date when their table or column is renamed or dropped. */
function inDjangosOrder(statements: readonly Statement[]): Statement[] {
  let deferred: Statement[] = [];
  for (const statement of statements) {
    if (statement.isDeferred) deferred.push(statement);
    for (const change of statement.sql ? [] : statement.actions)
      if (/^(drop|rename) (table|column)$/.test(change.kind))
        deferred = deferred.map((each) => ({
          ...each,
          actions: each.actions.flatMap((own) => following(own, change)),
        }));
  }
  return [...statements.filter(({ isDeferred }) => !isDeferred), ...deferred];
}

function following(deferred: Action, change: Action): Action[] {
  if (deferred.table !== change.table || !("constraint" in deferred)) return [deferred];
  if (change.kind === "rename table") return [{ ...deferred, table: change.to }];
  const isOnColumn = change.kind === "drop column" && deferred.constraint?.columns.includes(change.column);
  return change.kind === "drop table" || isOnColumn ? [] : [deferred];
}
