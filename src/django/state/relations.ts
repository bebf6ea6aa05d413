/** Follows relations from one model to the next, in either direction. */
import { remember } from "../../core/collections.ts";
import type { Field } from "./definitions.ts";
import type { ModelId } from "./model-id.ts";
import type { Operation } from "./operations.ts";
import type { ModelHistory } from "./replay.ts";
import { type Arguments, stringOf } from "./values.ts";

/** A relation, as seen from the model that it points at. */
interface ReverseRelation {
  readonly from: ModelId;
  /** Undefined when it is not known which model the relation points at. */
  readonly to: ModelId | undefined;
}

const REVERSE_NAMES = ["related_name", "related_query_name"];

/** Finds the reverse relations that have had a name at any time, without replaying every model that might hold one. */
export class ReverseRelations {
  readonly #byName = new Map<string, ReverseRelation[]>();

  constructor(private readonly history: ModelHistory) {}

  /** @param name an accessor such as `book_set`, or a query name such as `book`. */
  named(name: string): readonly ReverseRelation[] {
    return remember(this.#byName, name, () => {
      const model = name.replace(/_set$/, "").replace(/\W/g, ".");
      const mention = new RegExp(`["'](${model}(_set)?["']|\\w*%\\((class|app_label|model_name)\\)s)`, "i");
      const files = this.history.migrations.filter(({ file }) => mention.test(file.text));
      return this.history.operationsIn(files).flatMap((operation) => relationsIn(operation, name));
    });
  }
}

function relationsIn(operation: Operation, name: string): ReverseRelation[] {
  const byModelName = (model: ModelId): boolean => name.replace(/_set$/, "") === model.name.toLowerCase();
  if (operation.kind === "RenameModel") return byModelName(operation.to) ? [{ from: operation.to, to: undefined }] : [];
  if (!("model" in operation)) return [];
  const { model } = operation;
  const spelt = (values: Arguments, key: string): string | undefined =>
    stringOf(values.get(key))
      ?.replace(/%\((class|model_name)\)s/g, model.name.toLowerCase())
      .replaceAll("%(app_label)s", model.label.toLowerCase());
  if ("options" in operation && spelt(operation.options, "default_related_name") === name)
    return [{ from: model, to: undefined }];

  const fields: Field[] =
    operation.kind === "CreateModel" ? [...operation.fields.values()] : "field" in operation ? [operation.field] : [];
  return fields
    .filter((field) => field.to || field.unknown || field.arguments.has("to"))
    .filter((field) => byModelName(model) || REVERSE_NAMES.some((key) => spelt(field.arguments, key) === name))
    .map(({ to }) => ({ from: model, to }));
}
