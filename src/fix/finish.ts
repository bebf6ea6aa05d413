/** Plans `oneleaf fix --finish`: the second half of each change whose first half has shipped. */
import type { LintContext } from "../branch/context.ts";
import { isMarked } from "../branch/finish-mark.ts";
import type { MergedGraph } from "../branch/merged-graph.ts";
import { numberReached } from "../checks/graph/conflicts.ts";
import { groupBy } from "../core/collections.ts";
import type { FileChange, Report } from "../core/report.ts";
import { quoted } from "../core/words.ts";
import { predict } from "../database/effects.ts";
import { type Leftover, leftoversIn } from "../database/leftovers.ts";
import { tableInModels } from "../database/model-tables.ts";
import type { Schema } from "../database/schema.ts";
import { isSame } from "../database/table.ts";
import { refuse } from "../django/edit/refusal.ts";
import { type App, fullName, pathFor } from "../django/graph/migration.ts";
import { withNumber } from "../django/graph/numbers.ts";
import type { ModelId } from "../django/state/model-id.ts";
import type { Model } from "../django/state/state.ts";
import { States } from "../django/state/states.ts";
import { type Checked, faultsOf } from "./faults.ts";
import { Drops } from "./forms/drops.ts";
import { markerChanges, stemOf } from "./insert.ts";
import { orLeave } from "./reasons.ts";
import { newSource } from "./sources.ts";
import { Writer } from "./writer.ts";

/** Something that the database has and the models lack. */
export interface Remainder {
  /** "the column `shop_order.legacy`" */
  readonly subject: string;
  /** The migration that left it: "shop.0005_change". */
  readonly since: string;
  /** "listed" is for one that `fix` did not leave. "left" is for one that is due, but could not be written. */
  readonly status: "dropped" | "waiting" | "left" | "listed";
  /** For "waiting" and "left". It completes "..., because". */
  readonly reason?: string | undefined;
}

export interface FinishPlan {
  readonly remainders: readonly Remainder[];
  readonly changes: readonly FileChange[];
}

export interface FinishInput {
  readonly mergedGraph: MergedGraph;
  readonly context: LintContext;
  /** Those of some paths of the base that no release holds. Undefined when no ref matches `released`. */
  unreleased(paths: string[]): Promise<ReadonlySet<string> | undefined>;
  checkAfter(changes: readonly FileChange[]): Promise<Checked>;
}

export async function planFinish(report: Report, input: FinishInput): Promise<FinishPlan> {
  const { context } = input;
  const prediction = await predict(context, { allTables: true });
  const leftovers = leftoversIn(context, prediction)
    .filter(({ kind }) => kind !== "key")
    .sort((a, b) => orderOf(context, a) - orderOf(context, b));
  const begun = leftovers.filter((each) => isMarked(each.step, context.apps) && !wasRenamed(each));
  const waiting = await reasonsToWait(input, begun);
  const due = begun.filter((each) => !waiting.has(each));
  const left = new Map<Leftover, string>();
  const changes = await checkedDrops(report, input, prediction.schema, due, left);

  const remainders = leftovers.map((each): Remainder => {
    const status = !begun.includes(each)
      ? "listed"
      : waiting.has(each)
        ? "waiting"
        : left.has(each)
          ? "left"
          : "dropped";
    return {
      subject: subjectOf(each),
      since: fullName(each.step.migration),
      status,
      reason: waiting.get(each) ?? left.get(each),
    };
  });
  return { remainders, changes };
}

/** Whoever gave it another name since, as for an archive, means to keep it. */
function wasRenamed({ kind, table, column, forgotten }: Leftover): boolean {
  if (kind === "table") return !isSame(forgotten?.from.name, table);
  return forgotten?.column !== undefined && !isSame(column, forgotten.column);
}

/** A generated column goes before the columns that it is made from, if its author removed them in that order. */
function orderOf({ branch }: LintContext, { step }: Leftover): number {
  return States.of(branch.written).plan().indexOf(step.migration) + step.line / (step.line + 1);
}

function subjectOf({ kind, table, column }: Leftover): string {
  return kind === "table"
    ? `the table ${quoted(table)}`
    : `the ${kind === "default" ? "default of" : "column"} ${quoted(`${table}.${column}`)}`;
}

async function reasonsToWait(
  { context, unreleased }: FinishInput,
  begun: readonly Leftover[],
): Promise<Map<Leftover, string>> {
  const { config, baseName } = context.branch;
  const merged = begun.filter(({ step }) => !context.isAdded(step.migration)).map(({ step }) => step.path);
  const unshipped = config.released.length > 0 && merged.length > 0 ? await unreleased(merged) : new Set<string>();
  const reasonFor = ({ step: { path } }: Leftover): string | false => {
    if (!merged.includes(path)) return `its first half is not on ${quoted(baseName)} yet`;
    if (!unshipped) return "this clone has no ref that matches `released`";
    return unshipped.has(path) && "no ref that matches `released` has its first half yet";
  };
  return new Map(
    begun
      .flatMap((each) => [[each, reasonFor(each)] as const])
      .filter((pair): pair is [Leftover, string] => pair[1] !== false),
  );
}

async function checkedDrops(
  report: Report,
  input: FinishInput,
  schema: Schema,
  due: readonly Leftover[],
  left: Map<Leftover, string>,
): Promise<FileChange[]> {
  const { context, mergedGraph } = input;
  const added = [...groupBy(due, (each) => appOf(context, each))].flatMap(
    ([app, own]) => orLeave(own, left, () => migrationFor(report, input, schema, app, own, left)) ?? [],
  );
  if (added.length === 0) return [];
  const changes = [
    ...added.map(({ app, name, after }): FileChange => ({ kind: "create", path: pathFor(app, name), after })),
    ...markerChanges(mergedGraph, (app) => added.find((each) => each.app === app)?.name),
  ];
  const [fault] = faultsOf(context, report.findings, new Map(), await input.checkAfter(changes));
  return orLeave(due, left, () => (fault ? refuse(fault.reason) : changes)) ?? [];
}

function modelAtEnd({ branch }: LintContext): (id: ModelId) => Model | undefined {
  return (id) => States.of(branch.written).atEnd([id]).model(id);
}

/** A model may have moved to another app since. */
function appOf(context: LintContext, { table, step }: Leftover): App {
  return tableInModels(context, modelAtEnd(context), table)?.model.id.app ?? step.migration.app;
}

function migrationFor(
  { rebase, base }: Report,
  { context, mergedGraph: { graph } }: FinishInput,
  schema: Schema,
  app: App,
  due: readonly Leftover[],
  left: Map<Leftover, string>,
): { app: App; name: string; after: Buffer } | undefined {
  const [[leaf], first] = [graph.leaves(app), due[0]?.step.migration];
  if (context.branch.config.database !== "postgresql") refuse('it writes SQL only with `database = "postgresql"`');
  if (rebase !== "not-needed" || !leaf || !first) refuse("a rebase comes first");
  if (!context.branch.trees.head.entries.has(leaf.path)) refuse(`the branch must first merge ${quoted(base.name)}`);

  const write = new Writer(first.file);
  const drops = new Drops(context, write, modelAtEnd(context));
  const operations = due.flatMap((each) => {
    const [model, table] = [tableInModels(context, modelAtEnd(context), each.table)?.model, schema.table(each.table)];
    const dropping = (): string[] => {
      if (each.kind === "table") return drops.ofTable(each, table);
      if (!model) refuse("no model has its table");
      return each.kind === "default" ? drops.ofDefault(each, model) : drops.ofColumn(each, model, table);
    };
    return orLeave([each], left, dropping) ?? [];
  });
  if (operations.length === 0) return undefined;
  const dependencies = [{ label: app.label, name: leaf.name }];
  const name = withNumber(
    `${/^\d+/.exec(leaf.name)?.[0] ?? "0000"}_finish${stemOf(first)}`,
    numberReached(leaf, graph) + 1,
  );
  return { app, name, after: newSource(write, { isAtomic: true, operations, dependencies, runBefore: [] }) };
}
