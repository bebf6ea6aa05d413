import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { type Field, isManyToMany } from "../../django/state/definitions.ts";
import type { Tracked } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { isIndexed } from "./support/columns.ts";
import type { LintContext } from "./support/context.ts";
import { asWritten } from "./support/help.ts";
import { codeOf, type Write, writesOf } from "./support/step-code.ts";
import { type BranchStep, isAtomic } from "./support/steps.ts";

interface SchemaChange {
  readonly step: BranchStep;
  /** The models whose tables it alters. Dropping a foreign key also alters the key's target. */
  readonly models: readonly ModelId[];
  /** Whether Django builds an index for it only at the end of the migration. */
  readonly deferred: boolean;
}

/** A change of rows and a change to their table, in one transaction. */
interface MixedChange {
  readonly step: BranchStep;
  readonly write: Write;
  readonly change: SchemaChange;
  readonly backwards: boolean;
  /** PostgreSQL can fail when the rows change first. The other order only keeps the table locked. */
  readonly rowsFirst: boolean;
}

/** The field arguments that affect the column. */
const IN_DATABASE = /^(db_\w+|null|unique|primary_key|max_(length|digits)|decimal_places|to_field|base_field|size)$/;
const OPTIONS_IN_DATABASE = /^(\w+_together|order_with_respect_to)$/;
/** These work even with pending trigger events. RenameModel does not, as it also recreates foreign keys. */
const HARMLESS = new Set(["CreateModel", "AlterConstraint", "RenameField", "RenameIndex"]);

export function schemaAndData(context: LintContext): Finding[] {
  return context.migrations.flatMap((migration) => {
    const steps = context.stepsIn(migration).filter(({ inDatabase }) => inDatabase);
    const code = steps.flatMap((step) => codeOf(context, step));
    const checksNow = code.some(({ sql }) => sql.some(({ text }) => /^SET CONSTRAINTS .* IMMEDIATE$/i.test(text)));
    if (code.length === 0 || checksNow || !isAtomic(migration)) return [];
    const [forwards, backwards] = [
      mixedChangesIn(context, steps, false),
      mixedChangesIn(context, steps.toReversed(), true),
    ];
    const worst = [...forwards, ...backwards].find(({ rowsFirst }) => rowsFirst) ?? forwards[0];
    return worst ? [report(worst)] : [];
  });
}

function mixedChangesIn(context: LintContext, steps: readonly BranchStep[], backwards: boolean): MixedChange[] {
  const writers = steps.map((step) => codeOf(context, step).find((code) => code.backwards === backwards));
  const writes = writers.map((code) => (code ? writesOf(context, code) : []));
  if (writes.every((each) => each.length === 0)) return [];
  const changes = steps.flatMap((step, at) => changesOf(context, step, backwards).map((change) => ({ change, at })));
  return steps.flatMap((step, index) =>
    (writes[index] ?? []).flatMap((write) =>
      changes
        .filter(({ change }) => touchesSameTable(context, write, change) && hasRowsToCheck(context, step, write))
        .map(({ change, at }) => {
          const later = at >= index || (change.deferred && !backwards);
          return {
            step,
            write,
            change,
            backwards,
            rowsFirst: later && !altersBeforeWriting(context, step, change, backwards),
          };
        })
        .filter(({ rowsFirst }) => !step.isNew(write.model.key) || (rowsFirst && !backwards)),
    ),
  );
}

/** A new table has only the rows that the code inserts. Django adds its foreign keys at the end of the migration. */
function hasRowsToCheck(context: LintContext, step: BranchStep, { model, kind }: Write): boolean {
  if (!step.isNew(model.key)) return context.existingTable(step, model) !== undefined;
  const isInForce = ({ createdBy }: Tracked<Field>): boolean =>
    createdBy.migration !== step.migration || createdBy.operation.kind === "AddField";
  return kind === "insert" && foreignKeysOf(context, step, model).some(isInForce);
}

function foreignKeysOf(context: LintContext, step: BranchStep, id: ModelId): Tracked<Field>[] {
  const fields = context.stateBefore(step, id).model(id)?.fields.values() ?? [];
  return [...fields].filter((field) => field.to && !isManyToMany(field));
}

/** Whether a step that changes both schema and rows makes all of its schema changes first. */
function altersBeforeWriting(
  context: LintContext,
  step: BranchStep,
  change: SchemaChange,
  backwards: boolean,
): boolean {
  const code = codeOf(context, step).find((each) => each.backwards === backwards);
  if (change.step !== step || !code) return false;
  const last = code.sql.findLastIndex(({ effect }) => effect === "schema");
  const line = code.sql[last]?.line ?? 0;
  const inSql = code.sql.slice(0, last).some(({ effect }) => effect && effect !== "schema");
  return !inSql && !code.queries.some((query) => query.write && query.line < line);
}

function touchesSameTable(context: LintContext, write: Write, { step, models }: SchemaChange): boolean {
  const written = context.stateBefore(step, write.model, []).lineage(write.model);
  const keys = [write.model.key, ...written.map(({ id }) => id.key)];
  if (models.some(({ key }) => keys.includes(key))) return true;
  // A delete cascades to the rows that point at the deleted ones.
  const [own] = models;
  const pointing = own && write.kind === "delete" ? foreignKeysOf(context, step, own) : [];
  return pointing.some(({ to }) => to?.key === write.model.key);
}

function changesOf(context: LintContext, step: BranchStep, backwards: boolean): SchemaChange[] {
  const { operation } = step;
  if (!("model" in operation)) {
    const statements = codeOf(context, step).find((code) => code.backwards === backwards)?.sql ?? [];
    return statements.flatMap(({ effect, table }) => {
      const model = effect === "schema" && table && context.modelOfTable(step, table);
      return model ? [{ step, models: [model], deferred: false }] : [];
    });
  }
  if (operation.kind === "AlterOptions" && !operation.replaces.some((name) => OPTIONS_IN_DATABASE.test(name)))
    return [];
  if (HARMLESS.has(operation.kind)) return [];
  const name = operation.kind.endsWith("Field") && "name" in operation ? operation.name : undefined;
  const fields = name ? [name] : [];
  const model = step.isNew(operation.model.key)
    ? context.stateBefore(step, operation.model, fields).model(operation.model)
    : context.existingTable(step, operation.model, fields);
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

function report({ step, write, change, backwards, rowsFirst }: MixedChange): Finding {
  const altering = `the ${change.step.operation.className} on line ${change.step.line}`;
  const verb = backwards ? "undoes" : change.step.index < step.index ? "builds the index for" : "runs";
  const rows = `changes rows of ${quoted(write.model.name)}`;
  const message = rowsFirst
    ? `${backwards ? "Rolling this migration back" : "This migration"} ${rows} and then ${verb} ${altering}, in one transaction. On PostgreSQL that can fail with "pending trigger events", and only where there are rows.`
    : `This migration runs ${altering} and then ${rows}, in one transaction. The table stays locked until the last row is done, and an index or a reverse added later can fail with "pending trigger events".`;
  return finding(
    "schema-and-data",
    step,
    message,
    `Move ${describe(step.migration, step)} into a migration of its own.`,
  );
}

function describe(migration: Migration, { operation }: BranchStep): string {
  const code = operation.kind === "RunPython" ? asWritten(migration, operation.code, "") : "";
  return code ? quoted(`RunPython(${code})`) : "the SQL that changes rows";
}
