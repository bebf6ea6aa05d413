/** One model in Django's state, and its tables. */
import type { Field, Index } from "./definitions.ts";
import { defaultTableName, joinTableOf } from "./fields.ts";
import type { Members, Step, Tracked } from "./members.ts";
import type { ModelId } from "./model-id.ts";
import { type Arguments, stringOf, type Value } from "./values.ts";

export interface Model {
  /** Its `name` has the case that the model was given. */
  id: ModelId;
  /** The CreateModel, under whichever name. Undefined when no operation that could be read created it. */
  readonly createdBy: Step | undefined;
  /** The step that gave it its present name. */
  addedBy: Step;
  /** Its own fields. Those that it inherits are its bases'. */
  readonly fields: Members<Field>;
  readonly indexes: Members<Index>;
  readonly constraints: Members<Index>;
  /** Such as "managed", "proxy", "db_table" and "unique_together". One at its default is left out. */
  readonly options: Map<string, Value>;
  /** The step that last set or unset each option. */
  readonly optionsSetBy: Map<string, Step>;
  readonly bases: readonly ModelId[];
  readonly mixins: readonly string[];
  /** A custom or computed operation has named it, so what is recorded here may be wrong. */
  unknown: boolean;
}

type Table = { readonly id: ModelId; readonly options: Arguments };

export function tableOf({ id, options }: Table): string {
  return stringOf(options.get("db_table")) ?? defaultTableName(id.label, id.name.toLowerCase());
}

/** Whether migrations create and alter a table for it: it is neither a proxy nor unmanaged. */
export function hasTable({ options }: Pick<Table, "options">): boolean {
  return options.get("proxy")?.literal !== true && options.get("managed")?.literal !== false;
}

export function copyOf(model: Model): Model {
  return {
    ...model,
    fields: model.fields.copy(),
    indexes: model.indexes.copy(),
    constraints: model.constraints.copy(),
    options: new Map(model.options),
    optionsSetBy: new Map(model.optionsSetBy),
  };
}

export interface NamedTable {
  readonly name: string;
  /** Set for the table of a many-to-many field. */
  readonly field?: Tracked<Field>;
}

export function tablesOf(model: Model | undefined): NamedTable[] {
  if (!model || !hasTable(model)) return [];
  const tables: NamedTable[] = [{ name: tableOf(model) }];
  model.fields.forEach((field, fieldName) => {
    const name = field.unknown ? undefined : joinTableOf(tableOf(model), fieldName, field);
    if (name) tables.push({ name, field });
  });
  return tables;
}
