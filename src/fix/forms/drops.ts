/**
 * The second half of a change. What is to go is put back into the state, so that Django's own operation drops it and
 * can reverse that. A relation comes back as a plain column, since its target may have gone or been renamed by now.
 */
import type { LintContext } from "../../branch/context.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { quoted } from "../../core/words.ts";
import type { Leftover } from "../../database/leftovers.ts";
import { joinFieldsOf, type NamedField } from "../../database/model-tables.ts";
import { columnTypeOf, modelsAt } from "../../database/relations.ts";
import type { Table as KnownTable } from "../../database/table.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { groupsOf } from "../../django/operations/operations.ts";
import { columnOf, type Field, isManyToMany } from "../../django/state/definitions.ts";
import { hasDatabaseDefault, isIndexed, isUnique, mayBeNull, typeOfField } from "../../django/state/fields.ts";
import type { Tracked } from "../../django/state/members.ts";
import { modelIn } from "../../django/state/model-id.ts";
import type { Model } from "../../django/state/state.ts";
import { stringsOf } from "../../django/state/values.ts";
import { commented, indent, type Keywords, list, type Writer } from "../writer.ts";
import { fieldSource } from "./field-source.ts";
import { typeGiver } from "./keys.ts";
import { defaultInSql } from "./releases.ts";
import { Table } from "./table.ts";

const PLAIN_CLASSES: Readonly<Record<string, string>> = {
  int2: "SmallIntegerField",
  int4: "IntegerField",
  int8: "BigIntegerField",
  uuid: "UUIDField",
  varchar: "CharField",
  text: "TextField",
  date: "DateField",
};

export class Drops {
  /** @param atEnd gives a model as the branch leaves it. */
  constructor(
    private readonly context: LintContext,
    private readonly write: Writer,
    private readonly atEnd: (id: Model["id"]) => Model | undefined,
  ) {}

  /** @param model the one that has the column's table now. */
  ofDefault({ step, column = "", field }: Leftover, model: Model): string[] {
    const table = new Table(model, this.write);
    const value = field && defaultInSql(this.context, step, this.#asAdded(field.field));
    const back = value === undefined ? [] : [table.alterColumn(column, `SET DEFAULT ${value}`)];
    return [
      commented(
        "Every running release sets this column by now.",
        table.runSql([table.alterColumn(column, "DROP DEFAULT")], back),
      ),
    ];
  }

  /** A one-off default is not in the state, but is in the operation that gave it. */
  #asAdded(field: Field): Field {
    const { setBy, createdBy } = field as Tracked<Field>;
    const given = [setBy, createdBy].flatMap(({ operation }) => ("field" in operation ? operation.field : []));
    return [field, ...given].find((each) => each.arguments.has("default")) ?? field;
  }

  ofColumn({ step, column = "", field: known }: Leftover, model: Model, inDatabase: KnownTable): string[] {
    const { write } = this;
    const { name: first, field } = known ?? refuse("it does not know the column's field");
    const table = new Table(model, write);
    const name = model.fields.has(first) ? `${first}_old` : first;
    const hasDefault = inDatabase.column(column)?.hasDefault === true && !hasDatabaseDefault(field);
    const value = hasDefault ? defaultInSql(this.context, step, field) : undefined;
    const fill = field.arguments.get("default")?.expression;
    const source = this.#column(step, { name, field }, column, inDatabase, {
      default:
        value !== undefined && fill ? write.copyFrom((field as Tracked<Field>).setBy.migration.file, fill) : undefined,
      blank: value !== undefined && !fill ? "True" : undefined,
    });
    const named = { model_name: table.modelName, name: write.string(name) };
    const restoring =
      value === undefined ? [] : [table.runSql([], [table.alterColumn(column, `SET DEFAULT ${value}`)])];
    return [
      commented(
        "No running release uses this column any more.",
        write.separately([write.operation("AddField", { ...named, field: source })], []),
      ),
      ...restoring,
      write.operation("RemoveField", named),
    ];
  }

  ofTable({ step, table, forgotten, field: manyToMany }: Leftover, inDatabase: KnownTable): string[] {
    const { write } = this;
    const model = forgotten?.from.model ?? refuse("it does not know the table's model");
    const first = manyToMany ? `${model.id.name}_${manyToMany.name}` : model.id.name;
    const isTaken = this.atEnd(modelIn(step.migration.app, first)) !== undefined;
    const name = write.string(isTaken ? `${first}Old` : first);
    const { fields, options } = manyToMany
      ? this.#joinTable(step, model, manyToMany, inDatabase)
      : this.#modelTable(step, model, inDatabase);
    const entries = Object.entries({ db_table: write.string(table), ...options }).flatMap(([key, code]) =>
      code ? `${write.string(key)}: ${code},` : [],
    );
    const creating = write.operation("CreateModel", {
      name,
      fields: list(
        fields.map(([field, source]) =>
          source.includes("\n")
            ? `(\n${indent(`${write.string(field)},\n${source},`)}\n)`
            : `(${write.string(field)}, ${source})`,
        ),
      ),
      options: `{\n${indent(entries.join("\n"))}\n}`,
    });
    return [
      commented("No running release uses this table any more.", write.separately([creating], [])),
      write.operation("DeleteModel", { name }),
    ];
  }

  #modelTable(
    step: BranchStep,
    model: Model,
    inDatabase: KnownTable,
  ): { fields: [string, string][]; options: Keywords } {
    const { write } = this;
    // Fields that were removed from the state before the model was are still in its table.
    const earlier = inDatabase
      .allColumns()
      .flatMap(({ forgotten }) => forgotten?.from.columns.get(forgotten.column ?? "") ?? []);
    const all = new Map([...model.fields, ...earlier.map(({ name, field }) => [name, field] as const)]);
    const fields = [...all].flatMap(([name, field]): [string, string][] => {
      const column = columnOf(name, field);
      return isManyToMany(field) || !column ? [] : [[name, this.#column(step, { name, field }, column, inDatabase)]];
    });
    const listed = (members: Model["indexes"]): string | undefined => {
      const sources = [...members.values()].map(({ setBy, expression, name }) =>
        write.copyFrom(setBy.migration.file, expression ?? refuse(`${quoted(name)} is computed`)),
      );
      return sources.length > 0 ? list(sources) : undefined;
    };
    const groups = groupsOf(model.options.get("unique_together")).map(stringsOf);
    const comment = model.options.get("db_table_comment")?.literal;
    return {
      fields,
      options: {
        db_table_comment: typeof comment === "string" ? write.string(comment) : undefined,
        unique_together: groups.length > 0 ? write.groups(groups) : undefined,
        indexes: listed(model.indexes),
        constraints: listed(model.constraints),
      },
    };
  }

  #joinTable(
    step: BranchStep,
    model: Model,
    { field }: NamedField,
    inDatabase: KnownTable,
  ): { fields: [string, string][]; options: Keywords } {
    const [, ...ends] = joinFieldsOf(model.id, field);
    // The type of its key is the project's DEFAULT_AUTO_FIELD, which the owner's key most likely has too.
    const isSmall = [...model.fields.values()].some(({ type }) => type === "AutoField");
    return {
      fields: [
        ["id", `${this.write.models}.${isSmall ? "AutoField" : "BigAutoField"}(primary_key=True)`],
        ...ends.map((end): [string, string] => [end.name, this.#column(step, end, `${end.name}_id`, inDatabase)]),
      ],
      options: { unique_together: this.write.groups([ends.map(({ name }) => name)]) },
    };
  }

  #column(
    step: BranchStep,
    { name, field }: NamedField,
    column: string,
    inDatabase: KnownTable,
    more: Keywords = {},
  ): string {
    const { write, context } = this;
    const allowsNull = mayBeNull(field) || inDatabase.column(column)?.notNull === false;
    const common = { ...more, null: allowsNull && field.type !== "NullBooleanField" ? "True" : undefined };
    const file = (field as Tracked<Field>).setBy.migration.file;
    const giver = field.to && typeGiver(context, modelsAt(context, step), field);
    const type = giver && typeOfField(giver);
    // Only Django knows the size of a key whose class is computed. It can be asked while the target is there.
    const canAskDjango = field.to !== undefined && this.atEnd(field.to) !== undefined;
    const plain =
      canAskDjango && !columnTypeOf(modelsAt(context, step), field) ? undefined : type && PLAIN_CLASSES[type.name];
    const db_column = column === (field.to && !plain ? `${name}_id` : name) ? undefined : write.string(column);
    if (!plain)
      return fieldSource(write, file, field, { ...common, db_column, ...(field.to && { db_constraint: "False" }) });
    const isKey = field.arguments.has("primary_key");
    const changes = {
      ...common,
      db_column,
      db_constraint: undefined,
      db_index: isIndexed(field) && !isUnique(field) ? "True" : undefined,
      unique: isUnique(field) && !isKey ? "True" : undefined,
      max_length: type?.limits[0]?.toString(),
      auto_created: undefined,
      parent_link: undefined,
      to_field: undefined,
      symmetrical: undefined,
    };
    return fieldSource(write, file, { ...field, type: "ForeignKey", to: undefined }, changes, plain);
  }
}
