/**
 * Operations that read a whole table without blocking it. Each first removes what an interrupted run of it has left.
 * `IF NOT EXISTS` would not do: it keeps the invalid index of a cancelled build for good.
 */
import { commented } from "../writer.ts";
import { inQuotes, nameByDjango, nameByPostgres } from "./names.ts";
import { type Sql, type Table, unhurried } from "./table.ts";

const BATCH = 1000;

function inBrackets(columns: readonly string[], operatorClass = ""): string {
  return `(${columns.map((column) => `${inQuotes(column)} ${operatorClass}`.trimEnd()).join(", ")})`;
}

export function creatingIndex(table: Table, name: string, columns: readonly string[], operatorClass = ""): Sql[] {
  const on = `ON ${inQuotes(table.name)} ${inBrackets(columns, operatorClass)}`;
  return unhurried(table.dropIndex(name), [`CREATE INDEX CONCURRENTLY ${inQuotes(name)}`, on]);
}

export function buildIndex(table: Table, name: string, columns: readonly string[], operatorClass = ""): string {
  return table.runSql(creatingIndex(table, name, columns, operatorClass), [table.dropIndex(name)]);
}

/** Django gives an indexed text column a second index. */
export function buildLikeIndex(table: Table, column: string, type: string): string[] {
  if (type !== "varchar" && type !== "text") return [];
  const index = buildIndex(table, nameByDjango(table.name, [column], "_like"), [column], `${type}_pattern_ops`);
  return [commented("Django's second index on a text column, for LIKE.", index)];
}

export interface UniqueClauses {
  readonly nulls?: string | undefined;
  readonly deferrable?: string | undefined;
}

export function addingUnique(table: Table, name: string, columns: readonly string[], more: UniqueClauses = {}): Sql[] {
  const [own, given] = [inQuotes(name), (clause: string | undefined): string[] => (clause ? [clause] : [])];
  return [
    table.dropConstraint(name),
    ...unhurried(table.dropIndex(name), [
      `CREATE UNIQUE INDEX CONCURRENTLY ${own}`,
      `ON ${inQuotes(table.name)} ${inBrackets(columns)}`,
      ...given(more.nulls),
    ]),
    table.alter(`ADD CONSTRAINT ${own}`, `UNIQUE USING INDEX ${own}`, ...given(more.deferrable)),
  ];
}

export function addUnique(table: Table, name: string, columns: readonly string[], more: UniqueClauses = {}): string {
  return table.runSql(addingUnique(table, name, columns, more), [table.dropConstraint(name)]);
}

export function addingNotValid(table: Table, name: string, definition: Sql): Sql {
  return table.alter(`ADD CONSTRAINT ${inQuotes(name)}`, ...definition, "NOT VALID");
}

export function validating(table: Table, name: string): Sql[] {
  return unhurried(table.alter(`VALIDATE CONSTRAINT ${inQuotes(name)}`));
}

export function addPositiveCheck(table: Table, name: string, column: string): string {
  const adding = addingNotValid(table, name, [`CHECK (${inQuotes(column)} >= 0)`]);
  return table.runSql([table.dropConstraint(name), adding, ...validating(table, name)], [table.dropConstraint(name)]);
}

/** @param value Python for what Django would write over each NULL, if it would write anything. */
export function setNotNull(table: Table, field: string, column: string, value: string | undefined): string[] {
  const name = nameByPostgres(table.name, column, "filled");
  const adding = [table.dropConstraint(name), addingNotValid(table, name, [`CHECK (${inQuotes(column)} IS NOT NULL)`])];
  const setting = [
    ...validating(table, name),
    table.alterColumn(column, "SET NOT NULL"),
    table.alter(`DROP CONSTRAINT ${inQuotes(name)}`),
  ];
  const set = (statements: readonly Sql[]): string =>
    commented(
      "With a valid check, SET NOT NULL does not read the table.",
      table.runSql(statements, [table.alterColumn(column, "DROP NOT NULL")]),
    );
  if (value === undefined) return [set([...adding, ...setting])];
  const fill = table.runPython(defineFill(table, field, value));
  return [
    fill,
    table.runSql(adding, []),
    commented("Again, for the rows that were written before the check.", fill),
    set(setting),
  ];
}

function defineFill(table: Table, field: string, value: string): string {
  const { write } = table;
  const pk = write.string("pk");
  return write.define(`fill_${table.model.id.name}_${field}`, [
    "# Each batch commits by itself, so no row stays locked for long.",
    `model = ${table.inPython}`,
    "rows = model._base_manager.using(schema_editor.connection.alias)",
    `rows = rows.filter(${write.keyword(`${field}__isnull`, "True")})`,
    `keys = rows.order_by(${pk}).values_list(${pk}, flat=True)`,
    `batch = list(keys[:${BATCH}])`,
    "while batch:",
    `    rows.filter(pk__in=batch).update(${write.keyword(field, value)})`,
    `    batch = list(keys.filter(pk__gt=batch[-1])[:${BATCH}])`,
  ]);
}
