import type { Migration } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { newAfter, touchesOf } from "../../django/operations/touches.ts";
import type { Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";

interface Rename<Name> {
  /** Its position among the steps of both sides. */
  readonly at: number;
  readonly from: Name;
  readonly to: Name;
}

/**
 * The name that a model, field or index has once the renames of both sides have run. An old name may be given to
 * something new, so only the renames after `namedBy`, the step that gave it its present name, count.
 */
export class FinalNames {
  readonly #positions: ReadonlyMap<Operation, number>;
  readonly #models: Rename<ModelId>[] = [];
  readonly #members: (Rename<string> & { readonly model: ModelId })[] = [];

  /** @param edited the branch's migrations after the resolution. What they name has its final name. */
  constructor(
    base: readonly Step[],
    branch: readonly Step[],
    private readonly edited: readonly Migration[],
  ) {
    this.#positions = new Map([...base, ...branch].map(({ operation }, at) => [operation, at]));
    for (const [operation, at] of this.#positions)
      if (operation.kind === "RenameModel") this.#models.push({ at, from: operation.model, to: operation.to });
    for (const side of [base, branch]) {
      const namedBy = new Map<string, Step>();
      for (const step of side) {
        for (const { model, list } of newAfter(step.operation)) if (!list) namedBy.set(model.key, step);
        for (const { model, name, to } of touchesOf(step.operation).renames) {
          const final = this.model(model, namedBy.get(model.key));
          if (name && to.name) this.#members.push({ at: this.positionOf(step), model: final, from: name, to: to.name });
        }
      }
    }
  }

  model(id: ModelId, namedBy?: Step): ModelId {
    return this.after(this.#models, namedBy).reduce((now, { from, to }) => (from.key === now.key ? to : now), id);
  }

  /** @param model by its final name. */
  member({ key }: ModelId, name: string, namedBy?: Step): string {
    const renames = this.after(this.#members, namedBy).filter(({ model }) => model.key === key);
    return renames.reduce((now, { from, to }) => (from === now ? to : now), name);
  }

  /** Renames the words in a value's text, whichever model they belong to. That is fit only for comparing. */
  inText(text: string): string {
    const renamed = (word: string): string =>
      this.#members.reduce(
        (now, { from, to }) => (now === from || now === `${from}_id` ? to + now.slice(from.length) : now),
        word,
      );
    return text.replace(/[\w\u0080-\uffff]+/g, (lookup) => lookup.split("__").map(renamed).join("__"));
  }

  isOld(name: string): boolean {
    return (
      this.#members.some(({ from }) => from === name) ||
      this.#models.some(({ from }) => from.name.toLowerCase() === name.toLowerCase())
    );
  }

  private after<Each extends Rename<unknown>>(renames: readonly Each[], step: Step | undefined): Each[] {
    const position = step ? this.positionOf(step) : -1;
    return renames.filter(({ at }) => at > position);
  }

  private positionOf({ migration, operation }: Step): number {
    return this.#positions.get(operation) ?? (this.edited.includes(migration) ? Number.POSITIVE_INFINITY : -1);
  }
}
