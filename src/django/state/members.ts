import type { Migration } from "../graph/migration.ts";
import type { Operation } from "../operations/operations.ts";

/** An operation, with the migration that holds it. */
export interface Step {
  readonly migration: Migration;
  readonly operation: Operation;
}

export type Tracked<T> = T & {
  /** The step that first added it, and the name that it had then. */
  readonly createdBy: Step;
  readonly firstName: string;
  /** The step that gave it its present name. */
  readonly addedBy: Step;
  /** The step that gave it its present definition. */
  readonly setBy: Step;
};

/** Replaying does this for every field, and a spread followed by new keys takes four times as long. */
function tracked<T>(definition: T, history: Tracked<unknown>): Tracked<T> {
  return Object.assign({}, definition, history);
}

/** The fields, indexes or constraints of a model. */
export class Members<T> extends Map<string, Tracked<T>> {
  /** The step that removed or renamed each name that is no longer there. */
  gone = new Map<string, Step>();

  add(name: string, definition: T, step: Step): void {
    this.gone.delete(name);
    this.set(name, tracked(definition, { createdBy: step, firstName: name, addedBy: step, setBy: step }));
  }

  alter(name: string, definition: T, step: Step): void {
    const { createdBy = step, firstName = name, addedBy = step } = this.get(name) ?? {};
    this.gone.delete(name);
    this.set(name, tracked(definition, { createdBy, firstName, addedBy, setBy: step }));
  }

  remove(name: string, step: Step): void {
    this.delete(name);
    this.gone.set(name, step);
  }

  rename(name: string, to: string, step: Step): void {
    const member = this.get(name);
    this.remove(name, step);
    this.gone.delete(to);
    if (member) this.set(to, { ...member, addedBy: step });
  }

  copy(): Members<T> {
    return Object.assign(new Members<T>(this), { gone: new Map(this.gone) });
  }
}
