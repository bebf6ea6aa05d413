import type { Operation } from "../../django/operations/operations.ts";
import type { ModelId } from "../../django/state/model-id.ts";

/** The name that a model, field or index has once the renames of both sides have run. */
export class FinalNames {
  readonly #models: { readonly model: ModelId; readonly to: ModelId }[];
  readonly #members: { readonly model: ModelId; readonly name: string | undefined; readonly to: string }[];

  /** @param operations in the order that they run. */
  constructor(operations: readonly Operation[]) {
    this.#models = operations.filter((operation) => operation.kind === "RenameModel");
    this.#members = operations
      .filter((operation) => operation.kind === "RenameField" || operation.kind === "RenameIndex")
      .map((operation) => ({ ...operation, model: this.model(operation.model) }));
  }

  model(id: ModelId): ModelId {
    return this.#models.reduce((now, { model, to }) => (model.key === now.key ? to : now), id);
  }

  /** @param model by its final name. */
  member({ key }: ModelId, name: string): string {
    return this.#members.reduce((now, each) => (each.model.key === key && each.name === now ? each.to : now), name);
  }

  /** Renames the words in a value's text, whichever model they belong to. That is fit only for comparing. */
  inText(text: string): string {
    const renamed = (word: string): string =>
      this.#members.reduce(
        (now, { name, to }) => (now === name || now === `${name}_id` ? to + now.slice(name?.length) : now),
        word,
      );
    return text.replace(/[\w\u0080-\uffff]+/g, (lookup) => lookup.split("__").map(renamed).join("__"));
  }

  isOld(name: string): boolean {
    return (
      this.#members.some((each) => each.name === name) ||
      this.#models.some(({ model }) => model.name.toLowerCase() === name.toLowerCase())
    );
  }
}
