/** Reverse relations: how a model reaches the models that point at it. */
import { remember } from "../../core/collections.ts";
import type { Operation } from "../operations/operations.ts";
import { fieldsDefinedBy } from "../operations/touches.ts";
import type { Field } from "./definitions.ts";
import { type ModelHistory, matching } from "./model-history.ts";
import type { ModelId } from "./model-id.ts";
import { type Arguments, stringOf } from "./values.ts";

/** A relation, as seen from the model that it points at. */
interface ReverseRelation {
  readonly from: ModelId;
  /** Undefined when it is not known which model the relation points at. */
  readonly to: ModelId | undefined;
}

/** The names of a relation on the model that it points at: in lookups, and as an attribute. */
export function reverseNames(owner: ModelId, { arguments: values }: Field): string[] {
  const [accessor, query] = ["related_name", "related_query_name"].map((key) => nameIn(values, key, owner));
  const model = owner.name.toLowerCase();
  return [query ?? accessor ?? model, ...(accessor ? [accessor] : [`${model}_set`, model])];
}

/** A `related_name` or the like, with Django's placeholders filled in. */
function nameIn(values: Arguments, key: string, { label, name }: ModelId): string | undefined {
  return stringOf(values.get(key))
    ?.replace(/%\((class|model_name)\)s/g, name.toLowerCase())
    .replaceAll("%(app_label)s", label.toLowerCase());
}

/** Finds the reverse relations that have had a name at any time, without replaying every model that might hold one. */
export class ReverseRelations {
  readonly #byName = new Map<string, ReverseRelation[]>();

  constructor(private readonly history: ModelHistory) {}

  /** @param name an accessor such as `book_set`, or a query name such as `book`. */
  named(name: string): readonly ReverseRelation[] {
    return remember(this.#byName, name, () => {
      const model = name.replace(/_set$/, "").replace(/\W/g, ".");
      const files = matching(
        this.history.migrations,
        `["'](${model}(_set)?["']|\\w*%\\((class|app_label|model_name)\\)s)`,
      );
      return this.history.operationsIn(files).flatMap((operation) => relationsIn(operation, name));
    });
  }
}

function relationsIn(operation: Operation, name: string): ReverseRelation[] {
  if (!("model" in operation)) return [];
  const { model } = operation;
  if (operation.kind === "RenameModel")
    return name.replace(/_set$/, "") === operation.to.name.toLowerCase() ? [{ from: operation.to, to: undefined }] : [];
  if ("options" in operation && nameIn(operation.options, "default_related_name", model) === name)
    return [{ from: model, to: undefined }];

  return fieldsDefinedBy(operation)
    .map(({ field }) => field)
    .filter((field) => field.to || field.unknown || field.arguments.has("to"))
    .filter((field) => reverseNames(model, field).includes(name))
    .map(({ to }) => ({ from: model, to }));
}
