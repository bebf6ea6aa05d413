/** What an operation needs, adds, alters, removes and renames. Ask this, and never the name of its class. */
import { remember } from "../../core/collections.ts";
import type { Field, Index } from "../state/definitions.ts";
import { fieldsNamedBy } from "../state/lookups.ts";
import type { ModelId } from "../state/model-id.ts";
import { type Arguments, stringOf, stringsOf } from "../state/values.ts";
import { type IndexList, lookupsOfOption, type Operation, type OperationOf } from "./operations.ts";

export type MemberList = "fields" | IndexList;

/** A model that must exist, or a field, index or constraint of it. */
export interface Need {
  readonly model: ModelId;
  readonly list?: MemberList;
  readonly name?: string;
}

/** A field, index, constraint or `Meta` option, with the definition that the operation gives it, if it gives one. */
export interface TouchedPart {
  readonly model: ModelId;
  readonly list: MemberList | "options";
  readonly name: string;
  readonly field?: Field;
  readonly index?: Index;
}

/** A whole model has no `list`. */
export type Touched =
  TouchedPart | ({ readonly model: ModelId } & { [Key in "list" | "name" | "field" | "index"]?: never });

export interface Touches {
  /** Everything that must exist for the operation to run and to leave a valid model. */
  readonly needs: readonly Need[];
  /** A new model comes first, and then its parts. */
  readonly adds: readonly Touched[];
  readonly alters: readonly TouchedPart[];
  /** A deleted model stands for its parts too. */
  readonly removes: readonly Touched[];
  readonly renames: readonly (Touched & { readonly to: Touched })[];
  /** The collation that it creates, and the one that must exist. They belong to no model. */
  readonly addsCollation?: string;
  readonly needsCollation?: string;
}

const NOTHING: Touches = { needs: [], adds: [], alters: [], removes: [], renames: [] };

const known = new WeakMap<Operation, Touches>();

/** Operations inside it, and the one that a custom operation resembles, are not included: `stepsIn` lists those. */
export function touchesOf(operation: Operation): Touches {
  return remember(known, operation, () => ({ ...NOTHING, ...read(operation) }));
}

function read(operation: Operation): Partial<Touches> {
  switch (operation.kind) {
    case "CreateModel":
      return createModel(operation);
    case "DeleteModel":
      return { needs: [{ model: operation.model }], removes: [{ model: operation.model }] };
    case "RenameModel":
      return {
        needs: [{ model: operation.model }],
        renames: [{ model: operation.model, to: { model: operation.to } }],
      };
    case "AlterOptions": {
      const { model, options, replaces } = operation;
      return {
        needs: [{ model }, ...fieldsOf(model, fieldsInOptions(options))],
        alters: replaces.map((name) => ({ model, list: "options", name })),
      };
    }
    case "AddField":
    case "AlterField": {
      const { kind, model, name, field } = operation;
      const part = { model, list: "fields", name } as const;
      return {
        needs: [kind === "AddField" ? { model } : part, ...fieldsOf(model, field.uses), ...needsOfRelation(field)],
        [kind === "AddField" ? "adds" : "alters"]: [{ ...part, field }],
        needsCollation: stringOf(field.arguments.get("db_collation")),
      };
    }
    case "AddIndex":
    case "AddConstraint": {
      const { model, name, index } = operation;
      const adds = [{ model, list: listOf(operation), name, index }];
      return { needs: [{ model }, ...fieldsOf(model, index.uses)], adds };
    }
    case "AlterConstraint": {
      const { model, name, index } = operation;
      const part = { model, list: "constraints", name } as const;
      return { needs: [part, ...fieldsOf(model, index.uses)], alters: [{ ...part, index }] };
    }
    case "RemoveField":
    case "RemoveIndex":
    case "RemoveConstraint": {
      const list = operation.kind === "RemoveField" ? "fields" : listOf(operation);
      const part = { model: operation.model, list, name: operation.name } as const;
      return { needs: [part], removes: [part] };
    }
    case "ValidateConstraint":
      return { needs: [{ model: operation.model, list: "constraints", name: operation.name }] };
    case "RenameField": {
      const part = { model: operation.model, list: "fields", name: operation.name } as const;
      return { needs: [part], renames: [{ ...part, to: { ...part, name: operation.to } }] };
    }
    case "RenameIndex": {
      const { model, name, fields } = operation;
      const to = { model, list: "indexes", name: operation.to } as const;
      return name === undefined
        ? { needs: fieldsOf(model, fields), renames: [{ model, list: "options", name: "index_together", to }] }
        : { needs: [{ ...to, name }], renames: [{ ...to, name, to }] };
    }
    case "CreateCollation":
      return { addsCollation: operation.name };
    case "RemoveCollation":
      return { needsCollation: operation.name };
    case "Unknown":
      // Whatever it does to its `model_name`, that model must exist.
      return { needs: operation.resembles ? [] : operation.objects.flatMap(({ id }) => (id ? { model: id } : [])) };
    case "RunPython":
    case "RunSQL":
    case "SeparateDatabaseAndState":
    case "CreateExtension":
      return {};
  }
}

function createModel(operation: OperationOf<"CreateModel">): Partial<Touches> {
  const { model, fields, options, bases } = operation;
  const inherited = fieldsInOptions(options).filter((name) => !fields.has(name));
  return {
    needs: [
      ...[...fields.values()].flatMap(needsOfRelation).filter((need) => need.model.key !== model.key),
      ...bases.flatMap((base) => [{ model: base }, ...fieldsOf(base, inherited)]),
    ],
    adds: [
      { model },
      ...[...fields].map(([name, field]): Touched => ({ model, list: "fields", name, field })),
      ...(["indexes", "constraints"] as const).flatMap((list) =>
        operation[list].map((index) => ({ model, list, name: index.name, index })),
      ),
      ...[...options.keys()].map((name): Touched => ({ model, list: "options", name })),
    ],
  };
}

/** The list that an operation on an index or a constraint acts on. */
export function listOf({ kind }: Operation): IndexList {
  return kind === "AddIndex" || kind === "RemoveIndex" || kind === "RenameIndex" ? "indexes" : "constraints";
}

/** The models at the other end of a relation, and the fields of theirs that it names. */
export function needsOfRelation({ to, through, arguments: values }: Field): Need[] {
  const on = (model: ModelId | undefined, ...keys: string[]): Need[] => {
    const names = keys.flatMap((key) => stringsOf(values.get(key)));
    return model ? [{ model }, ...fieldsOf(model, names)] : [];
  };
  return [...on(to, "to_field", "to_fields"), ...on(through, "through_fields")];
}

function fieldsOf(model: ModelId, names: readonly string[]): Need[] {
  return names.map((name) => ({ model, list: "fields", name }));
}

function fieldsInOptions(options: Arguments): string[] {
  return fieldsNamedBy([...options].flatMap(([name, value]) => lookupsOfOption(name, value)));
}

/** Everything that the operation changes. What it renames is there under both names, the old one first. */
export function changedBy(operation: Operation): Touched[] {
  return [...touchesOf(operation).alters, ...goneAfter(operation), ...newAfter(operation)];
}

/** What the operation removes, and the old name of what it renames. */
export function goneAfter(operation: Operation): Touched[] {
  const { removes, renames } = touchesOf(operation);
  return [...removes, ...renames];
}

/** What the operation adds, and the new name of what it renames. */
export function newAfter(operation: Operation): Touched[] {
  const { adds, renames } = touchesOf(operation);
  return [...adds, ...renames.map(({ to }) => to)];
}

/** The names of those of `touched` that are in one list. */
export function namesIn(touched: readonly Touched[], list: TouchedPart["list"]): string[] {
  return touched.flatMap((each) => (each.list === list ? each.name : []));
}

export interface DefinedField {
  readonly model: ModelId;
  readonly name: string;
  readonly field: Field;
}

/** Each field that the operation gives a definition. */
export function fieldsDefinedBy(operation: Operation): DefinedField[] {
  const { adds, alters } = touchesOf(operation);
  return [...adds, ...alters].flatMap(({ model, name, field }) => (field ? { model, name, field } : []));
}
