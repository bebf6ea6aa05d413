/** Picks the safe way for a scan or a rewrite. The tests run the code that these give on PostgreSQL. */

import type { LintContext } from "../../../branch/context.ts";
import { codeOf } from "../../../branch/step-code.ts";
import { groupBy } from "../../../core/collections.ts";
import { listed, quoted } from "../../../core/words.ts";
import { nameOf } from "../../../database/changes.ts";
import { sqlName } from "../../../database/constraints.ts";
import type { Effect } from "../../../database/effects.ts";
import { literal, withCode } from "../support/help.ts";
import { originOf } from "../support/large-tables.ts";
import { addAndCopy } from "./batches.ts";
import {
  ALONE,
  argumentAsWritten,
  IN_PLACE,
  NEXT,
  NEXT_WITHOUT_TRANSACTION,
  operationAsWritten,
  runSql,
} from "./code.ts";
import { NO_SAFE_WAY, POSTGRES_OPERATIONS, safeOperation } from "./operations.ts";
import { joined, newColumn, withoutBlocking } from "./statements.ts";

export class SafeWays {
  readonly #byOrigin: ReadonlyMap<object, readonly Effect[]>;

  constructor(
    private readonly context: LintContext,
    effects: readonly Effect[],
  ) {
    this.#byOrigin = groupBy(effects, originOf);
  }

  /** Covers everything slow in the same operation or statement. */
  for(slow: Effect): string {
    return whatToKeep(this.context, slow) + this.#way(slow);
  }

  #way(slow: Effect): string {
    const all = this.#byOrigin.get(originOf(slow)) ?? [];
    const effect = all.find(({ work }) => work === "rewrite") ?? all.find(({ remade }) => remade) ?? slow;
    const { action, step, statement } = effect;
    if (action.kind === "command" || action.kind === "reindex") return forMaintenance(effect);
    if (effect.work === "rewrite") return addAndCopy(effect);
    if (effect.remade) return aroundTypeChange(this.context, effect);
    if (originOf(effect) === step && all.some(({ blocksAlone }) => blocksAlone))
      return safeOperation(this.context, step, all);
    return effect.blocksAlone && statement.sql ? safeSql(effect, statement.sql, all) : inNextMigration(effect);
  }
}

/** The code of a safe way replaces one statement, and a RunSQL or RunPython may hold more. */
function whatToKeep(context: LintContext, { step, statement: { sql } }: Effect): string {
  if (!sql) return "";
  const { operation } = step;
  const isAlone = operation.kind === "RunSQL" && codeOf(context, step)[0]?.sql.length === 1;
  const start = quoted(sql.length > 60 ? `${sql.slice(0, 59)}…` : sql);
  const others = isAlone ? "" : `Replace only ${start}, and keep the rest in its order. `;
  return "state" in operation && operation.state.length > 0 ? `${others}Keep the \`state_operations\`. ` : others;
}

function inNextMigration({ step, statement, lockedBy, action }: Effect): string {
  const sentence = "Move it, and whatever must follow it, to the next migration, so that the lock is released first:";
  if (lockedBy.step !== step) return withCode(sentence, NEXT, `${operationAsWritten(step)},`);
  return statement.sql && action.kind === "validate constraint"
    ? withCode(sentence, NEXT, ...runSql([statement.sql], []))
    : "Split the operation, and move this part to the next migration, so that the lock is released first.";
}

function safeSql(effect: Effect, sql: string, all: readonly Effect[]): string {
  const { action } = effect;
  if (action.kind === "create index") {
    const { name } = action.constraint;
    const undo = name ? [`DROP INDEX CONCURRENTLY ${sqlName(name)}`] : [];
    return withCode(
      "Build the index concurrently:",
      ALONE,
      ...runSql([sql.replace(/\bINDEX\b/i, "$& CONCURRENTLY")], undo),
    );
  }
  if (action.kind === "add column") return "Give the column a constant default, or let it be NULL.";
  const own = all.filter(({ isTarget }) => !isTarget);
  if (action.kind === "validate constraint")
    return "Give `VALIDATE CONSTRAINT` a statement of its own, in the next migration.";
  const slow = own.flatMap((each) => (each.work !== "none" && withoutBlocking(each.action)) || []);
  if (slow.length === 0) return NO_SAFE_WAY;
  const quick = own.flatMap((each) => (each.work === "none" ? [newColumn(each.action)] : []));
  const known = quick.filter((each) => each !== undefined);
  const rest = { forwards: [`ALTER TABLE ${sqlName(action.table ?? "")} ...`], backwards: [] };
  const isComplete = known.length + slow.length === own.length && !/\bCOLLATE\b/i.test(sql);
  const { forwards, backwards } = joined([...(isComplete ? known : [rest]), ...slow]);
  const sentence = "Make the same change with statements that block nobody while they read the table";
  return withCode(
    `${sentence}${isComplete ? "" : ". The first is what remains of yours"}:`,
    ALONE,
    ...runSql(forwards, backwards),
  );
}

function forMaintenance({ action, statement }: Effect): string {
  const sql = statement.sql ?? "";
  if (action.kind === "reindex") {
    const concurrently = sql.replace(/\b(INDEX|TABLE|SCHEMA|DATABASE)\b/i, "$& CONCURRENTLY");
    return withCode("Build the index concurrently:", ALONE, ...runSql([concurrently], []));
  }
  if (/ATTACH PARTITION/i.test(sql))
    return "First give the table a valid check constraint that matches the partition's bounds. PostgreSQL then skips the scan.";
  if (!/^(VACUUM|CLUSTER)/i.test(sql))
    return "PostgreSQL has no other way to do this. Run it while the table is quiet.";
  return withCode(
    "To shrink or reorder a table that is in use, run pg_repack outside the migrations. To free its space for new rows, a plain vacuum is enough:",
    ALONE,
    ...runSql([`VACUUM (ANALYZE)${action.table ? ` ${sqlName(action.table)}` : ""}`], []),
  );
}

/** Takes the checks and indexes that use the column away while its type changes. */
function aroundTypeChange(context: LintContext, { step, remade = [] }: Effect): string {
  const { operation } = step;
  const sentence = `Remove ${listed(remade.map(nameOf))} before the change. Afterwards, add a check with NOT VALID and then validate it, and build an index concurrently`;
  const model = "model" in operation ? context.stateBefore(step, operation.model).model(operation.model) : undefined;
  const id = literal(model?.id.name.toLowerCase() ?? "");
  const parts = remade.flatMap(({ type, name = "" }) => {
    const [list, kind] = type === "check" ? (["constraints", "Constraint"] as const) : (["indexes", "Index"] as const);
    const made = model?.[list].get(name)?.setBy;
    if (!made) return [];
    const definition = made.operation.kind === "CreateModel" ? "..." : argumentAsWritten(made, 1, kind.toLowerCase());
    const again =
      type === "check"
        ? [`AddConstraintNotValid(${id}, ${definition}),`, `ValidateConstraint(${id}, ${literal(name)}),`]
        : [`AddIndexConcurrently(${id}, ${definition}),`];
    return [{ removal: `migrations.Remove${kind}(${id}, ${literal(name)}),`, again }];
  });
  if (parts.length < remade.length) return `${sentence}.`;
  const again = parts.flatMap((part) => part.again);
  const classes = [...new Set(again.map((line) => line.slice(0, line.indexOf("("))))];
  return withCode(
    `${sentence}:`,
    `${POSTGRES_OPERATIONS} ${classes.join(", ")}`,
    IN_PLACE,
    ...parts.map(({ removal }) => removal),
    `${operationAsWritten(step)},`,
    NEXT_WITHOUT_TRANSACTION,
    ...again,
  );
}
