/** Finds the migrations that can affect the branch's operations. Only these are parsed and replayed. */
import { unique } from "../../core/collections.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import type { DefinedField } from "../../django/operations/touches.ts";
import {
  changedBy,
  fieldsDefinedBy,
  goneAfter,
  namesIn,
  needsOfRelation,
  newAfter,
  touchesOf,
} from "../../django/operations/touches.ts";
import type { Apps } from "../../django/project/apps.ts";
import { spellings } from "../../django/state/lookups.ts";
import type { Step } from "../../django/state/members.ts";
import { tablesOf } from "../../django/state/model.ts";
import { type ModelHistory, mentioning } from "../../django/state/model-history.ts";
import { type ModelId, modelIn } from "../../django/state/model-id.ts";
import { reverseNames } from "../../django/state/relations.ts";
import { State, tableOf } from "../../django/state/state.ts";
import { dataCodeOf, modelInCode, sqlWordsOf } from "./data-migrations.ts";
import { pathsIn } from "./paths.ts";
import { indexesAddedBy } from "./taken.ts";

/** No database takes a longer name for a table or a column. */
const LONGEST_NAME = 128;

export class RelevantMigrations {
  /** The models that the operations act on or use. */
  readonly models: ModelId[] = [];
  /** Models that are deleted, renamed or given a new primary key. */
  readonly #removed: ModelId[] = [];
  /** Models in which a field is removed, renamed or altered, or may stop being unique. */
  readonly #withChangedFields: ModelId[] = [];
  /** Names that must be unique in a database: indexes, constraints, collations and custom objects. */
  readonly #names: string[] = [];
  /** The names that data code or an option follows from model to model. */
  readonly #followed: string[] = [];
  /** The words of SQL, and the names of new tables. */
  readonly #sql: string[] = [];

  /** @param atRisk steps of the base. Only their data code and their lookups across relations count. */
  constructor(steps: readonly Step[], atRisk: readonly Step[], apps: Apps) {
    for (const step of steps) this.addOperation(step);
    for (const step of [...steps, ...atRisk]) this.addCode(step, apps);
  }

  relevantIn(history: ModelHistory): Set<Migration> {
    const naming = mentioning(history.migrations, unique(this.#names));
    const models = [
      ...this.withRelations(history),
      ...this.referrers(history),
      ...this.inSql(history),
      ...modelsIn(history.operationsIn(naming)),
    ];
    return new Set([...naming, ...history.neededFor(models)]);
  }

  /** The models whose tables the SQL may name. */
  private inSql(history: ModelHistory): ModelId[] {
    const words = unique(this.#sql).filter((word) => word.length <= LONGEST_NAME && !/^\d+$/.test(word));
    if (words.length === 0) return [];
    const renaming = [...history.containing("db_table"), ...history.containing("AlterModelTable")];
    const operations = history.operationsIn(mentioning(renaming, words));
    return [...words.flatMap((word) => modelsOfTable(word, history.apps)), ...modelsIn(operations)];
  }

  /** The models that the operations use, and those that data code reaches from them by relations. */
  private withRelations(history: ModelHistory): ModelId[] {
    const models = new Map(this.models.map((model) => [model.key, model]));
    const followed = new Set(this.#followed);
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
      }
    }
    return [...models.values()];
  }

  /** The relations to what the branch removes or renames, and the models that inherit from it. */
  private referrers(history: ModelHistory): ModelId[] {
    const family = history.withAliasesAndBases([...this.#removed, ...this.#withChangedFields]);
    if (family.length === 0) return [];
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
    const targets = keys.flatMap(({ field }) => needsOfRelation(field));
    return [...keys, ...subclasses, ...targets.filter(({ name }) => name)].map(({ model }) => model);
  }

  private addOperation(step: Step): void {
    const { operation } = step;
    const { needs, alters, addsCollation, needsCollation } = touchesOf(operation);
    for (const { model } of [...needs, ...changedBy(operation)]) this.models.push(model);
    for (const { name } of indexesAddedBy(operation)) this.#names.push(name);
    for (const name of [addsCollation, needsCollation]) if (name) this.#names.push(name);
    if (operation.kind === "Unknown")
      for (const { model, name = model } of operation.objects) if (name) this.#names.push(name);
    for (const table of newTablesOf(step)) this.#sql.push(table.toLowerCase());
    if (!("model" in operation)) return;

    const gone = goneAfter(operation);
    const mayDropUnique =
      namesIn(gone, "constraints").length > 0 || namesIn(alters, "options").includes("unique_together");
    if (gone.some(({ list }) => !list) || setsPrimaryKey(operation)) this.#removed.push(operation.model);
    if (namesIn([...gone, ...alters], "fields").length > 0 || mayDropUnique)
      this.#withChangedFields.push(operation.model);
  }

  private addCode(step: Step, apps: Apps): void {
    const paths = pathsIn(step.operation);
    for (const { models, fields } of dataCodeOf(step, apps)) {
      for (const { model } of models) this.models.push(modelInCode(model, step, apps));
      for (const { model, via, path } of fields)
        paths.push({ start: modelInCode(model, step, apps), names: [...via, ...path] });
    }
    for (const { start, names } of paths) {
      this.models.push(start);
      for (const name of names) this.#followed.push(...spellings(name));
    }
    for (const word of sqlWordsOf(step, apps)) this.#sql.push(word);
  }
}

/** Widening an `id`, which a new DEFAULT_AUTO_FIELD does to every model, keeps the same key. */
function setsPrimaryKey(operation: Operation): boolean {
  if (!("field" in operation) || !operation.field.arguments.has("primary_key")) return false;
  return operation.kind === "AddField" || !operation.field.type.endsWith("AutoField");
}

/** The tables that a step may add or take over, as far as the step alone shows. */
function newTablesOf(step: Step): string[] {
  const { operation } = step;
  const model = new State().modelAfter(step);
  const own = model && tableOf(model);
  const joinTables = tablesOf(model).flatMap(({ name, field }) => (field ? name : []));
  const namesOwn =
    newAfter(operation).some(({ list }) => !list) ||
    namesIn(touchesOf(operation).alters, "options").includes("db_table");
  const renamed = own && operation.kind === "RenameField" ? [`${own}_${operation.to}`] : [];
  return [...(own && namesOwn ? [own] : []), ...joinTables, ...renamed];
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

function modelsIn(operations: readonly Operation[]): ModelId[] {
  return operations.flatMap((operation) => ("model" in operation ? [operation.model] : []));
}

function namesOf(models: readonly ModelId[]): string[] {
  return unique(models.map(({ name }) => name));
}

function fieldsIn(operations: readonly Operation[]): DefinedField[] {
  return operations.flatMap(fieldsDefinedBy);
}
