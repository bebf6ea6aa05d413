import { type Finding, finding, type Place } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import { columnOf, type Field } from "../../django/state/definitions.ts";
import { groupsOf, type Operation } from "../../django/state/operations.ts";
import { type Model, tableOf } from "../../django/state/state.ts";
import { stringsOf } from "../../django/state/values.ts";
import { argumentOf } from "../../python/syntax.ts";
import { isIndexed, isUnique } from "./support/columns.ts";
import type { LintContext } from "./support/context.ts";
import { asWritten, literal, withCode } from "./support/help.ts";
import { codeOf } from "./support/step-code.ts";
import type { BranchStep } from "./support/steps.ts";

const BUILDS_UNDER_LOCK =
  /^CREATE (UNIQUE )?INDEX (?!CONCURRENTLY\b|.* ON ONLY )|^ALTER TABLE .*\bADD (CONSTRAINT \S+ )?(UNIQUE|PRIMARY KEY|EXCLUDE)\b(?! USING INDEX)/i;
const OWN_MIGRATION = "in a migration of its own with `atomic = False`";

export function blockingIndex(context: LintContext): Finding[] {
  if (context.branch.config.largeTables.length === 0) return [];
  return context.steps
    .filter(({ inDatabase }) => inDatabase)
    .flatMap((step) => [...byOperation(context, step), ...bySql(context, step)]);
}

function byOperation(context: LintContext, step: BranchStep): Finding[] {
  const { operation } = step;
  if (!("model" in operation)) return [];
  const model = context.existingTable(step, operation.model, "field" in operation ? [operation.name] : []);
  const help = model && context.isLarge(model) && safeWay(step, model);
  return model && help ? [report(step, model, help)] : [];
}

function bySql(context: LintContext, step: BranchStep): Finding[] {
  return (codeOf(context, step)[0]?.sql ?? []).flatMap(({ text, table, line }) => {
    const id = table && BUILDS_UNDER_LOCK.test(text) && context.modelOfTable(step, table);
    const model = id && context.existingTable(step, id);
    if (!model || !context.isLarge(model)) return [];
    const help = /^CREATE/i.test(text)
      ? `Write \`INDEX CONCURRENTLY\`, ${OWN_MIGRATION}.`
      : `Build the index with \`CREATE UNIQUE INDEX CONCURRENTLY\`, ${OWN_MIGRATION}. Then add the constraint with \`USING INDEX\`.`;
    return [report({ path: step.path, line }, model, help)];
  });
}

/** Undefined when the step builds no index under lock. */
function safeWay({ operation, migration }: BranchStep, model: Model): string | undefined {
  switch (operation.kind) {
    case "AddIndex": {
      const written = operation.expression.kind === "call" ? argumentOf(operation.expression, 1, "index") : undefined;
      const index = asWritten(migration, written, `models.Index(..., name=${literal(operation.name)})`);
      return operation.className === "AddIndex" ? concurrently(model, index) : undefined;
    }
    case "AddConstraint":
      if (operation.index.type === "ExclusionConstraint")
        return "It cannot be built concurrently. Add it while the table is quiet.";
      return operation.index.type === "UniqueConstraint"
        ? uniquely(model, operation.index.uses, operation.name)
        : undefined;
    case "AlterOptions":
      return forNewGroup(operation, model);
    case "AddField":
    case "AlterField":
      return forField(model, operation.name, operation.field, model.fields.get(operation.name));
    default:
      return undefined;
  }
}

function forNewGroup({ options }: Operation & { kind: "AlterOptions" }, model: Model): string | undefined {
  const added = (option: string): string[] | undefined => {
    const known = groupsOf(model.options.get(option)).map(({ text }) => text);
    const group = groupsOf(options.get(option)).find(({ text }) => !known.includes(text));
    return group && stringsOf(group);
  };
  const [unique, plain] = [added("unique_together"), added("index_together")];
  return unique ? uniquely(model, unique) : plain && concurrently(model, indexOn(model, plain));
}

function forField(model: Model, name: string, field: Field, before: Field | undefined): string | undefined {
  if (field.unknown || before?.unknown || !isIndexed(field)) return undefined;
  if (isUnique(field)) return before && isUnique(before) ? undefined : uniquely(model, [name], undefined, field);
  if (before && isIndexed(before) && !isUnique(before)) return undefined;
  return `Give the field \`db_index=False\`. ${concurrently(model, indexOn(model, [name]))}`;
}

function indexOn({ id }: Model, fields: readonly string[]): string {
  const name = `${[id.name.toLowerCase(), ...fields].join("_").slice(0, 26)}_idx`;
  return `models.Index(fields=[${fields.map(literal).join(", ")}], name=${literal(name)})`;
}

function concurrently({ id }: Model, index: string): string {
  return withCode(
    `Build the index concurrently, ${OWN_MIGRATION}:`,
    "from django.contrib.postgres.operations import AddIndexConcurrently",
    `AddIndexConcurrently(${literal(id.name.toLowerCase())}, ${index})`,
  );
}

function uniquely(model: Model, fields: readonly string[], name?: string, added?: Field): string {
  const table = tableOf(model);
  const columns = fields.map((each) => {
    const field = added ?? model.fields.get(each);
    return (field && columnOf(each, field)) ?? each;
  });
  const index = name ?? `${[table, ...columns].join("_")}_uniq`;
  return withCode(
    `Build its index concurrently with RunSQL, ${OWN_MIGRATION}, and move the unique rule into that RunSQL's \`state_operations\`:`,
    `CREATE UNIQUE INDEX CONCURRENTLY ${index} ON ${table} (${columns.join(", ")})`,
    `ALTER TABLE ${table} ADD CONSTRAINT ${index} UNIQUE USING INDEX ${index}`,
  );
}

function report(place: Place, { id }: Model, help: string): Finding {
  const message = `This builds an index under lock on ${quoted(`${id.label}.${id.name}`)}, one of the \`large-tables\`. Every write to the table waits until it is done.`;
  return finding("blocking-index", place, message, help);
}
