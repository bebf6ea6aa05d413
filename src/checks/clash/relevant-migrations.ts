/** Finds the migrations that can affect the branch's operations. Only these are parsed and replayed. */
import { unique } from "../../core/collections.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Apps } from "../../django/project/apps.ts";
import { columnOf, type Field } from "../../django/state/definitions.ts";
import type { Step } from "../../django/state/members.ts";
import { type ModelId, modelIn } from "../../django/state/model-id.ts";
import type { Operation } from "../../django/state/operations.ts";
import { reverseNames } from "../../django/state/relations.ts";
import { type Focus, type ModelHistory, mentioning } from "../../django/state/replay.ts";
import { stringOf } from "../../django/state/values.ts";
import { codeOf, modelOf, sqlWordsOf } from "./data-migrations.ts";
import { needsOf, needsOfRelation, spellings } from "./missing.ts";
import { indexesAddedBy, tableAfter } from "./taken.ts";

export class RelevantMigrations {
  /** The models that the operations act on or use. */
  readonly models: ModelId[] = [];
  readonly #fields: string[] = [];
  /** Deleted models. All their fields matter, because a new model may take over the table. */
  readonly #deleted: ModelId[] = [];
  /** Models that are deleted or renamed. */
  readonly #removed: ModelId[] = [];
  /** Models in which a field is removed, renamed or altered. */
  readonly #withChangedFields: ModelId[] = [];
  /** Names that must be unique in a database: tables, indexes, constraints and collations. */
  readonly #names: string[] = [];
  /** Models whose default table name may be that of a new table. */
  readonly #tableOwners: ModelId[] = [];
  /** The names that data code follows from model to model. */
  readonly #followed: string[] = [];
  readonly #sql: string[] = [];

  /** @param dataSteps steps of the base. Only their data code counts. */
  constructor(steps: readonly Step[], dataSteps: readonly Step[], apps: Apps) {
    for (const { operation } of steps) this.addOperation(operation, apps);
    for (const step of [...steps, ...dataSteps]) this.addCode(step, apps);
  }

  relevantIn(history: ModelHistory): Set<Migration> {
    const naming = mentioning(history.migrations, unique(this.#names));
    const focuses: Focus[] = [
      this.withRelations(history),
      this.referrers(history),
      this.inSql(history),
      { models: [...modelsIn(history.operationsIn(naming)), ...this.#tableOwners], fields: [] },
      { models: this.#deleted },
    ];
    return new Set([...naming, ...focuses.flatMap((focus) => [...history.neededFor(focus)])]);
  }

  /** The models and fields whose tables and columns the SQL may name. */
  private inSql(history: ModelHistory): Focus {
    const words = unique(this.#sql);
    if (words.length === 0) return { models: [] };
    const renaming = [...history.containing("db_table"), ...history.containing("AlterModelTable")];
    const operations = history.operationsIn(mentioning(renaming, words));
    // The table of a many-to-many field ends in the field's name.
    const endings = words.flatMap((word) => word.split("_").map((_, index, parts) => parts.slice(index).join("_")));
    const fields = [...endings.flatMap(spellings), ...fieldsIn(operations).map(({ name }) => name)];
    return {
      models: [...words.flatMap((word) => modelsOfTable(word, history.apps)), ...modelsIn(operations)],
      fields: withColumns(fields, history),
    };
  }

  /** The models that the operations use, and those that data code reaches from them by relations in either direction. */
  private withRelations(history: ModelHistory): Focus {
    const models = new Map(this.models.map((model) => [model.key, model]));
    const followed = new Set(this.#followed);
    const fields = [...this.#fields, ...followed];
    const words = [...followed].map((name) => name.replace(/_set$/, ""));
    const candidates = mentioning(history.migrations, words);
    for (const model of followed.size > 0 ? models.values() : []) {
      const family = history.withAliasesAndBases([model]);
      const isInFamily = (other?: ModelId): boolean => family.some(({ key }) => key === other?.key);
      const files = mentioning(candidates, namesOf(family));
      for (const { model: owner, name, field } of fieldsIn(history.operationsIn(files))) {
        const backwards = isInFamily(field.to) && reverseNames(owner, field).some((each) => followed.has(each));
        const next = backwards ? owner : isInFamily(owner) && followed.has(name) ? field.to : undefined;
        if (next) models.set(next.key, next);
        if (backwards) fields.push(name);
      }
    }
    return { models: [...models.values()], fields: withColumns(fields, history) };
  }

  /** The relations to what the branch removes or renames, and the models that inherit from it. */
  private referrers(history: ModelHistory): Focus {
    const family = history.withAliasesAndBases([...this.#removed, ...this.#withChangedFields]);
    if (family.length === 0) return { models: [] };
    const isInFamily = (other: ModelId): boolean => family.some(({ key }) => key === other.key);
    const pointingAtFields = ["to_field", "through_fields", "bases"].flatMap((text) => history.containing(text));
    const operations = history.operationsIn([
      ...mentioning(history.migrations, namesOf(history.withAliasesAndBases(this.#removed))),
      ...mentioning(pointingAtFields, namesOf(family)),
    ]);
    const keys = fieldsIn(operations).filter(({ field }) =>
      needsOfRelation(field).some(({ model }) => isInFamily(model)),
    );
    const subclasses = operations.flatMap((each) =>
      each.kind === "CreateModel" && each.bases.some(isInFamily) ? [each] : [],
    );
    return { models: [...keys, ...subclasses].map(({ model }) => model), fields: keys.map(({ name }) => name) };
  }

  private addOperation(operation: Operation, apps: Apps): void {
    const needs = needsOf(operation);
    this.models.push(...needs.map(({ model }) => model));
    this.#fields.push(...needs.flatMap(({ name }) => (name ? spellings(name) : [])));
    this.#names.push(...indexesAddedBy(operation).map(({ name }) => name));
    const table = tableAfter(operation);
    if (table) this.#names.push(table);
    if (table) this.#tableOwners.push(...modelsOfTable(table, apps));
    if (operation.kind === "CreateCollation" || operation.kind === "RemoveCollation") this.#names.push(operation.name);
    if (!("model" in operation)) return;

    this.models.push(operation.model);
    if (operation.kind === "RenameModel") this.models.push(operation.to);
    if (operation.kind === "RenameField") this.#fields.push(...spellings(operation.to));
    if (operation.kind === "DeleteModel") this.#deleted.push(operation.model);
    if (/^(Delete|Rename)Model$/.test(operation.kind)) this.#removed.push(operation.model);
    if (/^(Remove|Rename|Alter)Field$/.test(operation.kind)) this.#withChangedFields.push(operation.model);
    if ("field" in operation) {
      const { name, field } = operation;
      this.#fields.push(name, ...spellings(columnOf(name, field) ?? name));
      this.#names.push(...[stringOf(field.arguments.get("db_collation")) ?? []].flat());
    }
  }

  private addCode(step: Step, apps: Apps): void {
    for (const { models, fields } of codeOf(step, apps)) {
      this.models.push(...models.map(({ model }) => modelOf(model, step, apps)));
      this.#followed.push(...fields.flatMap(({ via, path }) => [...via, ...path].flatMap(spellings)));
    }
    for (const word of sqlWordsOf(step, apps)) this.#sql.push(word);
  }
}

/** By default a table is called after its app, its model and perhaps a many-to-many field. */
function modelsOfTable(table: string, { all }: Apps): ModelId[] {
  return all
    .filter(({ label }) => table.toLowerCase().startsWith(`${label.toLowerCase()}_`))
    .flatMap((app) => {
      const parts = table.slice(app.label.length + 1).split("_");
      return parts.map((_, index) => modelIn(app, parts.slice(0, index + 1).join("_")));
    });
}

/** The names, and those of the fields whose `db_column` may be one of them. */
function withColumns(names: readonly string[], history: ModelHistory): string[] {
  const defined = fieldsIn(history.operationsIn(mentioning(history.containing("db_column"), unique(names))));
  return unique([...names, ...defined.filter(({ field }) => field.arguments.has("db_column")).map(({ name }) => name)]);
}

function modelsIn(operations: readonly Operation[]): ModelId[] {
  return operations.flatMap((operation) => ("model" in operation ? [operation.model] : []));
}

function namesOf(models: readonly ModelId[]): string[] {
  return unique(models.map(({ name }) => name));
}

interface OwnedField {
  readonly model: ModelId;
  readonly name: string;
  readonly field: Field;
}

/** Each field that the operations define. */
function fieldsIn(operations: readonly Operation[]): OwnedField[] {
  return operations.flatMap((operation): OwnedField[] => {
    if ("field" in operation) return [operation];
    if (operation.kind !== "CreateModel") return [];
    return [...operation.fields].map(([name, field]) => ({ model: operation.model, name, field }));
  });
}
