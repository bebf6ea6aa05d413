/** What earlier migrations tell about the names in a database. PostgreSQL keeps them when a table or a column is renamed. */
import type { LintContext } from "../../branch/context.ts";
import { quoted } from "../../core/words.ts";
import { positiveCheckOf } from "../../database/constraints.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { fieldsDefinedBy } from "../../django/operations/touches.ts";
import { columnOf, type Field } from "../../django/state/definitions.ts";
import { isUnique } from "../../django/state/fields.ts";
import type { Tracked } from "../../django/state/members.ts";
import { namesOfModel } from "../../django/state/model-names.ts";
import type { Model } from "../../django/state/state.ts";
import { nameByPostgres, splitTable } from "./names.ts";
import { realTableOf, type Table } from "./table.ts";

export function hasFirstName({ createdBy, options, id }: Model): boolean {
  const created = createdBy?.operation;
  return (
    created?.kind === "CreateModel" &&
    realTableOf({ id: created.model, options: created.options }) === realTableOf({ id, options })
  );
}

export function firstDefinition(field: Tracked<Field>): Field {
  return fieldsDefinedBy(field.createdBy.operation).find(({ name }) => name === field.firstName)?.field ?? field;
}

export function firstColumn(field: Tracked<Field>): string | undefined {
  return columnOf(field.firstName, firstDefinition(field));
}

/** A fix first drops whatever has its names. Those of a column that was renamed are still made from its old name. */
export function requireColumnUnused({ model }: Table, name: string, column: string): void {
  const [other] = [...model.fields].find(([each, field]) => each !== name && firstColumn(field) === column) ?? [];
  if (other) refuse(`the names for ${quoted(name)} may be in use for ${quoted(other)}`);
}

/** The name of a new column's constraint has no digest, so two long ones can be cut to the same. PostgreSQL then numbers them. */
export function nameForNewColumn(
  { history }: LintContext,
  table: Table,
  column: string,
  label: "key" | "check",
): string {
  const wanted = nameByPostgres(table.name, column, label);
  if (wanted === `${splitTable(table.name).name}_${column}_${label}`) return wanted;
  const rival = history
    .operationsIn(history.containing(column.replace(/_id$/, "").slice(0, 12)))
    .flatMap(fieldsDefinedBy)
    .find(({ model, name, field }) => {
      const other = columnOf(name, field) ?? "";
      const isSame = model.key === table.model.id.key && other === column;
      const hasOne = label === "key" ? isUnique(field) : positiveCheckOf(other, field) !== undefined;
      return (
        hasOne &&
        !isSame &&
        namesOfModel(history, model).tables.some((each) => nameByPostgres(each, other, label) === wanted)
      );
    });
  return rival ? refuse(`the name ${quoted(wanted)} may be in use for ${quoted(rival.name)}`) : wanted;
}
