/** The tables that a set of models describes: those of the base, of the running release, or of the branch. */
import { bareTable, type LintContext, spells } from "../branch/context.ts";
import { uniqueBy } from "../core/collections.ts";
import { fieldsDefinedBy } from "../django/operations/touches.ts";
import { columnOf, type Field, UNKNOWN_FIELD } from "../django/state/definitions.ts";
import { joinKeysOf, joinTableOf } from "../django/state/fields.ts";
import type { ModelId } from "../django/state/model-id.ts";
import { type Model, tableOf } from "../django/state/state.ts";
import { stringOf } from "../django/state/values.ts";
import { prefixesOf } from "./made-up-names.ts";
import type { FindModel } from "./relations.ts";

export interface NamedField {
  readonly name: string;
  readonly field: Field;
}

export interface ModelTable {
  readonly name: string;
  readonly model: Model;
  /** Set for the table of one of the model's many-to-many fields. */
  readonly manyToMany?: NamedField;
  /** By the column's name in lower case. */
  readonly columns: ReadonlyMap<string, NamedField>;
}

/** The model's own table, and then those of its many-to-many fields. */
export function tablesOfModel(model: Model | undefined): ModelTable[] {
  if (!model || model.options.get("proxy")?.literal === true) return [];
  const fields = [...model.fields].map(([name, field]) => ({ name, field }));
  const joins = fields.flatMap((manyToMany) => {
    const name = joinTableOf(tableOf(model), manyToMany.name, manyToMany.field);
    return name ? [{ name, model, manyToMany, columns: byColumn(joinFieldsOf(model.id, manyToMany.field)) }] : [];
  });
  return [{ name: tableOf(model), model, columns: byColumn(fields) }, ...joins];
}

function byColumn(fields: readonly NamedField[]): Map<string, NamedField> {
  return new Map(
    fields.flatMap((each) => {
      const column = columnOf(each.name, each.field);
      return column ? [[column.toLowerCase(), each]] : [];
    }),
  );
}

/** The fields of the model that Django makes up for a many-to-many field: its own key, and one to each end. */
export function joinFieldsOf(owner: ModelId, field: Field): [id: NamedField, from: NamedField, to: NamedField] {
  const [from, to] = joinKeysOf(owner, field.to ?? owner);
  const given = new Map([...field.arguments].filter(([name]) => name === "db_constraint"));
  const key = { ...field, type: "ForeignKey", arguments: given };
  return [
    { name: "id", field: { ...UNKNOWN_FIELD, type: "AutoField" } },
    { name: from, field: { ...key, to: owner } },
    { name: to, field: key },
  ];
}

/** The table of this name as the models that `find` gives describe it. Undefined if none of them has it. */
export function tableInModels(context: LintContext, find: FindModel, table: string): ModelTable | undefined {
  const own = context.modelWithTable(table, find);
  const models = own ? [own] : ownersOfJoinTable(context, table).map(find);
  return models.flatMap(tablesOfModel).find(({ name }) => bareTable(name) === bareTable(table));
}

/** The models that may have had a table of this name, as their own or for a many-to-many field. */
export function possibleOwners(context: LintContext, table: string): ModelId[] {
  const own = context.modelsNamingTable(table);
  return own.length > 0 ? own : ownersOfJoinTable(context, table);
}

/** Its name starts with that of its model's table, unless the field has a `db_table`. */
function ownersOfJoinTable(context: LintContext, table: string): ModelId[] {
  const { history } = context;
  const name = bareTable(table);
  const named = history
    .operationsIn(history.containing("db_table").filter((each) => spells(each, name)))
    .flatMap(fieldsDefinedBy)
    .filter(({ field }) => bareTable(stringOf(field.arguments.get("db_table")) ?? "") === name);
  const byPrefix = prefixesOf(name)
    .slice(1)
    .flatMap((prefix) => context.modelsNamingTable(prefix));
  return uniqueBy([...history.withAliasesAndBases(named.map(({ model }) => model)), ...byPrefix], ({ key }) => key);
}
