import { type Field, isManyToMany } from "../django/definitions.ts";
import type { Migration } from "../django/migration.ts";
import type { ModelId } from "../django/model-id.ts";
import { type Finding, finding } from "../report/finding.ts";
import { quoted } from "../report/words.ts";
import { isIndexed } from "./support/columns.ts";
import type { Context } from "./support/context.ts";
import { asWritten } from "./support/help.ts";
import { runsOf, type Write, writesOf } from "./support/runs.ts";
import { type BranchStep, isAtomic } from "./support/steps.ts";

interface SchemaChange {
  readonly step: BranchStep;
  /** The tables that it alters: its own, and one whose foreign key it drops. */
  readonly models: readonly ModelId[];
  /** Whether Django builds an index for it only at the end of the migration. */
  readonly deferred: boolean;
}

/** What one step does in one direction. */
interface Event {
  readonly step: BranchStep;
  readonly writes: readonly Write[];
  readonly changes: readonly SchemaChange[];
}

/** The arguments of a field that shape its column. A change of any other alters no table. */
const IN_DATABASE = /^(db_\w+|null|unique|primary_key|max_(length|digits)|decimal_places|to_field|base_field|size)$/;
const OPTIONS_IN_DATABASE = /^(\w+_together|order_with_respect_to)$/;
/** PostgreSQL renames whatever checks are waiting. RenameModel is not here, as it also rebuilds foreign keys. */
const HARMLESS = new Set(["CreateModel", "AlterConstraint", "RenameField", "RenameIndex"]);

export function schemaAndData(context: Context): Finding[] {
  return context.migrations.flatMap((migration) => {
    const steps = context.stepsIn(migration).filter(({ inDatabase }) => inDatabase);
    const runs = steps.flatMap((step) => runsOf(context, step));
    const flushes = runs.some(({ sql }) => sql.some(({ text }) => /^SET CONSTRAINTS .* IMMEDIATE$/i.test(text)));
    if (runs.length === 0 || flushes || !isAtomic(migration)) return [];
    const forwards = conflictIn(context, steps, false);
    return forwards.length > 0 ? forwards : conflictIn(context, steps.toReversed(), true);
  });
}

function conflictIn(context: Context, steps: readonly BranchStep[], backwards: boolean): Finding[] {
  const writers = steps.map((step) => runsOf(context, step).find((run) => run.backwards === backwards));
  const writes = writers.map((run) => (run ? writesOf(context, run) : []));
  if (writes.every((each) => each.length === 0)) return [];
  const events = steps.map(
    (step, index): Event => ({ step, writes: writes[index] ?? [], changes: changesOf(context, step, backwards) }),
  );
  for (const [index, event] of events.entries()) {
    const later = events.flatMap(({ changes }, at) =>
      changes.filter(({ deferred }) => at >= index || (deferred && !backwards)),
    );
    for (const write of event.writes) {
      const change = later.find((each) => collides(context, write, each) && !precedes(context, event, each, backwards));
      if (change && context.existingTable(event.step, write.model))
        return [report(event.step, write, change, backwards)];
    }
  }
  return [];
}

/** Whether, within one step's own SQL, every change of schema comes before the first change of rows. */
function precedes(context: Context, { step }: Event, change: SchemaChange, backwards: boolean): boolean {
  const run = runsOf(context, step).find((each) => each.backwards === backwards);
  if (change.step !== step || !run) return false;
  const last = run.sql.findLastIndex(({ effect }) => effect === "schema");
  const line = run.sql[last]?.line ?? 0;
  const inSql = run.sql.slice(0, last).some(({ effect }) => effect && effect !== "schema");
  return !inSql && !run.queries.some((query) => query.write && query.line < line);
}

function collides(context: Context, write: Write, { step, models }: SchemaChange): boolean {
  const written = context.stateBefore(step, write.model, []).lineage(write.model);
  const keys = [write.model.key, ...written.map(({ id }) => id.key)];
  if (models.some(({ key }) => keys.includes(key))) return true;
  // A delete goes on to the rows that point at the deleted ones.
  const [own] = models;
  const fields = own && write.kind === "delete" ? context.stateBefore(step, own).model(own)?.fields.values() : [];
  return [...(fields ?? [])].some((field) => field.to?.key === write.model.key && !isManyToMany(field));
}

function changesOf(context: Context, step: BranchStep, backwards: boolean): SchemaChange[] {
  const { operation } = step;
  if (!("model" in operation)) {
    const statements = runsOf(context, step).find((run) => run.backwards === backwards)?.sql ?? [];
    return statements.flatMap(({ effect, table }) => {
      const model = effect === "schema" && table && context.modelOfTable(step, table);
      return model ? [{ step, models: [model], deferred: false }] : [];
    });
  }
  if (operation.kind === "AlterOptions" && !operation.replaces.some((name) => OPTIONS_IN_DATABASE.test(name)))
    return [];
  if (HARMLESS.has(operation.kind)) return [];
  const name = operation.kind.endsWith("Field") && "name" in operation ? operation.name : undefined;
  const model = context.existingTable(step, operation.model, name ? [name] : []);
  const [before, after] = [
    name ? model?.fields.get(name) : undefined,
    "field" in operation ? operation.field : undefined,
  ];
  const field = before ?? after;
  if (!model || (field && isManyToMany(field)) || (before && after && sameColumn(before, after))) return [];
  const dropped = backwards ? after?.to : before?.to;
  const deferred = operation.kind === "AddField" && isIndexed(operation.field);
  return [{ step, models: dropped ? [model.id, dropped] : [model.id], deferred }];
}

function sameColumn(a: Field, b: Field): boolean {
  const column = ({ type, to, arguments: given }: Field): string =>
    [
      type,
      to?.key,
      ...[...given].flatMap(([key, { text }]) => (IN_DATABASE.test(key) ? `${key}=${text}` : [])).sort(),
    ].join();
  return a.unknown || b.unknown || column(a) === column(b);
}

function report(step: BranchStep, write: Write, change: SchemaChange, backwards: boolean): Finding {
  const altering = `the ${change.step.operation.className} on line ${change.step.line}`;
  const verb = backwards ? "undoes" : change.step.index < step.index ? "builds the index for" : "runs";
  return finding(
    "schema-and-data",
    step,
    `${backwards ? "Rolling this migration back" : "This migration"} changes rows of ${quoted(write.model.name)} and then ${verb} ${altering}, in one transaction. On PostgreSQL that can fail with "pending trigger events", and only where there are rows.`,
    `Move ${describe(step.migration, step)} into a migration of its own.`,
  );
}

function describe(migration: Migration, { operation }: BranchStep): string {
  const code = operation.kind === "RunPython" ? asWritten(migration, operation.code, "") : "";
  return code ? quoted(`RunPython(${code})`) : "the SQL that changes rows";
}
