/** Tells what the base now calls a model, field or index that the branch knows by an older name. */
import { refuse } from "../../django/edit/refusal.ts";
import { keyOf, mayBeSquash } from "../../django/graph/migration.ts";
import type { IndexList } from "../../django/operations/operations.ts";
import type { Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { hasTable, type Model, type State } from "../../django/state/state.ts";
import { type AdjustmentContext, memberKey } from "./adjustment.ts";
import { renamedLookup } from "./rename-lookups.ts";
import { nameOf } from "./wording.ts";

/** Each method takes the author's name. A name that the base has not renamed, or has removed, comes back unchanged. */
export class BaseRenames {
  /** The base's renames behind the answers so far. */
  readonly followed = new Set<Step>();
  /** The author's state. It includes the model that the operation creates, whose options name its own fields. */
  readonly #assumed: State;

  constructor(private readonly context: AdjustmentContext) {
    const { assumed, written } = context;
    this.#assumed = written.operation.kind === "CreateModel" ? assumed.copy() : assumed;
    if (this.#assumed !== assumed) this.#assumed.apply(written);
  }

  model(id: ModelId): ModelId {
    const { now, renames } = this.traceModel(id);
    const [before, after] = [this.#assumed.model(id), this.context.actual.model(now)];
    // The clash check compares models by name, so it cannot see what else happened to a renamed one.
    if (
      renames.length > 0 &&
      before &&
      after &&
      (hasTable(before) !== hasTable(after) || keyTypes(before) !== keyTypes(after))
    )
      refuse(`the base renamed ${nameOf(this.#assumed, id)}, and also changed its primary key or \`managed\``);
    for (const step of renames) this.followed.add(step);
    return now;
  }

  member(id: ModelId, list: "fields" | IndexList, name: string): string {
    const [before, after] = [this.#assumed.model(id), this.context.actual.model(this.traceModel(id).now)];
    const renamedByFix = before && this.context.earlier.newNames.get(memberKey(before, list, name))?.to;
    if (renamedByFix || !before || !after) return renamedByFix ?? name;
    if (list === "fields")
      this.refuseIfReplaced(before.fields.get(name), after.fields.get(name), nameOf(this.#assumed, id, list, name));

    const renames = new Set<Step>();
    let now = name;
    while (!after[list].has(now)) {
      const step = after[list].gone.get(now);
      const operation = step && this.context.isOnBase(step) && !renames.has(step) ? step.operation : undefined;
      if (!step || (operation?.kind !== "RenameField" && operation?.kind !== "RenameIndex")) return name;
      renames.add(step);
      now = operation.to;
    }
    for (const step of renames) this.followed.add(step);
    return now;
  }

  lookup(start: ModelId, lookup: string): string {
    return renamedLookup(this.#assumed, start, lookup, (owner, name) => this.member(owner.id, "fields", name));
  }

  private traceModel(id: ModelId): { now: ModelId; renames: Step[] } {
    const { actual, isOnBase } = this.context;
    this.refuseIfReplaced(this.#assumed.model(id), actual.model(id), nameOf(this.#assumed, id));
    const renames: Step[] = [];
    let now = id;
    while (this.context.assumed.model(id) && !actual.model(now)) {
      const step = actual.gone.get(now.key);
      if (step?.operation.kind !== "RenameModel" || !isOnBase(step) || renames.includes(step))
        return { now: id, renames: [] };
      renames.push(step);
      now = step.operation.to;
    }
    return { now, renames };
  }

  /** When the base has given a name to something else, only the author knows which of the two is meant. */
  private refuseIfReplaced(before: Added | undefined, after: Added | undefined, name: string): void {
    if (!before || !after || ![before.addedBy, after.addedBy].every(this.context.isOnBase)) return;
    const { migration } = after.addedBy;
    if (keyOf(migration) !== keyOf(before.addedBy.migration) && !mayBeSquash(migration))
      refuse(`the base has replaced ${name} with another of the same name`);
  }
}

interface Added {
  readonly addedBy: Step;
}

function keyTypes({ fields }: Model): string {
  return [...fields.values()].flatMap((field) => (field.arguments.has("primary_key") ? [field.type] : [])).join();
}
