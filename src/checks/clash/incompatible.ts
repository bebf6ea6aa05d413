/** One side builds on a property of a model, and the other changes it. That clashes whichever runs first. */
import { append, remember } from "../../core/collections.ts";
import type { Operation } from "../../django/operations/operations.ts";
import type { Touched } from "../../django/operations/touches.ts";
import { changedBy, namesIn, touchesOf } from "../../django/operations/touches.ts";
import type { Step } from "../../django/state/members.ts";
import type { Model, State } from "../../django/state/state.ts";
import { type Reliance, reliancesOf } from "./builds-on.ts";
import type { Clash } from "./clash.ts";
import type { OperationContext } from "./operation-context.ts";
import { describeChange, type Property, propertiesOf } from "./properties.ts";

interface PropertyChange {
  readonly does: string;
  readonly did: string;
  /** False for an old definition that an operation only repeats. overwrites.ts reports that. */
  isDeliberate(): boolean;
  /** Whether the property still differs after all migrations. */
  remains(): boolean;
}

type Subject = Reliance["on"];

/** What earlier steps did, by the property that it concerns. */
class ByProperty<T> {
  readonly #byOwner = new Map<Model | undefined, Map<string, (T & { readonly step: Step })[]>>();

  add(subject: Subject, item: T, step: Step): void {
    append(this.ownerOf(subject), keyOf(subject), { ...item, step });
  }

  get(subject: Subject): readonly (T & { readonly step: Step })[] {
    return this.ownerOf(subject).get(keyOf(subject)) ?? [];
  }

  /** A model stays the same object when it is renamed. */
  private ownerOf(subject: Subject) {
    return remember(this.#byOwner, "model" in subject ? subject.model : undefined, () => new Map());
  }
}

function keyOf(subject: Subject): string {
  return "model" in subject ? subject.key : subject.table;
}

/** Follows one order of migrations. */
export class Incompatibilities {
  readonly #reliances = new ByProperty<Reliance>();
  readonly #changes = new ByProperty<PropertyChange>();

  /** Call it before the operation is applied. */
  observe(context: OperationContext): Clash[] {
    const step = { migration: context.migration, operation: context.operation };
    const clash = (reliance: Reliance, change: PropertyChange, cause: Step, isChangeLater: boolean): Clash[] => {
      if (!context.isUnseen(cause) || !change.isDeliberate()) return [];
      const [later, earlier] = isChangeLater ? [change, reliance] : [reliance, change];
      // A later operation may have restored what the property was before its first change.
      const remains = (): boolean => reliance.remains() && (this.#changes.get(reliance.on)[0] ?? change).remains();
      const detail = reliance.detail ?? { kind: "incompatible" };
      return [context.clash({ detail, cause, does: later.does, did: earlier.did, remains })];
    };
    const [reliances, changes] = [reliancesOf(context), changesBy(context)];
    const clashes = [
      ...reliances.flatMap((each) =>
        this.#changes.get(each.on).flatMap((change) => clash(each, change, change.step, false)),
      ),
      ...changes.flatMap(([subject, change]) =>
        this.#reliances.get(subject).flatMap((each) => clash(each, change, each.step, true)),
      ),
    ];
    for (const reliance of reliances) this.#reliances.add(reliance.on, reliance, step);
    for (const [subject, change] of changes) this.#changes.add(subject, change, step);
    return clashes;
  }
}

function changesBy(context: OperationContext): (readonly [Subject, PropertyChange])[] {
  const { operation, actual } = context;
  const model = "model" in operation && operation.kind !== "CreateModel" && actual.model(operation.model);
  if (!model || onlyAdds(operation)) return [];
  return [...changedIn(actual, context)].flatMap(([key, before]) => {
    const change: PropertyChange = {
      ...describeChange(model.id.name, before),
      isDeliberate: () => changedIn(context.assumed(), context).has(key),
      remains: () => {
        // A field that stays removed is reported as missing or as still in use.
        const final = propertiesOf(model).get(key);
        return final !== undefined && final.value !== before.value;
      },
    };
    const isTable = before.kind === "table" || before.kind === "join table";
    const subjects: Subject[] = [{ model, key }, ...(isTable ? [{ table: before.value }] : [])];
    return subjects.map((subject) => [subject, change] as const);
  });
}

/** The properties that the operation changes in `state`, as they were before it. */
function changedIn(state: State, step: Step): Map<string, Property> {
  const { operation } = step;
  const [model, next] = ["model" in operation && state.model(operation.model), state.modelAfter(step)];
  if (!model || !next) return new Map();
  const fields = fieldsChangedBy(operation);
  const after = propertiesOf(next, fields);
  const isChanged = ([key, { kind, value }]: readonly [string, Property]): boolean => {
    if (after.get(key)?.value === value) return false;
    if (kind === "unique") return value === "true";
    if (kind === "primary key") return value !== "";
    // A renamed field is reported as missing or as still in use.
    return kind !== "column" || operation.kind === "AlterField";
  };
  return new Map([...propertiesOf(model, fields)].filter(isChanged));
}

function onlyAdds(operation: Operation): boolean {
  const { adds } = touchesOf(operation);
  return adds.length > 0 && !adds.some(({ field }) => field?.arguments.has("primary_key"));
}

/** Undefined if the operation may change a property of any field, as a new table's name or a constraint does. */
function fieldsChangedBy(operation: Operation): string[] | undefined {
  const changed = changedBy(operation);
  const concernsAll = ({ list, name }: Touched): boolean =>
    list === "options" ? name === "db_table" || name === "unique_together" : !list || list === "constraints";
  return changed.some(concernsAll) ? undefined : namesIn(changed, "fields");
}
