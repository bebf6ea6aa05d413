/** Django's model state, which also records the operation that made each part. */

import { groupsOf, type Operation, type OperationOf } from "../operations/operations.ts";
import type { Need } from "../operations/touches.ts";
import { listOf } from "../operations/touches.ts";
import { type Field, type Index, UNKNOWN_FIELD } from "./definitions.ts";
import { spellings } from "./lookups.ts";
import { Members, type Step, type Tracked } from "./members.ts";
import { copyOf, type Model } from "./model.ts";
import { type ModelId, modelIn } from "./model-id.ts";
import { listValue, literalValue, stringsOf, type Value } from "./values.ts";

export { hasTable, type Model, tableOf } from "./model.ts";

export interface Relation {
  readonly model: Model;
  readonly name: string;
  readonly field: Tracked<Field>;
}

/** The models as Django knows them, or as the database has them. SeparateDatabaseAndState tells the two apart. */
export type View = "state" | "database";

/** Unlike Django's, this state accepts any operation, so that a history with gaps or repeats can still be replayed. */
export class State {
  /** By `ModelId.key`, as is `gone`. */
  readonly models = new Map<string, Model>();
  /** The step that deleted or renamed each model that is no longer there. */
  readonly gone = new Map<string, Step>();
  readonly collations = new Members<object>();

  constructor(readonly view: View = "state") {}

  model({ key }: ModelId): Model | undefined {
    return this.models.get(key);
  }

  /** A model and all that it inherits from, the nearest first. */
  lineage(id: ModelId): Model[] {
    const found = new Set([this.model(id)]);
    for (const model of found) for (const base of model?.bases ?? []) found.add(this.model(base));
    return [...found].filter((model) => model !== undefined);
  }

  /** A field that the model has or inherits. */
  field(id: ModelId, name: string): Tracked<Field> | undefined {
    return this.lineage(id)
      .find(({ fields }) => fields.has(name))
      ?.fields.get(name);
  }

  /** As `field`, and finds a relation by its column's name too, as Django does. */
  fieldCalled(id: ModelId, name: string): Tracked<Field> | undefined {
    const [, relation] = spellings(name).map((each) => this.field(id, each));
    return this.field(id, name) ?? (relation?.to && relation);
  }

  has({ model, list, name = "" }: Need): boolean {
    if (list === "fields") return this.fieldCalled(model, name) !== undefined;
    return Boolean(list ? this.model(model)?.[list].has(name) : this.model(model));
  }

  /** The step that removed or renamed it. */
  removalOf({ model, list, name = "" }: Need): Step | undefined {
    const names = list === "fields" ? spellings(name) : [name];
    const removals = this.lineage(model).flatMap((each) =>
      names.map((spelling) => list && each[list].gone.get(spelling)),
    );
    return this.gone.get(model.key) ?? removals.find(Boolean);
  }

  /** The fields whose `to` or `through` is the model with this key. */
  relationsTo(key: string): Relation[] {
    const found: Relation[] = [];
    for (const model of this.models.values()) {
      // `forEach` makes no array for each entry, which matters here: this loop runs over every field very often.
      model.fields.forEach((field, name) => {
        if (field.to?.key === key || field.through?.key === key) found.push({ model, name, field });
      });
    }
    return found;
  }

  copy(): State {
    const copy = Object.assign(new State(this.view), { gone: new Map(this.gone), collations: this.collations.copy() });
    for (const [key, model] of this.models) copy.models.set(key, copyOf(model));
    return copy;
  }

  /** The model of the step's operation as that would leave it. This state does not change. */
  modelAfter(step: Step): Model | undefined {
    const { operation } = step;
    if (!("model" in operation)) return undefined;
    const [scratch, model] = [new State(this.view), this.model(operation.model)];
    if (model) scratch.models.set(model.id.key, copyOf(model));
    scratch.apply(step);
    return scratch.model(operation.kind === "RenameModel" ? operation.to : operation.model);
  }

  /**
   * The operations that act on this view in place of `outer`, if any do. Raw SQL and code are assumed to do what
   * `state_operations` says, and a custom operation to do in the database what the one that it resembles does.
   */
  operationsWithin(outer: Operation): readonly Operation[] | undefined {
    if (outer.kind === "Unknown")
      return outer.resembles && (outer.keepsState || this.view === "database") ? [outer.resembles] : undefined;
    if (!("state" in outer)) return undefined;
    if (this.view === "state" || outer.kind === "RunSQL") return outer.state;
    const isRaw = outer.database.some(({ kind }) => kind === "RunSQL" || kind === "RunPython" || kind === "Unknown");
    return isRaw ? [...outer.database, ...outer.state] : outer.database;
  }

  /** Django's `state_forwards`. */
  apply(step: Step): void {
    const { migration, operation } = step;
    const within = this.operationsWithin(operation);
    if (within) for (const inner of within) this.apply({ migration, operation: inner });
    else if (operation.kind === "Unknown") this.markUnknown(operation.names, step);
    else if (operation.kind === "CreateCollation") this.collations.add(operation.name, {}, step);
    else if (operation.kind === "RemoveCollation") this.collations.remove(operation.name, step);
    else if (operation.kind === "CreateModel") this.create(operation, step);
    else if ("model" in operation) {
      const known = this.model(operation.model);
      if (known || !this.gone.has(operation.model.key)) this.alter(known ?? this.add(operation.model, step), step);
    }
  }

  private add(id: ModelId, step: Step, created?: OperationOf<"CreateModel">): Model {
    const model: Model = {
      id,
      createdBy: created && step,
      addedBy: step,
      fields: new Members(),
      indexes: new Members(),
      constraints: new Members(),
      options: new Map(created?.options),
      optionsSetBy: new Map(),
      bases: created?.bases ?? [],
      mixins: created?.mixins ?? [],
      unknown: created?.partial ?? true,
    };
    this.gone.delete(id.key);
    this.models.set(id.key, model);
    return model;
  }

  private create(operation: OperationOf<"CreateModel">, step: Step): void {
    const model = this.add(operation.model, step, operation);
    for (const [name, field] of operation.fields) model.fields.add(name, field, step);
    for (const index of operation.indexes) model.indexes.add(index.name, index, step);
    for (const constraint of operation.constraints) model.constraints.add(constraint.name, constraint, step);
  }

  private alter(model: Model, step: Step): void {
    const { operation } = step;
    switch (operation.kind) {
      case "DeleteModel":
        this.remove(model.id, step);
        break;
      case "RenameModel":
        this.renameModel(model, operation.to, step);
        break;
      case "AlterOptions":
        for (const name of operation.replaces) model.options.delete(name);
        for (const [name, value] of operation.options) model.options.set(name, value);
        for (const name of operation.replaces) model.optionsSetBy.set(name, step);
        break;
      case "AddField":
        model.fields.add(operation.name, fieldInState(operation), step);
        break;
      case "AlterField":
        model.fields.alter(operation.name, fieldInState(operation), step);
        break;
      case "RemoveField":
        model.fields.remove(operation.name, step);
        break;
      case "RenameField":
        this.renameField(model, operation, step);
        break;
      case "AddIndex":
      case "AddConstraint":
        model[listOf(operation)].add(operation.name, operation.index, step);
        break;
      case "AlterConstraint":
        model.constraints.alter(operation.name, operation.index, step);
        break;
      case "RemoveIndex":
      case "RemoveConstraint":
        model[listOf(operation)].remove(operation.name, step);
        break;
      case "RenameIndex":
        renameIndex(model, operation, step);
        break;
    }
  }

  private remove({ key }: ModelId, step: Step): void {
    this.models.delete(key);
    this.gone.set(key, step);
  }

  /** As in Django, relations follow the new name and `bases` do not. */
  private renameModel(model: Model, to: ModelId, step: Step): void {
    const { key } = model.id;
    this.remove(model.id, step);
    this.gone.delete(to.key);
    this.models.set(to.key, Object.assign(model, { id: to, addedBy: step }));
    for (const {
      model: { fields },
      name,
      field,
    } of this.relationsTo(key))
      fields.set(name, field.to?.key === key ? { ...field, to } : { ...field, through: to });
  }

  /** As in Django, `*_together` and `to_field` follow the new name, but indexes and constraints do not. */
  private renameField(model: Model, { name, to }: OperationOf<"RenameField">, step: Step): void {
    if (!model.fields.has(name) && !model.fields.has(to)) model.fields.add(name, UNKNOWN_FIELD, step);
    model.fields.rename(name, to, step);
    const renamed = (value: Value): Value =>
      value.items ? listValue(value.items.map(renamed)) : value.literal === name ? literalValue(to) : value;
    for (const [option, value] of model.options)
      if (option.endsWith("_together")) model.options.set(option, renamed(value));
    for (const {
      model: { fields },
      name: key,
      field,
    } of this.relationsTo(model.id.key)) {
      const target = field.to?.key === model.id.key && field.arguments.get("to_field");
      if (target) fields.set(key, { ...field, arguments: new Map(field.arguments).set("to_field", renamed(target)) });
    }
  }

  /** A custom operation may have done anything to the models that it names, and to the members that it names. */
  private markUnknown(names: readonly string[], step: Step): void {
    for (const id of names.map((name) => modelIn(step.migration.app, name))) {
      const model = this.model(id) ?? (this.gone.has(id.key) ? this.add(id, step) : undefined);
      if (!model) continue;
      model.unknown = true;
      for (const members of [model.fields, model.indexes, model.constraints] as Members<Field | Index>[]) {
        for (const name of names.filter((each) => members.has(each) || members.gone.has(each)))
          members.alter(name, { ...(members.get(name) ?? UNKNOWN_FIELD), unknown: true }, step);
      }
    }
  }
}

/** A default that is not preserved only fills the existing rows. */
export function fieldInState({ field, preserveDefault }: OperationOf<"AddField" | "AlterField">): Field {
  if (preserveDefault) return field;
  return { ...field, arguments: new Map([...field.arguments].filter(([name]) => name !== "default")) };
}

function renameIndex(model: Model, { name, fields, to }: OperationOf<"RenameIndex">, step: Step): void {
  if (name !== undefined) {
    model.indexes.rename(name, to, step);
    return;
  }
  const group = listValue(fields.map(literalValue));
  const others = groupsOf(model.options.get("index_together")).filter(
    (each) => stringsOf(each).join() !== fields.join(),
  );
  if (others.length > 0) model.options.set("index_together", listValue(others));
  else model.options.delete("index_together");
  model.optionsSetBy.set("index_together", step);
  const index = {
    name: to,
    type: "Index",
    arguments: new Map([["fields", group]]),
    uses: fields,
    lookups: [],
    unknown: false,
  };
  model.indexes.add(to, index, step);
}
