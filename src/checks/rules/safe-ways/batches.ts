/** The safe way to give every row a new value: add a column that allows NULL, and fill it in batches. */
import { quoted } from "../../../core/words.ts";
import { typeInSql } from "../../../database/column-types.ts";
import { sqlName } from "../../../database/constraints.ts";
import type { Effect } from "../../../database/effects.ts";
import type { OperationOf } from "../../../django/operations/operations.ts";
import { isIndexed } from "../../../django/state/fields.ts";
import type { ActionOf } from "../../../sql/actions.ts";
import { literal, withCode } from "../support/help.ts";
import { fieldWith, IN_PLACE, indented, NEXT_WITHOUT_TRANSACTION, runSql, sqlLiteral, valueAsWritten } from "./code.ts";

/** Runs a method of querysets on `rows`, a thousand at a time. */
export function inBatches(call: string): string[] {
  return [
    'keys = rows.order_by("pk").values_list("pk", flat=True)',
    "batch = list(keys[:1000])",
    "while batch:",
    `    rows.filter(pk__in=batch).${call}`,
    "    batch = list(keys.filter(pk__gt=batch[-1])[:1000])",
  ];
}

const ADD_THE_REST = "Add NOT NULL, indexes and constraints afterwards.";
const KEEP_CURRENT =
  "PostgreSQL cannot add a stored generated column without a rewrite. Add a plain column, have your code keep it up to date, and fill it in batches:";
const DEFAULT_LATER = `Add the column without its default, set the default for new rows, and fill the old rows in batches. ${ADD_THE_REST}`;

function copyOf(name: string): string {
  return `Add a column of the new type, have your code write both, and copy the old values in batches. ${ADD_THE_REST} In a later release, remove ${quoted(name)} and use the new column.`;
}

/** For a change of type, a volatile default or a stored generated column. */
export function addAndCopy(effect: Effect): string {
  const { action, step } = effect;
  if (step.operation.kind === "AddField" || step.operation.kind === "AlterField")
    return throughOrm(effect, step.operation);
  return action.kind === "alter type" || action.kind === "add column" ? throughSql(action) : "";
}

function throughOrm({ step }: Effect, { kind, model, name, field }: OperationOf<"AddField" | "AlterField">): string {
  const source = (argument: string): string => valueAsWritten(step, field.arguments.get(argument)?.expression);
  const operation = (className: string, named: string, definition: string): string =>
    `migrations.${className}(${literal(model.name.toLowerCase())}, ${literal(named)}, ${definition}),`;
  const plain = (changes: Record<string, string | undefined>): string => {
    const removed = {
      default: undefined,
      db_default: undefined,
      unique: undefined,
      primary_key: undefined,
      auto_created: undefined,
      serialize: undefined,
    };
    const type = field.type
      .replace(/^Positive/, "")
      .replace(/AutoField$/, "IntegerField")
      .replace("OneToOneField", "ForeignKey");
    return fieldWith(
      step,
      field,
      { ...removed, null: "True", ...(isIndexed(field) && { db_index: "False" }), ...changes },
      type,
    );
  };
  const fill = (column: string, value: string): string[] =>
    filling([
      `rows = apps.get_model(${literal(model.label)}, ${literal(model.name)}).objects.filter(${column}__isnull=True)`,
      ...inBatches(`update(${column}=${value})`),
    ]);
  if (kind === "AlterField") {
    const added = operation(
      "AddField",
      `${name}_new`,
      plain({ db_column: undefined, ...(field.to && { related_name: '"+"' }) }),
    );
    const copy = `models.functions.Cast(${literal(name)}, rows.model._meta.get_field(${literal(`${name}_new`)}))`;
    return withCode(copyOf(name), IN_PLACE, added, ...fill(`${name}_new`, copy));
  }
  if (field.type === "GeneratedField") {
    const output = source("output_field")
      .replace(/(, )?null=\w+/, "")
      .replace(/\(, /, "(");
    const nullable = output.replace(/\)$/, output.endsWith("()") ? "null=True)" : ", null=True)");
    return withCode(KEEP_CURRENT, IN_PLACE, operation("AddField", name, nullable), ...fill(name, source("expression")));
  }
  const value = source("db_default");
  const operations = [
    operation("AddField", name, plain({})),
    operation("AlterField", name, plain({ db_default: value })),
  ];
  return withCode(DEFAULT_LATER, IN_PLACE, ...operations, ...fill(name, value));
}

function throughSql(action: ActionOf<"alter type" | "add column">): string {
  const table = sqlName(action.table ?? "");
  const isDefault = action.kind === "add column" && action.value === "volatile";
  const column = sqlName(action.kind === "add column" ? action.column : `${action.column}_new`);
  const written = action.type ? typeInSql(action.type) : "...";
  const type = written.replace(/^(small|big)serial$/, "$1int").replace(/^serial$/, "integer");
  const given =
    action.kind === "add column"
      ? action.expression
      : action.using !== "expression" && `${sqlName(action.column)}::${type}`;
  // A serial or an identity column has no expression, and takes its values from a sequence.
  const sequence = isDefault && !given ? sqlName(`${action.table}_${action.column}_seq`) : undefined;
  const value = sequence ? `nextval('${sequence.replaceAll("'", "''")}')` : given || "...";
  const forwards = [
    `ALTER TABLE ${table} ADD COLUMN ${column} ${type}`,
    ...(sequence ? [`CREATE SEQUENCE ${sequence} OWNED BY ${table}.${column}`] : []),
    ...(isDefault ? [`ALTER TABLE ${table} ALTER COLUMN ${column} SET DEFAULT ${value}`] : []),
  ];
  const batch = `SELECT ctid FROM ${table} WHERE ${column} IS NULL${sequence ? "" : ` AND (${value}) IS NOT NULL`} LIMIT 1000`;
  return withCode(
    isDefault ? DEFAULT_LATER : action.kind === "add column" ? KEEP_CURRENT : copyOf(action.column),
    IN_PLACE,
    ...runSql(forwards, [`ALTER TABLE ${table} DROP COLUMN ${column}`]),
    ...filling([
      "with schema_editor.connection.cursor() as cursor:",
      "    while cursor.rowcount != 0:",
      `        cursor.execute(${sqlLiteral(`UPDATE ${table} SET ${column} = ${value} WHERE ctid = ANY(ARRAY(${batch}))`)})`,
    ]),
  );
}

function filling(body: readonly string[]): string[] {
  const operation = "migrations.RunPython(fill, migrations.RunPython.noop),";
  return [NEXT_WITHOUT_TRANSACTION, "def fill(apps, schema_editor):", ...indented(body), operation];
}
